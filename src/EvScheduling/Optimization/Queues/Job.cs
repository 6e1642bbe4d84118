namespace EvScheduling.Optimization;

/// <summary>One vehicle's place in a station's queue.</summary>
internal struct Job
{
    public double Arrival;

    /// <summary>The job costs <c>End − Origin</c>. This is the request time, less any toll.</summary>
    public double Origin;

    /// <summary>Its shortest charge at this station.</summary>
    public double Minutes;
    public double End;

    /// <summary>The latest end among this job and those before it.</summary>
    public double LatestEnd;

    /// <summary>Names the vehicle, and breaks ties in arrival.</summary>
    public long Order;
    public Demand Demand;
    public int Pool;

    /// <summary>What it costs with no wait.</summary>
    public readonly double LeastCost => Arrival + Minutes - Origin;
}
