namespace EvScheduling.Routing;

/// <summary>A contraction hierarchy (Geisberger, Sanders, Schultes and Delling, 2008).</summary>
/// <remarks>
/// <see cref="Contraction"/> ranks the nodes and adds shortcuts. It stops at a degree where that no longer pays, and
/// the nodes that are left form the core, which has the highest ranks. Between any two nodes there is then a best route
/// that first only climbs in rank, then may cross the core, and then only descends.
/// </remarks>
internal sealed class Hierarchy
{
    public Hierarchy(SearchGraph graph, int maxDegree, CancellationToken cancellation)
    {
        MaxDegree = maxDegree;
        var contraction = new Contraction(graph, maxDegree, cancellation);
        RankOf = contraction.RankOf;
        CoreStart = contraction.CoreStart;
        Upward = contraction.Upward;
        FromAbove = contraction.FromAbove;
    }

    /// <summary>The highest degree at which a node was still contracted.</summary>
    public int MaxDegree { get; }

    /// <summary>Each node's place in the order of contraction. Everything else here is indexed by that rank.</summary>
    public int[] RankOf { get; }

    /// <summary>The first rank of the core.</summary>
    public int CoreStart { get; }

    /// <summary>The arcs from each rank to higher ones. In the core, all its arcs to the rest of the core.</summary>
    public ArcLists Upward { get; }

    /// <summary>
    /// The arcs into each rank from higher ones. In the core, all its arcs from the rest of the core.
    /// </summary>
    public ArcLists FromAbove { get; }

    /// <summary>Arcs grouped by rank, in flat arrays.</summary>
    /// <param name="Starts">Rank r has the arcs from <c>Starts[r]</c> to just before <c>Starts[r + 1]</c>.</param>
    /// <param name="OtherEnds">The rank at the other end of each arc.</param>
    /// <param name="Costs">The cost of each arc.</param>
    internal sealed record ArcLists(int[] Starts, int[] OtherEnds, long[] Costs);
}
