namespace EvScheduling;

/// <summary>One vehicle in a station's queue, with what the simulator needs to resume after it.</summary>
internal struct QueueEntry
{
    public Arrival Arrival;

    /// <summary>When its charge ends.</summary>
    public double End;

    /// <summary>The latest end among this entry and those before it.</summary>
    public double LatestEnd;

    /// <summary>What its visit costs.</summary>
    public double Cost;

    /// <summary>The pool that charges it.</summary>
    public int Pool;

    /// <summary>How many entries in a row wait for a charger, from this one on.</summary>
    public int WaitingFromHere;

    /// <summary>What a site limit leaves after it, or null where there is no limit.</summary>
    public Headroom? Headroom;

    /// <summary>When it starts, or later where its charge is not the shortest that the station offers it.</summary>
    public readonly double LatestStart => End - Arrival.ShortestChargeMinutes;

    /// <summary>
    /// Whether it can cost otherwise though it ends as before. Under a site limit it may start or draw at other times.
    /// </summary>
    public readonly bool CostMayChangeAlone => Headroom is not null;
}
