namespace EvScheduling.Routing;

/// <summary>
/// Dijkstra's algorithm outward from a vehicle, which stops once it has the stations that are wanted. It needs nothing
/// prepared, and is quick for near stations however large the network is.
/// </summary>
/// <remarks>Each station is a vertex of its own, numbered after the nodes.</remarks>
internal sealed class OutwardFinder(RoadStations stations, Grouped<StationEntry> entries) : IStationFinder
{
    private const int NoStation = -1;

    private readonly SearchGraph _graph = stations.Graph;
    private readonly int _firstStation = stations.Graph.NodeCount;
    private readonly Labels _labels = new(stations.Graph.NodeCount + stations.Count);
    private readonly PriorityQueue<int, long> _frontier = new();
    private readonly List<int> _found = [];
    private long[]? _row;

    public NearestStations FindNearest(in Exits exits, int count)
    {
        StartAt(exits);
        _found.Clear();
        while (_found.Count < count && SettleNextStation() is var station and not NoStation)
        {
            _found.Add(station);
        }

        // The best route to any other station begins with one that the frontier holds.
        long rest = CostScale.Infinite;
        foreach (var (_, cost) in _frontier.UnorderedItems)
        {
            rest = CostScale.LeastOfEach(rest, cost);
        }

        return new NearestStations([.. _found], [.. _found.Select(CostTo)], rest);
    }

    public void FindEach(in Exits exits, ReadOnlySpan<int> wanted, Span<long> costs)
    {
        StartAt(exits);
        for (int i = 0; i < wanted.Length; i++)
        {
            bool isOnRoads = stations.Entries[wanted[i]].Length > 0;
            while (isOnRoads && _frontier.TryPeek(out _, out long least) && least < CostTo(wanted[i]))
            {
                SettleNext();
            }

            costs[i] = CostTo(wanted[i]);
        }
    }

    public long[] FindAll(in Exits exits)
    {
        _row ??= new long[stations.Count];
        FindEach(exits, Arrays.Indices(stations.Count), _row);
        return _row;
    }

    private long CostTo(int station) => _labels[_firstStation + station];

    private void StartAt(in Exits exits)
    {
        _labels.Clear();
        _frontier.Clear();
        foreach (var exit in exits.Existing())
        {
            Reach(exit.Node, exit.Cost);
        }
    }

    private int SettleNextStation()
    {
        int station = NoStation;
        while (station == NoStation && _frontier.Count > 0)
        {
            station = SettleNext();
        }

        return station;
    }

    // Settles the nearest vertex of the frontier, and returns its station if it is one.
    private int SettleNext()
    {
        _frontier.TryDequeue(out int vertex, out long cost);
        bool isOutOfDate = cost != _labels[vertex];
        if (isOutOfDate)
        {
            return NoStation;
        }

        if (vertex >= _firstStation)
        {
            return vertex - _firstStation;
        }

        foreach (ref readonly var arc in _graph.Arcs[vertex])
        {
            Reach(arc.To, cost + arc.Cost);
        }

        foreach (ref readonly var entry in entries[vertex])
        {
            Reach(_firstStation + entry.Station, cost + entry.Cost);
        }

        return NoStation;
    }

    private void Reach(int vertex, long cost)
    {
        if (_labels.TryLower(vertex, cost))
        {
            _frontier.Enqueue(vertex, cost);
        }
    }
}
