namespace EvScheduling;

/// <summary>
/// What decides where and how fast a vehicle can charge. Vehicles that are alike in it share one instance.
/// </summary>
/// <param name="Plugs">Its plugs, as bits.</param>
/// <param name="MaxPowerKw">The maximum power that it takes on DC, or infinity.</param>
/// <param name="MaxAcKw">The maximum power that it takes on AC, or infinity.</param>
/// <param name="Phases">The phases that it can draw on.</param>
/// <param name="Battery">Its battery, if that has a curve.</param>
/// <param name="Groups">The numbers of its access groups, ascending.</param>
internal sealed record VehicleKind(
    ulong Plugs,
    double MaxPowerKw,
    double MaxAcKw,
    int Phases,
    TaperingBattery? Battery,
    int[] Groups
);
