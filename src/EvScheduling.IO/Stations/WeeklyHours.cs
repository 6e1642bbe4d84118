using System.Globalization;

namespace EvScheduling.IO;

/// <summary>Gathers a station's open periods over a week, and writes them in OpenStreetMap's syntax.</summary>
internal sealed class WeeklyHours
{
    public const string Always = "24/7";
    public const int Days = 7;
    public const int MinutesPerDay = 24 * TimeUnits.MinutesPerHour;

    /// <summary>The planner reads no longer text as hours.</summary>
    private const int MostCharacters = 2000;

    private static readonly string[] DayNames = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];
    private static readonly string[] ClockFormats = [@"h\:mm", @"h\:mm\:ss"];

    private readonly bool[] _isOpen = new bool[Days * MinutesPerDay];

    /// <summary>
    /// Opens a period of a day, which counts from Monday as 0. One that does not end after it starts runs past
    /// midnight. Lists write 23:59 for the end of the day, and that leaves no gap here.
    /// </summary>
    public void Open(int day, int fromMinute, int toMinute)
    {
        int end = toMinute == MinutesPerDay - 1 ? MinutesPerDay : toMinute;
        if (end > fromMinute)
        {
            MinutesOf(day)[fromMinute..end].Fill(true);
            return;
        }

        MinutesOf(day)[fromMinute..].Fill(true);
        MinutesOf((day + 1) % Days)[..end].Fill(true);
    }

    /// <summary>Opens a period between two times such as "08:30". It returns false if one cannot be read.</summary>
    public bool TryOpen(int day, string? from, string? to)
    {
        if (MinuteOf(from) is not { } fromMinute || MinuteOf(to) is not { } toMinute)
        {
            return false;
        }

        Open(day, fromMinute, toMinute);
        return true;
    }

    /// <summary>
    /// The text, or null if there is no period or too many. Periods are cut at midnight, because in this syntax the
    /// rule for a day would wipe out what the evening before reaches into it.
    /// </summary>
    public string? ToText()
    {
        if (!_isOpen.AsSpan().Contains(false))
        {
            return Always;
        }

        string text = string.Join("; ", Rules());
        return text.Length is > 0 and <= MostCharacters ? text : null;
    }

    private static int? MinuteOf(string? clock)
    {
        if (clock is "24:00" or "24:00:00")
        {
            return MinutesPerDay;
        }

        bool isTime = TimeSpan.TryParseExact(clock, ClockFormats, CultureInfo.InvariantCulture, out var time);
        return isTime ? (int)time.TotalMinutes : null;
    }

    private static string ClockOf(int minute) =>
        FormattableString.Invariant($"{minute / TimeUnits.MinutesPerHour:00}:{minute % TimeUnits.MinutesPerHour:00}");

    private Span<bool> MinutesOf(int day) => _isOpen.AsSpan(day * MinutesPerDay, MinutesPerDay);

    /// <summary>A rule for each run of days that have the same periods. Closed days need none.</summary>
    private IEnumerable<string> Rules()
    {
        string[] periods = [.. Enumerable.Range(0, Days).Select(PeriodsOf)];
        int first = 0;
        for (int last = 0; last < Days; last++)
        {
            bool runGoesOn = last + 1 < Days && periods[last + 1] == periods[last];
            if (runGoesOn)
            {
                continue;
            }

            if (periods[last].Length > 0)
            {
                string days = first == last ? DayNames[first] : $"{DayNames[first]}-{DayNames[last]}";
                yield return $"{days} {periods[last]}";
            }

            first = last + 1;
        }
    }

    private string PeriodsOf(int day)
    {
        List<string> periods = [];
        int opens = NextMinute(day, from: 0, isOpen: true);
        while (opens < MinutesPerDay)
        {
            int closes = NextMinute(day, opens, isOpen: false);
            periods.Add($"{ClockOf(opens)}-{ClockOf(closes)}");
            opens = NextMinute(day, closes, isOpen: true);
        }

        return string.Join(',', periods);
    }

    /// <summary>The first minute from one on that is in the given state, or else the end of the day.</summary>
    private int NextMinute(int day, int from, bool isOpen)
    {
        int offset = MinutesOf(day)[from..].IndexOf(isOpen);
        return offset < 0 ? MinutesPerDay : from + offset;
    }
}
