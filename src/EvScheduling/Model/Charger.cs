namespace EvScheduling;

/// <summary>One charging point. It serves one vehicle at a time, however many plugs it has.</summary>
/// <param name="PowerKw">The maximum power it gives. Null makes every charge take the default time.</param>
public sealed record Charger(double? PowerKw = null)
{
    private readonly ListByValue<string> _connectors = new([]);
    private readonly DictionaryByValue<double> _connectorPowerKw;

    /// <summary>Its plugs, in any common spelling, such as "CCS2" or "Type 2". Empty fits every vehicle.</summary>
    public IReadOnlyList<string> Connectors
    {
        get => _connectors.Items;
        init => _connectors = new(value);
    }

    /// <summary>
    /// Lower limits for single plugs, by their names in <see cref="Connectors"/>: the AC plug of a fast charger, say.
    /// </summary>
    public IReadOnlyDictionary<string, double>? ConnectorPowerKw
    {
        get => _connectorPowerKw.Entries;
        init => _connectorPowerKw = new(value);
    }

    /// <summary>The minute at which it becomes free. Null means that it is free from the start.</summary>
    public double? BusyUntilMinute { get; init; }

    /// <summary>The current that it gives. With null each plug tells it, and failing that, above 43 kW is DC.</summary>
    public CurrentKind? Current { get; init; }

    /// <summary>Its own hours, in the place of <see cref="Station.OpeningHours"/>.</summary>
    public string? OpeningHours { get; init; }

    /// <summary>Its own tariff, in the place of <see cref="Station.Tariff"/>.</summary>
    public Tariff? Tariff { get; init; }
}
