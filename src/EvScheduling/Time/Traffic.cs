namespace EvScheduling;

/// <summary>
/// The one home of the question: how long does a drive take that starts now? Its minutes on free roads are multiplied
/// by the factor in force at its start. So a drive that starts later can end sooner. It is immutable and thread-safe.
/// </summary>
internal sealed class Traffic(StepFunction factors)
{
    /// <summary>The least factor at any time.</summary>
    public double LeastFactor => factors.Least;

    /// <summary>The traffic of checked factors, or null if there are none. Before the first, roads are free.</summary>
    public static Traffic? Of(IReadOnlyList<TimedValue> factors, LocalClock clock) =>
        factors.Count == 0 ? null : new Traffic(StepFunction.Of(factors, clock, before: StepFunction.Constant(1))!);

    public double FactorAt(double minute) => factors.At(minute).Value;

    /// <summary>How much sooner a drive can end, if it starts up to so many minutes later.</summary>
    public double MostGainFromDelay(double start, double freeMinutes, double mostDelayMinutes)
    {
        var step = factors.At(start);
        double end = start + (freeMinutes * step.Value);
        double earliestEnd = end;
        double lastUsefulStart = Math.Min(start + mostDelayMinutes, end - (freeMinutes * LeastFactor));
        while (step.Until <= lastUsefulStart)
        {
            double laterStart = step.Until;
            step = factors.At(laterStart);
            earliestEnd = Math.Min(earliestEnd, laterStart + (freeMinutes * step.Value));
        }

        return end - earliestEnd;
    }

    /// <summary>The least factor from a minute until so many later.</summary>
    public double LeastFactorWithin(double start, double minutes)
    {
        if (minutes >= Week.Minutes)
        {
            return LeastFactor;
        }

        var step = factors.At(start);
        double least = step.Value;
        while (step.Until <= start + minutes)
        {
            step = factors.At(step.Until);
            least = Math.Min(least, step.Value);
        }

        return least;
    }

    /// <summary>
    /// The latest minute up to which a drive may start at any time from <paramref name="first"/> on, and still end when
    /// it is due. It is before the first minute if the drive is late even then.
    /// </summary>
    public double LatestStart(double first, double freeMinutes, double dueMinute)
    {
        const double JustBeforeMinutes = 1e-3;
        var step = factors.At(first);
        double latest = dueMinute - (freeMinutes * step.Value);
        while (latest >= step.Until)
        {
            double change = step.Until;
            step = factors.At(change);
            latest = Math.Max(change - JustBeforeMinutes, dueMinute - (freeMinutes * step.Value));
        }

        return latest;
    }
}
