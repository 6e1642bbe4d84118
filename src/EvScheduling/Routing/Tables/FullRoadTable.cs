namespace EvScheduling.Routing;

/// <summary>Trips over roads, from a row of costs to all stations for each node that a vehicle starts at.</summary>
internal sealed class FullRoadTable : RoadTable
{
    private readonly long[]?[] _rowOfNode;

    private FullRoadTable(RoutingRequest request, RoadStations stations, RoadOrigin[] origins, long[]?[] rowOfNode)
        : base(request, stations, origins) => _rowOfNode = rowOfNode;

    /// <summary>The nodes that need a row, in ascending order. Vehicles that come later may start anywhere.</summary>
    public static int[] NodesFor(RoutingRequest request, RoadStations stations, RoadOrigin[] origins)
    {
        bool[] isExit = new bool[stations.Graph.NodeCount];
        foreach (var exit in origins.SelectMany(origin => origin.Exits.Existing()))
        {
            isExit[exit.Node] = true;
        }

        return [.. Enumerable.Range(0, isExit.Length).Where(node => request.IsOpenEnded || isExit[node])];
    }

    /// <summary>Takes the row of each of the nodes.</summary>
    public static FullRoadTable Of(
        RoutingRequest request,
        RoadStations stations,
        RoadOrigin[] origins,
        int[] nodes,
        long[][] rows
    )
    {
        var rowOfNode = new long[stations.Graph.NodeCount][];
        for (int i = 0; i < nodes.Length; i++)
        {
            rowOfNode[nodes[i]] = rows[i];
        }

        return new FullRoadTable(request, stations, origins, rowOfNode);
    }

    public override Trip GetTrip(int vehicle, int station)
    {
        ref readonly var origin = ref Origins[vehicle];
        long cost = Math.Min(CostThrough(origin.Exits.Forward, station), CostThrough(origin.Exits.Backward, station));
        return TripOf(origin, station, cost);
    }

    public override void GetTrips(int vehicle, Span<double> minutes, Span<double> km)
    {
        if (IsOffNetwork(vehicle))
        {
            minutes.Fill(double.PositiveInfinity);
            km.Fill(double.PositiveInfinity);
            return;
        }

        // A vehicle with only one exit uses it twice, which keeps a branch out of the loop.
        var (forward, backward) = Origins[vehicle].Exits;
        var first = WayThrough(forward.Exists ? forward : backward);
        var second = WayThrough(backward.Exists ? backward : forward);
        FillTrips(Origins[vehicle], first, second, minutes, km);
    }

    protected override RoadTable For(RoutingRequest others, RoadOrigin[] theirOrigins) =>
        new FullRoadTable(others, Stations, theirOrigins, _rowOfNode);

    private Way WayThrough(Attachment exit) => new(exit.Cost, _rowOfNode[exit.Node]!);

    private long CostThrough(Attachment exit, int station) =>
        exit.Exists ? WayThrough(exit)[station] : CostScale.Infinite;
}
