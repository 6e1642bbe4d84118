namespace EvScheduling.Power;

/// <summary>
/// The one home of the peak that a site is billed for: its highest grid load, or its highest mean over a demand window.
/// A window that a plan covers only in part has the base load and the solar power of its whole length.
/// </summary>
internal sealed class DemandMeter(TermsOverTime terms, PowerSettings settings)
{
    /// <summary>The windows, or null where the load of each moment counts.</summary>
    public Slots? Windows { get; } = settings.DemandMinutes is { } minutes ? Slots.OnTheClock(minutes, settings) : null;

    public double Charge(double peakKw) => settings.DemandChargePerKw * Math.Max(0, peakKw - settings.PaidPeakKw);

    /// <summary>The mean load in the window that starts at a minute, with no vehicles and no battery.</summary>
    public double OwnKw(double windowStart) => OwnKwh(windowStart, Windows!.After(windowStart)) / Hours(Windows);

    /// <summary>The billed peak of a grid load with no gaps. It is 0 if the load is never above that.</summary>
    /// <param name="load">The load.</param>
    /// <param name="earlierKwh">What vehicles and battery have drawn in its first window before it begins.</param>
    public double PeakKw(IReadOnlyList<PowerStep> load, double earlierKwh = 0)
    {
        if (Windows is null || load.Count == 0)
        {
            return load.Aggregate(0.0, (peak, step) => Math.Max(peak, step.PowerKw));
        }

        double start = Windows.Floor(load[0].StartMinute);
        double end = Windows.After(start);
        double kwh = earlierKwh + OwnKwh(start, load[0].StartMinute);
        double mostKwh = 0;
        foreach (var step in load)
        {
            var rest = step;
            for (; rest.EndMinute > end; end = Windows.After(end))
            {
                mostKwh = Math.Max(mostKwh, kwh + (rest with { EndMinute = end }).EnergyKwh);
                kwh = 0;
                rest = rest with { StartMinute = end };
            }

            kwh += rest.EnergyKwh;
        }

        bool hasBegunLast = load[^1].EndMinute > end - Windows.Minutes + Faults.Smallest;
        return Math.Max(mostKwh, hasBegunLast ? kwh + OwnKwh(load[^1].EndMinute, end) : 0) / Hours(Windows);
    }

    private static double Hours(Slots windows) => windows.Minutes / Units.MinutesPerHour;

    private double OwnKwh(double start, double end) => terms.Between(start, end).Sum(each => each.OwnKw * each.Hours);
}
