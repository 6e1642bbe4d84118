namespace EvScheduling.Objectives;

/// <summary>The default objective: the mean minutes from request until charged, that is drive + wait + charge.</summary>
public sealed class TotalTimeObjective : IObjective
{
    /// <summary>Always "time".</summary>
    public string Name => "time";

    /// <inheritdoc/>
    public double Evaluate(SchedulingProblem problem, ReadOnlySpan<int> stationOfVehicle)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem.Measure(stationOfVehicle).MeanTotalMinutes;
    }
}
