namespace EvScheduling.Routing;

/// <summary>
/// The default router on roads. Its trips equal those of <see cref="DijkstraRouter"/>. Where a table of all costs would
/// be large, it keeps each vehicle's near stations and finds the rest on demand, so its memory grows only with the
/// vehicles and the network.
/// </summary>
/// <param name="roads">The network to drive on.</param>
public sealed class RoadRouter(RoadNetwork roads) : IRouter, IRoadRouter, IReversibleRouter
{
    /// <summary>The network to drive on.</summary>
    public RoadNetwork Roads { get; } = roads ?? throw new ArgumentNullException(nameof(roads));

    internal TableLimits Limits { get; init; } = new();

    /// <inheritdoc/>
    public TravelTable Route(RoutingRequest request, CancellationToken cancellationToken = default)
    {
        var stations = new RoadStations(Roads, request);
        var workers = new Workers(request.Threads, cancellationToken);
        var origins = stations.Place(request, workers);
        int[] nodes = FullRoadTable.NodesFor(request, stations, origins);
        if ((long)nodes.Length * stations.Count > Limits.MostFullCosts)
        {
            var finders = TransitFinders(stations, workers) ?? OutwardFinders(stations);
            return new LeanRoadTable(request, stations, origins, finders);
        }

        var hierarchy = stations.Roads.HierarchyWith(Limits.MaxDegree, cancellationToken);
        long[][] rows = stations.NewRows(nodes.Length);
        int[] ranks = Array.ConvertAll(nodes, node => hierarchy.RankOf[node]);
        HierarchySweep.FillRows(hierarchy, stations.Entries, ranks, rows, workers);
        return FullRoadTable.Of(request, stations, origins, nodes, rows);
    }

    IRouter IReversibleRouter.Reverse() => new RoadRouter(Roads.Reversed) { Limits = Limits };

    // It is null where the rows of enough transit nodes would not fit.
    private StationFinders? TransitFinders(RoadStations stations, Workers workers)
    {
        int nodeCount = stations.Graph.NodeCount;
        long mostCosts = Limits.TransitCosts + ((long)Limits.TransitCostsPerNode * nodeCount);
        int transitCount = (int)Math.Min(nodeCount, mostCosts / stations.Count);
        if ((long)transitCount * Limits.MostNodesPerTransit < nodeCount)
        {
            return null;
        }

        var hierarchy = stations.Roads.HierarchyWith(Limits.MaxDegree, workers.Cancellation);
        if (transitCount < nodeCount - hierarchy.CoreStart)
        {
            return null;
        }

        var rows = new TransitRows(stations, hierarchy, transitCount, Limits.NearCount, workers);
        return new StationFinders(() => new TransitFinder(rows), Limits.NearCount, areSlow: false);
    }

    private StationFinders OutwardFinders(RoadStations stations)
    {
        var entries = EntryLists.Of(stations);
        return new StationFinders(() => new OutwardFinder(stations, entries), Limits.NearCount, areSlow: true);
    }
}
