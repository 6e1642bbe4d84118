namespace EvScheduling.Power;

/// <summary>A stretch of clock time at one power.</summary>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
/// <param name="PowerKw">The power throughout.</param>
public readonly record struct PowerPeriod(DateTimeOffset Start, DateTimeOffset End, double PowerKw)
{
    /// <summary>How long it lasts.</summary>
    public TimeSpan Duration => End - Start;

    /// <summary>The energy over the whole stretch.</summary>
    public double EnergyKwh => PowerKw * Duration.TotalHours;

    /// <exception cref="InvalidOperationException">The calendar has no date.</exception>
    internal static PowerPeriod[] Of(IEnumerable<PowerStep> steps, PlanCalendar calendar)
    {
        DateTimeOffset TimeOf(double minute) =>
            calendar.TimeOf(minute)
            ?? throw new InvalidOperationException("The plan has no date. Give its sessions dates, or set a calendar.");

        return
        [
            .. steps.Select(step => new PowerPeriod(TimeOf(step.StartMinute), TimeOf(step.EndMinute), step.PowerKw)),
        ];
    }
}
