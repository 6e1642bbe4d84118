namespace EvScheduling;

/// <summary>A whole number of units of power, which holds from one tick until the next period starts.</summary>
internal readonly record struct Period(long StartTick, long Level);

/// <summary>
/// Rounds a session's power to a grid of time and power. Each tick gets the least power that is drawn within it,
/// rounded down. The result is nowhere above the plan, so no sum of sessions can pass a limit that the plan keeps.
/// </summary>
/// <param name="TicksPerMinute">How fine the grid is in time.</param>
/// <param name="UnitsPerKw">How fine it is in power.</param>
internal sealed record GridProfile(double TicksPerMinute, double UnitsPerKw)
{
    // Differences this small are floating-point errors. Without them, 11 kW from 08:00 could come out as 10.999 kW
    // from 08:00:01.
    private const double NoiseTicks = 1e-4;
    private const double NoiseUnits = 1e-5;
    private const double NoiseMinutes = 1e-9;

    /// <summary>
    /// The periods in order, each at another level than the one before. The level is 0 before the first, and in the
    /// last. There are none if all the power is rounded away.
    /// </summary>
    /// <param name="steps">Stretches of power above 0, in order.</param>
    /// <param name="originMinute">The minute at which tick 0 starts.</param>
    public List<Period> Of(IReadOnlyList<PowerStep> steps, double originMinute = 0)
    {
        List<Period> periods = [];
        for (int i = 0; i < steps.Count; i++)
        {
            var step = steps[i];
            long level = (long)Math.Floor((step.PowerKw * UnitsPerKw) + NoiseUnits);
            Change(periods, TickOf(step.StartMinute - originMinute), level);
            bool nextFollowsOn = i + 1 < steps.Count && steps[i + 1].StartMinute - step.EndMinute <= NoiseMinutes;
            if (!nextFollowsOn)
            {
                Change(periods, TickOf(step.EndMinute - originMinute), level: 0);
            }
        }

        return periods;
    }

    private static void Change(List<Period> periods, double tick, long level)
    {
        long whole = (long)Math.Floor(tick);
        if (whole == tick)
        {
            SetFrom(periods, whole, level);
            return;
        }

        long leastSoFar = periods.FindLast(period => period.StartTick <= whole).Level;
        SetFrom(periods, whole, Math.Min(leastSoFar, level));
        SetFrom(periods, whole + 1, level);
    }

    private static void SetFrom(List<Period> periods, long tick, long level)
    {
        while (periods.Count > 0 && periods[^1].StartTick >= tick)
        {
            periods.RemoveAt(periods.Count - 1);
        }

        long levelBefore = periods.Count > 0 ? periods[^1].Level : 0;
        if (level != levelBefore)
        {
            periods.Add(new Period(tick, level));
        }
    }

    private double TickOf(double minutes)
    {
        double tick = minutes * TicksPerMinute;
        double nearest = Math.Round(tick);
        return Math.Abs(tick - nearest) <= NoiseTicks ? nearest : tick;
    }
}
