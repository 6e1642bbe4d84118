using static EvScheduling.IO.ClockText;

namespace EvScheduling.IO;

/// <summary>Places the dated rows of one station on a calendar, across its clock changes.</summary>
/// <param name="table">The table, for errors.</param>
/// <param name="stamps">The column of the stamps.</param>
/// <param name="minutes">What turns those into minutes.</param>
/// <param name="onlyEnds">Whether the stamps are the ends of their intervals.</param>
internal sealed class SeriesMoments(Table table, TimeColumn stamps, CalendarMinutes minutes, bool onlyEnds)
{
    private const string ZoneRemedy = "; if the clocks go back then, set TimeZone (--time-zone)";

    // An interval up to this long is not stretched by a clock change within it.
    private const double LongestStepMinutes = 3 * MinutesPerHour;

    // Meters' intervals are multiples of this.
    private const double MeterStepMinutes = 5;
    private const double SecondInMinutes = 1.0 / 60;

    /// <summary>Gives the rows, which come oldest first, their intervals.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="periodMinutes">The length of all, if they are numbered.</param>
    public List<SeriesRow> Place(List<TimedRow> rows, double? periodMinutes)
    {
        var placed = MinutesOf(rows);
        var steps = new SeriesSteps([.. placed.Select(each => each.Minute)]);
        if (onlyEnds && steps.Usual is null && placed.Count > 0)
        {
            stamps.Reject(
                rows[0].Row.Line,
                "it has only an end, and no other row tells how long before that it starts"
            );
            return [];
        }

        SeriesRow IntervalOf((TimedRow Row, double Minute) each, int place)
        {
            var (row, minute) = each;
            double? length = periodMinutes ?? (onlyEnds ? steps.After(place - 1) : LengthOf(row, minute));
            double? start = onlyEnds ? minute - length : minute;
            return row.With(row.Row.Value with { FromMinute = start, Calendar = table.Source.Calendar }, length);
        }

        return WithLastDays(WithoutRepeats(placed.Select(IntervalOf)));
    }

    // Where each row ends on the date before the next one starts, that date is a part of it.
    private static List<SeriesRow> WithLastDays(List<SeriesRow> rows)
    {
        static double? Between(SeriesRow row, SeriesRow next) =>
            next.Value.FromMinute - row.Value.FromMinute - row.Value.Duration?.TotalMinutes;

        double?[] gaps = [.. rows.Zip(rows.Skip(1), Between)];
        bool endOnDates = rows.TrueForAll(row => row.End?.Contains(':') == false);
        if (
            !endOnDates
            || gaps.Length == 0
            || !gaps.All(gap => gap is >= MinutesPerDay - MinutesPerHour and <= MinutesPerDay + MinutesPerHour)
        )
        {
            return rows;
        }

        TimeSpan LastDayOf(int row) => TimeSpan.FromMinutes(gaps.ElementAtOrDefault(row) ?? MinutesPerDay);
        return
        [
            .. rows.Select(
                (row, i) => row with { Value = row.Value with { Duration = row.Value.Duration + LastDayOf(i) } }
            ),
        ];
    }

