namespace EvScheduling.Power;

/// <summary>Chooses a plan's calendar, and counts the minutes of all its sessions and series on that one.</summary>
internal sealed class PlanTimes
{
    // Sessions that were read on this calendar keep their minutes, and so move to the one that the user has set.
    private readonly PlanCalendar? _replaced;
    private readonly bool _mayLackZone;

    public PlanTimes(IReadOnlyList<ChargingSession> sessions, PowerSettings settings)
    {
        var given = settings.Calendar;
        var carried = Earliest(sessions.Select(session => session.Calendar));
        var chosen = given ?? carried ?? Earliest(settings.TimedValues.Select(value => value.Calendar));
        Calendar = InZone(chosen ?? PlanCalendar.Default, settings.TimeZone);

        bool shareOneCalendar = sessions.All(session => session.GivenArrival is null && session.Calendar == carried);
        _replaced = shareOneCalendar && given is not null && !StartTogether(given, carried) ? carried : null;
        _mayLackZone =
            Calendar.TimeZone is null
            && settings.TimedValues.Any(value => value.FromTimeOfDay is not null)
            && (
                Calendar.IsUtcWithoutZone
                || (
                    given is null
                    && IsUtcOrChanges([.. sessions.Select(session => session.GivenArrival?.Offset).Distinct()])
                )
            );
    }

    public PlanCalendar Calendar { get; }

    public IEnumerable<string> Warnings
    {
        get
        {
            if (_replaced is not null)
            {
                yield return "The sessions were read on another calendar than the one that is set. They keep their "
                    + "minutes, and so move to other times. Leave out WithCalendar to keep their times.";
            }

            if (_mayLackZone)
            {
                yield return "Times of day are read in the offset of the first arrival, which may not be the site's "
                    + "local time. WithTimeZone (--time-zone) sets that.";
            }
        }
    }

    /// <exception cref="InvalidInputException">It is made of moments, and the plan has no date.</exception>
    public ChargingSession OnCalendar(ChargingSession session)
    {
        if (session.Calendar is not { } own || own == Calendar)
        {
            return session;
        }

        if (session.GivenArrival is not null && Calendar.TimeZero is null)
        {
            throw new InvalidInputException($"session '{session.Id}'", "it has a date, but the calendar has none");
        }

        return session with
        {
            ArrivalMinute = Translate(session.ArrivalMinute, own),
            DepartureMinute = Translate(session.DepartureMinute, own),
            Calendar = Calendar,
        };
    }

    public PowerSettings OnCalendar(PowerSettings settings) =>
        settings.WithEachValue(OnCalendar) with
        {
            Calendar = Calendar,
        };

    private static PlanCalendar? Earliest(IEnumerable<PlanCalendar?> calendars) =>
        calendars.OfType<PlanCalendar>().MinBy(calendar => calendar.TimeZero ?? DateTimeOffset.MaxValue);

    private static PlanCalendar InZone(PlanCalendar calendar, TimeZoneInfo? zone)
    {
        if (zone is null || calendar.TimeZero is not { } zero)
        {
            return calendar;
        }

        var moment = calendar.HasOffset ? zero : new DateTimeOffset(zero.DateTime, zone.GetUtcOffset(zero.DateTime));
        return new PlanCalendar(moment, zone);
    }

    private static bool StartTogether(PlanCalendar given, PlanCalendar? carried) =>
        carried?.TimeZero is null || given.TimeZero is null
            ? given.TimeOfDayAtZero == carried?.TimeOfDayAtZero
            : given.MinuteOf(carried.TimeZero.Value, carried.HasOffset) == 0;

    private static bool IsUtcOrChanges(TimeSpan?[] offsets) => offsets.Length > 1 || offsets.Contains(TimeSpan.Zero);

    private TimedValue OnCalendar(TimedValue value) =>
        value is { Calendar: { } own, FromMinute: { } minute } && own != Calendar
            ? value with
            {
                FromMinute = Translate(minute, own),
                Calendar = Calendar,
            }
            : value;

    private double Translate(double minute, PlanCalendar own) =>
        own != _replaced && Calendar.TimeZero is not null && own.TimeOf(minute) is { } time
            ? Calendar.MinuteOf(time, own.HasOffset)
            : minute;
}
