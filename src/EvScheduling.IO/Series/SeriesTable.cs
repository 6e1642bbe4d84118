using System.Globalization;

namespace EvScheduling.IO;

/// <summary>
/// A table of values over time. A row starts at a minute, at a moment, or at a time of day on some days. Either column
/// of clock times may hold both of the latter kinds.
/// </summary>
internal sealed class SeriesTable
{
    // Few currencies price a kWh above this, while a MWh nearly always costs more.
    private const double MostLikelyPerKwh = 10;

    private static readonly Column Station = new("station_id", "station") { IsText = true };
    private static readonly Column FromMinute = new("from_min", "from_minute", "start_min") { Unit = Unit.Minute };
    private static readonly Column From = new("from", "von") { IsText = true };
    private static readonly Column FromTime = new(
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
    };
    private static readonly Column To = new(
        "to",
        "to_time",
        "to_min",
        "until",
        "end",
        "end_time",
        "end_min",
        "bis",
        "Datum bis"
    )
    {
        IsText = true,
    };
    private static readonly Column Date = new("date", "Datum") { IsText = true };
    private static readonly Column Days = new("days", "day", "weekdays") { IsText = true };

    private readonly Table _table;
    private readonly SeriesKind _kind;
    private readonly TimeColumn[] _clockColumns;
    private readonly List<TimedValue> _values = [];
    private readonly List<int> _lines = [];

    private SeriesTable(Table table, SeriesKind kind)
    {
        _table = table;
        _kind = kind;
        _clockColumns =
        [
            .. new[] { From, FromTime }
                .Where(table.Has)
                .Select(column => new TimeColumn(table, column, Date, FromMinute)),
        ];
    }

    public static List<TimedValue> Read(Source source, SeriesKind kind)
    {
        Column[] starts = [From, FromMinute, FromTime];
        var layouts = starts.Select(start => new Layout(
            [start, kind.Value],
            [.. starts.Except([start]), Station, Days, Date, To]
        )
        {
            ColumnOption = kind.ColumnOption,
        });
        var reader = new SeriesTable(new Table(source, [.. layouts]), kind);
        reader.ReadRows();
        reader.Warn();
        source.Calendar = CalendarChoice.For(source.Options, earliest: null);
        Array.ForEach(reader._clockColumns, reader.FillInClockTimes);
        source.Faults.ThrowIfAny();
        source.Faults.Check(
            row => reader._table.Where(reader._lines[row], column: null),
            reader._values,
            -Faults.Largest
        );
        return reader._values.Count > 0 ? reader._values : throw source.Error("it has a header, but no rows");
    }

    public static void Write(IReadOnlyList<TimedValue> values, SeriesKind kind, Stream stream) =>
        CsvOutput.Write(
            stream,
            values,
            required: 0,
            (Station, value => value.StationId),
            (From, value =>
                value.FromTimeOfDay?.ToString(TimeFormat(value.FromTimeOfDay.Value), CultureInfo.InvariantCulture)
            ),
            (Days, value => value.Days.Count == 0 ? null : DayNames.Write(value.Days)),
            (FromMinute, value => value.FromMinute),
            (FromTime, value => value.FromTime is { } time ? IsoTime.Of(0, new PlanCalendar(time)) : null),
            (kind.Value, value => value.Value)
        );

    private static string TimeFormat(TimeOnly time) =>
        time.Ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : "HH:mm:ss.FFFFFFF";

    private void ReadRows()
    {
        foreach (var row in _table.Rows())
        {
            double number = row.Number(_kind.Value, _kind.Least, required: true) ?? 0;
            double? minute = row.Number(FromMinute, least: -Faults.Largest);
            int starts = _clockColumns.Count(column => column.Take()) + (Fields.IsGiven(row.Text(FromMinute)) ? 1 : 0);
            if (starts != 1)
            {
                row.Source.Faults.Add(row.Where(), "it needs exactly one of 'from', 'from_min' and 'from_time'");
            }

            var value = new TimedValue(number)
            {
                StationId = row.Text(Station) is null ? null : row.Id(Station),
                FromMinute = minute,
                Days = ReadDays(),
            };
            _values.Add(value);
            _lines.Add(row.Line);
        }
    }

    private void Warn()
    {
        var warnings = _table.Source.Warnings;
        if (_table.Has(To))
        {
            string header = Source.Quote(_table.HeaderOf(To));
            warnings.Note($"The column {header} is not used: a row holds until the next.");
        }

        if (_kind == SeriesKind.Price && LooksPerMwh())
        {
            warnings.Note("Its prices were read as per kWh, and are high for that. PriceUnit (--price-unit) sets it.");
        }
    }

    private bool LooksPerMwh()
    {
        bool headerSays = _table.HeadingOf(_kind.Value).UnitFor(Dimension.Price) is not null;
        bool isOpen = !headerSays && _table.Source.Options.PriceUnit is null;
        return isOpen && _values.Exists(price => price.Value > MostLikelyPerKwh);
    }

    private DayOfWeek[] ReadDays()
    {
        if (_table.Optional(Days) is not { } text)
        {
            return [];
        }

        var days = DayNames.Parse(text);
        if (days is null)
        {
            _table.Fault(Days, $"{Source.Quote(text)} is not a list of days such as 'Mo-Fr' or 'Sa,Su'");
        }

        return days ?? [];
    }

    private void FillInClockTimes(TimeColumn column)
    {
        var orders = column.FindPossibleOrders();
        if (orders.Count > 1)
        {
            column.ReportAmbiguousDate();
        }

        var times = orders.Count == 0 ? [] : column.Times(orders[0]);
        var minutes = new CalendarMinutes(_table.Source.Calendar, column);

        // Rows come in order of time, so the hour that a clock change repeats is known by its coming again.
        var lastMinuteAt = new Dictionary<string, double>();
        for (int row = 0; row < times.Count; row++)
        {
            var value = _values[row];
            if (times[row].Time is not { } time)
            {
                continue;
            }

            if (!ClockText.HasDate(time))
            {
                _values[row] = value with { FromTimeOfDay = TimeOnly.FromDateTime(time) };
                continue;
            }

            double last = lastMinuteAt.GetValueOrDefault(value.StationId ?? "", double.NegativeInfinity);
            if (minutes.Of(times[row], after: last) is not { } minute)
            {
                // The cause is the calendar's, and so the same for every row.
                return;
            }

            if (minute == last && _table.Source.Calendar.TimeZone is null)
            {
                column.Reject(
                    times[row].Line,
                    "its time comes twice; if the clocks go back then, set TimeZone (--time-zone)"
                );
            }

            lastMinuteAt[value.StationId ?? ""] = minute;
            _values[row] = value with { FromMinute = minute, Calendar = _table.Source.Calendar };
        }
    }
}
