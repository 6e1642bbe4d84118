using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>Parts the cells that hold both a start and an end, such as "02:00-03:00".</summary>
internal static partial class SeriesSpans
{
    // A file's offsets from UTC take no more values than this, while the ends of its spans take many.
    private const int MostOffsets = 2;

    public static List<SeriesRow> Split(List<SeriesRow> rows)
    {
        var tails = rows.Select(row => Tight().Match(row.Start ?? "")).Where(match => match.Success).ToList();
        int ends = tails.Select(match => match.Groups["end"].Value).Distinct().Count();

        // Programs write an offset after a T or after seconds, and the same one again and again.
        bool areSpans =
            ends > MostOffsets
            || (ends > Math.Min(1, tails.Count - 1) && tails.TrueForAll(match => ByHand().IsMatch(match.Value)));
        SeriesRow SplitOne(SeriesRow row)
        {
            if (row is not { Start: { } text, End: null })
            {
                return row;
            }

            var span = Spaced().Match(text);
            var tight = Tight().Match(text);
            span = !span.Success && (areSpans || !tight.Groups["date"].Success) ? tight : span;
            return span.Success
                ? row with
                {
                    Start = WithMinutes(span.Groups["start"].Value),
                    End = WithMinutes(span.Groups["end"].Value),
                }
                : row;
        }

        return rows.ConvertAll(SplitOne);
    }

    private static string WithMinutes(string time) => time.Length <= "00".Length ? $"{time}:00" : time;

    [GeneratedRegex(@"^(?<start>.*?\S)(\s+(-|to|bis)\s+|\s*–\s*|(?<=T.*)/)(?<end>\d.*)$")]
    private static partial Regex Spaced();

    [GeneratedRegex(
        @"^((?<start>(?<date>.+[T ])?\d\d?:\d\d(:\d\d)?)-(?<end>\d\d?:\d\d(:\d\d)?)|(?<start>\d\d?)-(?<end>\d\d?))$"
    )]
    private static partial Regex Tight();

    [GeneratedRegex(@" \d\d?:\d\d-\d\d?:\d\d$")]
    private static partial Regex ByHand();
}
