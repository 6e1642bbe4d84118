namespace EvScheduling.Objectives;

/// <summary>
/// One thread's way through the stations at which a vehicle's visit could cost less than a cutoff, which may fall as it
/// goes. It passes over each station whose floor is above the cutoff, and stops where the rest is too far.
/// </summary>
internal sealed class CandidateStations(StationSet stations, Eligibility eligibility, VisitCosts costs)
{
    private const int NoPlace = -1;

    private readonly StationRings _rings = new(eligibility, stations.Count);
    private readonly double[] _floors = new double[stations.Count];
    private Fleet _fleet = null!;
    private ResolvedVehicle _vehicle = null!;
    private FloorByDrive _floorByDrive;
    private int _place;

    // The place in the present ring from which to look on, or none before the first ring.
    private int _nextPlace;

    /// <summary>How far from the vehicle it looks.</summary>
    public SearchReach Reach { get; set; } = SearchReach.Quick;

    public int Station => _rings.Row.StationAt(_place);

    public Journey Journey => _rings.Row[_place];

    /// <summary>No visit to the present station costs less.</summary>
    public double Floor { get; private set; }

    /// <summary>No visit to a station beyond those that it has come to costs less.</summary>
    public double FloorOfRest => _floorByDrive.At(_rings.RestMinutes);

    /// <summary>No drive to a station beyond those that it has come to is shorter.</summary>
    public double RestMinutes => _rings.RestMinutes;

    public void Start(Fleet fleet, int vehicle)
    {
        _fleet = fleet;
        _vehicle = fleet.Vehicles[vehicle];
        _floorByDrive = costs.FloorByDrive(stations, _vehicle);
        _rings.Start(fleet, vehicle);
        _nextPlace = NoPlace;
    }

    /// <summary>Leaves a station out. Call it before the first move.</summary>
    public void Pass(int station) => _rings.Pass(station);

    /// <summary>
    /// Moves to another station whose floor is not above the cutoff. In each ring the one with the least floor comes
    /// first, since it mostly lowers the cutoff most.
    /// </summary>
    public bool MoveNext(double cutoff)
    {
        cutoff += VisitCosts.FloorRounding;
        _place = _nextPlace == NoPlace ? NoPlace : Simd.NextBelow(Floors, _nextPlace, cutoff);
        _nextPlace = _place + 1;
        while (_place == NoPlace)
        {
            if (!_rings.MoveNext(ReachMinutes(cutoff)))
            {
                _nextPlace = NoPlace;
                return false;
            }

            costs.FillFloors(stations, _vehicle, _rings.Row, Floors);
            int likeliest = Simd.ArgMin(Floors);
            _place = likeliest >= 0 && _floors[likeliest] < cutoff ? likeliest : NoPlace;
        }

        Floor = _floors[_place];
        _floors[_place] = double.PositiveInfinity;
        return true;
    }

    private Span<double> Floors => _floors.AsSpan(0, _rings.Row.Count);

    private double ReachMinutes(double cutoff)
    {
        bool mayStayNear = Reach == SearchReach.Near || (Reach == SearchReach.Quick && _fleet.Travel.FarTripsAreSlow);
        return mayStayNear && double.IsFinite(cutoff) ? 0 : _floorByDrive.LongestDriveWithin(cutoff);
    }
}
