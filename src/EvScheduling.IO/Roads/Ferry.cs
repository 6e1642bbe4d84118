using System.Xml;

namespace EvScheduling.IO;

/// <summary>The tags of a way on which cars are carried: a ferry, or a shuttle train.</summary>
internal static class Ferry
{
    /// <summary>The speed of a ferry that has no <c>duration</c>.</summary>
    public const double UsualSpeedKmh = 10;

    // A crossing of more than a month is taken for a mistake.
    private const double LongestMinutes = 31 * 24 * TimeUnits.MinutesPerHour;

    public static bool Is(TagLookup tags) => tags("route") is "ferry" or "shuttle_train" && tags("highway") is null;

    /// <summary>The time of the crossing, from <c>mm</c>, <c>hh:mm</c>, <c>hh:mm:ss</c> or ISO 8601, or null.</summary>
    public static double? Minutes(TagLookup tags)
    {
        string text = tags("duration")?.Trim().ToUpperInvariant() ?? "";
        double? minutes = text.StartsWith('P') ? IsoMinutes(text) : ClockMinutes(text);
        return minutes is >= 1 / TimeUnits.SecondsPerMinute and <= LongestMinutes ? minutes : null;
    }

    public static double SpeedKmh(double km, double minutes) =>
        Math.Max(Faults.Smallest, km / minutes * TimeUnits.MinutesPerHour);

    private static double? ClockMinutes(string text) =>
        Array.ConvertAll(text.Split(':'), part => part.ToNumber()) switch
        {
            [var minutes] => minutes,
            [var hours, var minutes] => (hours * TimeUnits.MinutesPerHour) + minutes,
            [var hours, var minutes, var seconds] => (hours * TimeUnits.MinutesPerHour)
                + minutes
                + (seconds / TimeUnits.SecondsPerMinute),
            _ => null,
        };

    private static double? IsoMinutes(string text)
    {
        try
        {
            return XmlConvert.ToTimeSpan(text).TotalMinutes;
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }
}
