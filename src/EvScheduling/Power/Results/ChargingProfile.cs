namespace EvScheduling.Power;

/// <summary>One limit of a <see cref="ChargingProfile"/>. It holds until the next, and the last for ever.</summary>
/// <param name="Offset">How long after the profile's start it begins, in whole seconds.</param>
/// <param name="Limit">The limit in the profile's unit.</param>
/// <param name="PowerKw">The power that this allows.</param>
public readonly record struct ProfilePeriod(TimeSpan Offset, double Limit, double PowerKw);

/// <summary>The limits that one charger is told, as OCPP's SetChargingProfile carries them.</summary>
/// <param name="Id">A charger replaces a profile by a later one with the same id.</param>
/// <param name="Periods">The limits in order. The first begins at the start, and the last is 0.</param>
public sealed record ChargingProfile(int Id, IReadOnlyList<ProfilePeriod> Periods)
{
    /// <summary>
    /// The session that it is for. It is null in a default profile, which holds every vehicle at 0 until that has its
    /// own.
    /// </summary>
    public string? SessionId { get; init; }

    /// <summary>The session's <see cref="ChargingSession.TransactionId"/>.</summary>
    public string? TransactionId { get; init; }

    /// <summary>The charger's station, where the plan has stations.</summary>
    public string? StationId { get; init; }

    /// <summary>The charger, if it is known.</summary>
    public string? ChargerId { get; init; }

    /// <summary>
    /// The charge point to send it to: the charger's <see cref="SiteCharger.OcppId"/>, or else its id.
    /// </summary>
    public string? OcppId { get; init; }

    /// <summary>The connector, or in OCPP 2.0.1 the EVSE.</summary>
    public int ConnectorId { get; init; } = 1;

    /// <summary>The unit of its limits.</summary>
    public ProfileUnit Unit { get; init; }

    /// <summary>The phases that the vehicle draws on. It is null on DC.</summary>
    public int? Phases { get; init; }

    /// <summary>When it starts. It is null in a plan with no date, where it starts with the transaction.</summary>
    public DateTimeOffset? Start { get; init; }
}
