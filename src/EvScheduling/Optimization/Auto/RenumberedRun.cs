using EvScheduling.Objectives;
using EvScheduling.Routing;

namespace EvScheduling.Optimization;

/// <summary>
/// Searches a country on a copy of the problem whose stations and vehicles are numbered along a space-filling curve.
/// What lies together on the map then lies together in memory, and waiting for memory is most of such a search.
/// </summary>
internal static class RenumberedRun
{
    /// <summary>With fewer stations than this, their data stays in the processor's cache in any order.</summary>
    public const int LeastStations = 4000;

    /// <summary>
    /// On roads the copy would have to be routed again, and a user's own cost may depend on the numbers.
    /// </summary>
    public static bool Pays(OptimizationContext context) =>
        context.Problem is { Router: StraightLineRouter, Stations.Count: >= LeastStations }
        && context.Objective is (VisitObjective { Rates: not null } or BalanceObjective);

    public static OptimizationResult Optimize(
        Func<OptimizationContext, OptimizationResult> optimize,
        OptimizationContext context
    )
    {
        var problem = context.Problem;
        var input = problem.Input;
        int[] stations = CurveOrder.Of(input.Stations, station => station.Position);
        int[] vehicles = CurveOrder.Of(input.Vehicles, vehicle => vehicle.Position);
        var renumbered = input with
        {
            Stations = Array.ConvertAll(stations, s => input.Stations[s]),
            Vehicles = Array.ConvertAll(vehicles, v => input.Vehicles[v]),
        };
        int[] newStations = Arrays.Inverse(stations);
        int[] nearest = Translate(problem.Nearest, vehicles, newStations);
        int[]? start = context.StartPlan is { } given ? Translate(given, vehicles, newStations) : null;

        // Vehicles that arrive at one moment keep their order, so that every plan has the same value in both problems.
        var run = context.For(new SchedulingProblem(renumbered, context.Workers, orders: vehicles, nearest), start);
        var result = optimize(run);
        context.WasShortOfTime |= run.WasShortOfTime;
        return result with
        {
            StationOfVehicle = Translate(result.StationOfVehicle, Arrays.Inverse(vehicles), stations),
        };
    }

    // Takes the old number of each new vehicle, and the new number of each old station.
    private static int[] Translate(IReadOnlyList<int> plan, int[] oldVehicles, int[] newStations) =>
        Array.ConvertAll(oldVehicles, v => plan[v] == SchedulingProblem.Unserved ? plan[v] : newStations[plan[v]]);
}
