namespace EvScheduling.IO;

/// <summary>A publisher's layout of a series: what its headers would be called in the library's own words.</summary>
/// <param name="Name">The publisher.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Needed">The headers by which it is known, each with its meaning.</param>
internal sealed record SeriesFormat(string Name, SeriesKind Kind, params (string Header, string Meaning)[] Needed)
{
    private const string PerMwh = "price (per MWh)";
    private const string OtherPerMwh = "other (per MWh)";

    private static readonly SeriesFormat[] All =
    [
        new("ENTSO-E", SeriesKind.Price, ("MTU*", "from *"), ("Day-ahead Price*", "price *"))
        {
            DateOrder = IO.DateOrder.DayFirst,
        },
        new("AEMO", SeriesKind.Price, ("SETTLEMENTDATE", "to (UTC+10)"), ("RRP", PerMwh)),
        new("Nord Pool", SeriesKind.Price, ("deliveryStart", "from"), ("deliveryEnd", "to"))
        {
            Others = [("*", PerMwh)],
        },
        new(
            "aWATTar",
            SeriesKind.Price,
            ("start_timestamp", "from"),
            ("end_timestamp", "to"),
            ("marketprice", "price")
        ),
        new("Tibber", SeriesKind.Price, ("startsAt", "from"), ("total", "price (per kWh)")),
        new("Octopus", SeriesKind.Price, ("valid_from", "from"), ("valid_to", "to"), ("value_inc_vat", "price (p/kWh)"))
        {
            Others = [("value_exc_vat", "other (p/kWh)"), ("payment_method", "market")],
        },
        new(
            "Octopus",
            SeriesKind.BaseLoad,
            ("interval_start", "from"),
            ("interval_end", "to"),
            ("consumption", "load (kWh)")
        ),
        new("Energi Data Service", SeriesKind.Price, ("HourUTC", "from (UTC)"), ("SpotPriceEUR", PerMwh))
        {
            Others = [("SpotPriceDKK", OtherPerMwh)],
        },
        new("Energi Data Service", SeriesKind.Price, ("TimeUTC", "from (UTC)"), ("DayAheadPriceEUR", PerMwh))
        {
            Others = [("DayAheadPriceDKK", OtherPerMwh)],
        },
        new("Energi Data Service", SeriesKind.Price, ("HourDK", "from (CET)"), ("SpotPriceDKK", PerMwh)),
        new(
            "ESB Networks",
            SeriesKind.BaseLoad,
            ("Read Date and End Time", "to"),
            ("Read Value", "load"),
            ("Read Type", "unit")
        )
        {
            UnitNamesMeter = true,
            DateOrder = IO.DateOrder.DayFirst,
        },
        new("PVGIS", SeriesKind.Solar, ("time", "from (UTC)"), ("P", "solar (W)")) { IsModelYear = true },
        new(
            "PVWatts",
            SeriesKind.Solar,
            ("Month", "month"),
            ("Day", "date"),
            ("Hour", "hour"),
            ("AC System Output*", "solar *")
        )
        {
            IsModelYear = true,
            IsStandardTime = true,
        },
    ];

    /// <summary>The meanings of headers that it may have.</summary>
    public (string Header, string Meaning)[] Others { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    /// <summary>Whether the cell of a row's unit also tells import from export.</summary>
    public bool UnitNamesMeter { get; init; }

    /// <summary>Whether it is a model's hourly values for any year, with notes among its rows.</summary>
    public bool IsModelYear { get; init; }

    /// <summary>Whether its clock keeps the zone's standard time all year.</summary>
    public bool IsStandardTime { get; init; }

    public static SeriesFormat? Of(SeriesKind kind, string[] headers) =>
        Array.Find(All, format =>
            format.Kind == kind && format.Needed.All(each => headers.Any(header => Fits(header, each.Header)))
        );

    public Heading HeadingOf(string header)
    {
        var (pattern, meaning) = Needed.Concat(Others).FirstOrDefault(each => Fits(header, each.Header));
        return new Heading(
            header,
            pattern is [.. var start, '*'] ? meaning.Replace("*", header.Trim()[start.Length..]) : meaning
        );
    }

    // A star stands for the rest of a header, such as its unit or its zone.
    private static bool Fits(string header, string pattern) =>
        pattern is [.. var start, '*']
            ? header.Trim().StartsWith(start, StringComparison.OrdinalIgnoreCase)
            : Column.KeyOf(header) == Column.KeyOf(pattern);
}
