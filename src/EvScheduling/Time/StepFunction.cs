namespace EvScheduling;

/// <summary>A value, and the minute until which it holds at least.</summary>
internal readonly record struct Step(double Value, double Until);

/// <summary>A value that changes in steps over the minutes of a plan. It is immutable and thread-safe.</summary>
internal abstract class StepFunction
{
    /// <summary>The least value at any time.</summary>
    public double Least { get; private init; }

    /// <summary>The greatest value at any time.</summary>
    public double Most { get; private init; }

    /// <summary>The minute from which it has a value. Before that it gives its first.</summary>
    public double KnownFrom { get; private init; } = double.NegativeInfinity;

    public bool IsConstant => Least == Most;

    public static StepFunction Constant(double value) => OverTime([double.NegativeInfinity], [value]);

    /// <summary>
    /// Steps that come again each week, from ascending local minutes of the week. The last runs on into the next.
    /// </summary>
    public static StepFunction Weekly(double[] starts, double[] values, LocalClock clock) =>
        new WeeklySteps(starts, values, clock) { Least = values.Min(), Most = values.Max() };

    /// <summary>Steps from ascending minutes of the plan. Before the first, another function may stand in.</summary>
    public static StepFunction OverTime(double[] starts, double[] values, StepFunction? before = null) =>
        new SingleSteps(starts, values, before)
        {
            Least = Math.Min(values.Min(), before?.Least ?? double.PositiveInfinity),
            Most = Math.Max(values.Max(), before?.Most ?? double.NegativeInfinity),
            KnownFrom = Math.Min(starts[0], before?.KnownFrom ?? double.PositiveInfinity),
        };

    /// <summary>
    /// The function of checked values that all start in the same way, or with none the one that stands in.
    /// </summary>
    public static StepFunction? Of(IReadOnlyList<TimedValue> values, LocalClock clock, StepFunction? before = null)
    {
        if (values.Count == 0)
        {
            return before;
        }

        var valueFrom = new SortedDictionary<double, double>();
        if (values[0].FromTimeOfDay is null)
        {
            foreach (var value in values)
            {
                valueFrom[clock.MinuteOf(value)!.Value] = value.Value;
            }

            return OverTime([.. valueFrom.Keys], [.. valueFrom.Values], before);
        }

        // Those for every day go first, so that one for some days overwrites them.
        foreach (var value in values.OrderBy(value => value.Days.Count > 0))
        {
            foreach (var day in value.Days.Count > 0 ? value.Days : Enum.GetValues<DayOfWeek>())
            {
                valueFrom[Week.MinuteOf(day, value.FromTimeOfDay!.Value)] = value.Value;
            }
        }

        return Weekly([.. valueFrom.Keys], [.. valueFrom.Values], clock);
    }

    /// <summary>The step in which a minute lies. It lasts until later than that minute.</summary>
    public abstract Step At(double minute);

    // The index of the last start that is not after a minute, or -1.
    private static int IndexAt(double[] starts, double minute)
    {
        int low = 0;
        for (int count = starts.Length; count > 0; count >>= 1)
        {
            int hasStarted = starts[low + (count >> 1)] <= minute ? 1 : 0;
            low += hasStarted * (count - (count >> 1));
        }

        return low - 1;
    }

    private sealed class SingleSteps(double[] starts, double[] values, StepFunction? before) : StepFunction
    {
        public override Step At(double minute)
        {
            int index = IndexAt(starts, minute);
            double until = index + 1 < starts.Length ? starts[index + 1] : double.PositiveInfinity;
            if (index >= 0 || before is null)
            {
                return new Step(values[Math.Max(0, index)], until);
            }

            var standIn = before.At(minute);
            return standIn with { Until = Math.Min(standIn.Until, until) };
        }
    }

    private sealed class WeeklySteps(double[] starts, double[] values, LocalClock clock) : StepFunction
    {
        // A minute this near before a step counts as in it, so that rounding cannot put a step's start into the last.
        private const double Rounding = 1e-7;

        public override Step At(double minute)
        {
            var period = clock.PeriodAt(minute);
            double local = minute + period.Shift + Rounding;
            double weekStart = Math.Floor(local / Week.Minutes) * Week.Minutes;
            int index = IndexAt(starts, local - weekStart);
            double nextStart = index + 1 < starts.Length ? starts[index + 1] : starts[0] + Week.Minutes;
            double until = Doubles.Min(weekStart + nextStart - period.Shift, period.End);
            return new Step(values[index < 0 ? ^1 : index], until > minute ? until : Math.BitIncrement(minute));
        }
    }
}
