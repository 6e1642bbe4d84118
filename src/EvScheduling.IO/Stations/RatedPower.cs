namespace EvScheduling.IO;

/// <summary>The power of a plug for which a list gives volts and amperes.</summary>
internal static class RatedPower
{
    public const int ThreePhases = 3;

    /// <summary>A three-phase voltage over this is between two lines (400 V), not line to neutral (230 V).</summary>
    public const double MostLineToNeutralVolts = 300;

    private const double WattsPerKw = 1000;

    /// <summary>No charger runs on a lower voltage, so no power is worked out from one.</summary>
    private const double LeastVolts = 90;

    /// <summary>Volts × amperes × phases, or × √3 for a voltage between lines. DC counts as one phase.</summary>
    public static double? Watts(double? volts, double? amperes, int phases)
    {
        bool isBetweenLines = phases == ThreePhases && volts > MostLineToNeutralVolts;
        double factor = isBetweenLines ? Math.Sqrt(ThreePhases) : phases;
        return volts >= LeastVolts ? volts * amperes * factor : null;
    }

    /// <summary>A power in kW, to the watt.</summary>
    public static double? ToKw(double? watts) => watts is null ? null : Math.Round(watts.Value) / WattsPerKw;
}
