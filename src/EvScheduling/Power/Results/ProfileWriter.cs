namespace EvScheduling.Power;

/// <summary>Spells a session's power as a profile for its charger, in whole seconds and never above the plan.</summary>
/// <param name="Id">The profile's id.</param>
/// <param name="Form">What the charger can be told.</param>
/// <param name="Charger">The charger, if the site lists it.</param>
/// <param name="StationId">Its station.</param>
internal sealed record ProfileWriter(int Id, ProfileForm Form, SiteCharger? Charger, string? StationId)
{
    // The ids of default profiles lie above those of all sessions, and differ between the connectors of a charge point.
    private const int FirstDefaultId = 1_000_000_000;

    /// <summary>The default profile of each of a site's chargers. They hold from a day before a minute.</summary>
    public static IEnumerable<ChargingProfile> Defaults(SiteWiring wiring, string? stationId, double minute)
    {
        var strongest = new Intake(MostKw: double.PositiveInfinity, LeastKw: 0, Phases.All);
        return wiring.Chargers.Select(
            (charger, i) =>
                new ProfileWriter(Id: 0, strongest.FormOn(wiring, i), charger, stationId).Default(
                    charger.Id,
                    wiring.Settings.Calendar!,
                    minute
                )
        );
    }

    public ChargingProfile Default(string? chargerId, PlanCalendar calendar, double minute) =>
        Blank(chargerId) with
        {
            Id = FirstDefaultId + (Charger?.ConnectorId ?? 1),
            Start = WholeSecond(calendar.TimeOf(minute - Units.MinutesPerDay)),
        };

    /// <summary>The profile of some steps from a minute on.</summary>
    public ChargingProfile Of(
        ChargingSession session,
        IReadOnlyList<PowerStep> steps,
        PlanCalendar calendar,
        double minute
    )
    {
        var start = WholeSecond(calendar.TimeOf(minute));
        double origin = start is null ? minute : calendar.MinuteOf(start.Value);

        // A plan for chargers changes at the whole seconds of its own minutes, which must stay whole.
        origin = start is null && Form.MostPeriods < int.MaxValue ? Slots.Seconds(calendar).Floor(origin) : origin;
        var periods = new GridProfile(Units.SecondsPerMinute, Form.StepsPerKw).Of(steps, origin);
        if (periods is not [{ StartTick: 0 }, ..])
        {
            periods.Insert(0, new Period(StartTick: 0, Level: 0));
        }

        ProfilePeriod PeriodOf(Period period) =>
            new(TimeSpan.FromSeconds(period.StartTick), Form.LimitOf(period.Level), period.Level / Form.StepsPerKw);

        return Blank(Charger?.Id ?? session.ChargerId) with
        {
            SessionId = session.Id,
            TransactionId = session.TransactionId,
            Start = start,
            Periods = [.. periods.Select(PeriodOf)],
        };
    }

    private static DateTimeOffset? WholeSecond(DateTimeOffset? time) =>
        time?.AddTicks(-(time.Value.UtcTicks % TimeSpan.TicksPerSecond));

    private ChargingProfile Blank(string? chargerId) =>
        new(Id, [default])
        {
            StationId = StationId,
            ChargerId = chargerId,
            OcppId = Charger?.OcppId ?? chargerId,
            ConnectorId = Charger?.ConnectorId ?? 1,
            Unit = Form.Unit,
            Phases = Form.Phases,
        };
}
