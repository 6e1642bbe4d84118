namespace EvScheduling.IO;

/// <summary>The columns of a table of values over time.</summary>
internal static class SeriesColumns
{
    public static readonly Column StationId = new("station_id", "station") { IsText = true };

    public static readonly Column FromMinute = new("from_min", "from_minute", "start_min") { Unit = Unit.Minute };

    public static readonly Column ToMinute = new("to_min", "to_minute", "end_min") { Unit = Unit.Minute };

    public static readonly Column From = new("from", "von") { IsText = true, IsTime = true };

    public static readonly Column FromTime = new(
        "from_time",
        "start_time",
        "start",
        "Datum von",
        "timestamp",
        "datetime",
        "time"
    )
    {
        IsText = true,
        IsTime = true,
    };

    /// <summary>A start or a span by a name that, beside one of those above, may mean anything.</summary>
    public static readonly Column Interval = new(
        "interval_start",
        "valid_from",
        "period_start",
        "start_date",
        "period",
        "interval",
        "Beginn",
        "Startzeit",
        "Startuhrzeit",
        "Beginn der Messreihe",
        "Zeit von",
        "Zeitstempel",
        "Zeitpunkt",
        "Uhrzeit",
        "Zeit",
        "Zeitraum",
        "Datum Uhrzeit"
    )
    {
        IsText = true,
        IsTime = true,
    };

    public static readonly Column To = new(
        "to",
        "to_time",
        "until",
        "end",
        "end_time",
        "bis",
        "Datum bis",
        "valid_to",
        "interval_end",
        "interval_ending",
        "period_end",
        "end_date",
        "Ende",
        "Endzeit",
        "Enduhrzeit",
        "Enddatum",
        "Ende der Messreihe",
        "Zeit bis",
        "Messzeitpunkt",
        "Ende Ablesezeitraum"
    )
    {
        IsText = true,
        IsTime = true,
    };

    public static readonly Column Date = new(
        "date",
        "Datum",
        "delivery_date",
        "settlement_date",
        "start_date",
        "Startdatum"
    )
    {
        IsText = true,
        IsTime = true,
    };

    public static readonly Column Month = new("month") { IsText = true };

    public static readonly Column Hour = new(
        "hour",
        "hour_ending",
        "HE",
        "hours",
        "settlement_period",
        "period",
        "interval",
        "Stunde"
    )
    {
        IsText = true,
    };

    public static readonly Column Days = new("days", "day", "weekdays") { IsText = true };

    public static readonly Column UnitName = new("unit", "units", "Einheit") { IsText = true };

    public static readonly Column Market = new(
        "market",
        "area",
        "price_area",
        "bidding_zone",
        "region",
        "region_id",
        "settlement_point",
        "meter",
        "meter_id",
        "Zählpunkt"
    )
    {
        IsText = true,
    };

    public static readonly Column Sequence = new("sequence") { IsText = true };

    /// <summary>A row needs a value, and one of these ways to tell its time.</summary>
    public static Layout[] LayoutsOf(SeriesKind kind)
    {
        Column[][] times =
        [
            [From],
            [FromMinute],
            [Date, Hour],
            [FromTime],
            [Interval],
            [To],
            [Date],
        ];
        Column[] optional =
        [
            From,
            FromMinute,
            FromTime,
            StationId,
            Days,
            Date,
            To,
            ToMinute,
            UnitName,
            Market,
            Sequence,
        ];
        Layout LayoutOf(Column[] time) =>
            new(
                [.. time, kind.Value],
                [.. optional.Except(time), .. time.Contains(Hour) ? [Month] : Array.Empty<Column>()]
            )
            {
                ColumnOption = kind.ColumnOption,
                Interpret = header => Interpret(header, kind),
            };

        return Array.ConvertAll(times, LayoutOf);
    }

    private static TableHeader Interpret(TableHeader header, SeriesKind kind)
    {
        if (SeriesFormat.Of(kind, header.Names) is { } format)
        {
            return header with { Headings = Array.ConvertAll(header.Names, format.HeadingOf) };
        }

        bool isFirstRow =
            header is { LinesBefore: 0, Names: [var time, var value] }
            && ClockText.Read(time.Trim()).Either is not null
            && NumberText.Parse(value.Trim(), NumberText.CertainMark(value.Trim())) is not null;
        return isFirstRow
            ? new TableHeader(header.Delimiter, LinesBefore: 0, ["time", "value"]) { IsImplied = true }
            : header;
    }
}
