using System.Text.Json.Serialization;

namespace EvScheduling.Power;

/// <summary>What one session draws, where and when. Energies are in the battery, and powers at the plug.</summary>
public sealed class SessionPlan
{
    [JsonConstructor]
    internal SessionPlan() { }

    /// <summary>The session, with its minutes on the plan's calendar.</summary>
    [JsonInclude]
    public ChargingSession Session { get; internal init; } = null!;

    /// <summary>What ties its minutes to the clock.</summary>
    [JsonInclude]
    public PlanCalendar Calendar { get; internal init; } = PlanCalendar.Default;

    /// <summary>
    /// The charger that it names or is given. It is null if the site lists none, or has none left for it.
    /// </summary>
    [JsonInclude]
    public string? ChargerId { get; internal init; }

    /// <summary>From when it holds its charger. That is after its arrival if it waits for its turn.</summary>
    [JsonInclude]
    public double PlugInMinute { get; internal init; }

    /// <summary>
    /// Until when it holds its charger. That is before its departure if another vehicle needs the charger.
    /// </summary>
    [JsonInclude]
    public double UnplugMinute { get; internal init; }

    /// <summary>The time of <see cref="PlugInMinute"/>, or null if the plan has no date.</summary>
    public DateTimeOffset? PlugInTime => Calendar.TimeOf(PlugInMinute);

    /// <summary>The time of <see cref="UnplugMinute"/>, or null if the plan has no date.</summary>
    public DateTimeOffset? UnplugTime => Calendar.TimeOf(UnplugMinute);

    /// <summary>When its charge ends. It is null if it draws nothing, or the plan has no date.</summary>
    public DateTimeOffset? ChargedTime => Steps is [.., var last] ? Calendar.TimeOf(last.EndMinute) : null;

    /// <summary>Its stretches of constant power above 0, in order.</summary>
    [JsonInclude]
    public IReadOnlyList<PowerStep> Power
    {
        get => Steps.AsReadOnly();
        internal init => Steps = [.. value];
    }

    /// <summary>
    /// The energy that it asks for. With a battery it is what its departure needs, and what it charges for later stays.
    /// </summary>
    [JsonInclude]
    public double AskedKwh { get; internal init; }

    /// <summary>The energy that it gets.</summary>
    [JsonInclude]
    public double DeliveredKwh { get; internal init; }

    /// <summary>
    /// The energy that it asks for and does not get. What a profile loses to whole seconds does not count.
    /// </summary>
    [JsonInclude]
    public double ShortKwh { get; internal init; }

    /// <summary>How full it arrives, from 0 to 1, or null if that is not known.</summary>
    [JsonInclude]
    public double? ArrivalStateOfCharge { get; internal init; }

    /// <summary>How full it leaves, from 0 to 1, or null if that is not known.</summary>
    [JsonInclude]
    public double? DepartureStateOfCharge { get; internal init; }

    /// <summary>
    /// What its energy costs, with no share of a demand charge or of a battery's gain. The vehicles that charge at one
    /// time share the solar power that is left over.
    /// </summary>
    [JsonInclude]
    public double Bill { get; internal init; }

    [JsonInclude]
    internal ProfileWriter Writer { get; init; } = null!;

    internal PowerStep[] Steps { get; init; } = [];

    /// <summary>Its <see cref="Power"/> in clock time.</summary>
    /// <exception cref="InvalidOperationException">The plan has no date.</exception>
    public IReadOnlyList<PowerPeriod> GetPeriods() => PowerPeriod.Of(Steps, Calendar);

    /// <summary>
    /// Its power as a profile for its charger, from its arrival. It is the plan itself if that was made
    /// <see cref="PowerPlanBuilder.ForProfiles">for profiles</see>, and is otherwise rounded down to watts and seconds.
    /// </summary>
    public ChargingProfile GetProfile() => Writer.Of(Session, Steps, Calendar, Session.ArrivalMinute);
}
