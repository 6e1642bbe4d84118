namespace EvScheduling.Routing;

/// <summary>
/// Trips over roads in little memory. Each vehicle keeps the costs to its nearest stations, and to the last few others
/// that were asked for. Any other trip is searched for on demand. All trips equal those of a full table.
/// </summary>
internal sealed class LeanRoadTable(
    RoutingRequest request,
    RoadStations stations,
    RoadOrigin[] origins,
    StationFinders finders
) : RoadTable(request, stations, origins)
{
    // Each list of near stations is this many times as long as the one before.
    private const int ListGrowth = 4;

    // Threads may replace an entry at the same time. Whichever wins is right, and what is lost is searched for again.
    private readonly KeptCosts?[] _kept = new KeptCosts?[origins.Length];

    internal override bool FarTripsAreSlow => finders.AreSlow;

    public override Trip GetTrip(int vehicle, int station)
    {
        long cost = 0;
        if (_kept[vehicle]?.TryGet(station, out cost) != true)
        {
            FindAndKeep(vehicle, [station], new Span<long>(ref cost));
        }

        return TripOf(Origins[vehicle], station, cost);
    }

    public override void GetTrips(int vehicle, Span<double> minutes, Span<double> km)
    {
        using var loan = finders.Borrow();
        var way = new Way(CostToRow: 0, loan.Finder.FindAll(Origins[vehicle].Exits));
        FillTrips(Origins[vehicle], way, way, minutes, km);
    }

    internal override void GetTrips(int vehicle, ReadOnlySpan<int> stations, Span<double> minutes, Span<double> km)
    {
        long[] costs = new long[stations.Length];
        if (_kept[vehicle]?.TryGetAll(stations, costs) != true)
        {
            FindAndKeep(vehicle, stations, costs);
        }

        for (int i = 0; i < stations.Length; i++)
        {
            (minutes[i], km[i]) = TripOf(Origins[vehicle], stations[i], costs[i]);
        }
    }

    internal override bool TryListNear(int vehicle, double reachMinutes, NearTrips near)
    {
        if (near.Lists == 0)
        {
            List(Origins[vehicle], KeptNearest(vehicle), near);
            return true;
        }

        double count = finders.NearCount * Math.Pow(ListGrowth, near.Lists);
        if (!finders.AreSlow || count >= Stations.Count)
        {
            return false;
        }

        List(Origins[vehicle], FindNearest(vehicle, (int)count), near);
        return true;
    }

    protected override RoadTable For(RoutingRequest others, RoadOrigin[] theirOrigins) =>
        new LeanRoadTable(others, Stations, theirOrigins, finders);

    private NearestStations KeptNearest(int vehicle)
    {
        if (_kept[vehicle]?.Nearest is { } kept)
        {
            return kept;
        }

        var nearest = FindNearest(vehicle, finders.NearCount);
        _kept[vehicle] = new KeptCosts(nearest, [], []);
        return nearest;
    }

    private NearestStations FindNearest(int vehicle, int count)
    {
        using var loan = finders.Borrow();
        return loan.Finder.FindNearest(Origins[vehicle].Exits, count);
    }

    private void FindAndKeep(int vehicle, ReadOnlySpan<int> wanted, Span<long> costs)
    {
        using var loan = finders.Borrow();
        loan.Finder.FindEach(Origins[vehicle].Exits, wanted, costs);
        _kept[vehicle] = (_kept[vehicle] ?? KeptCosts.None).With(wanted, costs, mostOthers: finders.NearCount);
    }

    // A station on the vehicle's own line may be near along it, though far through the exits. So it is listed too.
    private void List(in RoadOrigin origin, NearestStations nearest, NearTrips near)
    {
        near.BeginList();
        for (int i = 0; i < nearest.Stations.Length; i++)
        {
            near.Add(nearest.Stations[i], TripOf(origin, nearest.Stations[i], nearest.Costs[i]));
        }

        long rest = nearest.Rest;
        foreach (int station in StationsOnLineOf(origin))
        {
            long stretch = StretchCost(origin, station);
            if (stretch >= nearest.Rest)
            {
                rest = CostScale.LeastOfEach(rest, stretch);
            }
            else if (!nearest.Stations.Contains(station))
            {
                near.Add(station, TripOf(origin, station, stretch));
            }
        }

        near.Rest = TripOf(origin, rest, legsKm: origin.LegKm);
    }
}
