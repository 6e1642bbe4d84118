namespace EvScheduling.Optimization;

/// <summary>
/// A lower bound on F1 alone that knows that counts are whole, and is strong where many stations have the same number
/// of chargers. It is spatial branch and bound for a concave function (Falk and Soland, 1969).
/// </summary>
/// <remarks>
/// F1 is the integral over all levels of load of n(N − n), where n of the N stations lie above the level. A node gives
/// n a range in each band of levels, and <see cref="ChordRelaxation"/> bounds it. Branching halves the range in which
/// the chord errs most. Since n never rises with the level, that narrows the ranges of other bands too.
/// </remarks>
internal sealed class LevelBranching(CountModel model, OptimizationContext context, double effort)
{
    // At an effort of 1: the nodes, times the bands and counts that each looks at.
    private const double WorkBudget = 2e7;

    // Each search tries to prove a goal, which takes this share of what the last left between the bound and the plan.
    private const double GoalShare = 0.3;
    private const double LeastGapShare = 1e-3;

    private readonly ChordRelaxation _relaxation = new(model);
    private double _work;

    /// <summary>A bound on F1, given one that is known and the F1 of a plan.</summary>
    public double Raise(double bound, double ofPlan)
    {
        while (ofPlan - bound > LeastGapShare * ofPlan)
        {
            double goal = double.Lerp(bound, ofPlan, GoalShare);
            double? proven = Prove(goal);
            bound = Math.Max(bound, proven ?? 0);
            if (!(proven >= goal))
            {
                break;
            }
        }

        return bound;
    }

    // Splits nodes until each is bounded by the goal or cannot be split. Returns their least bound, or null if the work
    // or the time ran out.
    private double? Prove(double goal)
    {
        var open = new Stack<CountBox>();
        open.Push(new CountBox(new int[_relaxation.Bands], Arrays.Filled(_relaxation.Bands, model.Stations)));
        double least = double.PositiveInfinity;
        while (open.TryPop(out var ranges))
        {
            _work += _relaxation.WorkPerSolve;
            if (_work > effort * WorkBudget || context.ShouldStop())
            {
                return null;
            }

            double bound = _relaxation.Solve(ranges);
            if (bound >= goal || _relaxation.FindSplit(ranges) is not var (band, most))
            {
                least = Math.Min(least, bound);
                continue;
            }

            var fewer = ranges.Copy();
            for (int higher = band; higher < _relaxation.Bands; higher++)
            {
                fewer.Most[higher] = Math.Min(fewer.Most[higher], most);
            }

            // The lowest and the highest band hold all further levels, so their ranges stay open on the far side.
            var more = ranges;
            for (int lower = 0; lower <= band; lower++)
            {
                more.Least[lower] = Math.Max(more.Least[lower], most + 1);
            }

            open.Push(fewer);
            open.Push(more);
        }

        return least;
    }
}
