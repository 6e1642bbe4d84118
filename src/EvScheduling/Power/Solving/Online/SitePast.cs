namespace EvScheduling.Power;

/// <summary>What a site's past leaves for its future: the peak that is paid, and the battery's level.</summary>
internal sealed class SitePast(Site site)
{
    private readonly List<PowerStep> _battery = [];
    private double _batteryKwh = site.Horizon.BatteryKwh;
    private double _paidPeakKw = site.Horizon.PaidPeakKw;

    // The peak has been read until this minute. What was drawn after it is kept.
    private double _meteredUntil = site.Horizon.Start;
    private List<PowerStep> _recentVehicles = [];
    private List<PowerStep> _recentBattery = [];

    public IReadOnlyList<PowerStep> Battery => _battery;

    /// <summary>Adds what was drawn after all that has been added before.</summary>
    public void Add(IEnumerable<PowerStep> ofVehicles, IEnumerable<PowerStep> ofBattery)
    {
        _recentVehicles.AddRange(PowerSum.Of([.. ofVehicles]));
        foreach (var step in ofBattery)
        {
            PowerSteps.Append(_battery, step);
            _recentBattery.Add(step);
            _batteryKwh += site.Settings.Battery!.Stored(step.EnergyKwh);
        }
    }

    /// <summary>
    /// The horizon between two minutes, of which the first is not before any that was asked for earlier.
    /// </summary>
    public Horizon HorizonFrom(double now, double end)
    {
        double windowStart = Math.Max(_meteredUntil, site.Meter.Windows?.Floor(now) ?? now);
        var load = site.Terms.GridLoad(_recentVehicles, [.. _recentBattery], _meteredUntil, windowStart);
        _paidPeakKw = Math.Max(_paidPeakKw, site.Meter.PeakKw(load));
        _meteredUntil = windowStart;
        _recentVehicles = From(windowStart, _recentVehicles);
        _recentBattery = From(windowStart, _recentBattery);
        double batteryKwh = Math.Clamp(_batteryKwh, 0, site.Settings.Battery?.CapacityKwh ?? 0);
        return new Horizon(now, end, _paidPeakKw, batteryKwh)
        {
            WindowKwh = _recentVehicles.Concat(_recentBattery).Sum(step => step.EnergyKwh),
        };
    }

    private static List<PowerStep> From(double minute, List<PowerStep> steps) =>
        [
            .. steps
                .Where(step => step.EndMinute > minute)
                .Select(step => step with { StartMinute = Math.Max(step.StartMinute, minute) }),
        ];
}
