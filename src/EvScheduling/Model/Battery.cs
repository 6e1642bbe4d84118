namespace EvScheduling;

/// <summary>A vehicle's battery, from which its range and its energy need follow.</summary>
/// <param name="CapacityKwh">The usable capacity.</param>
/// <param name="StateOfCharge">How full it is at the request, from 0 to 1.</param>
public sealed record Battery(double CapacityKwh, double StateOfCharge)
{
    /// <summary>How full it should be after charging, from 0 to 1. The default is full.</summary>
    public double TargetStateOfCharge { get; init; } = 1;

    /// <summary>What driving uses. Null means that the battery sets no range and the drive costs no energy.</summary>
    public double? ConsumptionKwhPer100Km { get; init; }
}
