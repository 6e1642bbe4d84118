using static EvScheduling.IO.SeriesColumns;

namespace EvScheduling.IO;

/// <summary>Gives each row of a series its interval, on the plan's calendar or else on one of its own.</summary>
internal sealed class SeriesTimes(Table table, SeriesFormat? format)
{
    /// <summary>The year that a date with none is read in.</summary>
    public const int ModelYear = 2001;

    private const double Hour = 60;
    private const double Day = 24 * Hour;

    // An interval up to this long is not stretched by a clock change within it.
    private const double LongestStepMinutes = 3 * Hour;

    // The lengths of the periods into which markets part a day, which has 25 hours at the most.
    private static readonly double[] PeriodMinutes = [60, 30, 15, 5];

    private Source Source => table.Source;

    /// <summary>With no calendar given, minutes would mean nothing to a plan, and so values get their moments.</summary>
    public static List<TimedValue> Anchored(List<TimedValue> values, Source source) =>
        source.Options is { Calendar: null, TimeZero: null }
            ? values.ConvertAll(value =>
                value.Calendar?.TimeOf(value.FromMinute!.Value) is { } time
                    ? value with
                    {
                        FromMinute = null,
                        FromTime = time,
                    }
                    : value
            )
            : values;

    public List<SeriesRow> Resolve(List<SeriesRow> rows)
    {
        Source.Calendar = CalendarChoice.For(Source.Options, earliest: null);
        var inMinutes = rows.FindAll(row => row.Value.FromMinute is not null).ConvertAll(WithEndInMinutes);
        rows = SeriesSpans.Split(rows.FindAll(row => row.Value.FromMinute is null));
        if (rows.Count == 0)
        {
            return inMinutes;
        }

        // Only a stamp at an interval's end can be 24:00.
        if (
            rows.Exists(row =>
                row.End is null
                && row.Start is { } start
                && ClockText.IsEndOfDay(start)
                && (row.Date is not null || start.Length > "24:00:00".Length)
            )
        )
        {
            Source.Warnings.Note("Its times run to 24:00, and so were read as the ends of their intervals.");
            rows = rows.ConvertAll(row => row with { Start = null, End = row.End ?? row.Start });
        }

        var startColumn = rows.Select(row => row.StartColumn).OfType<Column>().FirstOrDefault();
        var endColumn = table.Has(To) ? To : startColumn ?? SeriesColumns.Hour;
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
        var timed = stamps
            .Times(order)
            .Select((stamp, i) => new Timed(rows[i], stamp, endTimes?[i] ?? default))
            .ToList();
        var daily = timed.FindAll(each => each.Stamp.Time is { } time && !ClockText.HasDate(time));
        timed = timed.FindAll(each => each.Stamp.Time is { } time && ClockText.HasDate(time));
        return [.. inMinutes.Concat(Daily(daily, onlyEnds)).Concat(Dated(timed, stamps, onlyEnds))];
    }

    private static SeriesRow WithTime(SeriesRow row, TimedValue value, double? minutes) =>
        row with
        {
            Value = value with { Duration = minutes is null ? null : TimeSpan.FromMinutes(minutes.Value) },
        };

    // The minutes from one time of day until the next such other. Equal ones are a day apart.
    private static double MinutesUntil(DateTime from, DateTime until) =>
        Day - ((((from.TimeOfDay - until.TimeOfDay).TotalMinutes % Day) + Day) % Day);

    private static IEnumerable<SeriesRow> Daily(List<Timed> rows, bool onlyEnds)
    {
        foreach (var (row, stamp, end) in rows)
        {
            var time = stamp.Time!.Value;
            var others = rows.Where(each => each.Row.Value.StationId == row.Value.StationId);
            double? minutes =
                onlyEnds ? others.Min(each => MinutesUntil(each.Stamp.Time!.Value, time))
                : end.Time is { } until ? MinutesUntil(time, until)
                : null;
            var from = TimeOnly.FromDateTime(time).AddMinutes(onlyEnds ? -minutes!.Value : 0);
            yield return WithTime(row, row.Value with { FromTimeOfDay = from }, minutes);
        }
    }

    private SeriesRow WithEndInMinutes(SeriesRow row)
    {
        double? minutes = row.End.ToNumber() - row.Value.FromMinute;
        if (minutes is not (null or (> 0 and <= Faults.Largest)))
        {
            Source.Faults.Add(table.Where(row.Line, To), "its end is no minute after its start");
            return row;
        }

        return minutes is null ? row : WithTime(row, row.Value, minutes);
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
            return count > 1 && days.Count > 2 * count && (days.Max() - days.Min()).TotalDays == count - 1;
        }

        var likely = orders.FindAll(AreDaysInARow);
        if (format?.DateOrder is null && likely.Count != 1)
        {
            stamps.ReportAmbiguousDate();
            return null;
        }

