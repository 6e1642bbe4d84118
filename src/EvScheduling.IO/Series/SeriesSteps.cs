namespace EvScheduling.IO;

/// <summary>
/// The steps between the stamps of one series. A long one is a hole, unless many in a row are as long, or no step is
/// usual.
/// </summary>
internal sealed class SeriesSteps
{
    private const int LeastStepsInRun = 8;
    private const int RoundingDigits = 6;

    // Days and months differ in length by less than this factor.

    private const double CalendarFactor = 1.5;

    private readonly double[] _steps;
    private readonly bool _isUneven;

    /// <param name="minutes">The stamps in order.</param>
    public SeriesSteps(double[] minutes)
    {
        _steps = [.. minutes.Zip(minutes.Skip(1), (minute, next) => Math.Round(next - minute, RoundingDigits))];
        Usual = _steps.Where(step => step > 0).GroupBy(step => step).MaxBy(equal => (equal.Count(), -equal.Key))?.Key;
        _isUneven = _steps.Length > 2 && 2 * _steps.Count(step => step == Usual) <= _steps.Length;
    }

    /// <summary>The commonest step, or null if there is none.</summary>
    public double? Usual { get; }

    /// <summary>
    /// The length of the interval that starts at a stamp. At either end, it is that of the one beside it.
    /// </summary>
    public double? After(int stamp)
    {
        if (Usual is not { } usual)
        {
            return null;
        }

        int i = Math.Clamp(stamp, 0, _steps.Length - 1);
        double step = _steps[i];
        int EqualBeside(int direction) =>
            Enumerable
                .Range(1, LeastStepsInRun)
                .TakeWhile(k => _steps.ElementAtOrDefault(i + (direction * k)) == step)
                .Count();

        bool isWhole =
            _isUneven
            || step <= usual
            || (usual >= ClockText.MinutesPerDay && step < CalendarFactor * usual)
            || EqualBeside(-1) + EqualBeside(1) + 1 >= LeastStepsInRun;
        return step > 0 && isWhole ? step : usual;
    }
}
