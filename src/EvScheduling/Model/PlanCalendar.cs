using System.Text.Json.Serialization;

namespace EvScheduling;

/// <summary>Ties a plan's minutes to the clock, by which opening hours and daily prices go. It is immutable.</summary>
[JsonConverter(typeof(PlanCalendarJsonConverter))]
public sealed record PlanCalendar
{
    private PlanCalendar(TimeOnly onMonday) => ZeroOnMonday = onMonday;

    /// <summary>A calendar with a date.</summary>
    /// <param name="timeZero">The moment that is minute 0.</param>
    /// <param name="timeZone">
    /// The zone of local time, with its clock changes. Null keeps the offset of minute 0.
    /// </param>
    public PlanCalendar(DateTimeOffset timeZero, TimeZoneInfo? timeZone = null)
    {
        TimeZero = timeZone is null ? timeZero : TimeZoneInfo.ConvertTime(timeZero, timeZone);
        TimeZone = timeZone;
        HasOffset = true;
    }

    /// <summary>The calendar of a plan that names none: minute 0 is a Monday at 00:00.</summary>
    public static PlanCalendar Default { get; } = OnMonday(TimeOnly.MinValue);

    /// <summary>Minute 0 in local time, or null if the calendar has no date.</summary>
    public DateTimeOffset? TimeZero { get; }

    /// <summary>The zone of local time, or null if the clocks never change.</summary>
    public TimeZoneInfo? TimeZone { get; }

    /// <summary>Whether it is known how its times relate to UTC. If not, their offset of 0 means nothing.</summary>
    public bool HasOffset { get; private init; }

    /// <summary>The local time of day at minute 0.</summary>
    public TimeOnly TimeOfDayAtZero => TimeZero is { } zero ? TimeOnly.FromTimeSpan(zero.TimeOfDay) : ZeroOnMonday;

    /// <summary>Whether its clock is UTC only because its times are, so that times of day may be misread.</summary>
    internal bool IsUtcWithoutZone => HasOffset && TimeZone is null && TimeZero?.Offset == TimeSpan.Zero;

    private TimeOnly ZeroOnMonday { get; }

    /// <summary>A calendar with no date, whose minute 0 is a Monday at this time.</summary>
    public static PlanCalendar OnMonday(TimeOnly timeOfDay) => new(timeOfDay);

    /// <summary>A calendar with a date, on a clock that never changes and whose zone is not known.</summary>
    public static PlanCalendar WithoutZone(DateTime timeZero) =>
        new(new DateTimeOffset(timeZero.Ticks, TimeSpan.Zero)) { HasOffset = false };

    /// <summary>The local time at a minute of the plan, or null with no date, or beyond the years 1 to 9999.</summary>
    public DateTimeOffset? TimeOf(double minute)
    {
        if (TimeZero is not { } zero)
        {
            return null;
        }

        // A day's margin leaves room for any offset.
        double first = (DateTimeOffset.MinValue - zero).TotalMinutes + Units.MinutesPerDay;
        double last = (DateTimeOffset.MaxValue - zero).TotalMinutes - Units.MinutesPerDay;
        if (!(minute >= first && minute <= last))
        {
            return null;
        }

        var time = zero.AddTicks((long)Math.Round(minute * TimeSpan.TicksPerMinute));
        return TimeZone is null ? time : TimeZoneInfo.ConvertTime(time, TimeZone);
    }

    /// <summary>The minute of the plan at which a moment lies.</summary>
    /// <exception cref="InvalidOperationException">The calendar has no date.</exception>
    public double MinuteOf(DateTimeOffset time) =>
        TimeZero is { } zero
            ? (time - zero).TotalMinutes
            : throw new InvalidOperationException("The calendar has no date, so a moment has no minute in it.");

    /// <summary>Whether minute 0 is the same moment, and the clocks read the same.</summary>
    public bool Equals(PlanCalendar? other) =>
        other is not null
        && TimeZero == other.TimeZero
        && TimeOfDayAtZero == other.TimeOfDayAtZero
        && HasOffset == other.HasOffset
        && TimeZone?.Id == other.TimeZone?.Id;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(TimeZero, TimeOfDayAtZero);

    /// <summary>
    /// The minute of a time from elsewhere. Where either side does not know its offset, the clocks are taken to read
    /// the same.
    /// </summary>
    internal double MinuteOf(DateTimeOffset time, bool hasOffset)
    {
        if (HasOffset && hasOffset)
        {
            return MinuteOf(time);
        }

        var offset = TimeZone?.GetUtcOffset(time.DateTime) ?? TimeZero?.Offset ?? TimeSpan.Zero;
        return MinuteOf(new DateTimeOffset(time.DateTime, offset));
    }
}
