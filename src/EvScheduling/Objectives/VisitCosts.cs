using System.Runtime.CompilerServices;

namespace EvScheduling.Objectives;

/// <summary>
/// The one home of the question: what does this visit cost, and what at least? Searches ask here and never the
/// objective itself. For the built-in costs it takes short cuts, which give the same answers faster.
/// </summary>
/// <param name="objective">The cost of a visit.</param>
/// <param name="anyIsDue">Whether any vehicle may have a due time.</param>
/// <param name="onwardTraffic">The traffic that onward drives meet, or null where there is none of either.</param>
internal sealed class VisitCosts(VisitObjective objective, bool anyIsDue, Traffic? onwardTraffic)
{
    /// <summary>A floor may be above the true cost by this much, through rounding.</summary>
    public const double FloorRounding = 1e-6;

    private readonly CostRates? _rates = objective.Rates;

    public VisitCosts(VisitObjective objective, SchedulingProblem problem)
        : this(objective, problem.AnyIsDue, problem.Fleet.Onward is null ? null : problem.StationSet.Traffic) { }

    /// <summary>Whether a visit costs just its total time, so that each minute of delay adds 1.</summary>
    public bool IsTotalTime { get; } =
        objective.Rates is { CountsMoney: false } rates
        && (!anyIsDue || rates.LateWeight == 0)
        && onwardTraffic is null;

    /// <summary>Whether a built-in cost can fall when a charge is put off.</summary>
    public bool DelayCanPay => _rates is { } rates && (rates.CountsMoney || onwardTraffic is not null);

    /// <summary>Whether a visit costs its total time or more.</summary>
    public bool IsAtLeastTotalTime => _rates is { CountsMoney: false };

    /// <summary>
    /// What a minute costs a vehicle that is on time, where the cost's formula tells that and it is above 0.
    /// </summary>
    public double? KnownCostPerMinute => _rates is { PerMinute: > 0 } rates ? rates.PerMinute : null;

