namespace EvScheduling.Power;

/// <summary>
/// Gives each interval in turn as much energy as it can take, and first to the stays with the least laxity: the time
/// that they could still stand idle and yet be charged. Without minimum powers it is the smoothed rule of Chen,
/// Kurniawan, Nakahira, Chen and Low, which evens out the laxities that the interval leaves.
/// </summary>
internal static class LeastLaxity
{
    // Without slots, it sets the powers anew this often.
    private const double StepMinutes = 5;

    /// <summary>
    /// Whether a site has nothing but one limit and vehicles of equal rank, which is all that it knows.
    /// </summary>
    public static bool Suits(Site site, Stay[] stays) =>
        site is { Settings: { Battery: null, ReadyMinutes: 0, Profiles: null }, Wiring.Circuits: [] }
        && stays.All(stay => stay is { Intake: null, Battery.Taper: null } or { Intake: null, Battery: null })
        && stays.All(stay => stay.Priority == stays[0].Priority);

    /// <summary>Plans the time before a minute. All stays are present from the horizon's start.</summary>
    public static SitePower Plan(Site site, Stay[] stays, Horizon horizon, double until)
    {
        // The time after the needed part is left out, which changes nothing before it.
        double end = horizon.Start + (Math.Ceiling((until - horizon.Start) / StepMinutes) * StepMinutes);
        end = Math.Min(horizon.End, site.Slots?.Ceiling(until) ?? end);
        var steps = Enumerable.Range(1, TimeGrid.MostIntervals).Select(i => horizon.Start + (i * StepMinutes));
        var cut = Array.ConvertAll(stays, stay => stay.Between(stay.Arrival, Math.Min(stay.Departure, end)));
        double last = cut.Select(stay => stay.Departure).Append(horizon.Start).Max();
        var grid = TimeGrid.Of(site, cut, horizon with { End = last }).With(steps.TakeWhile(minute => minute < last));
        var allocation = new Allocation(cut, grid);
        Fill(allocation, stays, mayEndEarly: site.Slots is null);
        return SitePower.Of(allocation);
    }

    private static void Fill(Allocation allocation, Stay[] stays, bool mayEndEarly)
    {
        var grid = allocation.Grid;
        double[] leftKwh = Array.ConvertAll(stays, stay => stay.EnergyKwh);
        bool hasLeastPower = stays.Any(stay => stay.MinPowerKw > 0);
        for (int t = 0; t < grid.Count; t++)
        {
            int[] present = Array.FindAll(Arrays.Indices(stays.Length), stay =>
                t < allocation.Kwh(stay).Length
                && leftKwh[stay] > 0
                && allocation.MostKw(stay)[t] >= stays[stay].MinPowerKw
            );
            var vessels = Array.ConvertAll(present, stay =>
                VesselOf(allocation, stay, stays[stay].Departure, t, leftKwh[stay])
            );
            double[] kwh = hasLeastPower
                ? OneByOne(
                    vessels,
                    Array.ConvertAll(present, stay => stays[stay].MinPowerKw * grid.Intervals[t].Hours),
                    grid.Intervals[t].RoomKwh,
                    mayEndEarly
                )
                : Evenly(vessels, grid.Intervals[t].RoomKwh);
            for (int i = 0; i < present.Length; i++)
            {
                allocation.Kwh(present[i])[t] = kwh[i];
                leftKwh[present[i]] -= kwh[i];
            }
        }

        Headroom.After(allocation).KeepLimits();
    }

    // Energy raises a stay's laxity, in hours, by the time that it would have taken at the maximum power.
    private static Vessel VesselOf(Allocation allocation, int stay, double departure, int t, double leftKwh)
    {
        double mostKw = allocation.MostKw(stay)[t];
        double hoursLeft = (departure - allocation.Grid.Bounds[t]) / Units.MinutesPerHour;
        return new Vessel(
            mostKw,
            hoursLeft - (leftKwh / mostKw),
            Least: 0,
            Math.Min(leftKwh, mostKw * allocation.Grid.Intervals[t].Hours)
        );
    }

    private static double[] Evenly(Vessel[] vessels, double roomKwh)
    {
        bool allFit = vessels.Sum(vessel => vessel.Most) <= roomKwh;
        double level = allFit ? double.PositiveInfinity : WaterFilling.Level(vessels, roomKwh);
        return Array.ConvertAll(vessels, vessel => vessel.AmountAt(level));
    }

    // A stay that ends early takes the room of its minimum power for the whole interval.
    private static double[] OneByOne(Vessel[] vessels, double[] leastKwh, double roomKwh, bool mayEndEarly)
    {
        double[] kwh = new double[vessels.Length];
        foreach (int i in Arrays.Indices(vessels.Length).OrderBy(i => vessels[i].Bottom))
        {
            if (roomKwh >= leastKwh[i] && (mayEndEarly || vessels[i].Most >= leastKwh[i]))
            {
                kwh[i] = Math.Min(vessels[i].Most, roomKwh);
                roomKwh -= Math.Max(kwh[i], leastKwh[i]);
            }
        }

        return kwh;
    }
}
