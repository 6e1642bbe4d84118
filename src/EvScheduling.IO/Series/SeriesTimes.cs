using static EvScheduling.IO.SeriesColumns;

namespace EvScheduling.IO;

/// <summary>Gives each row of a series its interval, on the plan's calendar or else on one of its own.</summary>
internal sealed class SeriesTimes(Table table, SeriesFormat? format)
{
    private const double SettlementMinutes = 30;

    // A series has at least so many rows in a day if its order of day and month can be told by its days.
    private const int LeastRowsInDay = 3;

    private Source Source => table.Source;

    /// <summary>
    /// With no calendar given, minutes would mean nothing to a plan, and so values get their moments.
    /// </summary>
    public static List<TimedValue> Anchored(List<TimedValue> values, Source source)
    {
        static TimedValue AtItsMoment(TimedValue value) =>
            value.Calendar?.TimeOf(value.FromMinute!.Value) is { } time
                ? value with
                {
                    FromMinute = null,
                    FromTime = time,
                }
                : value;

        return HasPlan(source) ? values : values.ConvertAll(AtItsMoment);
    }

    public List<SeriesRow> Resolve(List<SeriesRow> all)
    {
        Source.Calendar = CalendarChoice.For(Source.Options, earliest: null);
        var inMinutes = all.FindAll(row => row.Value.FromMinute is not null).ConvertAll(WithEndInMinutes);
        var rows = WithEndsAt24(SeriesSpans.Split(all.FindAll(row => row.Value.FromMinute is null)));
        if (rows.Count == 0)
        {
            return inMinutes;
        }

        var startColumn = rows.Select(row => row.StartColumn).OfType<Column>().FirstOrDefault();
        var endColumn = table.Has(To) ? To : startColumn ?? Hour;
        bool onlyEnds = rows.TrueForAll(row => row is { Start: null, End: not null });
        var stamps = new TimeColumn(table, onlyEnds ? endColumn : startColumn ?? Date, dateColumn: null, FromMinute);
        var ends =
            onlyEnds || !table.Has(endColumn) ? null : new TimeColumn(table, endColumn, dateColumn: null, ToMinute);
        foreach (var row in rows)
        {
            stamps.Take(TimeColumn.Join(row.Date, onlyEnds ? row.End : row.Start) ?? row.Date, row.Line);
            ends?.Take(row.End, row.Line);
        }

        if (Source.Faults.Any || OrderOf(stamps) is not { } order)
        {
            return [];
        }

        ends?.FindPossibleOrders();
        var endTimes = ends?.Times(order);
        var timed = stamps.Times(order).Select((stamp, i) => new TimedRow(rows[i], stamp, endTimes?[i] ?? default));
        var byHasDate = timed.Where(row => row.Stamp.Time is not null).ToLookup(row => ClockText.HasDate(row.Time));
        return
        [
            .. inMinutes,
            .. SeriesDays.Daily([.. byHasDate[false]], onlyEnds),
            .. Dated([.. byHasDate[true]], stamps, onlyEnds),
        ];
    }

    private static bool HasPlan(Source source) => source.Options is not { Calendar: null, TimeZero: null };

    private SeriesRow WithEndInMinutes(SeriesRow row)
    {
        if (row.End.ToNumber() - row.Value.FromMinute is not { } minutes)
        {
            return row;
        }

        if (minutes is not (> 0 and <= Faults.Largest))
        {
            Source.Faults.Add(table.Where(row.Line, To), "its end is no minute after its start");
            return row;
        }

        return row with
        {
            Value = row.Value with { Duration = TimeSpan.FromMinutes(minutes) },
        };
    }

    // Only a stamp at an interval's end can be 24:00.
    private List<SeriesRow> WithEndsAt24(List<SeriesRow> rows)
    {
        if (!rows.Exists(row => row is { End: null, Start: { } start } && ClockText.IsEndOfDay(start)))
        {
            return rows;
        }

        Source.Warnings.Note("Its times run to 24:00, and so were read as the ends of their intervals.");
        return rows.ConvertAll(row => row with { Start = null, End = row.End ?? row.Start });
    }

    // Where both orders are possible, rows that follow each other day by day are likelier than month by month.
    private DateOrder? OrderOf(TimeColumn stamps)
    {
        var orders = stamps.FindPossibleOrders();
        if (orders.Count < 2 || !stamps.HasAmbiguousDate)
        {
            return orders.Count == 0 ? null : orders[0];
        }

        bool AreDaysInARow(DateOrder order)
        {
            var days = stamps
                .Times(order)
                .Select(cell => cell.Time?.Date)
                .OfType<DateTime>()
                .Where(ClockText.HasDate)
                .ToList();
            int count = days.Distinct().Count();
            return count > 1
                && days.Count >= LeastRowsInDay * count
                && (days.Max() - days.Min()).TotalDays == count - 1;
        }

        var likely = orders.FindAll(AreDaysInARow);
        if (format?.DateOrder is null && likely.Count != 1)
        {
            stamps.ReportAmbiguousDate();
            return null;
        }

        return format?.DateOrder ?? likely[0];
    }

    private IEnumerable<SeriesRow> Dated(List<TimedRow> rows, TimeColumn stamps, bool onlyEnds)
    {
        if (rows.Count == 0)
        {
            return [];
        }

        if (rows[0].Time > rows[^1].Time)
        {
            rows.Reverse();
        }

        bool isModel = format is { IsModelYear: true };
        bool isSettlement =
            table.Has(Hour) && table.HeadingOf(Hour).Key.StartsWith("settlement", StringComparison.Ordinal);
        double? periodMinutes = SeriesDays.PeriodOf(rows, isSettlement ? SettlementMinutes : ClockText.MinutesPerHour);
        if (periodMinutes is { } length)
        {
            rows = SeriesDays.Numbered(
                rows,
                length,
                firstNumber: isModel || rows.Exists(row => row.Row.Period == 0) ? 0 : 1
            );
        }

        var options = HasPlan(Source)
            ? Source.Options
            : Source.Options with
            {
                TimeZone = Source.Options.TimeZone ?? stamps.Zone,
            };
        var calendar = Source.Calendar = CalendarChoice.For(options, rows.MinBy(row => row.Time)!.Stamp);
        rows = isModel ? InYearOf(calendar, SeriesDays.OnTheHour(rows)) : rows;
        var standard =
            format is { IsStandardTime: true } && calendar.TimeZone is { } zone
                ? NamedZones.Fixed(zone.BaseUtcOffset)
                : null;
        var moments = new SeriesMoments(
            table,
            stamps,
            new CalendarMinutes(calendar, stamps) { Zone = standard ?? stamps.Zone },
            onlyEnds
        );
        return rows.GroupBy(row => row.StationId).SelectMany(own => moments.Place([.. own], periodMinutes));
    }

    private List<TimedRow> InYearOf(PlanCalendar calendar, List<TimedRow> rows)
    {
        if (!HasPlan(Source) || calendar.TimeZero?.Year is not { } year || rows.Exists(row => row.Time.Year == year))
        {
            return rows;
        }

        Source.Warnings.Note(FormattableString.Invariant($"It is a model's year, and was moved to {year}."));
        return SeriesDays.MovedTo(year, rows);
    }
}
