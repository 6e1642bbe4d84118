using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling.Routing;

/// <summary>
/// One thread's search backwards from a block of stations at once, with a station in each vector lane.
/// </summary>
/// <remarks>
/// This is RPHAST (Delling, Goldberg and Werneck, 2011), a sweep restricted to the ranks that are asked for. A best
/// route climbs the hierarchy, may cross its core, and descends, and the search follows those parts in reverse. Outside
/// the core every arc joins a lower rank to a higher one. So a pass in the order of rank has finished with a node
/// before it reads that node's costs, and only the core needs a priority queue.
/// </remarks>
internal sealed class HierarchySweep
{
    // The most stations in a block.
    private const int Lanes = 32;

    private readonly Hierarchy _hierarchy;
    private readonly SweepGraph _graph;
    private readonly Climb _climb;
    private readonly PriorityQueue<int, long> _frontier = new();

    // The least known cost from each place of the graph to each station of the block: see IndexOf.
    private readonly long[] _costs;

    private HierarchySweep(Hierarchy hierarchy, SweepGraph graph)
    {
        _hierarchy = hierarchy;
        _graph = graph;
        _climb = new Climb(hierarchy, hierarchy.FromAbove, graph.TopStart);
        _costs = GC.AllocateUninitializedArray<long>(graph.PlaceCount * Lanes);
    }

    /// <summary>Fills <c>rows[i][s]</c> with the least cost from <c>ranks[i]</c> to station <c>s</c>.</summary>
    public static void FillRows(
        Hierarchy hierarchy,
        Attachment[][] stations,
        int[] ranks,
        long[][] rows,
        Workers workers
    )
    {
        var graph = new SweepGraph(hierarchy, ranks);
        int[] places = Array.ConvertAll(ranks, rank => graph.PlaceOf[rank]);

        // The costs are read in the order in which they lie in memory.
        rows = [.. rows];
        Array.Sort(places, rows);
        int blockCount = ranks.Length == 0 ? 0 : (stations.Length + Lanes - 1) / Lanes;
        workers.For(blockCount, chunk: 1, () => new HierarchySweep(hierarchy, graph), FillBlock);

        void FillBlock(int block, HierarchySweep sweep)
        {
            int firstStation = block * Lanes;
            int stationCount = Math.Min(Lanes, stations.Length - firstStation);
            sweep.Run(stations.AsSpan(firstStation, stationCount));
            for (int i = 0; i < places.Length; i++)
            {
                sweep._costs.AsSpan(IndexOf(places[i], lane: 0), stationCount).CopyTo(rows[i].AsSpan(firstStation));
            }
        }
    }

    private static int IndexOf(int place, int lane) => (place * Lanes) + lane;

    // In every lane, lowers the cost at an arc's tail to that of driving the arc and going on from its head.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(Span<Vector<long>> costs, int tail, int head, long arcCost)
    {
        int vectorsPerPlace = Lanes / Vector<long>.Count;
        var tailCosts = costs.Slice(tail * vectorsPerPlace, vectorsPerPlace);
        var headCosts = costs.Slice(head * vectorsPerPlace, vectorsPerPlace);
        for (int i = 0; i < tailCosts.Length; i++)
        {
            tailCosts[i] = Vector.Min(tailCosts[i], headCosts[i] + new Vector<long>(arcCost));
        }
    }

    private void Run(ReadOnlySpan<Attachment[]> stations)
    {
        Array.Fill(_costs, CostScale.Infinite);
        for (int lane = 0; lane < stations.Length; lane++)
        {
            ClimbToTop(stations[lane], lane);
        }

        ClimbThroughTop();
        for (int lane = 0; lane < stations.Length; lane++)
        {
            SearchCore(lane);
        }

        Descend();
    }

    // The two climbs find the costs of the routes that only descend to a station. Low down, each station's is its own.
    private void ClimbToTop(Attachment[] entries, int lane)
    {
        _climb.Run(entries);
        foreach (int rank in _climb.Costs.Labelled)
        {
            if (_graph.PlaceOf[rank] != SweepGraph.NoPlace)
            {
                _costs[IndexOf(_graph.PlaceOf[rank], lane)] = _climb.Costs[rank];
            }
        }
    }

    private void ClimbThroughTop()
    {
        var (starts, tails, arcCosts) = _hierarchy.FromAbove;
        var costs = _costs.AsSpan().Vectors();
        int[] placeOf = _graph.PlaceOf;
        for (int rank = _graph.TopStart; rank < _hierarchy.CoreStart; rank++)
        {
            for (int arc = starts[rank]; arc < starts[rank + 1]; arc++)
            {
                Relax(costs, tail: placeOf[tails[arc]], head: placeOf[rank], arcCosts[arc]);
            }
        }
    }

    // Dijkstra's algorithm for one station, from all ranks of the core that its climb has come to.
    private void SearchCore(int lane)
    {
        int[] placeOf = _graph.PlaceOf;
        for (int rank = _hierarchy.CoreStart; rank < placeOf.Length; rank++)
        {
            long cost = _costs[IndexOf(placeOf[rank], lane)];
            if (cost < CostScale.Infinite)
            {
                _frontier.Enqueue(rank, cost);
            }
        }

        var (starts, tails, arcCosts) = _hierarchy.FromAbove;
        while (_frontier.TryDequeue(out int rank, out long cost))
        {
            bool isOutOfDate = cost != _costs[IndexOf(placeOf[rank], lane)];
            if (isOutOfDate)
            {
                continue;
            }

            for (int arc = starts[rank]; arc < starts[rank + 1]; arc++)
            {
                long offered = cost + arcCosts[arc];
                ref long known = ref _costs[IndexOf(placeOf[tails[arc]], lane)];
                if (offered < known)
                {
                    known = offered;
                    _frontier.Enqueue(tails[arc], offered);
                }
            }
        }
    }

    // Adds the routes that begin by climbing. The costs of all higher ranks are final when a place's turn comes.
    private void Descend()
    {
        var (starts, heads, arcCosts) = _graph.Upward;
        var costs = _costs.AsSpan().Vectors();
        for (int place = _graph.CoreCount; place < _graph.PlaceCount; place++)
        {
            for (int arc = starts[place]; arc < starts[place + 1]; arc++)
            {
                Relax(costs, tail: place, head: heads[arc], arcCosts[arc]);
            }
        }
    }
}
