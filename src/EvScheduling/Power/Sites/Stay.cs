namespace EvScheduling.Power;

/// <summary>An energy to place in time.</summary>
/// <param name="EnergyKwh">The energy still to deliver.</param>
/// <param name="Most">The maximum power over time, in order. There is at least one step.</param>
internal sealed record Stay(double EnergyKwh, PowerStep[] Most)
{
    public double MinPowerKw { get; init; }

    /// <summary>What it has had before, which counts in a fair share.</summary>
    public double DeliveredKwh { get; init; }

    public double Arrival => Most[0].StartMinute;

    public double Departure => Most[^1].EndMinute;

    /// <summary>A stay that has no choice but to draw just so.</summary>
    public static Stay Fixed(PowerStep[] power) => new(power.Sum(step => step.EnergyKwh), power);
}

/// <summary>A session at its site.</summary>
/// <param name="Index">Its place in the input.</param>
/// <param name="Session">The session.</param>
/// <param name="Stays">Its energy, in parts that follow each other in time.</param>
/// <param name="Tariff">What its energy costs.</param>
/// <param name="Scheduled">Its power in a schedule, if it comes from one.</param>
internal sealed record Member(
    int Index,
    ChargingSession Session,
    Stay[] Stays,
    ResolvedTariff? Tariff,
    PowerStep[]? Scheduled = null
)
{
    /// <summary>Its power with no planning.</summary>
    public PowerStep[] AtOnce()
    {
        double fullMinutes = Session.EnergyKwh / Session.MaxPowerKw * Units.MinutesPerHour;
        double end = Math.Min(Session.DepartureMinute, Session.ArrivalMinute + fullMinutes);
        return Scheduled ?? (end > Session.ArrivalMinute ? [new(Session.ArrivalMinute, end, Session.MaxPowerKw)] : []);
    }
}
