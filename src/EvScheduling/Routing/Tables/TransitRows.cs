using System.Runtime.InteropServices;

namespace EvScheduling.Routing;

/// <summary>
/// Transit node routing (Bast, Funke, Sanders and Schultes, 2007) to the stations. The highest ranks of the hierarchy
/// are transit nodes, and only they have a row of costs. It is immutable and thread-safe.
/// </summary>
/// <remarks>
/// A best route climbs the hierarchy and descends again. Either it meets a transit node on its climb, whose row has the
/// rest of it. Or its top is a lower node, which the station's own climb against the arcs reaches too.
/// </remarks>
internal sealed class TransitRows
{
    private readonly long[][] _rows;
    private readonly NearestStations[] _nearest;

    /// <summary>Makes so many transit nodes, which must include the core.</summary>
    public TransitRows(RoadStations stations, Hierarchy hierarchy, int count, int nearCount, Workers workers)
    {
        Hierarchy = hierarchy;
        StationCount = stations.Count;
        FirstTransit = hierarchy.RankOf.Length - count;
        _rows = stations.NewRows(count);
        int[] ranks = [.. Enumerable.Range(FirstTransit, count)];
        HierarchySweep.FillRows(hierarchy, stations.Entries, ranks, _rows, workers);
        _nearest = new NearestStations[count];
        workers.For(count, i => _nearest[i] = NearestIn(_rows[i], nearCount));
        Below = ClimbFrom(stations);
    }

    public Hierarchy Hierarchy { get; }

    public int StationCount { get; }

    /// <summary>The lowest rank of a transit node.</summary>
    public int FirstTransit { get; }

    /// <summary>For each lower rank, the stations to which a route from it only descends.</summary>
    public Grouped<StationEntry> Below { get; }

    public long[] RowOf(int rank) => _rows[rank - FirstTransit];

    public NearestStations NearestTo(int rank) => _nearest[rank - FirstTransit];

    private static NearestStations NearestIn(long[] row, int count)
    {
        var farthestFirst = new PriorityQueue<int, long>(count + 1);
        long limit = CostScale.Infinite;
        for (int station = 0; station < row.Length; station++)
        {
            if (row[station] >= limit)
            {
                continue;
            }

            farthestFirst.Enqueue(station, -row[station]);
            if (farthestFirst.Count > count)
            {
                limit = row[farthestFirst.Dequeue()];
            }
        }

        int[] stations = [.. farthestFirst.UnorderedItems.Select(item => item.Element)];
        long[] costs = Array.ConvertAll(stations, station => row[station]);
        Array.Sort(costs, stations);
        return new NearestStations(stations, costs, CostScale.TimeAlone(limit));
    }

    private Grouped<StationEntry> ClimbFrom(RoadStations stations)
    {
        var climb = new Climb(Hierarchy, Hierarchy.FromAbove, FirstTransit);
        List<StationEntry> entries = [];
        for (int station = 0; station < stations.Count; station++)
        {
            climb.Run(stations.Entries[station]);
            foreach (int rank in climb.Costs.Labelled)
            {
                if (rank < FirstTransit)
                {
                    entries.Add(new StationEntry(rank, station, climb.Costs[rank]));
                }
            }
        }

        return EntryLists.Of(CollectionsMarshal.AsSpan(entries), FirstTransit);
    }
}
