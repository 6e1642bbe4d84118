using System.Text.Json.Serialization;

namespace EvScheduling;

/// <summary>A place with chargers and one queue. Stations with equal contents are equal.</summary>
/// <param name="Id">Unique among the stations of a problem.</param>
/// <param name="Position">Where it stands.</param>
/// <param name="Chargers">One entry per charging point. Plans number them from 1, in this order.</param>
[method: JsonConstructor]
public sealed record Station(string Id, Position Position, IReadOnlyList<Charger> Chargers)
{
    private readonly ListByValue<Charger> _chargers = new(Chargers);
    private readonly ListByValue<string> _access = new([]);

    /// <summary>A station whose chargers are all alike and fit every vehicle.</summary>
    public Station(string id, Position position, int chargers, double? powerKw = null)
        : this(id, position, Repeat(new Charger(powerKw), chargers)) { }

    /// <summary>One entry per charging point. Plans number them from 1, in this order.</summary>
    public IReadOnlyList<Charger> Chargers
    {
        get => _chargers.Items;
        init => _chargers = new(value);
    }

    /// <summary>A name to show beside the id.</summary>
    public string? Name { get; init; }

    /// <summary>The most vehicles that may be sent here. Null means no limit.</summary>
    public int? MaxVehicles { get; init; }

    /// <summary>
    /// The maximum power for all its chargers together. A vehicle draws what those served before it leave. Null means
    /// no limit.
    /// </summary>
    public double? SiteLimitKw { get; init; }

    /// <summary>
    /// When a charge may start, in local time and OpenStreetMap's syntax, such as "Mo-Fr 08:00-18:00; Su off". Null is
    /// always. So is text that cannot be read, with a warning.
    /// </summary>
    public string? OpeningHours { get; init; }

    /// <summary>The groups that it is kept for. With none, or with "public", it is for all.</summary>
    public IReadOnlyList<string> Access
    {
        get => _access.Items;
        init => _access = new(value);
    }

    /// <summary>What a charge costs here. Null leaves only the problem's prices over time.</summary>
    public Tariff? Tariff { get; init; }

    // Takes no memory per charger, so that an absurd count is reported with the other faults instead of allocated.
    private static ComputedList<Charger> Repeat(Charger charger, int count) => new(count, _ => charger);
}
