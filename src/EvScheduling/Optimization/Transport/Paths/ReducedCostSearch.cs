using System.Numerics;

namespace EvScheduling.Optimization;

/// <summary>
/// Dijkstra's algorithm on reduced costs, over the residual graph of <see cref="AugmentingPaths"/>. The reduced cost of
/// an arc is its cost, plus the potential of its head, less the potential of its tail. The graph is dense, so the next
/// node comes from a vectorised scan and not from a heap.
/// </summary>
/// <param name="table">Gives the costs of the arcs between columns.</param>
/// <param name="quotas">Gives the costs of the arcs into and out of the sink.</param>
/// <param name="potentials">The node potentials to change: one for each column, and last the sink's.</param>
internal sealed class ReducedCostSearch(MoveTable table, Quotas quotas, double[] potentials)
{
    // The work of visiting a node beyond the scan of all distances, and of looking up the cost of one arc.
    private const int VisitWork = 20;
    private const long ArcLookupWork = 8;

    private readonly int _sink = potentials.Length - 1;

    // The tentative distance of each open node. It is infinite for a settled one, so that the scan passes over it.
    private readonly double[] _distances = new double[potentials.Length];

    // These are longs so that their vector lanes line up with those of the distances.
    private readonly long[] _parents = new long[potentials.Length];

    // The potential of each open node. It is infinite for a settled one, which keeps it from being reached again.
    private readonly double[] _openPotentials = new double[potentials.Length];
    private readonly List<SettledNode> _settled = [];

    public long Work { get; private set; }

    /// <summary>
    /// Returns the nearest node that lacks vehicles, or -1 if none can be reached. It updates the potentials so that
    /// every arc on the path to that node has a reduced cost of zero.
    /// </summary>
    public int FindNearestDeficit(int source)
    {
        Array.Fill(_distances, double.PositiveInfinity);
        potentials.CopyTo(_openPotentials, 0);
        _settled.Clear();
        _distances[source] = 0;
        for (int node = source; node >= 0; node = Simd.ArgMin(_distances))
        {
            Work += _distances.Length + VisitWork;
            double distance = _distances[node];
            if (node != source && !ConfirmDistance(node))
            {
                continue;
            }

            if (quotas.Excess[node] < 0)
            {
                UpdatePotentials(distance);
                return node;
            }

            Settle(node, distance);
        }

        return -1;
    }

    /// <summary>The node before this one on the path that the last search found.</summary>
    public int ParentOf(int node) => (int)_parents[node];

    /// <summary>The cost of an arc, without the potentials. It is infinite where there is no such arc.</summary>
    public double ArcCost(int from, int to)
    {
        if (to == _sink)
        {
            return quotas.RaisingCost[from];
        }

        if (from == _sink)
        {
            return -quotas.LoweringSaving[to];
        }

        return table.Count(from) == 0 ? double.PositiveInfinity : table.CheapestMoves(from)[to];
    }

    private void Settle(int node, double distance)
    {
        _settled.Add(new SettledNode(node, distance));
        _distances[node] = double.PositiveInfinity;
        _openPotentials[node] = double.PositiveInfinity;

        // This is the part of a neighbour's new distance that all arcs out of the node share.
        double offset = distance - potentials[node];
        if (node == _sink)
        {
            for (int column = 0; column < _sink; column++)
            {
                Relax(node, column, offset - quotas.LoweringSaving[column]);
            }

            return;
        }

        Relax(node, _sink, offset + quotas.RaisingCost[node]);
        if (table.Count(node) > 0)
        {
            RelaxMoves(node, offset);
        }
    }

    // Does what Relax does, for the arcs to all columns, a vector at a time.
    private void RelaxMoves(int from, double offset)
    {
        double[] moveCosts = table.CheapestMoves(from);
        var costs = moveCosts.AsSpan().Vectors();
        var openPotentials = _openPotentials.AsSpan().Vectors();
        var distances = _distances.AsSpan().Vectors();
        var parents = _parents.AsSpan().Vectors();
        for (int i = 0; i < costs.Length; i++)
        {
            var distance = new Vector<double>(offset) + costs[i] + openPotentials[i];
            var isShorter = Vector.LessThan(distance, distances[i]);
            distances[i] = Vector.ConditionalSelect(isShorter, distance, distances[i]);
            parents[i] = Vector.ConditionalSelect(isShorter, new Vector<long>(from), parents[i]);
        }

        for (int column = costs.Length * Simd.Width; column < moveCosts.Length; column++)
        {
            Relax(from, column, offset + moveCosts[column]);
        }
    }

    private void Relax(int from, int to, double distanceWithoutPotential)
    {
        double distance = distanceWithoutPotential + _openPotentials[to];
        if (distance < _distances[to])
        {
            _distances[to] = distance;
            _parents[to] = from;
        }
    }

    // The table's entries are only lower bounds, so a node may have been reached by the move of a vehicle that has
    // since left. Then its distance is worked out afresh. Says whether its distance and parent still stand.
    private bool ConfirmDistance(int node)
    {
        int parent = ParentOf(node);
        if (node == _sink || parent == _sink)
        {
            return true;
        }

        double assumedCost = table.CheapestMoves(parent)[node];
        table.Refresh(parent, node);
        bool wasExact = table.CheapestMoves(parent)[node] == assumedCost;

        // A row that was dropped and rebuilt may differ from the one that gave the distance.
        if (wasExact && !table.DropsRows)
        {
            return true;
        }

        double assumedDistance = _distances[node];
        RecomputeDistance(node);
        return _parents[node] == parent && _distances[node] == assumedDistance;
    }

    private void RecomputeDistance(int node)
    {
        _distances[node] = double.PositiveInfinity;
        Work += ArcLookupWork * _settled.Count;
        foreach (var (from, distance) in _settled)
        {
            Relax(from, node, distance - potentials[from] + ArcCost(from, node));
        }
    }

    // Each settled node gains the amount by which it is nearer than the target. Only differences of potentials matter,
    // so where most nodes are settled, the open ones are lowered instead. That keeps most potentials small and precise.
    private void UpdatePotentials(double targetDistance)
    {
        bool mostAreSettled = _settled.Count > potentials.Length / 2;
        double shift = mostAreSettled ? targetDistance : 0;
        if (shift != 0)
        {
            LowerOpenPotentials(shift);
        }

        foreach (var (node, distance) in _settled)
        {
            potentials[node] += targetDistance - shift - distance;
        }
    }

    private void LowerOpenPotentials(double shift)
    {
        for (int node = 0; node < potentials.Length; node++)
        {
            if (double.IsFinite(_openPotentials[node]))
            {
                potentials[node] -= shift;
            }
        }
    }

    private readonly record struct SettledNode(int Node, double Distance);
}
