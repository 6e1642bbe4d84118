namespace EvScheduling;

/// <summary>How long each stage of a run took.</summary>
public readonly record struct StageTimings
{
    /// <summary>Checking the input and finding the trips.</summary>
    public TimeSpan Routing { get; init; }

    /// <summary>Grouping the vehicles, where the method does.</summary>
    public TimeSpan Clustering { get; init; }

    /// <summary>The search, and the timeline of its plan.</summary>
    public TimeSpan Solving { get; init; }
}
