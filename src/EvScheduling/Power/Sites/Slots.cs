namespace EvScheduling.Power;

/// <summary>Time in equal parts, one of which starts at an origin.</summary>
internal sealed record Slots(double Minutes, double Origin)
{
    // A time this near to a boundary lies on it.
    private const double RoundingMinutes = 1e-8;

    /// <summary>
    /// The slots of a plan, if it has any. They line up with its demand windows, or else with minute 0.
    /// </summary>
    public static Slots? Of(PowerSettings settings) =>
        settings.SlotMinutes is { } minutes
            ? new Slots(minutes, settings.DemandMinutes is null ? 0 : MidnightOf(settings))
            : null;

    /// <summary>Slots that start at multiples of their length on the clock.</summary>
    public static Slots OnTheClock(double minutes, PowerSettings settings) => new(minutes, MidnightOf(settings));

    /// <summary>The whole seconds of a calendar's clock.</summary>
    public static Slots Seconds(PlanCalendar calendar) =>
        new(
            1 / Units.SecondsPerMinute,
            -TimeSpan.FromTicks(calendar.TimeOfDayAtZero.Ticks % TimeSpan.TicksPerSecond).TotalMinutes
        );

    /// <summary>The last boundary that is not after a minute.</summary>
    public double Floor(double minute) => At(Math.Floor((minute + RoundingMinutes - Origin) / Minutes));

    /// <summary>The first boundary that is not before a minute.</summary>
    public double Ceiling(double minute) => At(Math.Ceiling((minute - RoundingMinutes - Origin) / Minutes));

    /// <summary>The boundaries from one minute to another, in order.</summary>
    public IEnumerable<double> Bounds(double first, double last)
    {
        for (double bound = Ceiling(first); bound <= Floor(last); bound = After(bound))
        {
            yield return bound;
        }
    }

    /// <summary>The boundary that follows one.</summary>
    public double After(double bound) => At(Math.Round((bound - Origin) / Minutes) + 1);

    private static double MidnightOf(PowerSettings settings) =>
        -settings.Calendar!.TimeOfDayAtZero.ToTimeSpan().TotalMinutes;

    // Dividing gives a whole minute exactly, where sixty times a second would not.
    private double At(double number) => Origin + (Minutes < 1 ? number / (1 / Minutes) : number * Minutes);
}
