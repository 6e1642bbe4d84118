using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The lower bounds of a <see cref="BalanceSearch"/> that come from relaxations. All are in minutes of total drive.
/// </summary>
internal sealed class BalanceBounds(OptimizationContext context, CountModel model, double effort)
{
    // A bound that knows only F1 and the least drive is tried where those make up this share of the best value.
    private const double LeastShareOfImbalance = 0.85;

    /// <summary>Nobody drives less than to the nearest station.</summary>
    public static double LeastDrive(SchedulingProblem problem, DriveCosts costs)
    {
        double[] drives = Array.ConvertAll(costs.Vehicles, vehicle => costs.Cost(vehicle, problem.Nearest[vehicle]));
        return Arrays.SumOfLeast(drives, drives.Length - costs.LeftOut);
    }

    /// <summary>A bound on F1 alone, plus the least drive.</summary>
    public double ByLevels(DriveCosts costs, int[] bestCounts, double bestValue, double knownBound)
    {
        double leastDrive = LeastDrive(context.Problem, costs);
        double imbalance = Imbalance.Of(bestCounts, model.Chargers);
        if (!IsMostlyImbalance(leastDrive, bestCounts, bestValue))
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
        bound = MedianBound.Find(model, cut, context, effort, bound, bestValue);
        if (transport is not AuctionSolver)
        {
            return bound;
        }

        // An auction leaves the prices of empty stations far apart. With few vehicles their cut is then of little use.
        double leastDrive = LeastDrive(context.Problem, transport.Costs);
        var flatCut = new DriveCut(leastDrive, new double[model.Stations]);
        return IsMostlyImbalance(leastDrive, bestCounts, bestValue)
            ? MedianBound.Find(model, flatCut, context, effort, bound, bestValue)
            : bound;
    }

    private bool IsMostlyImbalance(double leastDrive, int[] counts, double value) =>
        leastDrive + model.WeightedImbalance(counts) >= LeastShareOfImbalance * value;
}