        return format?.DateOrder ?? likely[0];
    }

    private List<SeriesRow> Dated(List<Timed> rows, TimeColumn stamps, bool onlyEnds)
    {
        if (rows.Count == 0)
        {
            return [];
        }

        if (rows[0].Stamp.Time > rows[^1].Stamp.Time)
        {
            rows.Reverse();
        }

        double? periodMinutes = PeriodOf(rows);
        bool countsFromZero = format is { IsModelYear: true } || rows.Exists(each => each.Row.Period == 0);
        rows = periodMinutes is { } length
            ?
            [
                .. rows.GroupBy(each => (each.Row.Value.StationId, each.Stamp.Time))
                    .SelectMany(day => Numbered([.. day], length, countsFromZero)),
            ]
            : rows;
        var options = Source.Options with
        {
            TimeZone = Source.Options.TimeZone ?? (Source.Options.TimeZero is null ? stamps.Zone : null),
        };
        var calendar = Source.Calendar = CalendarChoice.For(options, rows.MinBy(each => each.Stamp.Time)!.Stamp);
        rows = format is { IsModelYear: true } ? InYearOf(calendar, rows) : rows;
        var standard =
            format is { IsStandardTime: true } && calendar.TimeZone is { } zone
                ? NamedZones.Fixed(zone.BaseUtcOffset)
                : null;
        var minutes = new CalendarMinutes(calendar, stamps) { Zone = standard ?? stamps.Zone };
        List<SeriesRow> dated = [];
        foreach (var own in rows.GroupBy(each => each.Row.Value.StationId))
        {
            var starts = MinutesOf([.. own], minutes, onlyEnds);
            var steps = new SeriesSteps([.. starts.Select(each => each.Minute)]);
            if (onlyEnds && steps.Usual is null && !Source.Faults.Any)
            {
                stamps.Reject(
                    own.First().Row.Line,
                    "it has only an end, and no other row tells how long before that it starts"
                );
            }

            foreach (var (i, (each, minute)) in starts.Select((each, i) => (i, each)))
            {
                double? held = periodMinutes ?? (onlyEnds ? steps.After(i - 1) : LengthOf(each, minute, minutes));
                var value = each.Row.Value with { FromMinute = onlyEnds ? minute - held : minute, Calendar = calendar };
                dated.Add(WithTime(each.Row, value, held));
            }
        }

        return WithoutRepeats(dated, stamps, minutes.HasClockChanges);
    }

    private double? PeriodOf(List<Timed> rows)
    {
        int? last = rows.Max(each => each.Row.Period);
        bool isSettlement =
            last is not null
            && table.HeadingOf(SeriesColumns.Hour).Key.StartsWith("settlement", StringComparison.Ordinal);
        return last is null
            ? null
            : PeriodMinutes.Skip(isSettlement ? 1 : 0).First(minutes => last * minutes <= Day + Hour);
    }

    // Periods that are numbered without a break count the time since midnight. Others go by the clock, as do those from 0.
    private static IEnumerable<Timed> Numbered(List<Timed> day, double minutes, bool countsFromZero)
    {
        int first = countsFromZero ? 0 : 1;
        day = [.. day.OrderBy(each => each.Row.Period)];
        bool isUnbroken = day.Select(each => each.Row.Period ?? 0).SequenceEqual(Enumerable.Range(first, day.Count));
        foreach (var each in day)
        {
            double sinceMidnight = ((each.Row.Period ?? first) - first) * minutes;
            var onTheClock = each.Stamp with { Time = ClockText.Add(each.Stamp.Time, sinceMinutes: sinceMidnight) };
            yield return isUnbroken && day.Count * minutes != Day
                ? each with
                {
                    LaterMinutes = sinceMidnight,
                }
                : each with
                {
                    Stamp = onTheClock,
                };
        }
    }

    // Its latest year is laid on the plan's year, the one before and the one after, by whole hours.
    private List<Timed> InYearOf(PlanCalendar calendar, List<Timed> rows)
    {
        static Timed Moved(Timed each, int years) =>
            each with
            {
                Stamp = each.Stamp with
                {
                    Time = each.Stamp.Time!.Value.AddYears(years).AddMinutes(-each.Stamp.Time.Value.Minute),
                },
            };

        int latest = rows.Max(each => each.Stamp.Time!.Value.Year);
        int year = calendar.TimeZero?.Year ?? latest;
        bool isGiven = Source.Options is not { Calendar: null, TimeZero: null };
        if (
            !isGiven
            || year is <= 2 or >= 9998
            || (!table.Has(Month) && rows.Exists(each => each.Stamp.Time!.Value.Year == year))
        )
        {
            return rows.ConvertAll(each => Moved(each, years: 0));
        }

        Source.Warnings.Note(FormattableString.Invariant($"It is a model's year, and was moved to {year}."));
        var ofLatest = rows.FindAll(each =>
            each.Stamp.Time is { } time && time.Year == latest && time is not { Month: 2, Day: 29 }
        );
        return
        [
            .. Enumerable
                .Range(year - 1, count: 3)
                .SelectMany(each => ofLatest.Select(row => Moved(row, each - latest))),
        ];
    }

    // The hour that a clock change repeats is known by its coming again. A row in the one that it skips gives way.
    private List<(Timed Row, double Minute)> MinutesOf(List<Timed> rows, CalendarMinutes minutes, bool onlyEnds)
    {
        List<(Timed Row, double Minute)> found = [];
        HashSet<(double, DateTime?)> taken = [];
        var written = rows.ToLookup(each => each.Stamp.Time);
        foreach (var each in rows)
        {
            if (minutes.Of(each.Stamp) is not { } minute)
            {
                // The cause is the calendar's, and so the same for every row.
                return [];
            }

            minute += each.LaterMinutes;
            if (
                minutes.IsSkipped(each.Stamp)
                && (each.Row.IsBlank || written.Contains(ClockText.Add(each.Stamp.Time, Hour)))
            )
            {
                continue;
            }

            // The clocks have gone back if a time comes again, or if it lies before the last.
            bool comesAgain = !taken.Add(
                (minute, onlyEnds || each.End.Time > ClockText.Add(each.Stamp.Time, Hour) ? each.End.Time : null)
            );
            bool goesBack =
                found is [.., var last]
                && minute < last.Minute
                && minutes.IsRepeated(last.Row.Stamp)
                && each.Stamp.Time < last.Row.Stamp.Time;
            minute = comesAgain || goesBack ? minutes.Of(each.Stamp, after: minute)!.Value + each.LaterMinutes : minute;

            // Some end the last interval of summer time at 03:00, and later write that time again.
            bool isStillSummer =
                onlyEnds
                && !comesAgain
                && written[each.Stamp.Time].Count() > 1
                && !minutes.IsRepeated(each.Stamp)
                && minutes.IsRepeated(each.Stamp with { Time = ClockText.Add(each.Stamp.Time, -1) });
            minute -= isStillSummer ? Hour : 0;

            // A day's last interval may end at the 00:00 of its own date.
            bool endsItsDay =
                onlyEnds
                && each.Row.Date is not null
                && each.Stamp.Time!.Value.TimeOfDay == TimeSpan.Zero
                && found is [.., var earlier]
                && earlier.Row.Stamp.Time!.Value.Date == each.Stamp.Time.Value
                && earlier.Minute > minute;
            found.Add(
                (
                    each,
                    endsItsDay
                        ? minutes.Of(each.Stamp with { Time = ClockText.Add(each.Stamp.Time, Day) })!.Value
                        : minute
                )
            );
        }

        return [.. found.OrderBy(each => each.Minute)];
    }

    private double? LengthOf(Timed each, double start, CalendarMinutes minutes)
    {
        if (each.End.Time is not { } end)
        {
            return null;
        }

        var from = each.Stamp.Time!.Value;
        if (!ClockText.HasDate(end))
        {
            // In the hour that comes twice, 02:45 to 02:00 is a quarter of an hour.
            var sameDay = from.Date + end.TimeOfDay;
            bool goesBack = minutes.IsRepeated(each.Stamp) && minutes.IsRepeated(each.End with { Time = sameDay });
            end = goesBack ? sameDay : ClockText.Add(from, MinutesUntil(from, end))!.Value;
        }

        double onTheClock = (end - from).TotalMinutes;
        double length = (minutes.Of(each.End with { Time = end }, after: start) ?? double.PositiveInfinity) - start;
        length =
            onTheClock is > 0 and <= LongestStepMinutes && ClockText.HasZone(from) == ClockText.HasZone(end)
                ? Math.Min(length, onTheClock)
                : length;

        // A meter may write 00:00 to 00:14 for a quarter of an hour.
        bool isInclusive = length % 5 == 4 || Math.Abs((length % 1) - (59 / Hour)) < Faults.Smallest;
        length = isInclusive ? Math.Floor(length) + 1 : length;
        if (length is not (> 0 and <= Faults.Largest))
        {
            string remedy = minutes.HasClockChanges ? "" : "; if the clocks go back then, set TimeZone (--time-zone)";
            Source.Faults.Add(table.Where(each.Row.Line, To), $"its end is not after its start{remedy}");
            return null;
        }

        return length;
    }

    private List<SeriesRow> WithoutRepeats(List<SeriesRow> rows, TimeColumn stamps, bool hasClockChanges)
    {
        List<SeriesRow> kept = [];
        foreach (var same in rows.GroupBy(row => (row.Value.StationId, row.Value.FromMinute, row.Value.Duration)))
        {
            var first = same.MinBy(row => row.IsBlank)!;
            kept.Add(first);
            foreach (var other in same.Where(row => row != first && !row.IsBlank))
            {
                if (other.Value.Value == first.Value.Value && hasClockChanges)
                {
                    Source.Warnings.Count(
                        "Rows that repeat another, and are left out",
                        FormattableString.Invariant($"line {other.Line}")
                    );
                    continue;
                }

                string remedy = hasClockChanges
                    ? FormattableString.Invariant($", with another value on line {first.Line}")
                    : "; if the clocks go back then, set TimeZone (--time-zone)";
                stamps.Reject(other.Line, $"its time comes twice{remedy}");
            }
        }

        return kept;
    }

    /// <summary>A row with its times read. It starts so many minutes after its stamp.</summary>
    private sealed record Timed(SeriesRow Row, ClockTime Stamp, ClockTime End)
    {
        public double LaterMinutes { get; init; }
    }
}
