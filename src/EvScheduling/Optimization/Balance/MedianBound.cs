namespace EvScheduling.Optimization;

/// <summary>
/// A lower bound that knows that counts are whole: best-first branch and bound on the median of the stations' loads.
/// The invariant is that the median load of every plan lies in some open range, so the least of their bounds holds for
/// all plans. See <see cref="MedianRange"/> for the bound within one range.
/// </summary>
/// <param name="model">The counts' ranges and the weight of F1.</param>
/// <param name="cut">Stands in for the drive.</param>
/// <param name="context">The run.</param>
/// <param name="effort">Scales the work that may be done.</param>
/// <param name="steepShare">The shape of the weights in <see cref="LevelBands"/>.</param>
internal sealed class MedianBound(
    CountModel model,
    DriveCut cut,
    OptimizationContext context,
    double effort,
    double steepShare
)
{
    // At an effort of 1: the work for each shape of weights, and the most subgradient steps on one range.
    private const double WorkBudget = 1.2e7;
    private const int MostStepsPerRange = 600;

    // The search ends once the bound is within this share of the best value.
    private const double GapTolerance = 0.002;

    private const int StepsPerVisit = 12;

    // A range is split if it spans more than this many vehicles at an average station, or has had more than these
    // steps.
    private const double MostVehiclesInRange = 0.1;
    private const int MostStepsBeforeSplit = 2 * StepsPerVisit;

    // A count that is this near to a whole number counts as whole.
    private const double IntegralityTolerance = 1e-7;

    private static readonly double[] SteepShares = [0.1, 0.45, 0.7, 1];

    private readonly int[] _distinctChargerCounts = [.. model.Chargers.Distinct()];
    private readonly double _widestUnsplit = MostVehiclesInRange / model.Chargers.Average();

    // The open ranges by their bounds.
    private readonly PriorityQueue<MedianRange, double> _open = new();
    private double _work;

    /// <summary>
    /// The best bound from several shapes of weights, since no one shape suits every problem. It is never under
    /// <paramref name="knownBound"/>.
    /// </summary>
    public static double Find(
        CountModel model,
        DriveCut cut,
        OptimizationContext context,
        double effort,
        double knownBound,
        double bestValue
    )
    {
        if (IsCloseEnough(knownBound, bestValue))
        {
            return knownBound;
        }

        double[] bounds = new double[SteepShares.Length];
        context.Workers.For(SteepShares.Length, shape =>
        {
            var search = new MedianBound(model, cut, context, effort, SteepShares[shape]);
            bounds[shape] = search.Run(knownBound, bestValue);
        });
        return bounds.Max();
    }

    private static bool IsCloseEnough(double bound, double bestValue) => bound >= bestValue * (1 - GapTolerance);

    private double Run(double knownBound, double bestValue)
    {
        Open(0, HighestMedian(), knownBound);
        while (_open.TryPeek(out var range, out double bound))
        {
            if (IsCloseEnough(bound, bestValue) || IsOutOfBudget(range))
            {
                return bound;
            }

            _open.Dequeue();
            if (ShouldSplit(range))
            {
                double middle = (range.Low + range.High) / 2;
                Open(range.Low, middle, bound);
                Open(middle, range.High, bound);
            }
            else
            {
                ImproveAndQueue(range, bound, StepsPerVisit);
            }
        }

        return knownBound;
    }

    // Half of the stations have at least the median load, and the smallest half need the fewest vehicles for that.
    private double HighestMedian()
    {
        int chargersOfSmallestHalf = model.Chargers.Order().Take((model.Stations / 2) + 1).Sum();
        return model.Served / (double)chargersOfSmallestHalf;
    }

    private bool IsOutOfBudget(MedianRange range) =>
        _work > effort * WorkBudget || context.ShouldStop() || range.Steps >= MostStepsPerRange * Math.Max(1, effort);

    private bool ShouldSplit(MedianRange range)
    {
        bool canSplit = range.Low < range.High;
        bool isWide = range.High - range.Low > _widestUnsplit;
        return canSplit && (isWide || range.Steps > MostStepsBeforeSplit);
    }

    // The median is some station's load, so a range shrinks to the loads in it that whole counts can give.
    private void Open(double low, double high, double inheritedBound)
    {
        double first = _distinctChargerCounts.Min(chargers =>
            Math.Ceiling((low * chargers) - IntegralityTolerance) / chargers
        );
        double last = _distinctChargerCounts.Max(chargers =>
            Math.Floor((high * chargers) + IntegralityTolerance) / chargers
        );
        if (first <= last)
        {
            ImproveAndQueue(new MedianRange(model, cut, first, last, steepShare), inheritedBound, steps: 1);
        }
    }

    private void ImproveAndQueue(MedianRange range, double bound, int steps)
    {
        for (int step = 0; step < steps && !context.ShouldStop(); step++)
        {
            double stepBound = range.Step();
            bound = Math.Max(bound, stepBound);
            _work += range.WorkPerStep;
        }

        _open.Enqueue(range, bound);
    }
}
