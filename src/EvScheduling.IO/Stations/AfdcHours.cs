using System.Globalization;
using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>
/// The free text of the AFDC's "Access Days Time". It has hours, such as "Mon 6:00am - 9:00pm; Tue …" or
/// "8am-5pm M-F, 24 hours Sat", and then perhaps notes, such as "; pay lot". Only what has one meaning is read.
/// </summary>
internal static partial class AfdcHours
{
    private const int MostCharacters = 1000;
    private const int HoursOnClockFace = 12;

    // A lone T or S could be either of two days.
    private const string Day =
        @"(m(on(day)?)?|tu(es?(day)?)?|w(ed(nesday)?)?|th(u(rs?(day)?)?)?|f(ri(day)?)?|sat(urday)?|sun(day)?)\b";
    private const string DayRange = $@"(?<days>daily|{Day}(\s*-\s*{Day})?)";
    private const string DayList = $@"{DayRange}((\s*,\s*|\s+and\s+){DayRange})*";
    private const string Clock = @"(1[0-2]|0?[1-9])(:[0-5][0-9])?\s*[ap]m";
    private const string Period = $@"(?<period>24\s+hours|24/7|{Clock}\s*-\s*{Clock})";
    private const string PeriodList = $@"{Period}(\s*,\s*{Period})*";

    private static readonly string[] DayPrefixes = ["m", "tu", "w", "th", "f", "sa", "su"];

    /// <summary>The hours in OpenStreetMap's syntax, or null if they cannot be read.</summary>
    public static string? Convert(string text)
    {
        if (text.Length > MostCharacters || RulesOf(text.ToLowerInvariant()) is not { } rules)
        {
            return null;
        }

        // Periods with no days are for every day if they stand alone. Beside others, their days are unclear.
        if (rules.Count > 1 && rules.Any(rule => !rule.Groups["days"].Success))
        {
            return null;
        }

        var week = new WeeklyHours();
        foreach (var rule in rules)
        {
            Apply(rule, week);
        }

        return week.ToText();
    }

    /// <summary>The rules of all sentences, or null if the first has none or a note may change the hours.</summary>
    private static List<Match>? RulesOf(string text)
    {
        List<Match> rules = [];
        var sentences = text.Split([';', '.'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (string sentence in sentences)
        {
            var found = Rule().Matches(sentence);
            bool isAllRules = found.Sum(rule => rule.Length) == sentence.Length;
            if (isAllRules)
            {
                rules.AddRange(found);
            }
            else if (rules.Count == 0 || WordOfTime().IsMatch(sentence))
            {
                return null;
            }
        }

        return rules;
    }

    private static void Apply(Match rule, WeeklyHours week)
    {
        var ranges = rule.Groups["days"].Captures.Select(range => range.Value).DefaultIfEmpty("daily");
        foreach (int day in ranges.SelectMany(DaysOf))
        {
            foreach (Capture period in rule.Groups["period"].Captures)
            {
                if (period.Value.Split('-', StringSplitOptions.TrimEntries) is [string from, string to])
                {
                    week.Open(day, MinuteOf(from), MinuteOf(to));
                }
                else
                {
                    week.Open(day, fromMinute: 0, WeeklyHours.MinutesPerDay);
                }
            }
        }
    }

    private static IEnumerable<int> DaysOf(string range)
    {
        if (range == "daily")
        {
            return Enumerable.Range(0, WeeklyHours.Days);
        }

        string[] ends = range.Split('-', StringSplitOptions.TrimEntries);
        int first = DayOf(ends[0]);
        int daysAfterFirst = (DayOf(ends[^1]) - first + WeeklyHours.Days) % WeeklyHours.Days;
        return Enumerable.Range(first, daysAfterFirst + 1).Select(day => day % WeeklyHours.Days);
    }

    private static int DayOf(string name) =>
        Array.FindIndex(DayPrefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>The minute of the day for a time such as "6am" or "11:30 pm". "12am" is midnight.</summary>
    private static int MinuteOf(string clock)
    {
        string[] parts = clock.TrimEnd('a', 'p', 'm').Split(':', StringSplitOptions.TrimEntries);
        int hour = int.Parse(parts[0], CultureInfo.InvariantCulture) % HoursOnClockFace;
        int minute = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        if (clock.EndsWith("pm", StringComparison.Ordinal))
        {
            hour += HoursOnClockFace;
        }

        return (hour * TimeUnits.MinutesPerHour) + minute;
    }

    /// <summary>Days and their periods, in either order. Each match begins where the one before it ended.</summary>
    [GeneratedRegex(
        $@"\G({DayList}[\s:]+{PeriodList}|{PeriodList}(\s+{DayList})?)(\s*,\s*|$)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Rule();

    /// <summary>A time, a day or another word by which a note may change the hours before it.</summary>
    [GeneratedRegex(
        $@"{Clock}\b|[0-9]:[0-9]|\b{Day}|\b(closed|except|vary|varies|weekdays?|weekends?|summer|winter)\b",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WordOfTime();
}
