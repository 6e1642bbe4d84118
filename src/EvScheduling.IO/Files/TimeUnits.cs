namespace EvScheduling.IO;

/// <summary>The factors between the units of time.</summary>
internal static class TimeUnits
{
    public const double SecondsPerMinute = 60;
    public const int MinutesPerHour = 60;
}
