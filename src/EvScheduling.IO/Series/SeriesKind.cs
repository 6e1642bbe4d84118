namespace EvScheduling.IO;

/// <summary>What a table of values over time holds.</summary>
/// <param name="Value">The column of the value.</param>
/// <param name="ColumnOption">The tool's option that names its headers.</param>
/// <param name="Least">The least value.</param>
internal sealed record SeriesKind(Column Value, string ColumnOption, double Least = -Faults.Largest)
{
    public static SeriesKind Price { get; } =
        new(
            new Column(
                "price_per_kwh",
                "price_per_mwh",
                "price",
                "Preis",
                "电价",
                "surcharge_per_kwh",
                "surcharge",
                "feed_in_price",
                "spot_price",
                "day_ahead_price",
                "value",
                "Wert"
            )
            {
                Unit = Unit.PerKwh,
            },
            "--price-column"
        );

    public static SeriesKind BaseLoad { get; } =
        new(
            new Column(
                "load_kw",
                "base_load_kw",
                "load",
                "base_load",
                "Last",
                "Grundlast",
                "负荷",
                "consumption",
                "usage",
                "import",
                "demand",
                "power",
                "energy",
                "Verbrauch",
                "Gemessener Verbrauch",
                "Bezug",
                "Leistung",
                "Wirkleistung",
                "Energie",
                "Messwert",
                "kwh",
                "kw",
                "value",
                "Wert"
            )
            {
                Unit = Unit.Kw,
                TakesEnergy = true,
            },
            "--base-load-column"
        );

    public static SeriesKind Solar { get; } =
        new(
            new Column(
                "solar_kw",
                "pv_kw",
                "solar",
                "pv",
                "光伏",
                "production",
                "generation",
                "pv_production",
                "Erzeugung",
                "value",
                "Wert"
            )
            {
                Unit = Unit.Kw,
                TakesEnergy = true,
            },
            "--solar-column",
            Least: 0
        );

    public static SeriesKind Traffic { get; } =
        new(
            new Column("factor", "traffic_factor", "multiplier", "Faktor", "value"),
            "--traffic-column",
            Least: Faults.Smallest
        );

    public static SeriesKind SiteLimit { get; } =
        new(
            new Column("site_limit_kw", "limit_kw", "site_limit", "limit", "value") { Unit = Unit.Kw },
            "--site-limit-column",
            Least: 0
        );
}
