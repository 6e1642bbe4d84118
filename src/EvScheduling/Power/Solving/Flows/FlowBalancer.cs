namespace EvScheduling.Power;

/// <summary>
/// A live arc into a node, with its tail beside it. That mostly rules it out, and the arcs lie far apart.
/// </summary>
internal readonly record struct Inlet(int Arc, int Tail);

/// <summary>
/// Moves load from the nodes above their targets to those below, as far as it can: a maximum flow by Dinic's algorithm.
/// Load moves along an arc that has room, or back along one that has flow.
/// </summary>
internal sealed class FlowBalancer(FlowNetwork network, CancellationToken cancellation)
{
    private const int Unreached = -1;

    private readonly Arc[] _arcs = network.Arcs;
    private readonly double[] _load = network.Load;
    private readonly double[] _target = network.Target;

    // The live arcs of the part at hand, grouped by head.
    private readonly Inlet[] _inlets = new Inlet[network.FirstArc[^1]];
    private readonly int[] _firstInlet = new int[network.NodeCount];
    private readonly int[] _endInlet = new int[network.NodeCount];

    // The steps from the nearest node with excess.
    private readonly int[] _level = new int[network.NodeCount];

    // Within a phase, the inlets and arcs before these lead nowhere.
    private readonly int[] _nextInlet = new int[network.NodeCount];
    private readonly int[] _nextArc = new int[network.NodeCount];

    private readonly int[] _queue = new int[network.NodeCount];

    // The arcs of the way under search. One that is followed backwards stands as its complement.
    private readonly int[] _path = new int[network.NodeCount];

    // What a search has queued, and what it has still to reach: nodes with room, and nodes that arcs lead to.
    private int _queued;
    private int _roomsToReach;
    private int _headsToReach;

    /// <summary>
    /// After balancing: whether excess is trapped among nodes that include this one. They are all at least full. Their
    /// arcs to the others are full too, and those from the others empty.
    /// </summary>
    public bool IsOverloaded(int node) => _level[node] != Unreached;

    /// <summary>After <see cref="Index"/>: the live arcs into a node.</summary>
    public ReadOnlySpan<Inlet> InletsOf(int node) => _inlets.AsSpan(_firstInlet[node].._endInlet[node]);

    /// <summary>Balances some nodes, whose live arcs all lie among them.</summary>
    public void Balance(int[] part)
    {
        foreach (int node in part)
        {
            MoveDirectly(network.LiveArcs(node));
        }

        if (Array.Exists(part, network.HasExcess))
        {
            Index(part);
        }

        BalanceIndexed(part);
    }

    /// <summary>Groups a part's live arcs by their heads. That holds until arcs are frozen.</summary>
    public void Index(int[] part)
    {
        int count = 0;
        foreach (int node in part)
        {
            _firstInlet[node] = count;
            _endInlet[node] = count;
            count += network.InletCount[node];
        }

        foreach (int node in part)
        {
            int end = network.LiveEnd[node];
            for (int arc = network.FirstArc[node]; arc < end; arc++)
            {
                _inlets[_endInlet[_arcs[arc].Head]++] = new Inlet(arc, node);
            }
        }
    }

