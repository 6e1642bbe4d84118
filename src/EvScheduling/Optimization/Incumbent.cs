using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>The best valid plan that a search has seen, and how it improved.</summary>
internal sealed class Incumbent(OptimizationContext context)
{
    // A plan this near to its bound, as a share of its value, cannot be told from an optimal one.
    private const double RoundingShare = 1e-10;

    private readonly Evaluator _evaluator = Evaluator.For(context.Problem, context.Objective, context.Workers);
    private Score _score = Score.Worst;
    private int _offers;

    public int[] Plan { get; } = new int[context.Problem.Vehicles.Count];

    public double Value => _score.Value;

    public int Served => Plan.Length - _score.Unserved;

    public List<ConvergencePoint> Convergence { get; } = [];

    /// <summary>A valid plan, or the one that the run started from if that is better.</summary>
    public static int[] NoWorseThanStart(OptimizationContext context, int[] plan)
    {
        if (context.StartPlan is null)
        {
            return plan;
        }

        var best = new Incumbent(context);
        best.Offer(plan);
        best.Offer(MostServed.Complete(context, [.. context.StartPlan]));
        return best.Plan;
    }

    /// <summary>Whether a lower bound leaves no more to gain than the run's gap allows.</summary>
    public bool IsNear(double bound) => Value - bound <= Math.Max(context.Gap, RoundingShare) * Math.Abs(Value);

    public Score Evaluate(ReadOnlySpan<int> plan) => _evaluator.Evaluate(plan);

    /// <summary>Keeps a copy of the plan if it is better, and says so.</summary>
    public bool Offer(ReadOnlySpan<int> plan) => Offer(plan, Evaluate(plan));

    public bool Offer(ReadOnlySpan<int> plan, Score score)
    {
        _offers++;
        if (!score.Beats(_score))
        {
            return false;
        }

        plan.CopyTo(Plan);
        _score = score;
        Convergence.Add(new ConvergencePoint(_offers - 1, score.Value));
        return true;
    }
}
