namespace EvScheduling.Power;

/// <summary>A vehicle's stay on a charger, with an energy to deliver. Times are minutes from the time zero.</summary>
/// <param name="Id">Unique among the sessions of a plan.</param>
/// <param name="ArrivalMinute">When it is plugged in.</param>
/// <param name="DepartureMinute">When it leaves.</param>
/// <param name="EnergyKwh">The energy that it asks for.</param>
/// <param name="MaxPowerKw">The maximum power that it and its charger allow.</param>
public sealed record ChargingSession(
    string Id,
    double ArrivalMinute,
    double DepartureMinute,
    double EnergyKwh,
    double MaxPowerKw
)
{
    /// <summary>It draws nothing, or at least this. The default is 0.</summary>
    public double MinPowerKw { get; init; }

    /// <summary>Its site, where the plan has stations. Without stations, all sessions are at one site.</summary>
    public string? StationId { get; init; }
}
