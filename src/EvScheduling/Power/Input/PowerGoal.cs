namespace EvScheduling.Power;

/// <summary>What a power plan aims at, once it delivers as much energy as it can.</summary>
public enum PowerGoal
{
    /// <summary>The least bill: energy at its prices, plus the demand charge times each site's peak.</summary>
    Cost,

    /// <summary>The least integral of each site's squared load, which also has the least peak.</summary>
    Flat,

    /// <summary>
    /// Each kWh as early as the limit allows, which leaves the most room for vehicles that are not known yet.
    /// </summary>
    Soonest,
}
