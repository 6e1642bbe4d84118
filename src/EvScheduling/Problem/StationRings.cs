using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// One thread's way through the stations that a vehicle may use, outward from it ring by ring. A search that stops once
/// the rest is too far does work that grows with the near stations, and not with all. Where a table has few stations,
/// or knows no near ones, the one ring is a whole row.
/// </summary>
internal sealed class StationRings(Eligibility eligibility, int stationCount)
{
    private readonly NearTrips _near = new();

    // The stations that earlier rings have dealt with, as a list and as flags.
    private readonly List<int> _passed = [];
    private readonly bool[] _isPassed = new bool[stationCount];

    // So many of the present ring's stations are not yet among those.
    private int _unmarked;

    private Fleet _fleet = null!;
    private int _vehicle;
    private bool _hasFoundAny;

    /// <summary>The present ring. The drive is infinite for a station in it that may not be used.</summary>
    public TripRow Row { get; } = new(stationCount);

    /// <summary>No drive to a usable station of a later ring is shorter. It is infinite once there is none.</summary>
    public double RestMinutes { get; private set; }

    public void Start(Fleet fleet, int vehicle)
    {
        foreach (int station in _passed)
        {
            _isPassed[station] = false;
        }

        _passed.Clear();
        _unmarked = 0;
        _near.Reset();
        _fleet = fleet;
        _vehicle = vehicle;
        _hasFoundAny = false;
        RestMinutes = 0;
    }

    /// <summary>Leaves a station out of the rings to come.</summary>
    public void Pass(int station)
    {
        _isPassed[station] = true;
        _passed.Add(station);
    }

    /// <summary>Moves to the next ring, unless every drive of up to so many minutes has been in one.</summary>
    public bool MoveNext(double reachMinutes)
    {
        if (RestMinutes > reachMinutes || double.IsPositiveInfinity(RestMinutes))
        {
            return false;
        }

        // Most searches end in their first ring, so a ring's stations are marked only once another follows.
        for (int place = 0; place < _unmarked; place++)
        {
            Pass(Row.StationAt(place));
        }

        _unmarked = 0;
        if (_fleet.Travel.TryListNear(_vehicle, reachMinutes, _near))
        {
            FillFromList();
        }
        else
        {
            FillWhole();
        }

        return true;
    }

    /// <summary>
    /// The usable station with the shortest drive, and of equals the first, or
    /// <see cref="SchedulingProblem.Unserved"/>.
    /// </summary>
    /// <param name="fleet">The vehicles.</param>
    /// <param name="vehicle">The vehicle.</param>
    /// <param name="barred">Infinite for each station to leave out and 0 for the others, or empty.</param>
    public (int Station, double Minutes) FindNearest(Fleet fleet, int vehicle, ReadOnlySpan<double> barred = default)
    {
        (int Station, double Minutes) nearest = (SchedulingProblem.Unserved, double.PositiveInfinity);
        Start(fleet, vehicle);
        while (MoveNext(nearest.Minutes))
        {
            if (Row.IsWhole)
            {
                Simd.Add(Row.Minutes.AsSpan(0, barred.Length), barred);
                Consider(Simd.ArgMin(Row.Minutes));
                continue;
            }

            for (int place = 0; place < Row.Count; place++)
            {
                if (barred.IsEmpty || barred[Row.StationAt(place)] == 0)
                {
                    Consider(place);
                }
            }
        }

        return nearest;

        void Consider(int place)
        {
            if (place < 0 || Row.Minutes[place] > nearest.Minutes)
            {
                return;
            }

            if (Row.Minutes[place] < nearest.Minutes || Row.StationAt(place) < nearest.Station)
            {
                nearest = (Row.StationAt(place), Row.Minutes[place]);
            }
        }
    }

    private void FillWhole()
    {
        var drives = eligibility.UsableDrives(_fleet, _vehicle, Row);
        foreach (int station in _passed)
        {
            drives[station] = double.PositiveInfinity;
        }

        RestMinutes = double.PositiveInfinity;
    }

    private void FillFromList()
    {
        var vehicle = _fleet.Vehicles[_vehicle];
        Row.Clear();
        foreach (var (station, trip) in _near.Trips)
        {
            if (!_isPassed[station] && eligibility.MayDriveTo(vehicle, station, trip))
            {
                Row.Add(station, trip);
            }
        }

        _unmarked = Row.Count;

        if (_fleet.Onward is { } onward && Row.Count > 0)
        {
            Row.AddOnward(onward, _vehicle);
            eligibility.StrikeWhereStranded(vehicle, Row);
        }

        // A vehicle that fits no station at all must not send a slow table over the whole network.
        _hasFoundAny |= Row.Count > 0;
        bool isHopeless = !_hasFoundAny && _fleet.Travel.FarTripsAreSlow && !eligibility.SuitsAnyStation(vehicle);
        bool restIsOut = isHopeless || _near.Rest.Km > vehicle.RangeKm;
        RestMinutes = restIsOut ? double.PositiveInfinity : _near.Rest.Minutes;
    }
}
