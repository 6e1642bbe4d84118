namespace EvScheduling.Power;

/// <summary>A session with its plan as it is stored. A step is its start, its end and its kW.</summary>
internal sealed record SavedSession(
    int Key,
    ChargingSession Session,
    double SinceMinute,
    double SinceKwh,
    double BeforeKw,
    double PlannedShortKwh,
    double[][] Steps,
    double? CapKw,
    double Uptake,
    double? FixedUntil,
    MeterReading LastReading,
    MeterReading JudgedReading,
    UptakeJudge Judge,
    double[][] Allowed,
    double[][] ReplacedLeast,
    double[][] ReplacedMost,
    long Revision,
    int FirstPlace,
    int LastPlace
)
{
    public static SavedSession Of(ControlledSession session, LiveStay stay) =>
        new(
            session.Key,
            session.Session,
            stay.SinceMinute,
            stay.SinceKwh,
            stay.Before.Kw,
            stay.PlannedShortKwh,
            Spell(stay.Steps),
            stay.CapKw,
            stay.Uptake,
            stay.FixedUntil,
            session.LastReading,
            session.JudgedReading,
            session.Judge,
            Spell(session.Allowed),
            Spell(session.Replaced.Least),
            Spell(session.Replaced.Most),
            session.Revision,
            session.FirstPlace,
            session.LastPlace
        );

    public static double[][] Spell(PowerStep[] steps) =>
        Array.ConvertAll<PowerStep, double[]>(steps, step => [step.StartMinute, step.EndMinute, step.PowerKw]);

    /// <exception cref="InvalidInputException">They are no steps in order.</exception>
    public static PowerStep[] Read(double[][]? saved)
    {
        SavedController.Require(
            saved is not null
                && saved.All(step =>
                    step is [var start, var end, _]
                    && start < end
                    && step.All(number => Math.Abs(number) <= Faults.Largest)
                ),
            "a profile"
        );
        SavedController.Require(
            saved.Zip(saved.Skip(1), (step, next) => step[1] <= next[0]).All(isInOrder => isInOrder),
            "the order of a profile"
        );
        return Array.ConvertAll(saved, step => new PowerStep(step[0], step[1], step[2]));
    }

    public ControlledSession ToSession() =>
        new(Key, Session)
        {
            LastReading = LastReading,
            JudgedReading = JudgedReading,
            Judge = Judge,
            Allowed = Read(Allowed),
            Replaced = new HeldRange(Read(ReplacedLeast), Read(ReplacedMost)),
            Revision = Revision,
            FirstPlace = FirstPlace,
            LastPlace = LastPlace,
        };

    public LiveStay ToStay(ControlledSite place)
    {
        SavedController.Require(
            Uptake is >= Faults.Smallest and <= 1 && SinceKwh >= 0 && BeforeKw >= 0 && !(CapKw <= 0),
            $"a figure of session '{Session.Id}'"
        );
        var stay = place.StayOf(Session);
        return new LiveStay(Key, stay)
        {
            SinceMinute = SinceMinute,
            SinceKwh = SinceKwh,
            Before = (BeforeKw, Changes: 0),
            PlannedShortKwh = PlannedShortKwh,
            Steps = Read(Steps),
            CapKw = CapKw < stay.Most[0].PowerKw ? CapKw : null,
            Uptake = Uptake,
            FixedUntil = FixedUntil,
        };
    }
}
