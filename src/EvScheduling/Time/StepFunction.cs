namespace EvScheduling;

/// <summary>A value, and the minute until which it holds at least.</summary>
internal readonly record struct Step(double Value, double Until);

/// <summary>A value that changes in steps over the minutes of a plan. It is immutable and thread-safe.</summary>
internal abstract class StepFunction
{
    /// <summary>The least value at any time.</summary>
    public double Least { get; private init; }

    /// <summary>The greatest value at any time.</summary>
    public double Most { get; private init; }

    /// <summary>The minute from which it has a value. Before that it gives its first.</summary>
    public double KnownFrom { get; private init; } = double.NegativeInfinity;

    public bool IsConstant => Least == Most;

    public static StepFunction Constant(double value) => OverTime([double.NegativeInfinity], [value]);

    /// <summary>
    /// Steps that come again each week, from ascending local minutes of the week. The last runs on into the next.
    /// </summary>
    public static StepFunction Weekly(double[] starts, double[] values, LocalClock clock) =>
        new WeeklySteps(starts, values, clock) { Least = values.Min(), Most = values.Max() };

    /// <summary>Steps from ascending minutes of the plan. Before the first, another function may stand in.</summary>
    public static StepFunction OverTime(double[] starts, double[] values, StepFunction? before = null) =>
        new SingleSteps(starts, values, before)
        {
            Least = Math.Min(values.Min(), before?.Least ?? double.PositiveInfinity),
            Most = Math.Max(values.Max(), before?.Most ?? double.NegativeInfinity),
            KnownFrom = Math.Min(starts[0], before?.KnownFrom ?? double.PositiveInfinity),
        };

    /// <summary>
    /// The function of checked values that all start in the same way. Where none holds, another function may stand in,
    /// and else the last value goes on.
    /// </summary>
    public static StepFunction? Of(IReadOnlyList<TimedValue> values, LocalClock clock, StepFunction? before = null)
    {
        if (values.Count == 0)
        {
            return before;
        }

        bool isWeekly = values[0].FromTimeOfDay is not null;
        var valueFrom = isWeekly ? LayWeek(values) : Lay(values.Select(value => (clock.MinuteOf(value)!.Value, value)));
        double[] starts = [.. valueFrom.Keys];
        double[] steps = [.. valueFrom.Values];
        double[] known = Array.FindAll(steps, value => !double.IsNaN(value));
        for (int i = 0; i < steps.Length && before is null; i++)
        {
            steps[i] = double.IsNaN(steps[i]) ? (i == 0 ? known[^1] : steps[i - 1]) : steps[i];
        }

        var own = isWeekly ? Weekly(starts, steps, clock) : OverTime(starts, steps, before);
        return before is null || known.Length == steps.Length
            ? own
            : new StepsWithHoles(own, before)
            {
                Least = Math.Min(known.Min(), before.Least),
                Most = Math.Max(known.Max(), before.Most),
                KnownFrom = own.KnownFrom,
            };
    }

    /// <summary>The step in which a minute lies. It lasts until later than that minute.</summary>
    public abstract Step At(double minute);

    private static SortedDictionary<double, double> Lay(IEnumerable<(double Start, TimedValue Value)> values)
    {
        var open = new SortedDictionary<double, double>();
        List<StepLayers.Window> windows = [];
        foreach (var (start, value) in values)
        {
            if (value.Duration is { } duration)
            {
                windows.Add(new StepLayers.Window(Math.Round(start, digits: 9), duration.TotalMinutes, value.Value));
            }
            else
            {
                open[start] = value.Value;
            }
        }

        return StepLayers.Flatten(open, windows);
    }

    // Those for every day go first, so that one for some days wins. The week before is laid too, since it runs on
    // into this one.
    private static SortedDictionary<double, double> LayWeek(IReadOnlyList<TimedValue> values)
    {
        var starts =
            from value in values.OrderBy(value => value.Days.Count > 0)
            from day in value.Days.Count > 0 ? value.Days : Enum.GetValues<DayOfWeek>()
            from week in (double[])[-Week.Minutes, 0]
            select (week + Week.MinuteOf(day, value.FromTimeOfDay!.Value), value);
        return new(Lay(starts).Where(step => step.Key is >= 0 and < Week.Minutes).ToDictionary());
    }

    // The index of the last start that is not after a minute, or -1.
    private static int IndexAt(double[] starts, double minute)
    {
        int low = 0;
        for (int count = starts.Length; count > 0; count >>= 1)
        {
            int hasStarted = starts[low + (count >> 1)] <= minute ? 1 : 0;
            low += hasStarted * (count - (count >> 1));
        }

        return low - 1;
    }

    private sealed class SingleSteps(double[] starts, double[] values, StepFunction? before) : StepFunction
    {
        public override Step At(double minute)
        {
            int index = IndexAt(starts, minute);
            double until = index + 1 < starts.Length ? starts[index + 1] : double.PositiveInfinity;
            if (index >= 0 || before is null)
            {
                return new Step(values[Math.Max(0, index)], until);
            }

            var standIn = before.At(minute);
            return standIn with { Until = Math.Min(standIn.Until, until) };
        }
    }

    private sealed class StepsWithHoles(StepFunction own, StepFunction standIn) : StepFunction
    {
        public override Step At(double minute)
        {
            var step = own.At(minute);
            var below = double.IsNaN(step.Value) ? standIn.At(minute) : step;
            return below with { Until = Math.Min(below.Until, step.Until) };
        }
    }

    private sealed class WeeklySteps(double[] starts, double[] values, LocalClock clock) : StepFunction
    {
        // A minute this near before a step counts as in it, so that rounding cannot put a step's start into the last.
        private const double Rounding = 1e-7;

        public override Step At(double minute)
        {
            var period = clock.PeriodAt(minute);
            double local = minute + period.Shift + Rounding;
            double weekStart = Math.Floor(local / Week.Minutes) * Week.Minutes;
            int index = IndexAt(starts, local - weekStart);
            double nextStart = index + 1 < starts.Length ? starts[index + 1] : starts[0] + Week.Minutes;
            double until = Doubles.Min(weekStart + nextStart - period.Shift, period.End);
            return new Step(values[index < 0 ? ^1 : index], until > minute ? until : Math.BitIncrement(minute));
        }
    }
}
