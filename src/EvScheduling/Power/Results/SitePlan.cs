using System.Text.Json.Serialization;

namespace EvScheduling.Power;

/// <summary>One site under a power plan, from its first arrival to its last departure.</summary>
public sealed class SitePlan
{
    private readonly Lazy<SiteLimits> _limits = null!;

    [JsonConstructor]
    internal SitePlan() { }

    internal SitePlan(Func<SitePlan, SiteLimits> findLimits) => _limits = new(() => findLimits(this));

    /// <summary>Its station, or null where the plan has only the one site.</summary>
    [JsonInclude]
    public Station? Station { get; internal init; }

    /// <summary>What ties its minutes to the clock.</summary>
    [JsonInclude]
    public PlanCalendar Calendar { get; internal init; } = PlanCalendar.Default;

    /// <summary>Its sessions, in input order.</summary>
    [JsonInclude]
    public IReadOnlyList<SessionPlan> Sessions { get; internal init; } = [];

    /// <summary>
    /// The grid load, with no gaps: base load, vehicles and battery, less solar power. It is negative while it feeds
    /// in.
    /// </summary>
    [JsonInclude]
    public IReadOnlyList<PowerStep> Load { get; internal init; } = [];

    /// <summary>The battery's stretches of constant power, which is negative while it discharges.</summary>
    [JsonInclude]
    public IReadOnlyList<PowerStep> BatteryPower { get; internal init; } = [];

    /// <summary>The highest load, or 0 if it is never above that.</summary>
    [JsonInclude]
    public double PeakKw { get; internal init; }

    /// <summary>The highest mean load over a demand window. Without windows it is <see cref="PeakKw"/>.</summary>
    [JsonInclude]
    public double BilledPeakKw { get; internal init; }

    /// <summary>
    /// What the site pays for energy, less what it would pay with no vehicles and no battery, plus the demand charge.
    /// </summary>
    [JsonInclude]
    public double Bill { get; internal init; }

    /// <summary>How far the site's own limit holds the plan back. It is worked out when first asked for.</summary>
    [JsonIgnore]
    public LimitUse LimitUse => Limits.OfSite;

    /// <summary>Its circuits, each after its parent. They are worked out when first asked for.</summary>
    [JsonIgnore]
    public IReadOnlyList<CircuitPlan> Circuits => Limits.Circuits;

    [JsonInclude]
    internal SiteLimits Limits
    {
        get => _limits.Value;
        init => _limits = new(value);
    }

    [JsonInclude]
    internal IEnumerable<ChargingProfile> DefaultProfiles { get; init; } = [];

    [JsonInclude]
    internal IEnumerable<SiteTerms> Terms { get; init; } = [];

    /// <summary>The integral of the squared load, in kW² minutes.</summary>
    internal double SquaredLoad => Load.Sum(step => step.PowerKw * step.PowerKw * (step.EndMinute - step.StartMinute));

    /// <summary>
    /// Works out the limit, base load, solar power and prices over the same time as <see cref="Load"/>, with no gaps.
    /// </summary>
    public IEnumerable<SiteTerms> GetTerms() => Terms.Select(terms => terms);

    /// <summary>Works out the parts of <see cref="Load"/>, with no gaps.</summary>
    public IEnumerable<SiteFlow> GetFlows() =>
        SiteFlow.Merge(Terms, SumOf(Sessions.Select(session => session.Steps)), BatteryPower).Select(each => each.Flow);

    /// <summary>Its <see cref="Load"/> in clock time.</summary>
    /// <exception cref="InvalidOperationException">The plan has no date.</exception>
    public IReadOnlyList<PowerPeriod> GetPeriods() => PowerPeriod.Of(Load, Calendar);

    /// <summary>
    /// A profile for each charger that holds a vehicle at 0 until it has its own. If the site lists no chargers, there
    /// is one for each that its sessions name, and one with no charger for the rest.
    /// </summary>
    public IReadOnlyList<ChargingProfile> GetDefaultProfiles() => [.. DefaultProfiles];

    internal static IEnumerable<PowerStep> SumOf(IEnumerable<PowerStep[]> profiles)
    {
        PowerStep[][] all = [.. profiles];
        return PowerSum.Of(all.Length, _ => double.NegativeInfinity, (i, steps) => steps.AddRange(all[i]));
    }
}
