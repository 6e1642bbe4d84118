using static EvScheduling.IO.ClockText;

namespace EvScheduling.IO;

/// <summary>The series whose rows lack a part of their time: the date, the time of day, or the year.</summary>
internal static class SeriesDays
{
    /// <summary>The year in which a date with none is read.</summary>
    public const int ModelYear = 2001;

    private const double MinutesInLongestDay = MinutesPerDay + MinutesPerHour;

    // The lengths of the periods into which markets part a day.
    private static readonly double[] PeriodMinutes = [60, 30, 15, 5];

    /// <summary>The minutes from one time of day until another. Equal ones are a day apart.</summary>
    public static double MinutesUntil(DateTime from, DateTime until)
    {
        double minutes = (until.TimeOfDay - from.TimeOfDay).TotalMinutes;
        return minutes > 0 ? minutes : minutes + MinutesPerDay;
    }

    /// <summary>Gives their intervals to rows that come again each day.</summary>
    public static IEnumerable<SeriesRow> Daily(List<TimedRow> rows, bool onlyEnds)
    {
        static (string?, string) KeyOf(TimedRow row) => (row.StationId, DayNames.Write(row.Row.Value.Days));

        var rowsAlike = rows.ToLookup(KeyOf);
        foreach (var row in rows)
        {
            var from = TimeOnly.FromDateTime(row.Time);
            double? minutes = row.End.Time is { } end ? MinutesUntil(row.Time, end) : null;
            if (onlyEnds)
            {
                minutes = rowsAlike[KeyOf(row)].Min(other => MinutesUntil(other.Time, row.Time));
                from = from.AddMinutes(-minutes.Value);
            }

            yield return row.With(row.Row.Value with { FromTimeOfDay = from }, minutes);
        }
    }

    /// <summary>The length of numbered periods, or null if the rows have no numbers.</summary>
    public static double? PeriodOf(List<TimedRow> rows, double longestMinutes) =>
        rows.Max(row => row.Row.Period) is { } last
            ? PeriodMinutes.First(minutes => minutes <= longestMinutes && last * minutes <= MinutesInLongestDay)
            : null;

    /// <summary>Gives each numbered period its start.</summary>
    public static List<TimedRow> Numbered(List<TimedRow> rows, double minutes, int firstNumber)
    {
        // On the day of a clock change, numbers without a break count the time since midnight. Others go by the clock.
        IEnumerable<TimedRow> OfOneDay(List<TimedRow> day)
        {
            bool isUnbroken = day.Select(row => row.Row.Period ?? 0)
                .SequenceEqual(Enumerable.Range(firstNumber, day.Count));
            bool countsTime = isUnbroken && day.Count * minutes != MinutesPerDay;
            foreach (var row in day)
            {
                double sinceMidnight = ((row.Row.Period ?? firstNumber) - firstNumber) * minutes;
                yield return countsTime
                    ? row with
                    {
                        LaterMinutes = sinceMidnight,
                    }
                    : row with
                    {
                        Stamp = row.StampAfter(sinceMidnight),
                    };
            }
        }

        var days = rows.GroupBy(row => (row.StationId, row.Time));
        return [.. days.SelectMany(day => OfOneDay([.. day.OrderBy(row => row.Row.Period)]))];
    }

    /// <summary>Puts a model's stamps, which lie within their hours, at the starts of those.</summary>
    public static List<TimedRow> OnTheHour(List<TimedRow> rows) =>
        rows.ConvertAll(row => row with { Stamp = row.StampAfter(-row.Time.Minute) });

    /// <summary>Lays a model's latest year on another year, and on those before and after that.</summary>
    public static List<TimedRow> MovedTo(int year, List<TimedRow> rows)
    {
        int latest = rows.Max(row => row.Time.Year);
        var ofLatest = rows.FindAll(row => row.Time.Year == latest && row.Time is not { Month: 2, Day: 29 });
        var years = new[] { year - 1, year, year + 1 }.Where(each =>
            each > DateTime.MinValue.Year && each < DateTime.MaxValue.Year
        );
        return
        [
            .. years.SelectMany(
                _ => ofLatest,
                (each, row) => row with { Stamp = row.Stamp with { Time = row.Time.AddYears(each - latest) } }
            ),
        ];
    }
}
