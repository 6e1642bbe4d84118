using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling.Dispatch;

/// <summary>
/// The space that one search after another works in, so that a request allocates nothing per station.
/// </summary>
internal sealed class BatchScratch(LiveRules rules, Eligibility eligibility)
{
    /// <summary>The queues of the stations that the present search has looked at, and null for the others.</summary>
    public StationQueue[] Queues { get; } = new StationQueue[rules.Stations.Count];

    /// <summary>Puts every station in region 0.</summary>
    public int[] OneRegion { get; } = new int[rules.Stations.Count];

    public StationRings Rings { get; } = new(eligibility, rules.Stations.Count);

    public CandidateStations Candidates { get; } = new(rules.Stations, eligibility, rules.Costs);

    public UnservedReasons Reasons { get; } = new(eligibility, rules.Stations.Count);

    /// <summary>A vehicle's arrivals at the stations that were priced for it.</summary>
    public List<(int Station, Arrival Arrival)> Priced { get; } = [];

    public QueueEditor Editor { get; } = new(rules.Costs) { CountsLookingBack = false };
}
