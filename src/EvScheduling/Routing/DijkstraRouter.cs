using System.Diagnostics.CodeAnalysis;
using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;
using CostEdge = QuikGraph.TaggedEdge<int, long>;

namespace EvScheduling.Routing;

/// <summary>
/// The paper's router: one run of QuikGraph's Dijkstra backwards from each station. It gives the same trips as
/// <see cref="RoadRouter"/>, far more slowly.
/// </summary>
/// <param name="roads">The network to drive on.</param>
[RequiresDynamicCode("QuikGraph's search fails under Native AOT. RoadRouter gives the same trips there.")]
public sealed class DijkstraRouter(RoadNetwork roads) : IRouter, IRoadRouter, IReversibleRouter
{
    /// <summary>The network to drive on.</summary>
    public RoadNetwork Roads { get; } = roads ?? throw new ArgumentNullException(nameof(roads));

    /// <inheritdoc/>
    public TravelTable Route(RoutingRequest request, CancellationToken cancellationToken = default)
    {
        var stations = new RoadStations(Roads, request);
        var workers = new Workers(request.Threads, cancellationToken);
        var origins = stations.Place(request, workers);
        int[] nodes = FullRoadTable.NodesFor(request, stations, origins);
        long[][] rows = stations.NewRows(nodes.Length);
        if (nodes.Length > 0)
        {
            FillRows(stations.Graph, stations.Entries, nodes, rows, workers);
        }

        return FullRoadTable.Of(request, stations, origins, nodes, rows);
    }

    IRouter IReversibleRouter.Reverse() => new DijkstraRouter(Roads.Reversed);

    private static void FillRows(
        SearchGraph graph,
        Attachment[][] stations,
        int[] nodes,
        long[][] rows,
        Workers workers
    )
    {
        var reversed = Reverse(graph, stations);
        workers.For(stations.Length, chunk: 1, () => new long[reversed.VertexCount], SearchStation);

        void SearchStation(int station, long[] costs)
        {
            FindCosts(reversed, VertexOfStation(graph, station), costs);
            for (int i = 0; i < nodes.Length; i++)
            {
                rows[i][station] = costs[nodes[i]];
            }
        }
    }

    // Each station is a vertex of its own, numbered after the nodes.
    private static int VertexOfStation(SearchGraph graph, int station) => graph.NodeCount + station;

    // Turns every arc round, and adds edges from each station to the nodes from which it is reached.
    private static AdjacencyGraph<int, CostEdge> Reverse(SearchGraph graph, Attachment[][] stations)
    {
        var reversed = new AdjacencyGraph<int, CostEdge>(allowParallelEdges: true);
        reversed.AddVertexRange(Enumerable.Range(0, graph.NodeCount + stations.Length));
        reversed.AddEdgeRange(graph.Arcs.All.Select(arc => new CostEdge(arc.To, arc.From, arc.Cost)));
        for (int station = 0; station < stations.Length; station++)
        {
            foreach (var entry in stations[station])
            {
                reversed.AddEdge(new CostEdge(VertexOfStation(graph, station), entry.Node, entry.Cost));
            }
        }

        return reversed;
    }

    // QuikGraph adds in doubles, which can drop a cost's last bits. So the exact sums are made here, along the edges
    // that it puts into its tree of shortest paths.
    private static void FindCosts(AdjacencyGraph<int, CostEdge> graph, int source, long[] costs)
    {
        Array.Fill(costs, CostScale.Infinite);
        costs[source] = 0;
        var dijkstra = new DijkstraShortestPathAlgorithm<int, CostEdge>(graph, edge => edge.Tag);
        dijkstra.TreeEdge += RecordCost;
        dijkstra.Compute(source);

        void RecordCost(CostEdge edge) => costs[edge.Target] = costs[edge.Source] + edge.Tag;
    }
}