    public void BalanceIndexed(int[] part)
    {
        while (FindLevels(part, out int roots))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < roots; i++)
            {
                Drain(_queue[i]);
            }
        }
    }

    // Most paths go back along one of a node's arcs and out along another. Those are found here without a search, in
    // the order of memory.
    private void MoveDirectly(Span<Arc> arcs)
    {
        double[] load = _load;
        double[] target = _target;
        double tolerance = network.ArcTolerance;
        int next = 0;
        foreach (ref var outOf in arcs)
        {
            double excess = Doubles.Min(outOf.Flow, load[outOf.Head] - target[outOf.Head]);
            while (excess > tolerance && next < arcs.Length)
            {
                ref var into = ref arcs[next];
                double room = Doubles.Min(into.Room, target[into.Head] - load[into.Head]);
                double amount = Doubles.Max(0, Doubles.Min(excess, room));
                outOf.Flow -= amount;
                outOf.Room += amount;
                into.Flow += amount;
                into.Room -= amount;
                load[outOf.Head] -= amount;
                load[into.Head] += amount;
                next += room <= excess ? 1 : 0;
                excess -= amount;
            }
        }
    }

    // A breadth-first search from the nodes with excess, which stay at the front of the queue. It says whether it
    // reached a node with room, and ends once it has reached all of those.
    private bool FindLevels(int[] part, out int roots)
    {
        double tolerance = network.NodeTolerance;
        int[] inlets = network.InletCount;
        int rooms = 0;
        int heads = 0;
        roots = 0;
        foreach (int node in part)
        {
            double excess = _load[node] - _target[node];
            _nextInlet[node] = _firstInlet[node];
            _nextArc[node] = network.FirstArc[node];
            _level[node] = excess > tolerance ? 0 : Unreached;
            _queue[roots] = node;
            roots += excess > tolerance ? 1 : 0;
            rooms += excess < -tolerance ? 1 : 0;
            heads += inlets[node] > 0 && excess <= tolerance ? 1 : 0;
        }

        (_queued, _roomsToReach, _headsToReach) = (roots, rooms, heads);
        for (int i = 0; i < _queued && (_roomsToReach > 0 || rooms == 0); i++)
        {
            ReachFrom(_queue[i]);
        }

        return _roomsToReach < rooms;
    }

    private void Reach(int node, int level)
    {
        _level[node] = level;
        _queue[_queued++] = node;
        _roomsToReach -= network.HasRoom(node) ? 1 : 0;
        _headsToReach -= network.InletCount[node] > 0 ? 1 : 0;
    }

    private void ReachFrom(int node)
    {
        int[] levels = _level;
        int next = levels[node] + 1;
        double tolerance = network.ArcTolerance;
        foreach (var (arc, tail) in InletsOf(node))
        {
            if (levels[tail] == Unreached && _arcs[arc].Flow > tolerance)
            {
                Reach(tail, next);
            }
        }

        foreach (ref readonly var arc in _headsToReach > 0 ? network.LiveArcs(node) : [])
        {
            if (levels[arc.Head] == Unreached && arc.Room > tolerance)
            {
                Reach(arc.Head, next);
            }
        }
    }

    // A depth-first search along rising levels. A node from which no room can be reached is struck out.
    private void Drain(int root)
    {
        int depth = 0;
        int node = root;
        while (network.HasExcess(root))
        {
            if (network.HasRoom(node))
            {
                Augment(root, node, _path.AsSpan(0, depth));
                depth = 0;
                node = root;
            }
            else if (TryAdvance(node, out int step))
            {
                _path[depth++] = step;
                node = step < 0 ? _arcs[~step].Tail : _arcs[step].Head;
            }
            else if (depth > 0)
            {
                _level[node] = Unreached;
                step = _path[--depth];
                node = step < 0 ? _arcs[~step].Head : _arcs[step].Tail;
            }
            else
            {
                return;
            }
        }
    }

    private bool TryAdvance(int node, out int step)
    {
        int[] levels = _level;
        int next = levels[node] + 1;
        double tolerance = network.ArcTolerance;
        int end = network.LiveEnd[node];
        for (step = _nextArc[node]; step < end; step++)
        {
            if (levels[_arcs[step].Head] == next && _arcs[step].Room > tolerance)
            {
                _nextArc[node] = step;
                return true;
            }
        }

        _nextArc[node] = end;
        end = _endInlet[node];
        for (int i = _nextInlet[node]; i < end; i++)
        {
            var (arc, tail) = _inlets[i];
            if (levels[tail] == next && _arcs[arc].Flow > tolerance)
            {
                _nextInlet[node] = i;
                step = ~arc;
                return true;
            }
        }

        _nextInlet[node] = end;
        return false;
    }

    private void Augment(int root, int last, ReadOnlySpan<int> path)
    {
        double amount = Doubles.Min(_load[root] - _target[root], _target[last] - _load[last]);
        foreach (int step in path)
        {
            amount = Doubles.Min(amount, step < 0 ? _arcs[~step].Flow : _arcs[step].Room);
        }

        foreach (int step in path)
        {
            ref var arc = ref _arcs[step < 0 ? ~step : step];
            double added = step < 0 ? -amount : amount;
            arc.Flow += added;
            arc.Room -= added;
        }

        _load[root] -= amount;
        _load[last] += amount;
    }
}
