namespace EvScheduling.Routing;

/// <summary>
/// One thread's search up a <see cref="Hierarchy"/>, along its arcs or against them, as far as a given rank. Every arc
/// leads to a higher rank, so a rank's cost is final once all lower ones have been passed.
/// </summary>
/// <param name="hierarchy">The hierarchy.</param>
/// <param name="arcs">Its arcs in the direction of the search.</param>
/// <param name="firstEnd">
/// The lowest rank that the search reaches but does not leave. The core must be beyond it.
/// </param>
internal sealed class Climb(Hierarchy hierarchy, Hierarchy.ArcLists arcs, int firstEnd)
{
    private readonly PriorityQueue<int, int> _toPass = new();

    /// <summary>The cost between the start and each rank that the last search reached.</summary>
    public Labels Costs { get; } = new(hierarchy.RankOf.Length);

    public void Run(ReadOnlySpan<Attachment> starts)
    {
        Costs.Clear();
        foreach (var start in starts)
        {
            if (start.Exists)
            {
                Reach(hierarchy.RankOf[start.Node], start.Cost);
            }
        }

        var (firstArcs, otherEnds, arcCosts) = arcs;
        while (_toPass.TryDequeue(out int rank, out _))
        {
            long cost = Costs[rank];
            for (int arc = firstArcs[rank]; arc < firstArcs[rank + 1]; arc++)
            {
                Reach(otherEnds[arc], cost + arcCosts[arc]);
            }
        }
    }

    private void Reach(int rank, long cost)
    {
        bool isNew = Costs[rank] == CostScale.Infinite;
        if (Costs.TryLower(rank, cost) && isNew && rank < firstEnd)
        {
            _toPass.Enqueue(rank, rank);
        }
    }
}
