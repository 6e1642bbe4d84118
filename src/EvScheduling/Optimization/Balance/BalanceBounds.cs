using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The lower bounds of a <see cref="BalanceSearch"/> that come from relaxations. All are in minutes of total drive.
/// </summary>
internal sealed class BalanceBounds(OptimizationContext context, CountModel model, double effort)
{
    private const double LeastShareForLevels = 0.85;

    /// <summary>Nobody drives less than to the nearest station.</summary>
    public static double LeastDrive(SchedulingProblem problem, DriveCosts costs)
    {
        double[] drives = Array.ConvertAll(costs.Vehicles, vehicle => costs.Cost(vehicle, problem.Nearest[vehicle]));
        return Arrays.SumOfLeast(drives, drives.Length - costs.LeftOut);
    }

    /// <summary>
    /// A bound on F1 alone, plus the least drive. It is tried where F1 is most of the value, since it ignores the rest.
    /// </summary>
    public double ByLevels(DriveCosts costs, int[] bestCounts, double bestValue, double knownBound)
    {
        double leastDrive = LeastDrive(context.Problem, costs);
        double imbalance = Imbalance.Of(bestCounts, model.Chargers);
        double mostItCanGive = leastDrive + (model.Weight * imbalance);
        if (mostItCanGive < LeastShareForLevels * bestValue)
        {
            return Math.Max(knownBound, leastDrive);
        }

        double knownImbalance = Math.Max(0, knownBound - leastDrive) / model.Weight;
        double leastImbalance = new LevelBranching(model, context, effort).Raise(knownImbalance, imbalance);
        return leastDrive + (model.Weight * leastImbalance);
    }

    /// <summary>
    /// The Lagrangian bound from the potentials of a good solve, and the bound on the median from its cut.
    /// </summary>
    public double ByMultipliers(
        ITransportSolver transport,
        double[] potentials,
        int[] bestCounts,
        double bestValue,
        double knownBound
    )
    {
        var relaxation = new LagrangianBound(model, transport, context, effort);
        var (lagrangianBound, cut) = relaxation.Find(potentials, bestCounts, bestValue);
        double bound = Math.Max(knownBound, lagrangianBound);
        return Math.Max(bound, MedianBound.Find(model, cut, context, effort, bound, bestValue));
    }
}
