namespace EvScheduling.Power;

/// <summary>
/// Moves excess to the nodes with room at the least cost, where arcs have costs: the primal-dual algorithm of Ford and
/// Fulkerson. Each round finds every node's distance to room, closes the arcs that lie on no shortest way, and takes a
/// maximum flow over the others. No arc may be frozen while it is in use.
/// </summary>
internal sealed class CheapestFlow
{
    private const double CostRoundingShare = 1e-11;

    private readonly FlowNetwork _network;
    private readonly FlowBalancer _balancer;
    private readonly int[] _nodes;
    private readonly double[] _cost;
    private readonly double _costTolerance;

    // Dijkstra's search runs on what each distance has risen by, which is never negative along an arc. Most arcs add
    // nothing to it, and their nodes go on a stack and not into the heap.
    private readonly double[] _rise;
    private readonly bool[] _isSettled;
    private readonly PriorityQueue<int, double> _heap = new();
    private readonly Stack<int> _level = new();
    private readonly List<(int Index, Arc Arc)> _closed = [];

    /// <summary>
    /// Takes a flow that is the cheapest for its loads, with room at every node that is ever to have any. No cost is
    /// negative.
    /// </summary>
    public CheapestFlow(FlowNetwork network, FlowBalancer balancer, Func<Arc, double> costOf)
    {
        _network = network;
        _balancer = balancer;
        _nodes = Arrays.Indices(network.NodeCount);
        _cost = Arrays.Of(network.AllArcs.Length, arc => costOf(network.Arcs[arc]));
        _costTolerance = CostRoundingShare * _cost.Aggregate(0.0, (most, cost) => Math.Max(most, Math.Abs(cost)));
        _rise = new double[network.NodeCount];
        _isSettled = new bool[network.NodeCount];
        Distance = new double[network.NodeCount];
        network.Thaw();
        balancer.Index(_nodes);
        FindDistances();
    }

    /// <summary>What it would cost to move a unit of load from each node to one with room.</summary>
    public double[] Distance { get; }

    /// <summary>
    /// Moves the excess along ever longer ways, until none can move. It returns false if it gives up before.
    /// </summary>
    public bool Balance(Func<bool>? givesUp = null)
    {
        while (Array.Exists(_nodes, _network.HasExcess) && FindDistances())
        {
            if (givesUp?.Invoke() == true)
            {
                return false;
            }

            CloseDetours();
            _balancer.BalanceIndexed(_nodes);
            foreach (var (index, arc) in _closed)
            {
                _network.Arcs[index] = arc;
            }
        }

        return true;
    }

    /// <summary>
    /// Closes for good every arc whose flow is the same in all cheapest flows, and returns those arcs as they were. Any
    /// flow over the others then costs the same.
    /// </summary>
    public IEnumerable<Arc> KeepCost()
    {
        CloseDetours();
        return _closed.Select(closed => closed.Arc);
    }

    private void CloseDetours()
    {
        _closed.Clear();
        var arcs = _network.AllArcs;
        double[] cost = _cost;
        double[] distance = Distance;
        for (int i = 0; i < arcs.Length; i++)
        {
            if (Math.Abs(cost[i] + distance[arcs[i].Head] - distance[arcs[i].Tail]) > _costTolerance)
            {
                _closed.Add((i, arcs[i]));
                arcs[i].Flow = 0;
                arcs[i].Room = 0;
            }
        }
    }

    // Searches backwards from the nodes with room until it has met all excess, and says whether it met any.
    private bool FindDistances()
    {
        Array.Fill(_rise, double.PositiveInfinity);
        Array.Clear(_isSettled);
        _level.Clear();
        _heap.Clear();
        foreach (int node in _nodes.Where(_network.HasRoom))
        {
            Offer(node, rise: 0, now: 0);
        }

        int excesses = _nodes.Count(_network.HasExcess);
        int toMeet = excesses > 0 ? excesses : int.MaxValue;
        double mostRise = 0;
        while (toMeet > 0 && (_level.TryPop(out int node) || _heap.TryDequeue(out node, out _)))
        {
            if (!_isSettled[node])
            {
                _isSettled[node] = true;
                toMeet -= _network.HasExcess(node) ? 1 : 0;
                mostRise = Math.Max(mostRise, _rise[node]);
                ReachBack(node);
            }
        }

        // A node that was not reached rises as much as the last that was, so that no arc into it seems a short cut.
        for (int node = 0; node < Distance.Length; node++)
        {
            Distance[node] += Math.Min(_rise[node], mostRise);
        }

        return toMeet < excesses;
    }

    private void ReachBack(int node)
    {
        var arcs = _network.Arcs;
        double now = _rise[node];
        double here = now + Distance[node];
        double tolerance = _network.ArcTolerance;
        foreach (var (arc, tail) in _balancer.InletsOf(node))
        {
            if (!_isSettled[tail] && _rise[tail] > now && arcs[arc].Room > tolerance)
            {
                Offer(tail, here + _cost[arc] - Distance[tail], now);
            }
        }

        for (int arc = _network.FirstArc[node]; arc < _network.LiveEnd[node]; arc++)
        {
            int head = arcs[arc].Head;
            if (!_isSettled[head] && _rise[head] > now && arcs[arc].Flow > tolerance)
            {
                Offer(head, here - _cost[arc] - Distance[head], now);
            }
        }
    }

    private void Offer(int node, double rise, double now)
    {
        if (Math.Abs(rise - now) <= _costTolerance)
        {
            _rise[node] = now;
            _level.Push(node);
        }
        else if (rise < _rise[node])
        {
            _rise[node] = rise;
            _heap.Enqueue(node, rise);
        }
    }
}
