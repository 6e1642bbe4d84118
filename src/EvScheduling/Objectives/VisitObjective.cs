namespace EvScheduling.Objectives;

/// <summary>
/// An objective that is the mean of a cost per visit. Derive from it, and the default method searches as fast on your
/// cost as on total time, since it can price a change by the few visits that it touches.
/// </summary>
public abstract class VisitObjective : IObjective
{
    /// <inheritdoc/>
    public abstract string Name { get; }

    /// <summary>
    /// Whether <see cref="Cost"/> never falls when a vehicle waits longer, or stays longer on its charger. Only then
    /// can the default method give a lower bound, which would be false if this were. The default is false. Onward
    /// drives in traffic can end sooner after a wait, so with those it has no effect.
    /// </summary>
    public virtual bool DelayNeverPays => false;

    /// <summary>The formula of a built-in cost, or null for a user's own.</summary>
    internal virtual CostRates? Rates => null;

    internal bool CountsMoney => Rates is { CountsMoney: true };

    /// <summary>
    /// What one visit costs, in any unit. It must be finite and depend on the visit alone. Searches call it millions of
    /// times from several threads, also for visits that no plan has.
    /// </summary>
    public abstract double Cost(in Visit visit);

    /// <summary>The mean cost of the plan's visits, or 0 if it serves nobody.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="stationOfVehicle">
    /// Each vehicle's station index, or <see cref="SchedulingProblem.Unserved"/>.
    /// </param>
    public double Evaluate(SchedulingProblem problem, ReadOnlySpan<int> stationOfVehicle)
    {
        ArgumentNullException.ThrowIfNull(problem);
        using var timeline = problem.GetTimeline(stationOfVehicle);
        return new VisitCosts(this, problem).Mean(timeline.Simulator);
    }
}
