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

    // One that takes less than the first share of its limit is capped a little above what it takes. One that takes
    // more than the second share of such a cap is let go higher again.
    private const double LowShare = 0.85;
    private const double FullShare = 0.97;
    private const double CapMargin = 1.1;
    private const double LeastCapKw = 1;
    private const int Halvings = 30;

    public MeterReading LastReading { get; init; } = new(Session.ArrivalMinute, Kwh: 0);

    /// <summary>The reading since which its uptake has not been judged.</summary>
    public MeterReading JudgedReading { get; init; } = new(Session.ArrivalMinute, Kwh: 0);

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
        bool judges = judged.Sum(step => step.EndMinute - step.StartMinute) >= LeastJudgedMinutes;
        stay = stay.Following(stay.Steps, now);
        stay = judges ? Judge(stay, judged, reading.Kwh - JudgedReading.Kwh) : stay;
        var since = judges || judged.Length == 0 ? reading : JudgedReading;
        return (
            this with
            {
                LastReading = reading,
                JudgedReading = since,
                Allowed = [.. PowerSteps.Between(allowed, since.Minute, now)],
            },
            stay with
            {
                SinceKwh = reading.Kwh + (stay.Uptake * PowerSteps.KwhBetween(allowed, reading.Minute, now)),
            }
        );
    }

    private static LiveStay Judge(LiveStay stay, PowerStep[] allowed, double takenKwh)
    {
        double allowedKwh = allowed.Sum(step => step.EnergyKwh);
        double mostKw = stay.Stay.Most[0].PowerKw;
        var form = stay.Stay.Form!.Value;
        if (takenKwh < LowShare * allowedKwh)
        {
            double takesKw = PowerThatGives(allowed, takenKwh);
            double capKw = Math.Min(
                mostKw,
                form.Ceiling(Math.Max(CapMargin * takesKw, Math.Max(stay.Stay.MinPowerKw, LeastCapKw)))
            );

            // One that is paused or full may wake up, and is then expected to take its small cap.
            return stay with
            {
                CapKw = capKw,
                Uptake = takesKw > capKw / 2 ? takesKw / capKw : 1,
            };
        }

        bool wantsMore =
            takenKwh > FullShare * allowedKwh && allowed.Max(step => step.PowerKw) >= stay.CapKw - Faults.Smallest;
        return wantsMore
            ? stay with
            {
                CapKw = 2 * stay.CapKw < mostKw ? form.Floor(2 * stay.CapKw!.Value) : null,
                Uptake = 1,
            }
            : stay;
    }

    // The most power of a vehicle that takes so much energy under these limits.
    private static double PowerThatGives(PowerStep[] allowed, double kwh)
    {
        double low = 0;
        double high = allowed.Max(step => step.PowerKw);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            double takenKwh = allowed.Sum(step => (step with { PowerKw = Math.Min(middle, step.PowerKw) }).EnergyKwh);
            (low, high) = takenKwh < kwh ? (middle, high) : (low, middle);
        }

        return high;
    }
}
