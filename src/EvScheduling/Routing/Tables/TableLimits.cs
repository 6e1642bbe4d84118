namespace EvScheduling.Routing;

/// <summary>The sizes at which <see cref="RoadRouter"/> changes its way of working. Tests lower them.</summary>
internal sealed record TableLimits
{
    /// <summary>The highest degree at which a node is still contracted.</summary>
    public int MaxDegree { get; init; } = 96;

    /// <summary>The most costs, of 8 bytes each, in a table with a row for every node that vehicles start at.</summary>
    public long MostFullCosts { get; init; } = 20_000_000;

    /// <summary>The rows of transit nodes may hold so many costs, and 32 more for each node of the network.</summary>
    public long TransitCosts { get; init; } = 6_000_000;

    public int TransitCostsPerNode { get; init; } = 32;

    /// <summary>With more nodes than this for each transit node, the climbs to those would be too long.</summary>
    public int MostNodesPerTransit { get; init; } = 200;

    /// <summary>How many stations a vehicle keeps at hand.</summary>
    public int NearCount { get; init; } = 32;
}