    /// <summary>
    /// Whether the floors are true bounds. Otherwise they are estimates, good only to guide a search.
    /// </summary>
    public bool HasTrueFloors { get; } =
        objective.Rates is not null || (objective.DelayNeverPays && onwardTraffic is null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(ResolvedStation station, in Arrival arrival, in Charge charge) =>
        IsTotalTime
            ? Visit.TotalMinutesOf(arrival, charge.End, arrival.Journey.OnwardMinutes)
            : Ask(station, arrival, charge);

    /// <summary>Whether each visit of a vehicle costs just its total time.</summary>
    public bool IsTotalTimeFor(ResolvedVehicle vehicle) =>
        IsTotalTime || (IsAtLeastTotalTime && !vehicle.IsDue && onwardTraffic is null);

    public double Of(in Visit visit)
    {
        double cost = _rates is { } rates ? rates.Of(visit) : objective.Cost(visit);
        return double.IsFinite(cost) ? cost : throw Evaluator.NotFinite(objective, cost);
    }

    /// <summary>What the cost of a queue's entry changes by when it gets another charge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Change(ResolvedStation station, in QueueEntry entry, in Charge charge) =>
        IsTotalTime ? charge.End - entry.End : ChangeInFull(station, entry, charge);

    /// <summary>The mean cost in the last plan of a simulator.</summary>
    public double Mean(PlanSimulator simulated)
    {
        if (_rates is { } rates)
        {
            return rates.Of(simulated.Metrics);
        }

        double sum = 0;
        for (int v = 0; v < simulated.VehicleCount; v++)
        {
            sum += simulated.IsServed(v) ? Of(simulated.VisitOf(v)) : 0;
        }

        return sum / Math.Max(1, simulated.Metrics.Served);
    }

    /// <summary>
    /// What a minute more of waiting costs in some visits, over a delay of the given length. It is above 0, and sets
    /// the size of a search's steps whatever the unit of cost. Where waiting is free, the costs themselves must serve.
    /// </summary>
    public double TypicalCostPerMinute(IEnumerable<Visit> visits, double delayMinutes)
    {
        if (KnownCostPerMinute is { } known)
        {
            return known;
        }

        delayMinutes = Math.Max(1, delayMinutes);
        double sumOfRises = 0;
        double sumOfCosts = 0;
        int count = 0;
        foreach (var visit in visits)
        {
            double cost = Of(visit);
            sumOfRises += Math.Abs(Of(visit.Delayed(delayMinutes)) - cost);
            sumOfCosts += Math.Abs(cost);
            count++;
        }

        double sum = sumOfRises > 0 ? sumOfRises : sumOfCosts;
        return sum > 0 ? sum / count / delayMinutes : 1;
    }

    /// <summary>
    /// What a visit costs with no queue, in the pool that suits it best. It is a floor unless a delay can pay, and a
    /// good guide to a search even then.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WithNoQueue(ResolvedStation station, in Arrival arrival) =>
        station.IsPlain ? Of(station, arrival, arrival.ShortestCharge) : WithNoQueueInAnyPool(station, arrival);

    /// <summary>
    /// The most that a visit's cost can fall if its charge starts later, and ends up to so many minutes later. Under a
    /// site limit it may end later without bound, whenever it starts.
    /// </summary>
    public double MostGainFromDelay(ResolvedStation station, in Arrival arrival, in Charge charge, double minutes)
    {
        if (!DelayCanPay || _rates is not { } rates)
        {
            return 0;
        }

        var visit = new Visit(station, arrival, charge);
        double mostDelayMinutes = station.HasSiteLimit ? double.PositiveInfinity : minutes;
        double inMoney = rates.CountsMoney ? DelaySavings.Most(visit, mostDelayMinutes, rates.PerMinute) : 0;
        return inMoney
            + (onwardTraffic is null ? 0 : DelaySavings.MostInTraffic(visit, mostDelayMinutes, rates, onwardTraffic));
    }

    /// <summary>A floor on the vehicle's cost at any station, by its drive there.</summary>
    public FloorByDrive FloorByDrive(StationSet stations, ResolvedVehicle vehicle)
    {
        // At a negative price, the energy that a longer drive uses earns money.
        if (_rates is not { } rates || (rates.CountsMoney && stations.LeastTariff.PricePerKwh < 0))
        {
            return Objectives.FloorByDrive.Unknown;
        }

        double chargeMinutes = stations.ChargeFloors.Anywhere(vehicle);
        double money = rates.CountsMoney ? stations.LeastTariff.Money(vehicle.EnergyKwhAfter(0), chargeMinutes) : 0;
        return new FloorByDrive(money + (rates.PerMinute * chargeMinutes), rates.PerMinute);
    }

    /// <summary>
    /// The floors of a vehicle at the stations of a row of its usable journeys. They are infinite where the drive is,
    /// and let a search pass over most stations.
    /// </summary>
    public void FillFloors(StationSet stations, ResolvedVehicle vehicle, TripRow row, Span<double> floors)
    {
        if (_rates is not { } rates)
        {
            for (int place = 0; place < floors.Length; place++)
            {
                var station = stations[row.StationAt(place)];
                floors[place] = row[place].IsPossible
                    ? WithNoQueue(station, Arrival.At(station, vehicle, row[place]))
                    : double.PositiveInfinity;
            }

            return;
        }

        FillChargeFloors(stations.ChargeFloors, vehicle, row, floors);
        if (rates.CountsMoney)
        {
            AddMoneyAndDrives(stations, vehicle, row, rates, floors);
            return;
        }

        Simd.Add(floors, row.Minutes);
        if (row.HasOnward)
        {
            Simd.AddScaled(floors, row.OnwardMinutes, LeastOnwardFactor);
        }
    }

    private double LeastOnwardFactor => onwardTraffic?.LeastFactor ?? 1;

    private static void FillChargeFloors(
        ChargeFloors charges,
        ResolvedVehicle vehicle,
        TripRow row,
        Span<double> floors
    )
    {
        var need = ChargeFloors.NeedOf(vehicle);
        if (row.IsWhole)
        {
            charges.Fill(need, floors);
            return;
        }

        for (int place = 0; place < floors.Length; place++)
        {
            floors[place] = charges.At(need, row.StationAt(place));
        }
    }

    // Turns floors on the charge's minutes into floors on the cost.
    private void AddMoneyAndDrives(
        StationSet stations,
        ResolvedVehicle vehicle,
        TripRow row,
        CostRates rates,
        Span<double> floors
    )
    {
        double onwardFactor = LeastOnwardFactor;
        for (int place = 0; place < floors.Length; place++)
        {
            var journey = row[place];
            if (!journey.IsPossible)
            {
                floors[place] = double.PositiveInfinity;
                continue;
            }

            var tariff = stations.LeastTariffs[row.StationAt(place)];
            double money = tariff.Money(vehicle.EnergyKwhAfter(journey.Km), floors[place]);
            double totalMinutes = journey.DriveMinutes + floors[place] + (journey.OnwardMinutes * onwardFactor);
            floors[place] = money + (rates.PerMinute * totalMinutes);
        }
    }

    private double WithNoQueueInAnyPool(ResolvedStation station, in Arrival arrival)
    {
        double least = double.PositiveInfinity;
        for (int pool = 0; pool < station.Pools.Length; pool++)
        {
            double start = station.Pools[pool].NextOpen(arrival.Minute);
            double end = start + arrival.ChargeMinutes(station.Pools, pool);
            if (double.IsFinite(end))
            {
                least = Math.Min(least, Of(station, arrival, new Charge(pool, start, end)));
            }
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ChangeInFull(ResolvedStation station, in QueueEntry entry, in Charge charge) =>
        IsTotalTimeFor(entry.Arrival.Vehicle)
            ? charge.End - entry.End
            : Of(new Visit(station, entry.Arrival, charge)) - entry.Cost;

    // Kept out of line, so that the callers' frames hold no visit where the short cut is taken.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Ask(ResolvedStation station, in Arrival arrival, in Charge charge) =>
        Of(new Visit(station, arrival, charge));
}
