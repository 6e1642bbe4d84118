using System.Diagnostics;
using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>All that makes a problem, as the user gave it.</summary>
internal sealed record ProblemInput(
    Station[] Stations,
    Vehicle[] Vehicles,
    IRouter Router,
    ModelOptions Model,
    PlanCalendar Calendar,
    TimedValue[] Prices,
    TimedValue[] Traffic
);

/// <summary>A problem, and the time that it took to check and route it.</summary>
internal sealed record RoutedProblem(SchedulingProblem Problem, TimeSpan Time);

/// <summary>A builder's input, frozen. It is checked and routed when first needed, and kept for later runs.</summary>
internal sealed class ProblemSource(ProblemInput input)
{
    private RoutedProblem? _routed;

    /// <summary>Returns the problem, or throws one error with its faults and those that the caller has found.</summary>
    public RoutedProblem Get(Faults faults, Workers workers)
    {
        workers.Cancellation.ThrowIfCancellationRequested();
        if (_routed is { } routed)
        {
            faults.ThrowIfAny();
            return routed;
        }

        long started = Stopwatch.GetTimestamp();
        bool? geographic = (input.Router as IRoadRouter)?.Roads.IsGeographic;
        faults.Check(input.Model);
        faults.Check(input.Stations, ref geographic);
        faults.Check(input.Vehicles, ref geographic);
        faults.Check("price", input.Prices);
        faults.CheckTraffic(input.Traffic);
        faults.ThrowIfAny();
        _routed = new RoutedProblem(new SchedulingProblem(input, workers), Stopwatch.GetElapsedTime(started));
        return _routed;
    }
}
