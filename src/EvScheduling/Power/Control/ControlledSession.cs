namespace EvScheduling.Power;

/// <summary>A meter's energy since the vehicle was plugged in.</summary>
internal readonly record struct MeterReading(double Minute, double Kwh);

/// <summary>
/// What a controller knows of a session beside its plan: what its meter has read, and what its charger holds.
/// </summary>
/// <param name="Key">Its number, which is also the id of its profiles.</param>
/// <param name="Session">The session, on the controller's calendar.</param>
internal sealed record ControlledSession(int Key, ChargingSession Session)
{
    // A vehicle's uptake is judged over at least so many minutes in which it might draw.
    private const double LeastJudgedMinutes = 3;

    // It must also have been allowed, or have missed, so many steps of its meter: whole kWh, or else tenths.
    private const double LeastAllowedSteps = 15;
    private const double LeastMissedSteps = 2.5;
    private const double FineStepKwh = 0.1;

    public MeterReading LastReading { get; init; } = new(Session.ArrivalMinute, Kwh: 0);

    /// <summary>The reading since which its uptake has not been judged.</summary>
    public MeterReading JudgedReading { get; init; } = new(Session.ArrivalMinute, Kwh: 0);

    public UptakeJudge Judge { get; init; }

    /// <summary>What it was allowed since that reading, until its present steps began.</summary>
    public PowerStep[] Allowed { get; init; } = [];

    /// <summary>What its charger held before the last update that had a profile for it.</summary>
    public HeldRange Replaced { get; init; } = new([], []);

    /// <summary>The update that last had a profile for it, and the places of its first and its last in that.</summary>
    public long Revision { get; init; }

    public int FirstPlace { get; init; }

    public int LastPlace { get; init; }

    /// <summary>
    /// Takes a reading, which corrects what the vehicle has had, and may show that it takes less than it may.
    /// </summary>
    public (ControlledSession Session, LiveStay Stay) Read(MeterReading reading, LiveStay stay, double now)
    {
        PowerStep[] allowed = [.. Allowed, .. PowerSteps.Between(stay.Steps, stay.SinceMinute, now)];
        PowerStep[] judged = [.. PowerSteps.Between(allowed, JudgedReading.Minute, reading.Minute)];
        double allowedKwh = judged.Sum(step => step.EnergyKwh);
        double takenKwh = reading.Kwh - JudgedReading.Kwh;
        bool isCoarse = double.IsInteger(reading.Kwh) && double.IsInteger(LastReading.Kwh);
        double stepKwh = isCoarse ? 1 : FineStepKwh;
        bool judges =
            judged.Sum(step => step.EndMinute - step.StartMinute) >= LeastJudgedMinutes
            && (allowedKwh >= LeastAllowedSteps * stepKwh || allowedKwh - takenKwh >= LeastMissedSteps * stepKwh);
        double expectedKwh = stay.DrawnKwh(now);
        stay = stay.Following(stay.Steps, now);
        (var judge, stay) = judges ? Judge.After(stay, judged, takenKwh) : (Judge, stay);
        double drawnKwh = reading.Kwh + (stay.Uptake * PowerSteps.KwhBetween(allowed, reading.Minute, now));
        var since = judges || judged.Length == 0 ? reading : JudgedReading;
        return (
            this with
            {
                LastReading = reading,
                JudgedReading = since,
                Judge = judge,
                Allowed = [.. PowerSteps.Between(allowed, since.Minute, now)],
            },
            stay with
            {
                SinceKwh = isCoarse && reading.Kwh > 0 ? Math.Clamp(expectedKwh, drawnKwh, drawnKwh + 1) : drawnKwh,
            }
        );
    }
}
