using System.Collections.Concurrent;

namespace EvScheduling;

/// <summary>
/// Tells local time at any minute of a plan, across clock changes. Local time is in minutes from some Monday at 00:00.
/// It finds the changes month by month as they are asked for, and is thread-safe.
/// </summary>
internal sealed class LocalClock
{
    private const int DaysPerBlock = 28;
    private const double BlockMinutes = DaysPerBlock * Units.MinutesPerDay;

    private readonly PlanCalendar _calendar;
    private readonly double _localZero;
    private readonly ConcurrentDictionary<double, Period[]> _periodsOfBlock = new();

    // Nearly every call asks about the period of the call before. Threads may overwrite each other's, which is
    // harmless.
    private Period _recent;

    public LocalClock(PlanCalendar calendar)
    {
        var day = calendar.TimeZero?.DayOfWeek ?? DayOfWeek.Monday;
        _calendar = calendar;
        _localZero = Week.MinuteOf(day, calendar.TimeOfDayAtZero);
        _recent = calendar.TimeZone is null
            ? new Period(double.NegativeInfinity, double.PositiveInfinity, _localZero)
            : FindPeriod(0);
    }

    /// <summary>The minute from which a value holds, or null if it comes again each day.</summary>
    /// <exception cref="InvalidInputException">It starts at a moment, and the calendar has no date.</exception>
    public double? MinuteOf(TimedValue value)
    {
        if (value.FromTime is not { } time)
        {
            return value.FromMinute;
        }

        return _calendar.TimeZero is not null
            ? _calendar.MinuteOf(time, hasOffset: value.Calendar?.HasOffset ?? true)
            : throw new InvalidInputException(
                FormattableString.Invariant($"the value from {time:yyyy-MM-dd HH:mm zzz}"),
                "it has a date, but the plan has none; give the plan a calendar"
            );
    }

    /// <summary>The period without a clock change in which a minute lies.</summary>
    public Period PeriodAt(double minute)
    {
        var period = _recent;
        if (minute >= period.Start && minute < period.End)
        {
            return period;
        }

        period = FindPeriod(minute);
        _recent = period;
        return period;
    }

    private Period FindPeriod(double minute)
    {
        if (_calendar.TimeOf(minute) is null)
        {
            // Beyond the calendar the clocks no longer change.
            return new Period(minute, minute < 0 ? minute + BlockMinutes : double.PositiveInfinity, _localZero);
        }

        var periods = _periodsOfBlock.GetOrAdd(Math.Floor(minute / BlockMinutes) * BlockMinutes, FindPeriods);
        return Array.Find(periods, period => minute < period.End) ?? periods[^1];
    }

    // No zone changes its clocks twice in a day.
    private Period[] FindPeriods(double blockStart)
    {
        List<Period> periods = [];
        double start = blockStart;
        for (int day = 1; day <= DaysPerBlock; day++)
        {
            double dayEnd = blockStart + (day * Units.MinutesPerDay);
            if (ShiftAt(dayEnd) != ShiftAt(start))
            {
                double change = FindChange(dayEnd - Units.MinutesPerDay, dayEnd);
                periods.Add(new Period(start, change, ShiftAt(start)));
                start = change;
            }
        }

        periods.Add(new Period(start, blockStart + BlockMinutes, ShiftAt(start)));
        return [.. periods];
    }

    // Bisects for the first minute that has the later shift, to well under a tick of the clock.
    private double FindChange(double before, double after)
    {
        const int Halvings = 44;
        double shift = ShiftAt(after);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (before + after) / 2;
            if (ShiftAt(middle) == shift)
            {
                after = middle;
            }
            else
            {
                before = middle;
            }
        }

        return _calendar.TimeOf(after) is { } time ? _calendar.MinuteOf(time) : after;
    }

    private double ShiftAt(double minute)
    {
        var change = _calendar.TimeOf(minute)?.Offset - _calendar.TimeZero?.Offset;
        return _localZero + (change?.TotalMinutes ?? 0);
    }

    /// <summary>From its start until its end, local time is the plan's minute plus the shift.</summary>
    internal sealed record Period(double Start, double End, double Shift);
}
