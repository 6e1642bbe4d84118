namespace EvScheduling.Objectives;

/// <summary>Says how good a plan is. Less is better, and serving more vehicles always comes first.</summary>
public interface IObjective
{
    /// <summary>A short name for summaries and reports.</summary>
    string Name { get; }

    /// <summary>The value of a plan, which must be finite. Optimisers call this from several threads at once.</summary>
    /// <param name="problem">The problem. <see cref="SchedulingProblem.Measure"/> gives a plan's usual figures.</param>
    /// <param name="stationOfVehicle">Each vehicle's station index, or <see cref="SchedulingProblem.Unserved"/>.</param>
    double Evaluate(SchedulingProblem problem, ReadOnlySpan<int> stationOfVehicle);
}
