using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>A vehicle's driving for one station: there, and on to its destination.</summary>
/// <param name="DriveMinutes">The time to the station. It is infinite where the vehicle may not use it.</param>
/// <param name="Km">The length of the route to the station.</param>
/// <param name="OnwardMinutes">The time on free roads to its destination, or 0 if it has none.</param>
internal readonly record struct Journey(double DriveMinutes, double Km, double OnwardMinutes)
{
    public static Journey Impossible => new(double.PositiveInfinity, double.PositiveInfinity, 0);

    public bool IsPossible => DriveMinutes < double.PositiveInfinity;
}

/// <summary>A vehicle that reaches a station.</summary>
/// <param name="Vehicle">The vehicle.</param>
/// <param name="Journey">Its driving.</param>
/// <param name="Minute">When it is there.</param>
/// <param name="ShortestChargeMinutes">Its shortest charge there, worked out once since searches ask often.</param>
internal readonly record struct Arrival(
    ResolvedVehicle Vehicle,
    Journey Journey,
    double Minute,
    double ShortestChargeMinutes
)
{
    /// <summary>Its shortest charge with no wait. The pool is right only where the station has one.</summary>
    public Charge ShortestCharge => new(0, Minute, Minute + ShortestChargeMinutes);

    /// <summary>The arrival of a vehicle that sets out when it asks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Arrival At(ResolvedStation station, ResolvedVehicle vehicle, Journey journey) =>
        new(
            vehicle,
            journey,
            vehicle.RequestMinute + journey.DriveMinutes,
            ChargeModel.ShortestMinutes(station, vehicle, journey.Km)
        );

    /// <summary>
    /// How long it charges in one of the station's pools if it is not held back, or infinity where no plug fits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ChargeMinutes(ChargerPool[] pools, int pool) =>
        pools.Length == 1 ? ShortestChargeMinutes : ChargeModel.Minutes(pools[pool], Vehicle, Journey.Km);

    /// <summary>What it draws in a pool that fits it, if it is not held back.</summary>
    public Draw DrawAt(ChargerPool pool) => ChargeModel.DrawOf(pool, Vehicle, Journey.Km);

    /// <summary>The order of service: by time of arrival, and at one time by the vehicles' order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsServedBefore(in Arrival other) =>
        Minute == other.Minute ? Vehicle.Order < other.Vehicle.Order : Minute < other.Minute;
}
