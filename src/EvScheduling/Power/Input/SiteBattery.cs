namespace EvScheduling.Power;

/// <summary>
/// A stationary battery. It works from its site's first arrival to its last departure, and ends no lower than it
/// began. It never feeds the grid, and never charges and discharges at once.
/// </summary>
/// <param name="CapacityKwh">The usable capacity.</param>
/// <param name="PowerKw">The most power, in either direction.</param>
public sealed record SiteBattery(double CapacityKwh, double PowerKw)
{
    /// <summary>How full it begins, from 0 to 1. The default is 0.5.</summary>
    public double StateOfCharge { get; init; } = 0.5;

    /// <summary>What is left after a round trip. The loss is taken off while it charges. The default is 0.9.</summary>
    public double Efficiency { get; init; } = 0.9;

    internal double FirstKwh => StateOfCharge * CapacityKwh;

    /// <summary>What its content changes by when it draws this energy, which is negative while it discharges.</summary>
    internal double Stored(double drawnKwh) => drawnKwh > 0 ? Efficiency * drawnKwh : drawnKwh;
}
