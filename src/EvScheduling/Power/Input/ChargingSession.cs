using System.Text.Json.Serialization;

namespace EvScheduling.Power;

/// <summary>A vehicle's stay on a charger, with an energy to deliver.</summary>
/// <remarks>
/// Energy is asked for in the battery, and power is measured at the plug. A session that gives a
/// <see cref="BatteryKwh"/> and a <see cref="StateOfCharge"/> may leave its energy at 0, and the plan works it out.
/// </remarks>
/// <param name="Id">Unique among the sessions of a plan.</param>
/// <param name="ArrivalMinute">When it is plugged in, in minutes of its <see cref="Calendar"/>.</param>
/// <param name="DepartureMinute">When it leaves.</param>
/// <param name="EnergyKwh">The energy that it asks for.</param>
/// <param name="MaxPowerKw">The maximum power that it and its charger allow.</param>
[method: JsonConstructor]
public sealed record ChargingSession(
    string Id,
    double ArrivalMinute,
    double DepartureMinute,
    double EnergyKwh,
    double MaxPowerKw
)
{
    private readonly NotCompared<PlanCalendar?> _calendar;

    /// <summary>A session between two moments. It needs no calendar from the builder.</summary>
    public ChargingSession(
        string id,
        DateTimeOffset arrival,
        DateTimeOffset departure,
        double energyKwh,
        double maxPowerKw
    )
        : this(id, ArrivalMinute: 0, (departure - arrival).TotalMinutes, energyKwh, maxPowerKw)
    {
        Calendar = new PlanCalendar(arrival);
        GivenArrival = arrival;
    }

    /// <summary>A session that lasts so long from a moment.</summary>
    public ChargingSession(string id, DateTimeOffset arrival, TimeSpan stay, double energyKwh, double maxPowerKw)
        : this(id, arrival, arrival + stay, energyKwh, maxPowerKw) { }

    /// <summary>
    /// What ties its minutes to the clock. Null counts them on the plan's calendar. Readers set it, so a plan cannot
    /// lose it. It takes no part in equality.
    /// </summary>
    public PlanCalendar? Calendar
    {
        get => _calendar.Value;
        init => _calendar = new(value);
    }

    /// <summary>When it is plugged in, or null if its calendar has no date.</summary>
    public DateTimeOffset? Arrival => Calendar?.TimeOf(ArrivalMinute);

    /// <summary>When it leaves, or null if its calendar has no date.</summary>
    public DateTimeOffset? Departure => Calendar?.TimeOf(DepartureMinute);

    /// <summary>It draws nothing, or at least this. The default is 0.</summary>
    public double MinPowerKw { get; init; }

    /// <summary>Its site, where the plan has stations. Without stations, all sessions are at one site.</summary>
    public string? StationId { get; init; }

    /// <summary>The charger that it holds for its whole stay. With null, the plan gives it one of its site's.</summary>
    public string? ChargerId { get; init; }

    /// <summary>
    /// The phases of its on-board charger, from 1 to 3. Null is one up to a maximum power of 7.4 kW, and else three.
    /// </summary>
    public int? Phases { get; init; }

    /// <summary>In a shortfall, a higher priority is served first. The default is 0.</summary>
    public int Priority { get; init; }

    /// <summary>The share of the energy at the plug that reaches the battery. Null takes the plan's.</summary>
    public double? Efficiency { get; init; }

    /// <summary>The vehicle. Its sessions that have a <see cref="BatteryKwh"/> carry their charge over.</summary>
    public string? VehicleId { get; init; }

    /// <summary>The usable capacity of its battery.</summary>
    public double? BatteryKwh { get; init; }

    /// <summary>How full it arrives, from 0 to 1. Null takes what its vehicle's last stay and trip have left.</summary>
    public double? StateOfCharge { get; init; }

    /// <summary>
    /// How full it must leave, from 0 to 1. A session that stands alone, and gives neither this nor a trip nor an
    /// energy, is filled.
    /// </summary>
    public double? TargetStateOfCharge { get; init; }

    /// <summary>The energy that its vehicle uses between this departure and its next arrival.</summary>
    public double? TripKwh { get; init; }

    /// <summary>The most power at the plug as the battery fills. It needs a known state of charge.</summary>
    public ChargeCurve? ChargeCurve { get; init; }

    /// <summary>
    /// The id of its OCPP transaction, which its profiles then carry. OCPP 1.6 takes only a whole number.
    /// </summary>
    public string? TransactionId { get; init; }

    /// <summary>The arrival of a session that was made from moments, and so keeps them on any calendar.</summary>
    internal DateTimeOffset? GivenArrival { get; }
}
