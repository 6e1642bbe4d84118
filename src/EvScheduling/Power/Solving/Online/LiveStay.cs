namespace EvScheduling.Power;

/// <summary>A vehicle that is at its site, with the plan that it follows.</summary>
/// <param name="Key">What its caller knows it by.</param>
/// <param name="Stay">Its whole stay and energy.</param>
internal sealed record LiveStay(int Key, Stay Stay)
{
    /// <summary>What it had drawn by the minute from which its steps hold.</summary>
    public double SinceKwh { get; init; }

    public double SinceMinute { get; init; } = Stay.Arrival;

    public PowerStep[] Steps { get; init; } = [];

    /// <summary>Its power just before those steps, and how often that had changed by then.</summary>
    public (double Kw, int Changes) Before { get; init; }

    /// <summary>Its stay on the charger that it has been given, if it takes turns.</summary>
    public Stay? Hold { get; init; }

    /// <summary>A power that it has been seen to stay under, which is lower than its stay's.</summary>
    public double? CapKw { get; init; }

    /// <summary>The share of its limit that it is expected to draw.</summary>
    public double Uptake { get; init; } = 1;

    /// <summary>Until this minute its steps cannot be changed.</summary>
    public double? FixedUntil { get; init; }

    /// <summary>What it was to lack when it was last planned.</summary>
    public double PlannedShortKwh { get; init; }

    public Connection Connection => (Hold ?? Stay).Connection;

    public double DrawnKwh(double now) => SinceKwh + (Uptake * PowerSteps.KwhBetween(Steps, SinceMinute, now));

    public double LeftKwh(double now) => Math.Max(0, Stay.EnergyKwh - DrawnKwh(now));

    /// <summary>What it will lack if it keeps its steps.</summary>
    public double ShortKwh => LeftKwh(Stay.Departure);

    /// <summary>Whether it has drawn on the charger that it was given, and so cannot be sent to another.</summary>
    public bool HasBegun(double now) => Hold is not null && DrawnKwh(now) > 0;

    /// <summary>The same vehicle with a new plan from a minute on.</summary>
    public LiveStay Planned(PowerStep[] steps, double now)
    {
        var planned = Following(steps, now);
        return planned with { PlannedShortKwh = planned.Stay.EnergyKwh - planned.DrawnKwh(Stay.Departure) };
    }

    /// <summary>The same vehicle with other steps from a minute on.</summary>
    public LiveStay Following(PowerStep[] steps, double now)
    {
        var (kw, changes) = Before;
        double minute = SinceMinute;
        foreach (var step in PowerSteps.Between(Steps, SinceMinute, now))
        {
            bool pauses = step.StartMinute > minute && kw > 0;
            changes +=
                pauses ? 2
                : Levels.Differ(kw, step.PowerKw) ? 1
                : 0;
            (kw, minute) = (step.PowerKw, step.EndMinute);
        }

        return this with
        {
            SinceKwh = DrawnKwh(now),
            SinceMinute = now,
            Steps = steps,
            Before = minute < now && kw > 0 ? (0, changes + 1) : (kw, changes),
        };
    }

    /// <summary>What is left to plan from a minute on.</summary>
    /// <param name="now">The minute.</param>
    /// <param name="countsPast">Whether its past changes of power count against the periods of its profile.</param>
    public Stay Rest(double now, bool countsPast)
    {
        if (FixedUntil > now)
        {
            PowerStep[] steps = [.. PowerSteps.Between(Steps, now, double.PositiveInfinity)];
            return Stay.Fixed(steps is [] ? [new PowerStep(now, now, 0)] : steps) with
            {
                Priority = Stay.Unyielding,
                Connection = Connection,
            };
        }

        var present = Following([], now);
        return Stay with
        {
            Most = [new PowerStep(now, Math.Max(now, Stay.Departure), CapKw ?? Stay.Most[0].PowerKw)],
            EnergyKwh = LeftKwh(now) / Uptake,
            DeliveredKwh = present.SinceKwh,
            Connection = HasBegun(now) ? Connection : Stay.Connection,
            Battery = Stay.Battery?.After(present.SinceKwh, LeftKwh(now) / Uptake),
            Next = Stay.NoNext,
            BeforeKw = present.Before.Kw,
            PastChanges = countsPast ? present.Before.Changes : 0,
        };
    }
}
