using System.Globalization;

namespace EvScheduling;

/// <summary>A stretch of time for which a series has no value. The last one has no end.</summary>
internal readonly record struct SeriesGap(double From, double Until);

/// <summary>
/// The one home of where a series has holes, and where it ends. Values with no duration leave some only if they are evenly
/// spaced. Others are a tariff, in which each goes on until the next.
/// </summary>
internal static class SeriesGaps
{
    private const int LeastValues = 3;

    // In an even series, this share of the steps are as long as the next. A step is a hole if it is so many times as long as both beside it.
    private const double LeastEvenShare = 0.7;
    private const double HoleFactor = 1.5;

    /// <summary>The gaps after the first of one station's dated values, in order.</summary>
    public static List<SeriesGap> Of(IReadOnlyList<TimedValue> values, LocalClock clock)
    {
        var dated = values.Where(value => value.FromTimeOfDay is null).ToList();
        double[] open =
        [
            .. dated.Where(value => value.Duration is null).Select(value => clock.MinuteOf(value)!.Value).Order(),
        ];
        var spans = dated
            .Where(value => value.Duration is not null)
            .Select(value => (Start: clock.MinuteOf(value)!.Value, Minutes: value.Duration!.Value.TotalMinutes))
            .Concat(open.Zip(LengthsOf(open), (start, minutes) => (Start: start, Minutes: minutes)));

        List<SeriesGap> gaps = [];
        double? end = null;
        foreach (var (start, minutes) in spans.Order())
        {
            gaps.AddRange(start > end + Faults.Smallest ? [new SeriesGap(end!.Value, start)] : []);
            end = Math.Max(end ?? start, start + minutes);
        }

        gaps.AddRange(end < double.PositiveInfinity ? [new SeriesGap(end.Value, double.PositiveInfinity)] : []);
        return gaps;
    }

    /// <summary>Says once where a series has no value between two minutes, or gives null.</summary>
    /// <param name="name">What one value is called.</param>
    /// <param name="values">The values of all stations.</param>
    /// <param name="calendar">The plan's calendar.</param>
    /// <param name="times">The stretches in which they are needed.</param>
    /// <param name="assumed">What stands in, if not the last value.</param>
    public static string? Warning(
        string name,
        IEnumerable<TimedValue> values,
        PlanCalendar calendar,
        IEnumerable<SeriesGap> times,
        string? assumed = null
    )
    {
        var clock = new LocalClock(calendar);
        var gaps = values.GroupBy(value => value.StationId).SelectMany(own => Of([.. own], clock)).Distinct().ToList();
        var needed = gaps.Count == 0 ? [] : Joined(times);
        gaps = gaps.FindAll(gap =>
            needed.Exists(time => time.From < gap.Until && time.Until > gap.From + Faults.Smallest)
        );
        if (gaps.Count == 0)
        {
            return null;
        }

        var first = gaps.MinBy(gap => gap.From);
        string where = double.IsFinite(first.Until)
            ? $"into a hole from {Text(first.From, calendar)} to {Text(first.Until, calendar)}"
            : $"beyond the end at {Text(first.From, calendar)}";
        string others = gaps.Count > 1 ? $" Further gaps: {gaps.Count - 1}." : "";
        return $"The plan reaches {where}, where there is no {name}. {assumed ?? $"The last {name} is taken to go on"}.{others}";
    }

    /// <summary>A minute as the plan's clock shows it.</summary>
    public static string Text(double minute, PlanCalendar calendar) =>
        calendar.TimeOf(minute) is { } time
            ? time.ToString(
                calendar.HasOffset ? "yyyy-MM-dd HH:mm zzz" : "yyyy-MM-dd HH:mm",
                CultureInfo.InvariantCulture
            )
            : FormattableString.Invariant($"minute {minute:0.###}");

    private static List<SeriesGap> Joined(IEnumerable<SeriesGap> times)
    {
        List<SeriesGap> joined = [];
        foreach (var time in times.OrderBy(time => time.From))
        {
            if (joined is [.., var last] && time.From <= last.Until)
            {
                joined[^1] = last with { Until = Math.Max(last.Until, time.Until) };
            }
            else
            {
                joined.Add(time);
            }
        }

        return joined;
    }

    // How long each of some values with no duration holds, given their starts in order.
    private static double[] LengthsOf(double[] starts)
    {
        double[] steps = [.. starts.Zip(starts.Skip(1), (start, next) => next - start)];
        int evenPairs = steps
            .Zip(steps.Skip(1), (step, next) => Math.Abs(step - next) < Faults.Smallest)
            .Count(isEven => isEven);
        if (starts.Length < LeastValues || evenPairs < LeastEvenShare * (steps.Length - 1))
        {
            return [.. steps, double.PositiveInfinity];
        }

        double usual = steps.Order().ElementAt(steps.Length / 2);
        double Beside(int i) => i < 0 || i >= steps.Length ? usual : steps[i];
        double LengthOf(int i) =>
            i == steps.Length || steps[i] > HoleFactor * Math.Max(Beside(i - 1), Beside(i + 1))
                ? Math.Min(Beside(i - 1), Math.Max(usual, Beside(i - 2)))
                : steps[i];
        return [.. Enumerable.Range(0, starts.Length).Select(LengthOf)];
    }
}
