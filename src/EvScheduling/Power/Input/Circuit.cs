namespace EvScheduling.Power;

/// <summary>
/// A feeder, a board or a DC cabinet, which limits the chargers below it. Circuits form a tree under their site. Each
/// has a limit in kW, one in amperes, or both.
/// </summary>
/// <param name="Id">Unique among the circuits of its site.</param>
public sealed record Circuit(string Id)
{
    /// <summary>The most power, on all lines together.</summary>
    public double? LimitKw { get; init; }

    /// <summary>The most current on each of the three lines.</summary>
    public double? LimitAmps { get; init; }

    /// <summary>The circuit that feeds it. Null is the site's connection itself.</summary>
    public string? ParentId { get; init; }

    /// <summary>Its site, where the plan has stations. Null takes that of its parent.</summary>
    public string? StationId { get; init; }
}
