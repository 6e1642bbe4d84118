using System.Globalization;

namespace EvScheduling.Cli;

/// <summary>The lines that tell the times of a series.</summary>
internal static class SeriesText
{
    private const double RoundingMinutes = 1e-6;

    public static string[] Times(IReadOnlyList<TimedValue> rows, PlanCalendar calendar)
    {
        double? MinuteOf(TimedValue row) => row.FromTime is { } time ? calendar.MinuteOf(time) : row.FromMinute;
        var dated = rows.Where(row => MinuteOf(row) is not null)
            .Select(row => (Start: MinuteOf(row)!.Value, row.Duration?.TotalMinutes))
            .Distinct()
            .Order()
            .ToList();
        var lengths = dated.Select(
            (row, i) => row.TotalMinutes ?? (i + 1 < dated.Count ? dated[i + 1].Start - row.Start : 0)
        );
        if (
            lengths.Where(minutes => minutes > 0).GroupBy(minutes => minutes).MaxBy(equal => equal.Count())?.Key
            is not { } step
        )
        {
            return [];
        }

        List<(double From, double Until)> holes = [];
        double end = dated[0].Start;
        foreach (var (start, minutes) in dated)
        {
            holes.AddRange(start > end + RoundingMinutes ? [(end, start)] : []);
            end = Math.Max(end, start + (minutes ?? step));
        }

        string Text(double minute) =>
            calendar.TimeOf(minute)?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
            ?? FormattableString.Invariant($"minute {minute:0.###}");
        string zone = calendar.TimeZone?.Id
            ?? calendar.TimeZero?.ToString("'UTC'zzz", CultureInfo.InvariantCulture)
            ?? "";
        return
        [
            TextLines.Line("Span", $"{Text(dated[0].Start)} to {Text(end)}"),
            TextLines.Line("Step", FormattableString.Invariant($"{step:0.###} min")),
            TextLines.Line(
                "Holes",
                holes is [var first, ..]
                    ? $"{holes.Count}, the first from {Text(first.From)} to {Text(first.Until)}"
                    : "none"
            ),
            TextLines.Line("Zone", calendar.HasOffset ? zone : "none is named"),
        ];
    }
}
