namespace EvScheduling.Power;

/// <summary>Where a site's power comes from and goes to, for a stretch of time.</summary>
/// <param name="StartMinute">When the stretch starts.</param>
/// <param name="EndMinute">When it ends.</param>
/// <param name="VehiclesKw">What all vehicles draw.</param>
/// <param name="BatteryKw">What the site's battery draws. It is negative while that discharges.</param>
/// <param name="SolarKw">The site's solar power.</param>
/// <param name="BaseLoadKw">Its other load.</param>
public readonly record struct SiteFlow(
    double StartMinute,
    double EndMinute,
    double VehiclesKw,
    double BatteryKw,
    double SolarKw,
    double BaseLoadKw
)
{
    /// <summary>What comes from the grid. It is negative while the site feeds in.</summary>
    public double GridKw => VehiclesKw + BatteryKw + (BaseLoadKw - SolarKw);

    /// <summary>Cuts terms that have no gaps wherever the power of the vehicles or the battery changes.</summary>
    internal static IEnumerable<(SiteTerms Terms, SiteFlow Flow)> Merge(
        IEnumerable<SiteTerms> allTerms,
        IEnumerable<PowerStep> vehicles,
        IEnumerable<PowerStep> battery
    )
    {
        using var ofVehicles = new Reader(vehicles);
        using var ofBattery = new Reader(battery);
        foreach (var terms in allTerms)
        {
            double minute = terms.StartMinute;
            while (minute < terms.EndMinute)
            {
                var vehiclesKw = ofVehicles.At(minute);
                var batteryKw = ofBattery.At(minute);
                double end = Math.Min(terms.EndMinute, Math.Min(vehiclesKw.Until, batteryKw.Until));
                yield return (
                    terms,
                    new(minute, end, vehiclesKw.Value, batteryKw.Value, terms.SolarKw, terms.BaseLoadKw)
                );
                minute = end;
            }
        }
    }

    /// <summary>Reads steps that may have gaps, at minutes that never go back.</summary>
    private sealed class Reader(IEnumerable<PowerStep> steps) : IDisposable
    {
        private readonly IEnumerator<PowerStep> _steps = steps.GetEnumerator();
        private PowerStep _step = new(double.NegativeInfinity, double.NegativeInfinity, PowerKw: 0);

        public Step At(double minute)
        {
            while (_step.EndMinute <= minute)
            {
                _step = _steps.MoveNext() ? _steps.Current : new(double.PositiveInfinity, double.PositiveInfinity, 0);
            }

            return minute < _step.StartMinute
                ? new Step(0, _step.StartMinute)
                : new Step(_step.PowerKw, _step.EndMinute);
        }

        public void Dispose() => _steps.Dispose();
    }
}
