namespace EvScheduling;

/// <summary>What the model assumes where the input is silent.</summary>
public sealed record ModelOptions
{
    /// <summary>The speed in straight lines and on roads that have none. The default is 60.</summary>
    public double DefaultSpeedKmh { get; init; } = 60;

    /// <summary>How long a charge takes when its energy or the charger's power is unknown. The default is 60.</summary>
    public double DefaultChargeMinutes { get; init; } = 60;

    /// <summary>A point farther than this from every road is off the network. The default is 5.</summary>
    public double MaxSnapKm { get; init; } = 5;

    /// <summary>
    /// The share of a <see cref="Battery"/>, from 0 to 1, that must be left on arrival. The default is 0.
    /// </summary>
    public double ReserveStateOfCharge { get; init; }

    /// <summary>
    /// Whether a vehicle with no curve follows <see cref="ChargeCurve.Typical"/>, if it has a battery and a maximum
    /// power.
    /// </summary>
    public bool UseTypicalCurves { get; init; }

    /// <summary>Whether the stations in the access group "private" are open to all.</summary>
    public bool IncludePrivate { get; init; }
}
