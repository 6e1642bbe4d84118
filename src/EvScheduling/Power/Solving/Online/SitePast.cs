namespace EvScheduling.Power;

/// <summary>What a site's past leaves for its future.</summary>
/// <param name="PaidPeakKw">The highest peak so far, or the one that was paid before if that is higher.</param>
/// <param name="BatteryKwh">What the site's battery holds.</param>
/// <param name="WindowKwh">What vehicles and battery have drawn in the demand window that is under way.</param>
internal sealed record SitePast(double PaidPeakKw, double BatteryKwh, double WindowKwh = 0)
{
    public static SitePast Of(PowerSettings settings) => new(settings.PaidPeakKw, settings.Battery?.FirstKwh ?? 0);

    public Horizon HorizonOf(double start, double end) =>
        new(start, end, PaidPeakKw, BatteryKwh) { WindowKwh = WindowKwh };

    /// <summary>The past at a later minute, given what vehicles and battery draw until then.</summary>
    public SitePast After(Site site, IEnumerable<PowerStep> vehicles, PowerStep[] battery, double from, double until)
    {
        double storedKwh = battery.Sum(step => site.Settings.Battery!.Stored(step.EnergyKwh));
        var past = this with
        {
            BatteryKwh = Math.Clamp(BatteryKwh + storedKwh, 0, site.Settings.Battery?.CapacityKwh ?? 0),
        };
        if (site.Settings.DemandChargePerKw == 0)
        {
            return past;
        }

        PowerStep[] drawn = [.. PowerSum.Of([.. vehicles])];
        double windowStart = site.Meter.Windows?.Floor(until) ?? until;
        var load = site.Terms.GridLoad(drawn, battery, from, windowStart);
        double windowKwh = PowerSteps.Between([.. drawn, .. battery], windowStart, until).Sum(step => step.EnergyKwh);
        return past with
        {
            PaidPeakKw = Math.Max(PaidPeakKw, site.Meter.PeakKw(load, WindowKwh)),
            WindowKwh = windowKwh + (windowStart <= from ? WindowKwh : 0),
        };
    }
}
