using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The search of <see cref="AutoOptimizer"/> on a mean cost per visit. It finds Lagrange multipliers on charger time,
/// which give the bound, a shortlist of stations for each vehicle and a better start, and then anneals the queues.
/// </summary>
internal sealed class VisitSearch(OptimizationContext context, VisitObjective objective, Incumbent best, double effort)
{
    private const double AscentTimeShare = 0.35;
    private const double AscentProgressShare = 0.4;

    // The relaxation overstates what waiting costs, so a booking at less than the full multipliers is often better.
    // It overstates less where pools have so many chargers that the ascent takes samples.
    private static readonly double[] MultiplierShares = [0.95, 0.6];
    private static readonly double[] SampledMultiplierShares = [0.92, 0.85];

    private readonly SchedulingProblem _problem = context.Problem;
    private readonly VisitCosts _costs = new(objective, context.Problem);
    private SimpleBounds? _simple;
    private double _bound = double.NegativeInfinity;

    private bool IsOver => best.IsNear(_bound) || context.ShouldStop();

    /// <summary>
    /// Does ahead of the run what needs no plan, so that it can go on beside the making of the first.
    /// </summary>
    public void Prepare(Workers workers) => _simple = NewSimpleBounds(workers);

    /// <summary>Improves the incumbent, and returns a lower bound if the objective allows one.</summary>
    /// <param name="onlyBound">Whether the incumbent is known to be the best in order of arrival.</param>
    public double? Run(bool onlyBound = false)
    {
        Search(onlyBound);
        return double.IsNegativeInfinity(_bound) ? null : _bound;
    }

    private SimpleBounds NewSimpleBounds(Workers workers) => new(_problem, _costs, _problem.Servable(), workers);

    private void Search(bool onlyBound)
    {
        var simple = _simple ?? NewSimpleBounds(context.Workers);
        _bound = simple.OnMean(best.Served);
        if (IsOver)
        {
            return;
        }

        var scales = PlanScales.Of(_problem, _costs, best.Plan);
        var budget = new VisitBudget(_problem, best.Served, scales, effort);
        var guide = Relax(scales, budget, gap: best.Value - simple.EstimateOfMean(best.Served), onlyBound);
        if (onlyBound || IsOver)
        {
            return;
        }

        // The annealer's queues are the most memory that a run holds, and it needs no simulator.
        _problem.Simulators.Release();
        var annealing = new RegionAnnealing(context, _costs, best, guide.Shortlists, simple.CostsAlone);
        int discontent = annealing.CountDiscontent();
        if (discontent == 0)
        {
            return;
        }
        double work = budget.AnnealingWork(discontent, gap: best.Value - guide.Value);
        void Report(double progress) => context.ReportProgress(double.Lerp(AscentProgressShare, 1, progress));
        annealing.Run(Cooling.For(guide.CostSpread, work, discontent), work, _bound, Report);
    }

    // Raises the bound, and offers the plans that the multipliers lead to.
    private RelaxationResult Relax(PlanScales scales, VisitBudget budget, double gap, bool onlyBound)
    {
        int stride = budget.SampleStride;
        var relaxation = new LagrangianRelaxation(context, _costs, best, scales);
        void Report(double progress) => context.ReportProgress(AscentProgressShare * progress);
        relaxation.Ascend(budget.Passes(gap), stride, AscentTimeShare, Report);
        var result = relaxation.Finish();
        _bound = _costs.HasTrueFloors ? Math.Max(_bound, result.Value) : _bound;
        if (!onlyBound && !IsOver)
        {
            OfferGuidedPlans(relaxation, stride > 1 ? SampledMultiplierShares : MultiplierShares);
        }

        return result;
    }

    private void OfferGuidedPlans(LagrangianRelaxation relaxation, double[] shares)
    {
        int[] vehicles = _problem.RequestOrder();
        var plans = new int[]?[shares.Length];
        context.Workers.For(shares.Length, i =>
            plans[i] = new GuidedBooking(context, _costs, relaxation, shares[i]).Plan(vehicles)
        );
        foreach (int[] plan in plans.OfType<int[]>())
        {
            best.Offer(MostServed.Complete(context, plan));
        }
    }
}
