namespace EvScheduling.Power;

/// <summary>The power of each stay, and where minimum powers have changed it, that of the exact plan.</summary>
internal readonly record struct StayPowers(PowerStep[][] Steps, PowerStep[][]? ExactSteps = null);

/// <summary>Plans any stays at one site, for its goal.</summary>
internal sealed class SitePlanner(Site site, PowerGoal goal, PowerSettings settings, CancellationToken cancellation)
{
    // Without slots, charging soonest online sets the powers anew this often.
    private const double SoonestStepMinutes = 5;

    // A site that was overloaded is expected to be so again for this long.
    private const double OverloadMemoryMinutes = Week.Minutes;

    private double _lastOverload = double.NegativeInfinity;

    public double? SlotMinutes => settings.SlotMinutes;

    /// <summary>What a goal ranks an interval by before its load: the lower, the sooner it is filled.</summary>
    public static double RankOf(in Interval interval, int index, PowerGoal goal) =>
        goal switch
        {
            PowerGoal.Cost => interval.Price,
            PowerGoal.Soonest => index,
            _ => 0,
        };

    /// <summary>Plans with all stays known.</summary>
    public StayPowers Plan(Stay[] stays)
    {
        if (stays.Length == 0)
        {
            return new StayPowers([]);
        }

        var allocation = Allocate(stays, moreBounds: []);
        return Finish(new ExactPlanner(allocation, cancellation), allocation, paidPeakKw: 0);
    }

    /// <summary>
    /// Plans the stays that are present, of which only the part before a minute is needed. Energy that is put off may
    /// be lost to later arrivals. So where the limit has lately been too low for those present, nothing is put off.
    /// </summary>
    public PowerStep[][] PlanOnline(Stay[] stays, double paidPeakKw, double neededUntil)
    {
        double now = stays[0].Arrival;
        if (goal != PowerGoal.Soonest)
        {
            var allocation = Allocate(stays, moreBounds: []);
            var exact = new ExactPlanner(allocation, cancellation);
            _lastOverload = exact.IsOverloaded ? now : _lastOverload;
            if (now - _lastOverload > OverloadMemoryMinutes)
            {
                return Finish(exact, allocation, paidPeakKw).Steps;
            }
        }

        // Steps after the needed part are left out, which changes nothing before it.
        double last = Math.Min(neededUntil + SoonestStepMinutes, stays.Max(stay => stay.Departure));
        var steps = Enumerable.Range(1, TimeGrid.MostIntervals).Select(i => now + (i * SoonestStepMinutes));
        var stepped = Allocate(stays, steps.TakeWhile(minute => minute < last));
        LeastLaxity.Plan(stepped, neededUntil, mayEndEarly: SlotMinutes is null);
        return stepped.ToSteps(keepsLeastPower: true);
    }

    private Allocation Allocate(Stay[] stays, IEnumerable<double> moreBounds)
    {
        cancellation.ThrowIfCancellationRequested();
        var grid = SlotMinutes is { } minutes
            ? TimeGrid.InSlots(site, stays, minutes)
            : TimeGrid.AtEvents(site, stays, moreBounds);
        return new Allocation(site, stays, grid);
    }

    private StayPowers Finish(ExactPlanner exact, Allocation allocation, double paidPeakKw)
    {
        exact.Plan(goal, settings.DemandChargePerKw, paidPeakKw);
        var exactSteps = allocation.ToSteps(keepsLeastPower: false);
        if (allocation.Stays.All(stay => stay.MinPowerKw == 0))
        {
            return new StayPowers(exactSteps);
        }

        bool peakCosts = goal == PowerGoal.Cost && settings.DemandChargePerKw > 0;
        new LeastPowerRepair(allocation, goal, peakCosts, mayEndEarly: SlotMinutes is null).Run(cancellation);
        return new StayPowers(allocation.ToSteps(keepsLeastPower: true), exactSteps);
    }
}
