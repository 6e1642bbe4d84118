using System.Text.Json.Serialization;

namespace EvScheduling.Power;

/// <summary>How fast each session charges, and what that costs. It is immutable and thread-safe.</summary>
/// <remarks>System.Text.Json writes it and reads it back whole, by reflection.</remarks>
public sealed class PowerPlan
{
    private readonly Lazy<PowerPlan?> _atOnce = new((PowerPlan?)null);

    [JsonConstructor]
    internal PowerPlan() { }

    internal PowerPlan(Func<PowerPlan?> planAtOnce) => _atOnce = new(planAtOnce);

    /// <summary>What it aims at.</summary>
    [JsonInclude]
    public PowerGoal Goal { get; internal init; }

    /// <summary>What ties its minutes to the clock.</summary>
    [JsonInclude]
    public PlanCalendar Calendar { get; internal init; } = PlanCalendar.Default;

    /// <summary>What each kW of a site's peak costs.</summary>
    [JsonInclude]
    public double DemandChargePerKw { get; internal init; }

    /// <summary>The limits of chargers' profiles that it keeps, or null if it was not made for those.</summary>
    [JsonInclude]
    public ProfileLimits? ProfileLimits { get; internal init; }

    /// <summary>One entry per session, in input order.</summary>
    [JsonInclude]
    public IReadOnlyList<SessionPlan> Sessions { get; internal init; } = [];

    /// <summary>The sites that have sessions, in the order of the stations.</summary>
    [JsonInclude]
    public IReadOnlyList<SitePlan> Sites { get; internal init; } = [];

    /// <summary>The energy that all sessions ask for, in their batteries.</summary>
    public double AskedKwh => Sessions.Sum(session => session.AskedKwh);

    /// <summary>The energy that they get.</summary>
    public double DeliveredKwh => Sessions.Sum(session => session.DeliveredKwh);

    /// <summary>The number of sessions that get less than they ask for.</summary>
    public int ShortSessions => Sessions.Count(session => session.ShortKwh > 0);

    /// <summary>The sum of the sites' bills.</summary>
    public double Bill => Sites.Sum(site => site.Bill);

    /// <summary>The highest load of all sites together.</summary>
    [JsonInclude]
    public double PeakKw { get; internal init; }

    /// <summary>
    /// How far the goal's value for each kWh is above that of an exact plan under fewer rules, as a share of that, or
    /// the share of that plan's energy that it loses if this is more. It is 0 for an exact plan, and mostly more with a
    /// minimum power or shared chargers. It is null online, and where the plan follows a curve in steps or carries
    /// charge between sites.
    /// </summary>
    [JsonInclude]
    public double? Gap { get; internal set; }

    /// <summary>What was assumed, or falls short, in sentences for the user.</summary>
    [JsonInclude]
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>How long planning took.</summary>
    [JsonInclude]
    public TimeSpan SolveTime { get; internal set; }

    /// <summary>
    /// The same sessions if each charged at once at its maximum power, whatever the limits and the number of chargers.
    /// For a schedule, it is that schedule. It is worked out when first asked for.
    /// </summary>
    [JsonIgnore]
    public PowerPlan Uncontrolled => AtOnce ?? this;

    /// <summary>It is null in the plan that is itself uncontrolled, so that JSON has an end.</summary>
    [JsonInclude]
    internal PowerPlan? AtOnce
    {
        get => _atOnce.Value;
        init => _atOnce = new(value);
    }
}
