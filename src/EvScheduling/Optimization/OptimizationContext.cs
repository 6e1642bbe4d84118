using System.Diagnostics;
using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>What one run of an optimiser works on, and when it must end. Its clock starts when it is made.</summary>
/// <param name="problem">The problem to solve.</param>
/// <param name="objective">What to minimise.</param>
public sealed class OptimizationContext(SchedulingProblem problem, IObjective objective)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    /// <summary>The problem to solve.</summary>
    public SchedulingProblem Problem { get; } = problem ?? throw new ArgumentNullException(nameof(problem));

    /// <summary>What to minimise.</summary>
    public IObjective Objective { get; } = objective ?? throw new ArgumentNullException(nameof(objective));

    /// <summary>The only source of chance that an optimiser should use.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use. It must not change the plan.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// The time that the optimiser has, or null for no limit. <see cref="Timeout.InfiniteTimeSpan"/> sets null.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value == Timeout.InfiniteTimeSpan ? null : value;
    }

    /// <summary>A search may end once its plan is within this share of its lower bound. The default is 0.</summary>
    public double Gap { get; init; }

    /// <summary>A valid plan that a search should start from and not end worse than, or null.</summary>
    /// <exception cref="ArgumentException">The plan breaks a constraint.</exception>
    public IReadOnlyList<int>? StartPlan
    {
        get;
        init => field = value is null ? null : CheckedCopy(value);
    }

    /// <summary>Where progress goes.</summary>
    public IProgress<ScheduleProgress>? Progress { get; init; }

    /// <summary>Abandons the run.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Whether a later stage will plan the order, so that a bound must hold for any.</summary>
    internal bool OrderIsPlanned { get; init; }

    /// <summary>Whether the time limit has changed the course of the search.</summary>
    internal bool WasShortOfTime { get; set; }

    internal TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    internal Workers Workers => new(Math.Max(1, Threads), CancellationToken);

    /// <summary>Whether the time is up, so that the best plan so far should be returned. Call it often.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public bool ShouldStop() => HasUsed(1);

    /// <summary>Reports how much of the search is done, from 0 to 1.</summary>
    public void ReportProgress(double fraction) =>
        Progress?.Report(new ScheduleProgress(ScheduleStage.Solving, Math.Clamp(fraction, 0, 1)));

    /// <summary>Whether this share of the time limit has passed. Throws on cancellation.</summary>
    internal bool HasUsed(double share)
    {
        CancellationToken.ThrowIfCancellationRequested();
        bool hasUsed = TimeLimit is { } limit && Elapsed.TotalSeconds >= limit.TotalSeconds * share;
        if (hasUsed)
        {
            WasShortOfTime = true;
        }

        return hasUsed;
    }

    /// <summary>
    /// Prepares something that is of no use half done, or returns null once the time is up. Work that takes only a
    /// moment is finished whatever the time.
    /// </summary>
    internal T? PrepareInTime<T>(Func<Workers, T> prepare)
        where T : class
    {
        var moment = TimeSpan.FromMilliseconds(100);
        var longestWait = TimeSpan.FromDays(1);
        using var timeUp = CancellationTokenSource.CreateLinkedTokenSource(CancellationToken);
        if (TimeLeft(TimeLimit, Elapsed) is { } left && left < longestWait)
        {
            timeUp.CancelAfter(left > moment ? left : moment);
        }

        try
        {
            return prepare(Workers with { Cancellation = timeUp.Token });
        }
        catch (OperationCanceledException)
            when (timeUp.IsCancellationRequested && !CancellationToken.IsCancellationRequested)
        {
            WasShortOfTime = true;
            return null;
        }
    }

    /// <summary>A silent run on another objective, within a share of the time that is left.</summary>
    internal OptimizationContext SideRun(IObjective other, double timeShare) =>
        new(Problem, other)
        {
            Seed = Seed,
            Threads = Threads,
            TimeLimit = TimeLeft(TimeLimit, Elapsed) * timeShare,
            CancellationToken = CancellationToken,
        };

    /// <summary>The rest of this run, on another problem with the same stations and vehicles.</summary>
    internal OptimizationContext For(SchedulingProblem other, IReadOnlyList<int>? startPlan) =>
        new(other, Objective)
        {
            Seed = Seed,
            Threads = Threads,
            TimeLimit = TimeLeft(TimeLimit, Elapsed),
            Gap = Gap,
            OrderIsPlanned = OrderIsPlanned,
            StartPlan = startPlan,
            Progress = Progress,
            CancellationToken = CancellationToken,
        };

    /// <summary>What is left of a limit. It is never negative, and so never taken for an infinite one.</summary>
    internal static TimeSpan? TimeLeft(TimeSpan? limit, TimeSpan used) => limit < used ? TimeSpan.Zero : limit - used;

    private int[] CheckedCopy(IReadOnlyList<int> value)
    {
        int[] plan = [.. value];
        if (PlanChecks.FindViolation(Problem, plan) is { } violation)
        {
            throw new ArgumentException($"The plan to start from {violation}.", nameof(value));
        }

        return plan;
    }
}
