namespace EvScheduling;

/// <summary>One thread's quick, vectorised lower bounds on drive + charge, which let a search pass over most stations.</summary>
internal sealed class ChargeFloors(ChargingModel model)
{
    private readonly double[] _totals = new double[model.Pools.Length];

    /// <summary>For each station, a time that drive + charge cannot be under, but for rounding. The next call overwrites it.</summary>
    public Span<double> LeastTotals(ReadOnlySpan<double> drives, in Needs needs, ModelOptions options)
    {
        double energy = needs.After(0).EnergyKwh;
        if (double.IsNaN(energy))
        {
            Array.Fill(_totals, options.DefaultChargeMinutes);
        }
        else
        {
            Simd.Scale(model.LeastMinutesPerKwh, energy, _totals);
            Simd.RaisePositive(_totals, energy / needs.MaxPowerKw * 60);
        }

        Simd.Add(_totals, drives);
        return _totals;
    }
}
