namespace EvScheduling.Routing;

/// <summary>
/// Orders the nodes for a <see cref="Hierarchy"/> by contracting them: it always removes a node of least degree, and
/// joins each pair of its neighbours by a shortcut that costs as much as the way through that node.
/// </summary>
/// <remarks>
/// So the least cost between any two remaining nodes never changes. There is no witness search: a shortcut is added
/// even where a cheaper way exists. A node's neighbours at its removal are exactly its arcs to and from higher ranks.
/// </remarks>
internal sealed class Contraction
{
    private const int Unranked = -1;

    // A core of up to the highest degree squared, over this, is contracted too. That takes less than to search it.
    private const int SmallCoreDivisor = 12;

    private readonly NeighbourLists _neighbours;
    private readonly ArcListsBuilder _upward;
    private readonly ArcListsBuilder _fromAbove;
    private int _rankedCount;

    // The nodes that wait for contraction. A node is queued again whenever its degree may have changed, and entries
    // that are out of date are skipped when they come up. Every queue below the least degree is empty.
    private readonly Queue<int>[] _queueOfDegree;
    private int _leastDegree;

    // The neighbours of the node that is being contracted, and for each node its index among those, plus one.
    private readonly Neighbour[] _around;
    private readonly int[] _slotOf;
    private readonly bool[] _isJoined;

    public Contraction(SearchGraph graph, int maxDegree, CancellationToken cancellation)
    {
        int smallCore = maxDegree * maxDegree / SmallCoreDivisor;
        int highestDegree = Math.Max(maxDegree, Math.Min(smallCore, graph.NodeCount));
        _neighbours = FindNeighbours(graph);
        _upward = new ArcListsBuilder(graph);
        _fromAbove = new ArcListsBuilder(graph);
        _queueOfDegree = Arrays.Of(highestDegree + 1, _ => new Queue<int>());
        _around = new Neighbour[highestDegree];
        _isJoined = new bool[highestDegree];
        _slotOf = new int[graph.NodeCount];
        RankOf = Arrays.Filled(graph.NodeCount, Unranked);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Enqueue(node);
        }

        ContractUpTo(maxDegree, cancellation);
        if (graph.NodeCount - _rankedCount <= smallCore)
        {
            ContractUpTo(highestDegree, cancellation);
        }

