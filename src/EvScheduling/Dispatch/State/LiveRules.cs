using EvScheduling.Objectives;

namespace EvScheduling.Dispatch;

/// <summary>What all live stations of one dispatcher or replay have in common.</summary>
/// <param name="Stations">The stations, with all their chargers.</param>
/// <param name="Costs">What visits cost.</param>
internal sealed record LiveRules(StationSet Stations, VisitCosts Costs)
{
    /// <summary>Whether requests arrive, start and finish by the clock, with no reports.</summary>
    public bool AssumeOnTime { get; init; }

    /// <summary>
    /// Whether a station's limit is on all vehicles ever booked there, and not on those that are open.
    /// </summary>
    public bool LimitsTotal { get; init; }

    /// <summary>Whether a request pays for the charger time that it takes from those still to come.</summary>
    public bool PricesChargerTime { get; init; }

    /// <summary>
    /// The traffic to apply to the trips of a batch as it sets out. A replay's trips are in traffic already.
    /// </summary>
    public Traffic? TrafficToApply { get; init; }

    /// <summary>Called for each request that arrives, starts or finishes as a station catches up.</summary>
    public Action<LiveRequest>? OnMovedOn { get; init; }
}
