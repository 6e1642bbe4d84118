using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>
/// The zones that headers name. Europe's are built by its rule, so they need no database of the system.
/// </summary>
internal static partial class NamedZones
{
    private const int LastWeek = 5;
    private const int March = 3;
    private const int October = 10;

    /// <summary>The zone that a header names, other than UTC, or null.</summary>
    public static TimeZoneInfo? In(string header)
    {
        if (Offset().Match(header) is { Success: true } offset)
        {
            return Fixed(ClockText.OffsetOf(offset.Groups["offset"].Value));
        }

        return Abbreviation().Match(header).Value switch
        {
            "WET" => European(hours: 0),
            "CET" or "MEZ" => European(hours: 1),
            "EET" => European(hours: 2),
            "CEST" or "MESZ" => Fixed(TimeSpan.FromHours(2)),
            "EEST" => Fixed(TimeSpan.FromHours(3)),
            "AEST" => Fixed(TimeSpan.FromHours(10)),
            _ => null,
        };
    }

    public static TimeZoneInfo Fixed(TimeSpan offset)
    {
        string id = $"UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}";
        return TimeZoneInfo.CreateCustomTimeZone(id, offset, id, id);
    }

    // Clocks change on the last Sundays of March and October, at 01:00 UTC.
    private static TimeZoneInfo European(int hours)
    {
        static TimeZoneInfo.TransitionTime Change(int hour, int month) =>
            TimeZoneInfo.TransitionTime.CreateFloatingDateRule(
                DateTime.MinValue.AddHours(hour),
                month,
                LastWeek,
                DayOfWeek.Sunday
            );

        var summer = TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(
            DateTime.MinValue,
            DateTime.MaxValue.Date,
            TimeSpan.FromHours(1),
            Change(hours + 1, March),
            Change(hours + 2, October)
        );
        string id = FormattableString.Invariant($"UTC+{hours} with summer time");
        return TimeZoneInfo.CreateCustomTimeZone(id, TimeSpan.FromHours(hours), id, id, id, [summer]);
    }

    [GeneratedRegex(@"(UTC|GMT) ?(?<offset>[+-](1[0-3]|0?[0-9])(:?[0-5][0-9])?)(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Offset();

    [GeneratedRegex("(?<![A-Z])(WET|CES?T|MES?Z|EES?T|AEST)(?![A-Z])")]
    private static partial Regex Abbreviation();
}
