namespace EvScheduling.Power;

/// <summary>Cuts the horizon of some stays into intervals: at every event, or into equal slots.</summary>
internal sealed class TimeGrid
{
    public const int MostIntervals = 2_000_000;

    private readonly double _poolKw;

    private TimeGrid(Site site, Horizon horizon, double[] bounds, double poolKw)
    {
        _poolKw = poolKw;
        Site = site;
        Horizon = horizon;
        Bounds = bounds;
        Intervals = Arrays.Of(bounds.Length - 1, t =>
            Interval.Of([.. site.Terms.Between(bounds[t], bounds[t + 1])], poolKw)
        );
    }

    public Site Site { get; }

    public Horizon Horizon { get; }

    /// <summary>The start of each interval, and then the end of the last.</summary>
    public double[] Bounds { get; }

    public Interval[] Intervals { get; }

    public int Count => Intervals.Length;

    /// <summary>
    /// The site's slots, or else a grid with a boundary wherever a stay, the terms or a demand window changes. Slots
    /// too cover the whole horizon, since the base load in a part of one still counts towards the peak.
    /// </summary>
    public static TimeGrid Of(Site site, Stay[] stays, Horizon horizon)
    {
        double Snapped(double minute) =>
            site.Ticks?.Floor(minute) is { } tick && tick == site.Ticks.Ceiling(minute) ? tick : minute;

        horizon = horizon with { Start = Snapped(horizon.Start), End = Snapped(horizon.End) };
        var changes = site.Slots?.Bounds(horizon.Start, horizon.End)
            ?? OnTicks(site, Events(site, stays, horizon), horizon);
        HashSet<double> bounds = [horizon.Start, horizon.End];
        foreach (double bound in changes)
        {
            bounds.Add(bound);
            RequireFewEnough(site, bounds.Count);
        }

        // Vehicles that are still to be given chargers can take no more than all the chargers give.
        bool isPooled = stays.Any(stay => stay.Intake is not null);
        double poolKw = isPooled
            ? site.Wiring.PoolKw(stays.Max(stay => stay.Most[0].PowerKw))
            : double.PositiveInfinity;
        return new TimeGrid(site, horizon, [.. bounds.Order()], poolKw);
    }

    /// <summary>The same grid with more boundaries within it. Slots stay as they are.</summary>
    public TimeGrid With(IEnumerable<double> more)
    {
        double[] bounds = Site.Slots is null
            ? [.. Bounds.Union(OnTicks(Site, more.Take(MostIntervals), Horizon)).Order()]
            : Bounds;
        return bounds.Length == Bounds.Length ? this : new TimeGrid(Site, Horizon, bounds, _poolKw);
    }

    /// <summary>The same grid, in which no interval of these stays is longer than a step.</summary>
    public TimeGrid Refined(IEnumerable<Stay> stays, double stepMinutes)
    {
        bool[] isUsed = new bool[Count];
        foreach (var stay in stays)
        {
            var (first, end) = Within(stay.Arrival, stay.Departure);
            isUsed.AsSpan(first..end).Fill(true);
        }

        var steps = new Slots(stepMinutes, Origin: 0);
        IEnumerable<double> Cuts(int t) =>
            Bounds[t + 1] - Bounds[t] > stepMinutes + Faults.Smallest
                ? steps.Bounds(Bounds[t] + Faults.Smallest, Bounds[t + 1] - Faults.Smallest)
                : [];

        return With(Enumerable.Range(0, Count).Where(t => isUsed[t]).SelectMany(Cuts));
    }

    /// <summary>
    /// The intervals, or the whole slots, that lie between two minutes: the first, and the one after the last.
    /// </summary>
    public (int First, int End) Within(double start, double end)
    {
        int first = Array.BinarySearch(Bounds, Site.Ticks?.Ceiling(start) ?? start);
        int last = Array.BinarySearch(Bounds, Site.Ticks?.Floor(end) ?? end);
        first = Math.Min(Count, first < 0 ? ~first : first);
        return (first, Math.Max(first, last < 0 ? ~last - 1 : last));
    }

    /// <summary>
    /// The windows of the peak that a goal minds: the billed one for the cost, and else that of any moment.
    /// </summary>
    public PeakWindow[] WindowsFor(PowerGoal goal)
    {
        if (!Site.Settings.PeakCostsFor(goal) || Site.Meter.Windows is not { } clock)
        {
            return Arrays.Of(Count, t => new PeakWindow(t, t + 1, Intervals[t].Hours, Intervals[t].MostOwnKw));
        }

        List<PeakWindow> windows = [];
        for (int first = 0; first < Count; first = windows[^1].End)
        {
            // A slot may hold several of the meter's windows, of which the one with the most base load counts.
            double start = clock.Floor(Bounds[first]);
            double end = Math.Max(clock.After(start), clock.Ceiling(Bounds[first + 1]));
            int last = first;
            while (last + 1 < Count && clock.Floor(Bounds[last + 1]) < end)
            {
                last++;
            }

            double hours = (end - start) / Units.MinutesPerHour;
            double ownKw = clock.Bounds(start, end).SkipLast(1).Max(Site.Meter.OwnKw);
            windows.Add(new PeakWindow(first, last + 1, hours, ownKw + (first == 0 ? Horizon.WindowKwh / hours : 0)));
        }

        return [.. windows];
    }

    // A change within a second gets that second as an interval of its own, which has the worse terms of the two sides.
    private static IEnumerable<double> OnTicks(Site site, IEnumerable<double> minutes, Horizon horizon) =>
        site.Ticks is { } ticks
            ? minutes
                .SelectMany(minute => new[] { ticks.Floor(minute), ticks.Ceiling(minute) })
                .Where(minute => minute >= horizon.Start && minute <= horizon.End)
            : minutes;

    private static IEnumerable<double> Events(Site site, Stay[] stays, Horizon horizon)
    {
        foreach (var stay in stays)
        {
            foreach (var step in stay.Most)
            {
                yield return step.StartMinute;
                yield return step.EndMinute;
            }

            yield return Math.Clamp(stay.ReadyMinute, stay.Arrival, stay.Departure);
        }

        var ofTerms = site.Terms.Between(horizon.Start, horizon.End).Select(terms => terms.StartMinute);
        var windows = site.Settings.DemandChargePerKw > 0 ? site.Meter.Windows : null;
        foreach (double bound in ofTerms.Concat(windows?.Bounds(horizon.Start, horizon.End) ?? []))
        {
            yield return bound;
        }
    }

    private static void RequireFewEnough(Site site, int intervals)
    {
        if (intervals > MostIntervals)
        {
            throw new InvalidInputException(
                site.Name,
                $"its time falls into more than {MostIntervals} intervals; "
                    + "set longer slots (--slot-minutes), or plan a shorter time"
            );
        }
    }
}
