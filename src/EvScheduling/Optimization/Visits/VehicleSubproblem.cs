using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The charge that a vehicle would choose alone, and its cost together with what it pays in multipliers.
/// </summary>
internal readonly record struct Choice(int Station, Charge Charge, double Cost)
{
    public static Choice None => new(SchedulingProblem.Unserved, default, double.PositiveInfinity);
}

/// <summary>
/// One vehicle's part of the Lagrangian relaxation: its cheapest charge if it may start whenever it likes after it has
/// arrived, but pays the multipliers. An instance is one thread's scratch space.
/// </summary>
internal sealed class VehicleSubproblem(
    SchedulingProblem problem,
    VisitCosts costs,
    Multipliers multipliers,
    Shortlists shortlists
)
{
    // The time between two breakpoints is halved this many times at most, so the bound errs by under 1% of a slot.
    private const int MostHalvings = 7;

    private readonly CandidateStations _candidates = new(problem.StationSet, problem.Eligibility, costs);
    private readonly CheapestStations _cheapest = new(shortlists.Length);

    /// <summary>The best choice among the stations of the vehicle's shortlist.</summary>
    public Choice ChooseFromShortlist(int vehicle)
    {
        var best = Choice.None;
        foreach (int station in shortlists[vehicle])
        {
            ChooseAt(problem.StationSet[station], problem.ArrivalAt(vehicle, station), ref best);
        }

        return best;
    }

    /// <summary>The best choice among all stations. It also renews the vehicle's shortlist.</summary>
    public Choice ChooseFromAll(int vehicle)
    {
        _candidates.Start(problem.Fleet, vehicle);
        _cheapest.Clear();
        var best = Choice.None;

        // The old shortlist goes first. It sets a tight cutoff, above which a station's floor rules it out.
        foreach (int listed in shortlists[vehicle])
        {
            Rank(listed, problem.ArrivalAt(vehicle, listed), ref best);
            _candidates.Pass(listed);
        }

        while (_candidates.MoveNext(_cheapest.Cutoff))
        {
            Rank(_candidates.Station, problem.ArrivalAt(vehicle, _candidates.Station, _candidates.Journey), ref best);
        }

        shortlists.Set(vehicle, _cheapest.Stations);
        return best;
    }

    /// <summary>
    /// A cost that no choice of the vehicle is under, given the cost of its best breakpoint. For total time, the
    /// minimum lies at a breakpoint. Other objectives may dip between two.
    /// </summary>
    public double LowerBound(int vehicle, double bestAtBreakpoints)
    {
        double bound = Math.Min(bestAtBreakpoints, _candidates.FloorOfRest);
        if (costs.IsTotalTime)
        {
            return bound;
        }

        _candidates.Start(problem.Fleet, vehicle);
        while (_candidates.MoveNext(bound))
        {
            var station = problem.StationSet[_candidates.Station];
            var arrival = problem.ArrivalAt(vehicle, station.Index, _candidates.Journey);
            for (int pool = 0; pool < station.Pools.Length; pool++)
            {
                bound = LowerBoundInPool(station, arrival, pool, bound);
            }
        }

        return Math.Min(bound, _candidates.FloorOfRest);
    }

    private void Rank(int station, in Arrival arrival, ref Choice best)
    {
        var choice = Choice.None with { Cost = _cheapest.Cutoff };
        ChooseAt(problem.StationSet[station], arrival, ref choice);
        if (choice.Station == SchedulingProblem.Unserved)
        {
            return;
        }

        _cheapest.Add(station, choice.Cost);
        if (choice.Cost < best.Cost)
        {
            best = choice;
        }
    }

    // Replaces the best choice by any cheaper one at the station.
    private void ChooseAt(ResolvedStation station, in Arrival arrival, ref Choice best)
    {
        double forPlace = multipliers.ForPlace(station.Index);
        for (int pool = 0; pool < station.Pools.Length; pool++)
        {
            if (!TryGetStarts(station, arrival, pool, out var starts))
            {
                continue;
            }

            do
            {
                // Where delay never pays, no later start can win from here on. Elsewhere that is a good guess.
                double withoutTime = costs.Of(station, arrival, starts.Charge) + forPlace;
                if (withoutTime >= best.Cost)
                {
                    break;
                }

                double cost = withoutTime + multipliers.ForTime(station.Index, starts.Charge);
                if (cost < best.Cost)
                {
                    best = new Choice(station.Index, starts.Charge, cost);
                }
            } while (starts.MoveNext());
        }
    }

    // Begins at the earliest start in a pool, and says whether the vehicle can ever start there.
    private bool TryGetStarts(ResolvedStation station, in Arrival arrival, int pool, out StartBreakpoints starts)
    {
        var chargers = station.Pools[pool];
        double minutes = arrival.ChargeMinutes(station.Pools, pool);
        if (double.IsPositiveInfinity(minutes) || !chargers.IsEverOpen)
        {
            starts = default;
            return false;
        }

        double ready = Doubles.Max(arrival.Minute, chargers.FreeAt[0]);
        starts = new StartBreakpoints(multipliers.Grid, chargers.Kind.Hours, pool, ready, minutes);
        return true;
    }

    private double LowerBoundInPool(ResolvedStation station, in Arrival arrival, int pool, double bound)
    {
        if (!TryGetStarts(station, arrival, pool, out var starts))
        {
            return bound;
        }

        var earlier = Price(station, arrival, starts.Charge);
        while (true)
        {
            // No start from here on costs less than this, and after the last breakpoint charger time is free.
            double fromHereOn = FloorAfter(station, arrival, earlier, double.PositiveInfinity);
            if (fromHereOn >= bound || !starts.MoveNext())
            {
                return Math.Min(bound, fromHereOn);
            }

            // While the chargers are closed nothing starts, so only the minute of closing is left of that interval.
            var later = Price(station, arrival, starts.Charge);
            bound = LowerBoundBetween(
                station,
                arrival,
                earlier,
                starts.HasJumped ? earlier : later,
                bound,
                MostHalvings
            );
            earlier = later;
        }
    }

    // What the visit and its place cost at least, if the charge starts up to so many minutes later.
    private double FloorAfter(ResolvedStation station, in Arrival arrival, in PricedCharge priced, double minutes) =>
        priced.WithoutTime - costs.MostGainFromDelay(station, arrival, priced.Charge, minutes);

    // Branch and bound on the start. The payment is linear between two breakpoints. So no start between them costs less
    // than the floor after the earlier one plus the lesser payment.
    private double LowerBoundBetween(
        ResolvedStation station,
        in Arrival arrival,
        in PricedCharge earlier,
        in PricedCharge later,
        double bound,
        int halvings
    )
    {
        double width = later.Charge.Start - earlier.Charge.Start;
        double floor = FloorAfter(station, arrival, earlier, width) + Math.Min(earlier.ForTime, later.ForTime);
        if (width == 0 || floor >= bound || halvings == 0)
        {
            return Math.Min(floor, bound);
        }

        double start = (earlier.Charge.Start + later.Charge.Start) / 2;
        double end = (earlier.Charge.End + later.Charge.End) / 2;
        var middle = Price(station, arrival, earlier.Charge with { Start = start, End = end });
        bound = LowerBoundBetween(station, arrival, earlier, middle, bound, halvings - 1);
        return LowerBoundBetween(station, arrival, middle, later, bound, halvings - 1);
    }

    private PricedCharge Price(ResolvedStation station, in Arrival arrival, in Charge charge) =>
        new(
            charge,
            WithoutTime: costs.Of(station, arrival, charge) + multipliers.ForPlace(station.Index),
            ForTime: multipliers.ForTime(station.Index, charge)
        );

    /// <summary>A charge, the cost of its visit and its place, and what it pays for charger time.</summary>
    private readonly record struct PricedCharge(Charge Charge, double WithoutTime, double ForTime);
}