    private List<(TimedRow Row, double Minute)> MinutesOf(List<TimedRow> rows)
    {
        List<(TimedRow Row, double Minute)> placed = [];
        HashSet<(double Minute, DateTime? LongEnd)> seen = [];
        var rowsAt = rows.ToLookup(row => row.Stamp.Time);
        foreach (var row in rows)
        {
            // A row for the hour that a clock change skips gives way to the real one.
            if (
                minutes.IsSkipped(row.Stamp)
                && (row.Row.IsBlank || rowsAt.Contains(row.StampAfter(MinutesPerHour).Time))
            )
            {
                continue;
            }

            var (last, lastMinute) = placed.LastOrDefault();
            var stamp = EndsItsDay(row, last) ? row.StampAfter(MinutesPerDay) : row.Stamp;
            if (minutes.Of(stamp) is not { } minute)
            {
                // The cause is the calendar's, and so the same for every row.
                return [];
            }

            // The clocks have gone back if a time comes again, or lies before the last. A long window may share its
            // start with a short one.
            var longEnd = row.End.Time > row.StampAfter(MinutesPerHour).Time ? row.End.Time : null;
            bool comesAgain = !seen.Add((minute + row.LaterMinutes, longEnd));
            bool goesBack =
                last is not null && minute < lastMinute && row.Time < last.Time && minutes.IsRepeated(last.Stamp);
            minute = comesAgain || goesBack ? minutes.Of(stamp, after: minute)!.Value : minute;

            // Some end the last interval of summer time at 03:00, and write that time again an hour later.
            bool endsSummer =
                onlyEnds
                && !comesAgain
                && rowsAt[row.Time].Count() > 1
                && !minutes.IsRepeated(stamp)
                && minutes.IsRepeated(row.StampAfter(-1));
            placed.Add((row, minute + row.LaterMinutes - (endsSummer ? MinutesPerHour : 0)));
        }

        return [.. placed.OrderBy(each => each.Minute)];
    }

    // Beside a date, the day's last interval may end at 00:00.
    private bool EndsItsDay(TimedRow row, TimedRow? last) =>
        onlyEnds && row.Row.Date is not null && last?.Time.Date == row.Time && last.Time > row.Time;

    private double? LengthOf(TimedRow row, double start)
    {
        if (row.End.Time is not { } written)
        {
            return null;
        }

        var end = HasDate(written) ? written : DatedEnd(row, written);
        double length = (minutes.Of(row.End with { Time = end }, after: start) ?? double.PositiveInfinity) - start;
        double onTheClock = (end - row.Time).TotalMinutes;
        if (onTheClock is > 0 and <= LongestStepMinutes && HasZone(row.Time) == HasZone(end))
        {
            length = Math.Min(length, onTheClock);
        }

        length = Math.Min(length, Faults.Largest);
        if (length <= 0)
        {
            string remedy = minutes.HasClockChanges ? "" : ZoneRemedy;
            table.Source.Faults.Add(
                table.Where(row.Row.Line, SeriesColumns.To),
                $"its end is not after its start{remedy}"
            );
            return null;
        }

        // A meter may write 00:00 to 00:14, or to 00:14:59, for a quarter of an hour.
        double lacking = MeterStepMinutes - (length % MeterStepMinutes);
        bool includesItsEnd = lacking == 1 || Math.Abs(lacking - SecondInMinutes) < Faults.Smallest;
        return includesItsEnd ? Math.Round(length + lacking) : length;
    }

    // In the hour that comes twice, 02:45 to 02:00 is a quarter of an hour, and not most of a day.
    private DateTime DatedEnd(TimedRow row, DateTime timeOfDay)
    {
        var sameDay = row.Time.Date + timeOfDay.TimeOfDay;
        bool isRepeated = minutes.IsRepeated(row.Stamp) && minutes.IsRepeated(row.End with { Time = sameDay });
        return isRepeated ? sameDay : row.StampAfter(SeriesDays.MinutesUntil(row.Time, timeOfDay)).Time!.Value;
    }

    private List<SeriesRow> WithoutRepeats(IEnumerable<SeriesRow> rows)
    {
        List<SeriesRow> kept = [];
        foreach (var same in rows.GroupBy(row => (row.Value.FromMinute, row.Value.Duration)))
        {
            var first = same.MinBy(row => row.IsBlank)!;
            kept.Add(first);
            foreach (var other in same.Where(row => row != first && !row.IsBlank))
            {
                if (!minutes.HasClockChanges)
                {
                    stamps.Reject(other.Line, $"its time comes twice{ZoneRemedy}");
                }
                else if (other.Value.Value != first.Value.Value)
                {
                    stamps.Reject(
                        other.Line,
                        FormattableString.Invariant($"its time comes twice, with another value on line {first.Line}")
                    );
                }
                else
                {
                    table.Source.Warnings.Count(
                        "Rows that repeat another, and are left out",
                        FormattableString.Invariant($"line {other.Line}")
                    );
                }
            }
        }

        return kept;
    }
}
