using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The stage after a search on groups, which moves single vehicles from its plan. It prices each move by what that
/// changes, and so needs far less work than breeding whole plans would.
/// </summary>
internal static class Refinement
{
    // A vehicle may go to so many of its nearest stations, and to so many of those that suit it best.
    private const int StationsOfEachKind = 12;

    private const double WorkPerRootOfVehicles = 5e5;

    // The effort of the search on an objective of which only the values are known.
    private const double LocalSearchEffort = 0.1;

    /// <summary>Goes on from the result of the search on groups, and ends no worse.</summary>
    public static OptimizationResult Improve(OptimizationContext context, OptimizationResult ofGroups)
    {
        var best = new Incumbent(context);
        best.Offer([.. ofGroups.StationOfVehicle]);
        if (best.Served == 0 || context.ShouldStop())
        {
            return ofGroups;
        }

        switch (context.Objective)
        {
            case BalanceObjective balance:
                new BalanceSearch(context, balance, best, effort: 1).Refine();
                break;
            case VisitObjective perVisit:
                Anneal(context, new VisitCosts(perVisit, context.Problem), best);
                break;
            default:
                new LocalSearch(context, best).Run(LocalSearchEffort);
                break;
        }

        int lastStep = ofGroups.Convergence.Count == 0 ? 0 : ofGroups.Convergence[^1].Step;
        var later = best.Convergence.Skip(1).Select(point => point with { Step = lastStep + point.Step });
        return ofGroups with
        {
            StationOfVehicle = best.Plan,
            Convergence = [.. ofGroups.Convergence, .. later],
            StopReason = context.WasShortOfTime ? StopReason.TimeLimit : StopReason.Effort,
        };
    }

    private static void Anneal(OptimizationContext context, VisitCosts costs, Incumbent best)
    {
        var problem = context.Problem;
        int[] vehicles = problem.Servable();
        double[] costsAlone = new SimpleBounds(problem, costs, vehicles, context.Workers).CostsAlone;
        var annealing = new RegionAnnealing(context, costs, best, MakeShortlists(context, costs, vehicles), costsAlone);
        double work = WorkPerRootOfVehicles * Math.Sqrt(vehicles.Length);
        double costOfACharge = PlanScales.Of(problem, costs, best.Plan).CostOfACharge;
        var cooling = Cooling.ForUnknownSpread(costOfACharge, work, vehicles.Length);
        annealing.Run(cooling, work, bound: double.NegativeInfinity, context.ReportProgress);
    }

    // The best stations may all be crowded, so the nearest ones stand between them.
    private static Shortlists MakeShortlists(OptimizationContext context, VisitCosts costs, int[] vehicles)
    {
        var problem = context.Problem;
        var shortlists = new Shortlists(
            problem.Vehicles.Count,
            Math.Min(problem.Stations.Count, 2 * StationsOfEachKind)
        );
        double[] equalCosts = new double[shortlists.Length];
        context.Workers.For(
            vehicles.Length,
            SchedulingProblem.RowsPerChunk,
            () => new GoodStations(problem, StationsOfEachKind),
            List
        );
        return shortlists;

        void List(int i, GoodStations good)
        {
            int[] cheapest = [.. good.Cheapest(vehicles[i], costs)];
            int[] nearest = [.. good.Nearest(vehicles[i])];
            int[] stations = [.. cheapest.Zip(nearest).SelectMany(two => new[] { two.First, two.Second }).Distinct()];
            shortlists.Set(vehicles[i], stations);
            shortlists.SetChances(vehicles[i], equalCosts.AsSpan(0, stations.Length), costPerFall: 1);
        }
    }
}
