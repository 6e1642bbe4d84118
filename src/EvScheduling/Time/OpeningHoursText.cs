using System.Globalization;
using System.Text.RegularExpressions;

namespace EvScheduling;

/// <summary>
/// Reads the weekly part of OpenStreetMap's opening_hours syntax. A rule has days, times, and perhaps "off". After a
/// semicolon it replaces all that earlier rules said of its days, and after a comma it adds to that. Holidays are not
/// known, so what is said of them is left out. Dates, months and the sun's times are not read. Where the
/// syntax leaves room, it is read as opening_hours.js reads it.
/// </summary>
internal sealed partial class OpeningHoursText
{
    private const int MostCharacters = 2000;

    // Stands for any comment, whose own text may hold the marks that part rules.
    private const string EmptyComment = "\"\"";

    private static readonly string[] DayNames = ["mo", "tu", "we", "th", "fr", "sa", "su"];

    private bool _hasRule;
    private bool _lastRuleNamesDays;

    private OpeningHoursText() { }

    /// <summary>For each minute of the week, whether it is open.</summary>
    public bool[] IsOpen { get; } = new bool[Week.Minutes];

    /// <summary>Whether the text names public or school holidays.</summary>
    public bool NamesHolidays { get; private set; }

    /// <summary>Whether the text leaves some times unknown, so that they had to be guessed.</summary>
    public bool IsUncertain { get; private set; }

    /// <summary>The hours of a text, or null if it cannot be read.</summary>
    public static OpeningHoursText? Read(string text)
    {
        if (text.Length > MostCharacters)
        {
            return null;
        }

        var hours = new OpeningHoursText();
        string plain = Comment().Replace(text, EmptyComment).ToLowerInvariant().Replace('–', '-');
        foreach (
            string sequence in plain.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        )
        {
            string[] rules = CommaBetweenRules().Split(sequence);
            for (int i = 0; i < rules.Length; i++)
            {
                var rule = Rule().Match(rules[i].Replace("24/7", "00:00-24:00"));
                if (!hours.TryApply(rule, isAdditional: i > 0))
                {
                    return null;
                }
            }
        }

        bool tellsNothing = !hours._hasRule || (hours.IsUncertain && !hours.IsOpen.Contains(true));
        return tellsNothing ? null : hours;
    }

    private static IEnumerable<int> DaysOf(string range)
    {
        string[] ends = range.Split('-', StringSplitOptions.TrimEntries);
        int first = Array.IndexOf(DayNames, ends[0][..2]);
        int last = Array.IndexOf(DayNames, ends[^1][..2]);
        int count = ((last - first + Week.Days) % Week.Days) + 1;
        return Enumerable.Range(first, count).Select(day => day % Week.Days);
    }

    private static int MinuteOf(Capture time)
    {
        string[] parts = time.Value.Split(':');
        int hour = int.Parse(parts[0], CultureInfo.InvariantCulture);
        return (hour * (int)Units.MinutesPerHour) + int.Parse(parts[1], CultureInfo.InvariantCulture);
    }

    // A span that does not end after it starts runs past midnight. A rule with no times is for the whole day.
    private static IEnumerable<(int From, int To)> SpansOf(Match rule) =>
        rule.Groups["from"]
            .Captures.Zip(rule.Groups["to"].Captures, (from, to) => (From: MinuteOf(from), To: MinuteOf(to)))
            .Select(span => (span.From, span.To > span.From ? span.To : span.To + Units.MinutesPerDay))
            .DefaultIfEmpty((0, Units.MinutesPerDay));

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Comment();

    // A comma parts rules where a time, a word of state or a comment comes before it, and a day or 24/7 after it.
    [GeneratedRegex(@"(?<=[0-9]|off|closed|open|unknown|"")\s*,\s*(?=[a-z]|24/7)")]
    private static partial Regex CommaBetweenRules();

    // With no comma between them, as in "SH Mo-Fr", holidays and weekdays mean only the days that are both.
    [GeneratedRegex(@"\b(ph|sh)[\s:]+(mo|tu|we|th|fr|sa|su)|\b(mo|tu|we|th|fr|sa|su)[a-z]?\s+(ph|sh)\b")]
    private static partial Regex WeekdaysInHolidays();

    [GeneratedRegex(
        """
            ^ \s* (?<comment> "" [\s:]* )?
            ( ( (?<holiday> ph|sh )
              | (?<days> (mon?|tue?|wed?|thu?|fri?|sat?|sun?) ( \s*-\s* (mon?|tue?|wed?|thu?|fri?|sat?|sun?) )? )
              ) \b [\s,:]* )*
            ( (?<from> ([01]?[0-9]|2[0-4]):[0-5][0-9] ) \s*-\s* (?<to> ([0-3]?[0-9]|4[0-8]):[0-5][0-9] ) [\s,]* )*
            (?<comment> "" \s* )? (?<state> off|closed|open|unknown )? \s* (?<comment> "" \s* )? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Rule();

    private bool TryApply(Match rule, bool isAdditional)
    {
        if (!rule.Success)
        {
            return false;
        }

        bool namesWeekdays = rule.Groups["days"].Success;
        bool namesHolidays = rule.Groups["holiday"].Success;
        bool followsDays = _lastRuleNamesDays;
        _lastRuleNamesDays = namesWeekdays || namesHolidays;
        NamesHolidays |= namesHolidays;
        if (namesHolidays && (!namesWeekdays || WeekdaysInHolidays().IsMatch(rule.Value)))
        {
            return true;
        }

        // Times alone add to a rule that names days, so "Mo-Fr 08:00-12:00; 14:00-18:00" keeps its mornings.
        bool replaces = !isAdditional && (namesWeekdays || !followsDays);
        Apply(rule, replaces);
        return true;
    }

    private void Apply(Match rule, bool replaces)
    {
        int[] named = [.. rule.Groups["days"].Captures.SelectMany(range => DaysOf(range.Value))];
        string state = rule.Groups["state"].Value;
        bool isUnknown = state == "unknown" || (state.Length == 0 && rule.Groups["comment"].Success);
        IsUncertain |= isUnknown;

        // An unknown rule is believed for the times that it gives. With none, it does not open the days that it names.
        if (isUnknown && !rule.Groups["from"].Success)
        {
            Set(replaces ? named : [], 0, Units.MinutesPerDay, isOpen: false);
            return;
        }

        // Hours that begin by closing some times, such as "Su off", are taken to mean that it is open at the others.
        int[] days = named.Length > 0 ? named : Arrays.Indices(Week.Days);
        bool opens = state is not ("off" or "closed");
        bool beginsByClosing = !_hasRule && !opens;
        if (beginsByClosing)
        {
            Array.Fill(IsOpen, true);
        }

        _hasRule = true;
        if (replaces && opens)
        {
            Set(days, 0, Units.MinutesPerDay, isOpen: false);
        }

        foreach (var (from, to) in SpansOf(rule))
        {
            Set(days, from, to, opens);
        }

        IsUncertain |= beginsByClosing && IsOpen.Contains(true);
    }

    private void Set(int[] days, int from, int to, bool isOpen)
    {
        foreach (int day in days.Distinct())
        {
            for (int minute = from; minute < to; minute++)
            {
                IsOpen[((day * Units.MinutesPerDay) + minute) % Week.Minutes] = isOpen;
            }
        }
    }
}
