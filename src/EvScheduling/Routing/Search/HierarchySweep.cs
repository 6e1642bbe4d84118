using System.Numerics;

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
    private const int Lanes = 16;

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
        _climb = new Climb(hierarchy, hierarchy.FromAbove, hierarchy.CoreStart);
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

    private void Run(ReadOnlySpan<Attachment[]> stations)
    {
        Array.Fill(_costs, CostScale.Infinite);
        for (int lane = 0; lane < stations.Length; lane++)
        {
            ClimbFrom(stations[lane], lane);
            SearchCore(lane);
        }

        Descend();
    }

    // Finds the costs of the routes that only descend to a station.
    private void ClimbFrom(Attachment[] entries, int lane)
    {
        _climb.Run(entries);
        foreach (int rank in _climb.Costs.Labelled)
        {
            if (_graph.PlaceOf[rank] != SweepGraph.NoPlace)
            {
                _costs[IndexOf(_graph.PlaceOf[rank], lane)] = _climb.Costs[rank];
            }

            if (rank >= _hierarchy.CoreStart)
            {
                _frontier.Enqueue(rank, _climb.Costs[rank]);
            }
        }
    }

    // Dijkstra's algorithm for one station, from all ranks of the core that its climb has come to.
    private void SearchCore(int lane)
    {
        var (starts, tails, arcCosts) = _hierarchy.FromAbove;
        var labels = _climb.Costs;
        while (_frontier.TryDequeue(out int rank, out long cost))
        {
            bool isOutOfDate = cost != labels[rank];
            if (isOutOfDate)
            {
                continue;
            }

            _costs[IndexOf(_graph.PlaceOf[rank], lane)] = cost;
            for (int arc = starts[rank]; arc < starts[rank + 1]; arc++)
            {
                long offered = cost + arcCosts[arc];
                if (labels.TryLower(tails[arc], offered))
                {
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
        int vectorsPerPlace = Lanes / Vector<long>.Count;
        for (int place = _graph.CoreCount; place < _graph.PlaceCount; place++)
        {
            var own = costs.Slice(place * vectorsPerPlace, vectorsPerPlace);
            for (int arc = starts[place]; arc < starts[place + 1]; arc++)
            {
                var above = costs.Slice(heads[arc] * vectorsPerPlace, vectorsPerPlace);
                var arcCost = new Vector<long>(arcCosts[arc]);
                for (int i = 0; i < vectorsPerPlace; i++)
                {
                    own[i] = Vector.Min(own[i], above[i] + arcCost);
                }
            }
        }
    }
}