        CoreStart = _rankedCount;
        RankCore();
        Upward = _upward.Build(RankOf);
        FromAbove = _fromAbove.Build(RankOf);
    }

    public int[] RankOf { get; }

    /// <summary>The first rank of the nodes that were not contracted.</summary>
    public int CoreStart { get; }

    public Hierarchy.ArcLists Upward { get; }

    public Hierarchy.ArcLists FromAbove { get; }

    private static NeighbourLists FindNeighbours(SearchGraph graph)
    {
        var neighbours = new NeighbourLists(graph.NodeCount);
        foreach (var arc in graph.Arcs.All)
        {
            if (arc.From != arc.To)
            {
                AddOrMerge(arc.From, new Neighbour(arc.To, CostTo: arc.Cost, CostFrom: CostScale.Infinite));
                AddOrMerge(arc.To, new Neighbour(arc.From, CostTo: CostScale.Infinite, CostFrom: arc.Cost));
            }
        }

        return neighbours;

        void AddOrMerge(int node, Neighbour added)
        {
            foreach (ref var known in neighbours[node])
            {
                if (known.Node == added.Node)
                {
                    known = known.Merge(added);
                    return;
                }
            }

            neighbours.Add(node, added);
        }
    }

    // Two infinite costs would overflow as signed numbers.
    private static long AddCosts(long first, long second) =>
        (long)Math.Min((ulong)first + (ulong)second, CostScale.Infinite);

    private static Neighbour Shortcut(in Neighbour near, in Neighbour far) =>
        new(far.Node, AddCosts(near.CostFrom, far.CostTo), AddCosts(far.CostFrom, near.CostTo));

    private void ContractUpTo(int degree, CancellationToken cancellation)
    {
        while (_leastDegree <= degree)
        {
            if (!_queueOfDegree[_leastDegree].TryDequeue(out int node))
            {
                _leastDegree++;
                continue;
            }

            bool isUpToDate = RankOf[node] == Unranked && _neighbours[node].Length == _leastDegree;
            if (isUpToDate)
            {
                cancellation.ThrowIfCancellationRequested();
                Contract(node);
            }
        }
    }

    private void RankCore()
    {
        for (int node = 0; node < RankOf.Length; node++)
        {
            if (RankOf[node] == Unranked)
            {
                GiveNextRank(node);
            }
        }
    }

    private void Enqueue(int node)
    {
        int degree = _neighbours[node].Length;
        if (degree < _queueOfDegree.Length)
        {
            _queueOfDegree[degree].Enqueue(node);
            _leastDegree = Math.Min(_leastDegree, degree);
        }
    }

    private void GiveNextRank(int node)
    {
        RankOf[node] = _rankedCount;
        _rankedCount++;
        foreach (ref readonly var neighbour in _neighbours[node])
        {
            _upward.Add(neighbour.Node, neighbour.CostTo);
            _fromAbove.Add(neighbour.Node, neighbour.CostFrom);
        }

        _upward.EndRank();
        _fromAbove.EndRank();
    }

    private void Contract(int node)
    {
        GiveNextRank(node);
        var around = _around.AsSpan(0, _neighbours[node].Length);
        _neighbours[node].CopyTo(around);
        _neighbours.Drop(node);
        for (int i = 0; i < around.Length; i++)
        {
            _slotOf[around[i].Node] = i + 1;
        }

        foreach (var neighbour in around)
        {
            Bypass(node, neighbour, around);
            Enqueue(neighbour.Node);
        }

        foreach (var neighbour in around)
        {
            _slotOf[neighbour.Node] = 0;
        }
    }

    // Makes one neighbour of the contracted node forget it, and gives it a shortcut to each of the other neighbours.
    private void Bypass(int contracted, in Neighbour near, ReadOnlySpan<Neighbour> around)
    {
        var isJoined = _isJoined.AsSpan(0, around.Length);
        isJoined.Clear();
        int[] slotOf = _slotOf;
        var list = _neighbours[near.Node];
        int indexOfContracted = 0;
        for (int i = 0; i < list.Length; i++)
        {
            ref var known = ref list[i];
            int slot = slotOf[known.Node];
            if (slot > 0)
            {
                known = known.Merge(Shortcut(near, around[slot - 1]));
                isJoined[slot - 1] = true;
            }
            else if (known.Node == contracted)
            {
                indexOfContracted = i;
            }
        }

        _neighbours.RemoveAt(near.Node, indexOfContracted);
        for (int i = 0; i < around.Length; i++)
        {
            if (!isJoined[i] && around[i].Node != near.Node && Shortcut(near, around[i]) is { HasArc: true } shortcut)
            {
                _neighbours.Add(near.Node, shortcut);
            }
        }
    }

    /// <summary>Gathers the arcs of one rank after another, while their other ends have no rank yet.</summary>
    private sealed class ArcListsBuilder(SearchGraph graph)
    {
        private readonly List<int> _starts = new(graph.NodeCount + 1) { 0 };
        private readonly List<int> _otherNodes = new(2 * graph.Arcs.All.Length);
        private readonly List<long> _costs = new(2 * graph.Arcs.All.Length);

        public void Add(int otherNode, long cost)
        {
            if (cost < CostScale.Infinite)
            {
                _otherNodes.Add(otherNode);
                _costs.Add(cost);
            }
        }

        public void EndRank() => _starts.Add(_costs.Count);

        public Hierarchy.ArcLists Build(int[] rankOf) =>
            new([.. _starts], Arrays.Of(_otherNodes.Count, arc => rankOf[_otherNodes[arc]]), [.. _costs]);
    }
}
