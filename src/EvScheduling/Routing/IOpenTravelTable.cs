namespace EvScheduling.Routing;

/// <summary>A table that can serve new vehicles from the work already done for its stations.</summary>
internal interface IOpenTravelTable
{
    TravelTable For(IReadOnlyList<Vehicle> vehicles);
}

internal static class BuiltInRouters
{
    /// <summary>Whether a router is the library's own, whose trips need no check and whose tables are open.</summary>
    public static bool IsBuiltIn(this IRouter router) =>
        router is IRoadRouter or StraightLineRouter or TravelTimeRouter;
}
