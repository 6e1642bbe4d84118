using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>
/// How long a vehicle's charge takes at least, but for rounding. On each kind of current it takes no less than the
/// station's strongest outlet needs, and no less than the vehicle itself needs.
/// </summary>
internal sealed class ChargeFloors
{
    // Each station's least minutes per kWh on each current, which is infinite where it has none.
    private readonly double[] _acPace;
    private readonly double[] _dcPace;

    // The default time at a station that has an outlet of unknown power, and else infinity.
    private readonly double[] _unknownPowerMinutes;
    private readonly double _defaultMinutes;

    // The least of each of the three lists.
    private readonly Paces _best;

    public ChargeFloors(ResolvedStation[] stations)
    {
        _acPace = Array.ConvertAll(stations, station => PaceOf(station, isDc: false));
        _dcPace = Array.ConvertAll(stations, station => PaceOf(station, isDc: true));
        _unknownPowerMinutes = Array.ConvertAll(stations, UnknownPowerMinutes);
        _defaultMinutes = stations[0].Pools[0].Kind.DefaultMinutes;
        _best = new Paces(_acPace.Min(), _dcPace.Min(), _unknownPowerMinutes.Min());
    }

    /// <summary>What the floors of a vehicle depend on.</summary>
    public static Need NeedOf(ResolvedVehicle vehicle)
    {
        double energyKwh = vehicle.EnergyKwhAfter(0);
        if (!(energyKwh > 0))
        {
            return new Need(energyKwh, OwnAcMinutes: 0, OwnDcMinutes: 0);
        }

        double ownAc = energyKwh / vehicle.Kind.MaxAcKw * Units.MinutesPerHour;
        return new Need(energyKwh, ownAc, OwnDcMinutes(vehicle, energyKwh));
    }

    /// <summary>The floor at the station that suits the vehicle best.</summary>
    public double Anywhere(ResolvedVehicle vehicle) => FloorOf(NeedOf(vehicle), _best);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(in Need need, int station) =>
        FloorOf(need, new Paces(_acPace[station], _dcPace[station], _unknownPowerMinutes[station]));

    /// <summary>The floors at all stations.</summary>
    public void Fill(in Need need, Span<double> floors)
    {
        var vectors = need.EnergyKwh > 0 ? floors.Vectors() : [];
        var acPace = _acPace.AsSpan().Vectors();
        var dcPace = _dcPace.AsSpan().Vectors();
        var unknown = _unknownPowerMinutes.AsSpan().Vectors();
        var (energyKwh, ownAc, ownDc) = need;
        for (int i = 0; i < vectors.Length; i++)
        {
            var ac = Simd.Max(acPace[i] * energyKwh, new Vector<double>(ownAc));
            var dc = Simd.Max(dcPace[i] * energyKwh, new Vector<double>(ownDc));
            vectors[i] = Simd.Min(Simd.Min(ac, dc), unknown[i]);
        }

        for (int s = vectors.Length * Simd.Width; s < floors.Length; s++)
        {
            floors[s] = At(need, s);
        }
    }

    // A drive only adds to a charge up to a target. But it moves a charge of a given energy down the curve, where it
    // may be faster, so then only the peak is sure.
    private static double OwnDcMinutes(ResolvedVehicle vehicle, double energyKwh)
    {
        var kind = vehicle.Kind;
        if (kind.Battery is { } battery && vehicle.ChargesToTarget)
        {
            return battery.Minutes(vehicle.StateOfChargeAfter(0), energyKwh, kind.MaxPowerKw);
        }

        double peakKw = Math.Min(kind.MaxPowerKw, kind.Battery?.PeakKw ?? double.PositiveInfinity);
        return energyKwh / peakKw * Units.MinutesPerHour;
    }

    private static double PaceOf(ResolvedStation station, bool isDc)
    {
        var outlets = station.Pools.SelectMany(pool => pool.Outlets);
        var powers = outlets.Where(outlet => outlet.IsDc == isDc).Select(outlet => outlet.PowerKw);
        return Units.MinutesPerHour / powers.Where(double.IsFinite).DefaultIfEmpty(0).Max();
    }

    private static double UnknownPowerMinutes(ResolvedStation station)
    {
        bool hasUnknown = station.Pools.Any(pool => pool.Outlets.Any(outlet => double.IsInfinity(outlet.PowerKw)));
        return hasUnknown ? station.Pools[0].Kind.DefaultMinutes : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FloorOf(in Need need, Paces paces)
    {
        if (!(need.EnergyKwh > 0))
        {
            return double.IsNaN(need.EnergyKwh) ? _defaultMinutes : 0;
        }

        double ac = Doubles.Max(paces.Ac * need.EnergyKwh, need.OwnAcMinutes);
        double dc = Doubles.Max(paces.Dc * need.EnergyKwh, need.OwnDcMinutes);
        return Doubles.Min(Doubles.Min(ac, dc), paces.UnknownPowerMinutes);
    }

    /// <summary>A vehicle's energy with no drive, and the least that it takes for it on each current.</summary>
    internal readonly record struct Need(double EnergyKwh, double OwnAcMinutes, double OwnDcMinutes);

    private readonly record struct Paces(double Ac, double Dc, double UnknownPowerMinutes);
}
