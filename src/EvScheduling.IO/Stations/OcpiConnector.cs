using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>A connector of an OCPI feed. Its power is the stated one, or else volts × amperes × phases.</summary>
internal readonly struct OcpiConnector(JsonElement connector, Source source)
{
    private const double WattsPerKw = 1000;

    /// <summary>A voltage, current or power under this stands for an unknown one.</summary>
    private const double LeastQuantity = 1;

    /// <summary>A stated power under this is in kW.</summary>
    private const double LeastStatedWatts = 1000;

    /// <summary>A power in kW is believed up to this many times volts × amperes, which may be for one phase.</summary>
    private const double MostStatedOverComputed = 3.3;

    public Plug ToPlug()
    {
        string? standard = connector.Code("standard");
        string? powerType = connector.Code("power_type");
        var current = CurrentOf(standard, powerType);
        double? watts = ReadWatts(powerType, isDc: current == CurrentKind.Dc);
        return new Plug(standard, RatedPower.ToKw(watts), current);
    }

    private static CurrentKind? CurrentOf(string? standard, string? powerType)
    {
        // Feeds label DC plugs as AC, so the plug's standard is asked too.
        if (powerType == "DC" || IsDcStandard(standard))
        {
            return CurrentKind.Dc;
        }

        bool isAc = powerType is not null && powerType.StartsWith("AC", StringComparison.Ordinal);
        return isAc ? CurrentKind.Ac : null;
    }

    private static bool IsDcStandard(string? standard)
    {
        bool isCombo = standard is not null && standard.EndsWith("COMBO", StringComparison.Ordinal);
        return isCombo || standard is "CHADEMO" or "GBT_DC";
    }

    private static int PhasesOf(string? powerType) =>
        powerType switch
        {
            "AC_3_PHASE" => RatedPower.ThreePhases,
            "AC_2_PHASE" => 2,
            _ => 1,
        };

    private double? ReadWatts(string? powerType, bool isDc)
    {
        // OCPI 2.2 has the names that start with "max_", and 2.1.1 the others.
        double? volts = ReadQuantity("max_voltage") ?? ReadQuantity("voltage");
        double? amperes = ReadQuantity("max_amperage") ?? ReadQuantity("amperage");
        double? statedWatts = ReadQuantity("max_electric_power");
        if (statedWatts >= LeastStatedWatts)
        {
            return statedWatts;
        }

        double? computedWatts = RatedPower.Watts(volts, amperes, isDc ? 1 : PhasesOf(powerType));
        double? convertedWatts = statedWatts * WattsPerKw;
        if (convertedWatts is null || convertedWatts > computedWatts * MostStatedOverComputed)
        {
            return computedWatts;
        }

        source.Warnings.Count("Connectors whose power is in kW and not in watts, which was corrected");
        return convertedWatts;
    }

    private double? ReadQuantity(string name)
    {
        double? number = PublishedValues.Quantity(source, connector.Code(name));
        return number >= LeastQuantity ? number : null;
    }
}
