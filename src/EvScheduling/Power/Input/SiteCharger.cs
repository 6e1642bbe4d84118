namespace EvScheduling.Power;

/// <summary>One charging point of a site, with its wiring. It serves one vehicle at a time.</summary>
/// <param name="Id">Unique among the chargers of its site.</param>
/// <param name="PowerKw">The maximum power that it gives, on all its phases together.</param>
public sealed record SiteCharger(string Id, double PowerKw)
{
    /// <summary>Its site, where the plan has stations. Null takes that of its circuit.</summary>
    public string? StationId { get; init; }

    /// <summary>The circuit that feeds it. Null is the site's connection itself.</summary>
    public string? CircuitId { get; init; }

    /// <summary>The current that it gives. With null, above 43 kW is DC. DC loads all three lines.</summary>
    public CurrentKind? Current { get; init; }

    /// <summary>Whether it gives direct current, by <see cref="Current"/> or else by its power.</summary>
    public bool IsDc => Current is { } current ? current == CurrentKind.Dc : PowerKw > EvScheduling.Phases.MostAcKw;

    /// <summary>Its phases, from 1 to 3. Null is one up to 7.4 kW, and else three.</summary>
    public int? Phases { get; init; }

    /// <summary>The line, from 1 to 3, that its first phase is wired to. The others follow in turn.</summary>
    public int FirstLine { get; init; } = 1;

    /// <summary>The id of its charge point in OCPP. Null is its own id.</summary>
    public string? OcppId { get; init; }

    /// <summary>Its connector on that charge point, or in OCPP 2.0.1 its EVSE. The default is 1.</summary>
    public int ConnectorId { get; init; } = 1;

    /// <summary>The unit of its profiles, in the place of <see cref="ProfileLimits.Unit"/>.</summary>
    public ProfileUnit? OcppUnit { get; init; }

    /// <summary>The most periods of its profiles, in the place of <see cref="ProfileLimits.MostPeriods"/>.</summary>
    public int? OcppPeriods { get; init; }
}
