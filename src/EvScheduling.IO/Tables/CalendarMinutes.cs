namespace EvScheduling.IO;

/// <summary>Turns the clock times of one column into the minutes of a calendar.</summary>
internal sealed class CalendarMinutes(PlanCalendar calendar, TimeColumn column)
{
    /// <summary>The times that fell into the hour that a clock change repeats or skips.</summary>
    public int AtClockChange { get; private set; }

    /// <summary>
    /// The zone that the file names for itself. It wins over the plan's, where that knows its offset.
    /// </summary>
    public TimeZoneInfo? Zone { get; init; } = column.Zone;

    public bool HasClockChanges => LocalZone is not null;

    private TimeZoneInfo? LocalZone => calendar.HasOffset ? Zone ?? calendar.TimeZone : null;

    /// <summary>Whether a time lies in the hour that a clock change skips.</summary>
    public bool IsSkipped(ClockTime cell) =>
        cell.Time is { } time && !ClockText.HasZone(time) && LocalZone?.IsInvalidTime(time) == true;

    /// <summary>Whether it lies in the hour that one repeats.</summary>
    public bool IsRepeated(ClockTime cell) =>
        cell.Time is { } time && !ClockText.HasZone(time) && LocalZone?.IsAmbiguousTime(time) == true;

    /// <summary>
    /// The minute of a time, or null if it is blank or the calendar has none for it, which is reported. A time of day
    /// lies on the day of minute 0. Of a time that comes twice it is the first, unless that is not after
    /// <paramref name="after"/>.
    /// </summary>
    public double? Of(ClockTime cell, double after = double.NegativeInfinity)
    {
        if (cell.Time is not { } time)
        {
            return null;
        }

        if (!ClockText.HasDate(time))
        {
            return OnDay(time.TimeOfDay, day: 0, after);
        }

        if (calendar.TimeZero is null)
        {
            column.Reject(cell.Line, "the plan's minute 0 has no date; set TimeZero (--time-zero)");
            return null;
        }

        if (!ClockText.HasZone(time))
        {
            return OfLocal(time, after);
        }

        if (!calendar.HasOffset)
        {
            column.Reject(
                cell.Line,
                "it has a time zone, and the plan's minute 0 has none; set TimeZone (--time-zone)"
            );
            return null;
        }

        return calendar.MinuteOf(new DateTimeOffset(time));
    }

    /// <summary>
    /// The same for the end of something, where a time of day is the first such time from its start on.
    /// </summary>
    public double? OfEnd(ClockTime cell, double start)
    {
        if (cell.Time is not { } time || ClockText.HasDate(time))
        {
            return Of(cell, start);
        }

        // Since clocks change, the search begins a day early.
        double day =
            Math.Floor((start + calendar.TimeOfDayAtZero.ToTimeSpan().TotalMinutes) / ClockText.MinutesPerDay) - 1;
        while (OnDay(time.TimeOfDay, day, start) < start)
        {
            day++;
        }

        return OnDay(time.TimeOfDay, day, start);
    }

    private double OnDay(TimeSpan timeOfDay, double day, double after)
    {
        double onTheClock =
            (day * ClockText.MinutesPerDay) + (timeOfDay - calendar.TimeOfDayAtZero.ToTimeSpan()).TotalMinutes;
        bool clocksMayChange = calendar.TimeZone is not null && calendar.TimeOf(onTheClock) is not null;
        return clocksMayChange ? OfLocal(calendar.TimeZero!.Value.DateTime.AddMinutes(onTheClock), after) : onTheClock;
    }

    private double OfLocal(DateTime local, double after)
    {
        if (LocalZone is not { } zone)
        {
            return (local - calendar.TimeZero!.Value.DateTime).TotalMinutes;
        }

        var (first, last) = LocalTimes.MomentsOf(local, zone);
        AtClockChange += first != last || zone.IsInvalidTime(local) ? 1 : 0;
        return calendar.MinuteOf(calendar.MinuteOf(first) > after ? first : last);
    }
}
