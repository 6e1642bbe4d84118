using System.Runtime.CompilerServices;
using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// The one home of the question: may this vehicle use this station? It may if routes lead there and on to its
/// destination, both are within its range, it has access, and a charger fits it that is in service and opens at some
/// time.
/// </summary>
internal sealed class Eligibility
{
    private const double RoundingKm = 1e-6;

    private readonly AccessGroups _access;
    private readonly double _reserve;

    // The plugs of each station's chargers, and of those that are in service.
    private readonly ulong[] _plugs;
    private readonly ulong[] _plugsInService;
    private bool _allPlugsAreInService;

    // Infinite for the stations that are not for all, and 0 for the others.
    private readonly double[] _restricted;

    public Eligibility(StationSet stations)
    {
        _access = stations.Access;
        _reserve = stations.Options.ReserveStateOfCharge;
        _plugs = [.. stations.All.Select(station => station.PlugsOf(_ => true))];
        _plugsInService = [.. stations.All.Select(station => station.PlugsOf(pool => pool.IsEverOpen))];
        _allPlugsAreInService = _plugs.AsSpan().SequenceEqual(_plugsInService);
        _restricted = Array.ConvertAll(_access.GroupsOfStation, groups =>
            groups.Length > 0 ? double.PositiveInfinity : 0
        );
    }

    /// <summary>Whether a set of plugs has one that fits the vehicle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(ResolvedVehicle vehicle, ulong plugs) => (vehicle.Kind.Plugs & plugs) != 0;

    /// <summary>
    /// Sets the plugs that a station has in service. Only a live dispatcher calls it, on a copy of its own.
    /// </summary>
    public void SetPlugsInService(int station, ulong plugs)
    {
        _plugsInService[station] = plugs;
        _allPlugsAreInService &= plugs == _plugs[station];
    }

    public bool HasAccess(ResolvedVehicle vehicle, int station) =>
        _restricted[station] == 0 || IsMember(vehicle, station);

    /// <summary>Whether the vehicle may use a station by this trip, as far as its onward drive has no say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayDriveTo(ResolvedVehicle vehicle, int station, Trip trip) =>
        trip.Km <= vehicle.RangeKm && Fits(vehicle, _plugsInService[station]) && HasAccess(vehicle, station);

    /// <summary>Whether no rule keeps the vehicle from any station that a route leads to.</summary>
    public bool MayUseAllReachable(ResolvedVehicle vehicle) =>
        double.IsPositiveInfinity(vehicle.RangeKm) && FitsEverywhere(vehicle) && !_access.AnyIsRestricted;

    /// <summary>Whether the vehicle could use the station, if it stood there.</summary>
    public bool Suits(ResolvedVehicle vehicle, int station) => MayDriveTo(vehicle, station, default);

    public bool SuitsAnyStation(ResolvedVehicle vehicle) =>
        Enumerable.Range(0, _plugs.Length).Any(station => Suits(vehicle, station));

    /// <summary>The journey for a station, or <see cref="Journey.Impossible"/> if the vehicle may not use it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Journey UsableJourney(Fleet fleet, int vehicle, int station)
    {
        var resolved = fleet.Vehicles[vehicle];
        var trip = fleet.Travel.GetTrip(vehicle, station);
        if (!MayDriveTo(resolved, station, trip))
        {
            return Journey.Impossible;
        }

        if (fleet.Onward is null)
        {
            return new Journey(trip.Minutes, trip.Km, OnwardMinutes: 0);
        }

        var onward = fleet.Onward.GetTrip(vehicle, station);
        bool getsThere = onward.IsPossible && GetsOn(resolved, trip.Km, onward.Km);
        return getsThere ? new Journey(trip.Minutes, trip.Km, onward.Minutes) : Journey.Impossible;
    }

    /// <summary>
    /// Fills the row, and returns its drives, which are infinite for the stations that may not be used.
    /// </summary>
    public Span<double> UsableDrives(Fleet fleet, int vehicle, TripRow row)
    {
        var resolved = fleet.Vehicles[vehicle];
        row.Fill(fleet, vehicle);
        if (double.IsFinite(resolved.RangeKm))
        {
            Simd.SetInfiniteWhereAbove(row.Minutes, row.Km, resolved.RangeKm);
        }

        if (row.HasOnward)
        {
            StrikeWhereStranded(resolved, row);
        }

        StrikeWithoutAccess(resolved, row);
        if (!FitsEverywhere(resolved))
        {
            Simd.SetInfiniteWhereDisjoint(row.Minutes, _plugsInService, resolved.Kind.Plugs);
        }

        return row.Minutes;
    }

    /// <summary>Makes the drive infinite for each station of a row from which the vehicle does not get on.</summary>
    public void StrikeWhereStranded(ResolvedVehicle vehicle, TripRow row)
    {
        Simd.SetInfiniteWhereAbove(row.Minutes.AsSpan(0, row.Count), row.OnwardMinutes, double.MaxValue);

        // No drive leaves less after the charge than the longest that the vehicle can make. Mostly every onward trip is
        // within that, and only the others need a closer look.
        double[] onwardKm = row.OnwardKm;
        double sureKm = vehicle.RangeKmWhenCharged(vehicle.RangeKm, _reserve) - RoundingKm;
        for (int place = 0; place < row.Count; place++)
        {
            if (onwardKm[place] > sureKm && !GetsOn(vehicle, row.Km[place], onwardKm[place]))
            {
                row.Minutes[place] = double.PositiveInfinity;
            }
        }
    }

    /// <summary>
    /// The first rule that keeps a vehicle from a station, or null. With no onward trip, it is taken to get on.
    /// </summary>
    public UnservedReason? FirstBrokenRule(ResolvedVehicle vehicle, int station, Trip trip, Trip? onward)
    {
        if (!trip.IsPossible || onward is { IsPossible: false })
        {
            return UnservedReason.Unreachable;
        }

        if (trip.Km > vehicle.RangeKm || (onward is { } known && !GetsOn(vehicle, trip.Km, known.Km)))
        {
            return UnservedReason.OutOfRange;
        }

        if (!Fits(vehicle, _plugs[station]))
        {
            return UnservedReason.NoCompatibleCharger;
        }

        if (!HasAccess(vehicle, station))
        {
            return UnservedReason.NoAccess;
        }

        return Fits(vehicle, _plugsInService[station]) ? null : UnservedReason.OutOfService;
    }

    private bool FitsEverywhere(ResolvedVehicle vehicle) => vehicle.Kind.Plugs == PlugBits.Any && _allPlugsAreInService;

    private bool GetsOn(ResolvedVehicle vehicle, double drivenKm, double onwardKm) =>
        onwardKm <= vehicle.RangeKmWhenCharged(drivenKm, _reserve);

    private bool IsMember(ResolvedVehicle vehicle, int station) =>
        _access.GroupsOfStation[station].AsSpan().ContainsAny(vehicle.Kind.Groups);

    private void StrikeWithoutAccess(ResolvedVehicle vehicle, TripRow row)
    {
        if (!_access.AnyIsRestricted)
        {
            return;
        }

        if (vehicle.Kind.Groups.Length == 0)
        {
            Simd.Add(row.Minutes, _restricted);
            return;
        }

        for (int s = 0; s < _restricted.Length; s++)
        {
            if (!HasAccess(vehicle, s))
            {
                row.Minutes[s] = double.PositiveInfinity;
            }
        }
    }
}
