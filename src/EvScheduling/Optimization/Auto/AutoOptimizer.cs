using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The default method: the best plan that the library can make. It serves the most vehicles that the constraints allow,
/// and gives a lower bound where the objective allows one. Its effort is counted in work, not in seconds.
/// </summary>
public sealed class AutoOptimizer : IOptimizer
{
    private const double LeastEffort = 1e-3;
    private const double MostEffort = 1e4;

    // Of the time that is left, each built-in plan that a user's own objective starts from may take this share.
    private const double BuiltInTimeShare = 0.35;

    /// <summary>Sets how hard the search tries.</summary>
    /// <param name="effort">Scales the work that the search may do, from 0.001 to 10,000.</param>
    /// <exception cref="InvalidInputException">The effort is out of range.</exception>
    public AutoOptimizer(double effort = 1)
    {
        var faults = new Faults();
        faults.Within("options", "the effort", effort, LeastEffort, MostEffort);
        faults.ThrowIfAny();
        Effort = effort;
    }

    /// <summary>Always "auto".</summary>
    public string Name => "auto";

    internal double Effort { get; }

    /// <summary>Lets tests reach the searches with problems small enough to check by brute force.</summary>
    internal bool TriesAllPlans { get; init; } = true;

    /// <inheritdoc/>
    public OptimizationResult Optimize(OptimizationContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        if (context.Objective is not VisitObjective && NearStationsRun.IsNeeded(context))
        {
            return NearStationsRun.Optimize(this, context);
        }

        return RenumberedRun.Pays(context) ? RenumberedRun.Optimize(StartAndSearch, context) : StartAndSearch(context);
    }

    private OptimizationResult StartAndSearch(OptimizationContext context)
    {
        var problem = context.Problem;
        var best = new Incumbent(context);
        int[] nearest = NearestOptimizer.Plan(problem, problem.Nearest, context.CancellationToken);
        bool servesMost = MostServed.TryComplete(context, nearest);
        var visits = context.Objective is VisitObjective perVisit
            ? new VisitSearch(context, perVisit, best, Effort)
            : null;
        int[]? earliestFinish = null;
        context.Workers.Invoke(BookEarliest, PrepareMeanwhile);
        if (context.StartPlan is { } given)
        {
            best.Offer(MostServed.Complete(context, [.. given]));
        }

        if (!servesMost)
        {
            best.Offer(earliestFinish);
            return new OptimizationResult(best.Plan)
            {
                StopReason = StopReason.TimeLimit,
                Warnings = ["The time ran out while places were being found, so a longer run may serve more vehicles."],
            };
        }

        if (earliestFinish is not null)
        {
            best.Offer(MostServed.Complete(context, earliestFinish));
        }

        double? bound = Search(context, best, visits);
        var reason = WhyItEnded(context, best, bound);
        bool farStationsMayHelp = problem.Travel.FarTripsAreSlow && reason is not (StopReason.Proof or StopReason.Gap);
        return new OptimizationResult(best.Plan)
        {
            LowerBound = bound,
            Convergence = best.Convergence,
            StopReason = reason,
            Warnings = farStationsMayHelp ? [NearStationsRun.Warning] : [],
        };

        void PrepareMeanwhile()
        {
            best.Offer(nearest);
            visits?.Prepare(context.Workers with { Threads = context.Threads - 1 });
        }

        // On balance it is no match for the search, so it is needed only where that will not run.
        void BookEarliest()
        {
            if (context.Objective is not BalanceObjective || !servesMost)
            {
                earliestFinish = EarliestFinishOptimizer.Plan(
                    problem,
                    context.CancellationToken,
                    isOutOfTime: context.ShouldStop
                );
            }
        }
    }

    private static StopReason WhyItEnded(OptimizationContext context, Incumbent best, double? bound)
    {
        if (bound is not null && best.IsNear(bound.Value))
        {
            return Proofs.BoundMeets(best.Value, bound) ? StopReason.Proof : StopReason.Gap;
        }

        return context.WasShortOfTime ? StopReason.TimeLimit : StopReason.Effort;
    }

    // Improves the incumbent, and returns a lower bound if there is one.
    private double? Search(OptimizationContext context, Incumbent best, VisitSearch? visits)
    {
        if (best.Served == 0)
        {
            return best.Value;
        }

        if (context.Objective is BalanceObjective balance)
        {
            return new BalanceSearch(context, balance, best, Effort).Run();
        }

        if (TriesAllPlans && ExhaustiveSearch.Run(context, best))
        {
            return context.OrderIsPlanned && visits is not null ? visits.Run(onlyBound: true) : best.Value;
        }

        if (visits is not null)
        {
            return visits.Run();
        }

        OfferPlanOn(new TotalTimeObjective(), context, best);
        OfferPlanOn(new BalanceObjective(), context, best);
        new LocalSearch(context, best).Run(Effort);
        return null;
    }

    private void OfferPlanOn(IObjective builtIn, OptimizationContext context, Incumbent best)
    {
        var sideRun = context.SideRun(builtIn, BuiltInTimeShare);
        best.Offer([.. Optimize(sideRun).StationOfVehicle]);
        context.WasShortOfTime |= sideRun.WasShortOfTime;
    }
}
