namespace EvScheduling;

/// <summary>What all vehicles of one make have in common.</summary>
/// <param name="Id">Unique in a list of models.</param>
/// <param name="Name">Its brand, model and variant.</param>
/// <param name="BatteryKwh">The usable capacity.</param>
public sealed record VehicleModel(string Id, string Name, double BatteryKwh)
{
    private readonly ListByValue<string> _connectors = new([]);

    /// <summary>The year in which it came out, which tells apart models of one name.</summary>
    public int? Year { get; init; }

    /// <inheritdoc cref="Battery.ConsumptionKwhPer100Km"/>
    public double? ConsumptionKwhPer100Km { get; init; }

    /// <inheritdoc cref="Vehicle.Connectors"/>
    public IReadOnlyList<string> Connectors
    {
        get => _connectors.Items;
        init => _connectors = new(value);
    }

    /// <inheritdoc cref="Vehicle.MaxPowerKw"/>
    public double? MaxPowerKw { get; init; }

    /// <inheritdoc cref="Vehicle.MaxAcKw"/>
    public double? MaxAcKw { get; init; }

    /// <inheritdoc cref="Vehicle.Phases"/>
    public int? Phases { get; init; }

    /// <inheritdoc cref="Vehicle.ChargeCurve"/>
    public ChargeCurve? ChargeCurve { get; init; }

    /// <summary>A vehicle of this model. States of charge are from 0 to 1.</summary>
    public Vehicle CreateVehicle(string id, Position position, double stateOfCharge, double targetStateOfCharge = 1) =>
        new(id, position)
        {
            Battery = new Battery(BatteryKwh, stateOfCharge)
            {
                TargetStateOfCharge = targetStateOfCharge,
                ConsumptionKwhPer100Km = ConsumptionKwhPer100Km,
            },
            Connectors = Connectors,
            MaxPowerKw = MaxPowerKw,
            MaxAcKw = MaxAcKw,
            Phases = Phases,
            ChargeCurve = ChargeCurve,
        };
}
