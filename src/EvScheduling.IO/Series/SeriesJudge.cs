namespace EvScheduling.IO;

/// <summary>Warns of a series that can be read, but is likely meant otherwise.</summary>
internal static class SeriesJudge
{
    // Few currencies price a kWh above this, while a MWh nearly always costs more. Few sites have more kW than this.
    private const double MostLikelyPerKwh = 10;
    private const double MostLikelyKw = 2000;

    private static readonly string[] ProductionWords =
    [
        "pv",
        "solar",
        "production",
        "generation",
        "erzeugung",
        "einspeisung",
    ];

    public static void Warn(Table table, SeriesKind kind, List<TimedValue> values, bool statesUnit)
    {
        var source = table.Source;
        double most = values.Max(value => value.Value);
        string header = Source.Quote(table.HeaderOf(kind.Value));
        if (kind == SeriesKind.Price && !statesUnit && source.Options.PriceUnit is null && most > MostLikelyPerKwh)
        {
            source.Warnings.Note(
                "Its prices were read as per kWh, and are high for that. PriceUnit (--price-unit) sets it."
            );
        }

        if (kind.Value.Unit == Unit.Kw && !statesUnit && most > MostLikelyKw)
        {
            source.Warnings.Note($"The values of {header} are high for kW. If they are watts, end the header in (W).");
        }

        bool saysProduction = ProductionWords.Any(table.HeadingOf(kind.Value).Key.Contains);
        if (kind == SeriesKind.BaseLoad && saysProduction && values.TrueForAll(value => value.Value >= 0))
        {
            source.Warnings.Note(
                $"The column {header} seems to be production, but adds to the load. Give it as solar power (--solar)."
            );
        }
    }
}
