namespace EvScheduling.Objectives;

/// <summary>
/// Scores valid plans on one thread, each kind of objective in its fastest way. It allocates nothing per plan.
/// </summary>
internal abstract class Evaluator
{
    /// <summary>Given workers, it shares the queues of a large fleet among them.</summary>
    public static Evaluator For(SchedulingProblem problem, IObjective objective, Workers? workers = null) =>
        objective switch
        {
            VisitObjective perVisit => new VisitEvaluator(problem, perVisit, workers),
            BalanceObjective balance => new BalanceEvaluator(problem, balance),
            _ => new GeneralEvaluator(problem, objective),
        };

    public static InvalidOperationException NotFinite(IObjective objective, double value) =>
        new($"The objective '{objective.Name}' gave {value}, which is not a finite number.");

    public Score Evaluate(ReadOnlySpan<int> plan) => new(plan.Count(SchedulingProblem.Unserved), ValueOf(plan));

    /// <summary>The value of a plan whose timeline is at hand.</summary>
    public virtual double ValueOf(ReadOnlySpan<int> plan, PlanSimulator simulated) => ValueOf(plan);

    protected abstract double ValueOf(ReadOnlySpan<int> plan);

    private sealed class VisitEvaluator(SchedulingProblem problem, VisitObjective objective, Workers? workers)
        : Evaluator
    {
        private readonly VisitCosts _costs = new(objective, problem);

        public override double ValueOf(ReadOnlySpan<int> plan, PlanSimulator simulated) => _costs.Mean(simulated);

        protected override double ValueOf(ReadOnlySpan<int> plan)
        {
            using var timeline = problem.GetTimelineOfValid(plan, workers);
            return _costs.Mean(timeline.Simulator);
        }
    }

    // Balance needs no queues.
    private sealed class BalanceEvaluator(SchedulingProblem problem, BalanceObjective objective) : Evaluator
    {
        private readonly int[] _counts = new int[problem.Stations.Count];
        private readonly double[] _loads = new double[problem.Stations.Count];

        protected override double ValueOf(ReadOnlySpan<int> plan)
        {
            double driveMinutes = 0;
            int served = 0;
            for (int v = 0; v < plan.Length; v++)
            {
                if (plan[v] != SchedulingProblem.Unserved)
                {
                    driveMinutes += problem.Travel.GetTrip(v, plan[v]).Minutes;
                    served++;
                }
            }

            SchedulingProblem.Count(plan, _counts);
            double imbalance = Imbalance.Of(_counts, problem.ChargerCounts, _loads);
            return objective.Weigh(imbalance, driveMinutes / Math.Max(1, served));
        }
    }

    private sealed class GeneralEvaluator(SchedulingProblem problem, IObjective objective) : Evaluator
    {
        protected override double ValueOf(ReadOnlySpan<int> plan)
        {
            double value = objective.Evaluate(problem, plan);
            return double.IsFinite(value) ? value : throw NotFinite(objective, value);
        }
    }
}
