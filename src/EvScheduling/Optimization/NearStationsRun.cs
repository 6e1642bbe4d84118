using EvScheduling.Routing;

namespace EvScheduling.Optimization;

/// <summary>
/// Runs a method that reads the trips to all stations, on a table whose far trips are slow to find. The method gets a
/// copy of the problem in which each vehicle reaches only its near stations. A bound for that copy is none for the
/// problem, so the result has no bound.
/// </summary>
internal static class NearStationsRun
{
    public const string Warning =
        "The roads and the stations are so many that each vehicle chose among its near stations alone.";

    public static bool IsNeeded(OptimizationContext context) => context.Problem.Travel.FarTripsAreSlow;

    public static OptimizationResult Optimize(IOptimizer optimizer, OptimizationContext context)
    {
        var nearRun = context.For(NearCopy(context), context.StartPlan);
        var result = optimizer.Optimize(nearRun);
        context.WasShortOfTime |= nearRun.WasShortOfTime;
        return result with
        {
            LowerBound = null,
            StopReason = result.StopReason == StopReason.TimeLimit ? StopReason.TimeLimit : StopReason.Effort,
            Warnings = [.. result.Warnings, Warning],
        };
    }

    // The copy also has the stations of the plan to start from, and those of a plan that serves the most.
    private static SchedulingProblem NearCopy(OptimizationContext context)
    {
        var problem = context.Problem;
        int[] servingMost = MostServed.FromNearest(context);
        var stations = new int[problem.Vehicles.Count][];
        context.Workers.For(stations.Length, SchedulingProblem.RowsPerChunk, problem.NewRings, List);
        var (vehicles, travel, onward) = problem.Fleet;
        return problem.With(new Fleet(vehicles, CopyOf(travel), onward is null ? null : CopyOf(onward)));

        void List(int vehicle, StationRings rings)
        {
            int start = context.StartPlan?[vehicle] ?? SchedulingProblem.Unserved;
            List<int> near = [problem.Nearest[vehicle], servingMost[vehicle], start];
            rings.Start(problem.Fleet, vehicle);
            rings.MoveNext(reachMinutes: double.PositiveInfinity);
            near.AddRange(Enumerable.Range(0, rings.Row.Count).Select(rings.Row.StationAt));
            stations[vehicle] = [.. near.Where(station => station != SchedulingProblem.Unserved).Distinct().Order()];
        }

        SparseTable CopyOf(TravelTable table)
        {
            var rows = new SparseTable.Row[stations.Length];
            context.Workers.For(rows.Length, v => rows[v] = RowOf(table, v, stations[v]));
            return new SparseTable(table.Request, rows);
        }
    }

    private static SparseTable.Row RowOf(TravelTable table, int vehicle, int[] stations) =>
        new(stations, Array.ConvertAll(stations, station => table.GetTrip(vehicle, station)));
}
