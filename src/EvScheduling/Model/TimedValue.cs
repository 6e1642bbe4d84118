namespace EvScheduling;

/// <summary>
/// A value, such as a price, that holds from its time until that of the next, or for its duration. It starts either once, at a moment or
/// a minute of the plan, or again and again at a local time of day. The values of one station must all start in the
/// same one of those two ways.
/// </summary>
/// <param name="Value">The value.</param>
public sealed record TimedValue(double Value)
{
    private readonly ListByValue<DayOfWeek> _days = new([]);
    private readonly NotCompared<PlanCalendar?> _calendar;

    /// <summary>The station that it is for. Null is for every station that has no value of its own.</summary>
    public string? StationId { get; init; }

    /// <summary>The minute from which it holds.</summary>
    public double? FromMinute { get; init; }

    /// <summary>
    /// The calendar that its minute is counted on. Null is the plan's. Readers set it, so a power plan cannot lose it.
    /// It takes no part in equality.
    /// </summary>
    public PlanCalendar? Calendar
    {
        get => _calendar.Value;
        init => _calendar = new(value);
    }

    /// <summary>The moment from which it holds, in the place of a minute. The plan must then have a date.</summary>
    public DateTimeOffset? FromTime { get; init; }

    /// <summary>The local time of day from which it holds.</summary>
    public TimeOnly? FromTimeOfDay { get; init; }

    /// <summary>
    /// How long it holds. With null, it holds until the next that has none. Where values overlap, the shorter holds.
    /// </summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>The days on which it starts at its time of day. Empty is every day.</summary>
    public IReadOnlyList<DayOfWeek> Days
    {
        get => _days.Items;
        init => _days = new(value);
    }

    /// <summary>A value that holds from one minute of the plan.</summary>
    public static TimedValue From(double minute, double value) => new(value) { FromMinute = minute };

    /// <summary>A value that holds from one moment.</summary>
    public static TimedValue From(DateTimeOffset time, double value) => new(value) { FromTime = time };

    /// <summary>A value that starts at a local time on the given days, or with none on every day.</summary>
    public static TimedValue Daily(TimeOnly from, double value, params IReadOnlyList<DayOfWeek> days) =>
        new(value) { FromTimeOfDay = from, Days = days };
}
