using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvScheduling.Routing;

/// <summary>
/// Orders the nodes for a <see cref="Hierarchy"/> by contracting them: it always removes a node of least degree, and
/// joins each pair of its neighbours by a shortcut that costs as much as the way through that node.
/// </summary>
/// <remarks>
/// So the least cost between any two remaining nodes never changes. There is no witness search: a shortcut is added
/// even where a cheaper way exists. The neighbours of a contracted node are left as they were at its removal, so they
/// are exactly its arcs to and from higher ranks.
/// </remarks>
internal sealed class Contraction
{
    private const int Unranked = -1;
    private const int UsualDegree = 4;

    private readonly int _maxDegree;
    private readonly List<Neighbour>[] _neighbours;

    // The nodes that wait for contraction. A node is queued again whenever its degree may have changed, and entries
    // that are out of date are skipped when they come up. Every queue below the least degree is empty.
    private readonly Queue<int>[] _queueOfDegree;
    private int _leastDegree;

    // For each node, one more than its index in the list of neighbours that is being updated, or 0 if it is not there.
    private readonly int[] _slotOf;

    public Contraction(SearchGraph graph, int maxDegree, CancellationToken cancellation)
    {
        _maxDegree = maxDegree;
        _neighbours = FindNeighbours(graph);
        _queueOfDegree = Arrays.Of(maxDegree + 1, _ => new Queue<int>());
        _slotOf = new int[graph.NodeCount];
        RankOf = Arrays.Filled(graph.NodeCount, Unranked);
        NodesByRank = new List<int>(graph.NodeCount);

        ContractByLeastDegree(cancellation);
        CoreStart = NodesByRank.Count;
        RankCore();
    }

    public int[] RankOf { get; }

    public List<int> NodesByRank { get; }

    /// <summary>The first rank of the nodes that were not contracted.</summary>
    public int CoreStart { get; }

    public ReadOnlySpan<Neighbour> NeighboursOf(int node) => CollectionsMarshal.AsSpan(_neighbours[node]);

    private static List<Neighbour>[] FindNeighbours(SearchGraph graph)
    {
        var neighbours = Arrays.Of(graph.NodeCount, _ => new List<Neighbour>(UsualDegree));
        foreach (var arc in graph.Arcs.All.Where(arc => arc.From != arc.To))
        {
            AddOrMerge(neighbours[arc.From], new Neighbour(arc.To, CostTo: arc.Cost, CostFrom: CostScale.Infinite));
            AddOrMerge(neighbours[arc.To], new Neighbour(arc.From, CostTo: CostScale.Infinite, CostFrom: arc.Cost));
        }

        return neighbours;
    }

    private static void AddOrMerge(List<Neighbour> neighbours, Neighbour added)
    {
        foreach (ref var known in CollectionsMarshal.AsSpan(neighbours))
        {
            if (known.Node == added.Node)
            {
                known = known.Merge(added);
                return;
            }
        }

        neighbours.Add(added);
    }

    private static long AddCosts(long first, long second)
    {
        bool isImpossible = first >= CostScale.Infinite || second >= CostScale.Infinite;
        return isImpossible ? CostScale.Infinite : first + second;
    }

    private void ContractByLeastDegree(CancellationToken cancellation)
    {
        for (int node = 0; node < _neighbours.Length; node++)
        {
            Enqueue(node);
        }

        while (_leastDegree <= _maxDegree)
        {
            if (!_queueOfDegree[_leastDegree].TryDequeue(out int node))
            {
                _leastDegree++;
                continue;
            }

            bool isUpToDate = RankOf[node] == Unranked && _neighbours[node].Count == _leastDegree;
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
        int degree = _neighbours[node].Count;
        if (degree <= _maxDegree)
        {
            _queueOfDegree[degree].Enqueue(node);
            _leastDegree = Math.Min(_leastDegree, degree);
        }
    }

    private void GiveNextRank(int node)
    {
        RankOf[node] = NodesByRank.Count;
        NodesByRank.Add(node);
    }

    private void Contract(int node)
    {
        GiveNextRank(node);
        foreach (var neighbour in NeighboursOf(node))
        {
            Bypass(node, neighbour);
            Enqueue(neighbour.Node);
        }
    }

    // Makes one neighbour of the contracted node forget it, and gives it a shortcut to each of the other neighbours.
    private void Bypass(int contracted, Neighbour near)
    {
        var list = _neighbours[near.Node];
        int[] slotOf = _slotOf;
        RemoveAndNoteSlots(list, contracted, slotOf);
        foreach (var far in NeighboursOf(contracted))
        {
            long nearToFar = AddCosts(near.CostFrom, far.CostTo);
            long farToNear = AddCosts(far.CostFrom, near.CostTo);
            var shortcut = new Neighbour(far.Node, nearToFar, farToNear);
            int slot = slotOf[far.Node];
            if (slot > 0)
            {
                ref var known = ref CollectionsMarshal.AsSpan(list)[slot - 1];
                known = known.Merge(shortcut);
            }
            else if (far.Node != near.Node && shortcut.HasArc)
            {
                list.Add(shortcut);
            }
        }

        foreach (var known in CollectionsMarshal.AsSpan(list))
        {
            slotOf[known.Node] = 0;
        }
    }

    // The last neighbour takes the place of the removed one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RemoveAndNoteSlots(List<Neighbour> list, int removed, int[] slotOf)
    {
        for (int i = 0; i < list.Count; i++)
        {
            if (list[i].Node == removed)
            {
                list[i] = list[^1];
                list.RemoveAt(list.Count - 1);
            }

            if (i < list.Count)
            {
                slotOf[list[i].Node] = i + 1;
            }
        }
    }

    /// <summary>An adjacent node, with the costs of the arcs to it and from it. A missing arc is infinite.</summary>
    internal readonly record struct Neighbour(int Node, long CostTo, long CostFrom)
    {
        public bool HasArc => Math.Min(CostTo, CostFrom) < CostScale.Infinite;

        /// <summary>Keeps the cheaper arc in each direction.</summary>
        public Neighbour Merge(Neighbour other) =>
            new(Node, Math.Min(CostTo, other.CostTo), Math.Min(CostFrom, other.CostFrom));
    }
}
