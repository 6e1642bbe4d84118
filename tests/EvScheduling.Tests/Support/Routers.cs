using EvScheduling.Routing;

namespace EvScheduling.Tests;

/// <summary>The built-in routers, made to work on small inputs as they do on large ones.</summary>
internal static class Routers
{
    private static readonly TableLimits Lean = new()
    {
        MostFullCosts = 0,
        TransitCostsPerNode = 0,
        NearCount = 3,
    };

    /// <summary>It lists near stations from 48 stations on.</summary>
    public static StraightLineRouter ListingStraightLines => new() { ListCost = 1 };

    /// <summary>
    /// Every way to route on roads. The third stops contracting early, so that it has a core to search.
    /// </summary>
    public static IRouter[] On(RoadNetwork roads) =>
        [
            new DijkstraRouter(roads),
            new RoadRouter(roads),
            new RoadRouter(roads) { Limits = new() { MaxDegree = 2 } },
            ByTransitNodes(roads),
            SearchingOutward(roads),
        ];

    public static RoadRouter ByTransitNodes(RoadNetwork roads, int costs = 120) =>
        new(roads) { Limits = Lean with { TransitCosts = costs, MostNodesPerTransit = int.MaxValue } };

    public static RoadRouter SearchingOutward(RoadNetwork roads, int nearCount = 3) =>
        new(roads) { Limits = Lean with { TransitCosts = 0, NearCount = nearCount } };
}
