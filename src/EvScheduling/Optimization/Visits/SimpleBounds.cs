using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// Two lower bounds on the mean cost that need no search: one for light loads, and one for long queues.
/// </summary>
internal static class SimpleBounds
{
    /// <summary>The better of the two, or minus infinity where the objective allows no bound.</summary>
    public static double Find(OptimizationContext context, VisitCosts costs, int[] vehicles, int served)
    {
        if (!costs.HasTrueFloors)
        {
            return double.NegativeInfinity;
        }

        var problem = context.Problem;
        double total = Arrays.SumOfLeast(LeastCosts(context, costs, vehicles), served);
        if (costs.IsAtLeastTotalTime && served == vehicles.Length)
        {
            total = Math.Max(total, LeastTotalTime(problem, vehicles));
        }

        return total / served;
    }

    // Nobody pays less than for the best station with no queue.
    private static double[] LeastCosts(OptimizationContext context, VisitCosts costs, int[] vehicles)
    {
        var problem = context.Problem;
        double[] leastCosts = new double[vehicles.Length];
        context.Workers.For(vehicles.Length, SchedulingProblem.RowsPerChunk, NewCandidates, Measure);
        return leastCosts;

        CandidateStations NewCandidates() => new(problem.StationSet, problem.Eligibility, costs);

        void Measure(int i, CandidateStations candidates)
        {
            double least = double.PositiveInfinity;
            candidates.Start(problem.Fleet, vehicles[i]);
            while (candidates.MoveNext(least))
            {
                least = Math.Min(least, candidates.Floor);
            }

            leastCosts[i] = Math.Min(least, candidates.FloorOfRest);
        }
    }

    private static double LeastTotalTime(SchedulingProblem problem, int[] vehicles)
    {
        var fleet = problem.Fleet;
        double[] releases = Array.ConvertAll(vehicles, v =>
            fleet.Vehicles[v].RequestMinute + fleet.Travel.GetTrip(v, problem.Nearest[v]).Minutes
        );
        double[] chargeMinutes = Array.ConvertAll(vehicles, v =>
            problem.StationSet.ChargeFloors.Anywhere(fleet.Vehicles[v])
        );
        double ends = CompletionTimeBound.Of(releases, chargeMinutes, problem.ChargerCounts.Sum());
        return ends - vehicles.Sum(v => fleet.Vehicles[v].RequestMinute);
    }
}
