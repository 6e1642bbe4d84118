using System.Globalization;

namespace EvScheduling.IO;

/// <summary>Writes a plan's minutes as clock times.</summary>
internal static class IsoTime
{
    /// <summary>
    /// The local time to the second, with its offset if that is known. Null where the plan has no date.
    /// </summary>
    public static string? Of(double minute, PlanCalendar calendar)
    {
        var time = calendar.TimeOf(Math.Round(minute * TimeUnits.SecondsPerMinute) / TimeUnits.SecondsPerMinute);
        string format = calendar.HasOffset ? "yyyy-MM-dd'T'HH:mm:sszzz" : "yyyy-MM-dd'T'HH:mm:ss";
        return time?.ToString(format, CultureInfo.InvariantCulture);
    }
}
