using System.Diagnostics;
using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling;

/// <summary>All that a <see cref="ScheduleBuilder"/> sets besides the problem, and the run that it describes.</summary>
internal sealed record RunSettings
{
    // A mean of minutes or money that is this near its bound is as good as optimal. On balance, a proof is often in
    // reach.
    private const double DefaultGapPerVisit = 1e-4;

    public IObjective Objective { get; init; } = new TotalTimeObjective();

    public IOptimizer Optimizer { get; init; } = new AutoOptimizer();

    public int Seed { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Null is the objective's default.</summary>
    public double? Gap { get; init; }

    public QueueOrder QueueOrder { get; init; }

    /// <summary>The plan to start from: the id of each vehicle's station, by the vehicle's id.</summary>
    public IReadOnlyDictionary<string, string>? Start { get; init; }

    public IProgress<ScheduleProgress>? Progress { get; init; }

    public RoutedProblem Route(ProblemSource source, CancellationToken cancellation)
    {
        var faults = new Faults();
        faults.Within("options", "the thread count", Threads, 1, int.MaxValue);
        faults.Within("options", "the time limit in seconds", TimeLimit?.TotalSeconds, 0, double.MaxValue);
        faults.Within("options", "the gap", Gap, 0, 1);
        faults.Within("options", "the queue order", (int)QueueOrder, 0, (int)QueueOrder.Planned);
        return source.Get(faults, new Workers(Threads, cancellation));
    }

    public Schedule Solve(ProblemSource source, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        Progress?.Report(new ScheduleProgress(ScheduleStage.Routing, 0));
        var (problem, routingTime) = Route(source, cancellation);
        if (Objective is VisitObjective { CountsMoney: true })
        {
            problem.StationSet.RequirePricesEverywhere();
        }

        var given = Start is null ? null : GivenPlan.Fit(problem, Start, cancellation);
        string? notPlanned = QueueOrder == QueueOrder.Planned ? PlannedOrder.WhyNot(Optimizer, Objective) : null;
        bool plansOrder = QueueOrder == QueueOrder.Planned && notPlanned is null;
        OptimizationContext ContextWith(double timeShare) =>
            new(problem, Objective)
            {
                Seed = Seed,
                Threads = Threads,
                TimeLimit = OptimizationContext.TimeLeft(TimeLimit, Stopwatch.GetElapsedTime(started)) * timeShare,
                Gap = Gap ?? (Objective is VisitObjective ? DefaultGapPerVisit : 0),
                StartPlan = given?.Plan,
                OrderIsPlanned = plansOrder,
                Progress = Progress,
                CancellationToken = cancellation,
            };

        var context = ContextWith(plansOrder ? PlannedOrder.OptimizerTimeShare : 1);
        var result = Optimize(context);
        result = plansOrder ? PlannedOrder.Add(result, Optimizer, ContextWith(timeShare: 1)) : result;
        string?[] warnings = [.. given?.Warnings ?? [], .. result.Warnings, notPlanned];
        var schedule = new Schedule(
            context,
            Optimizer.Name,
            result with
            {
                Warnings = [.. warnings.OfType<string>()],
            },
            routingTime
        );
        context.ReportProgress(1);
        return schedule;
    }

    // The plan is copied before it is checked, since it may be a user's own list.
    private OptimizationResult Optimize(OptimizationContext context)
    {
        var result = Optimizer.Optimize(context);
        context.CancellationToken.ThrowIfCancellationRequested();
        int[] plan = [.. result.StationOfVehicle];
        if (PlanChecks.FindViolation(context.Problem, plan) is { } violation)
        {
            throw new InvalidOperationException($"The optimiser '{Optimizer.Name}' made a plan that {violation}.");
        }

        return result with
        {
            StationOfVehicle = plan,
            StopReason = result.StopReason ?? (context.WasShortOfTime ? StopReason.TimeLimit : null),
        };
    }
}
