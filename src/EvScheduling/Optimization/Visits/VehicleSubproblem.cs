using System.Runtime.CompilerServices;
using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// One vehicle's part of the Lagrangian relaxation: its cheapest charge if it may start whenever it likes after it has
/// arrived, but pays the multipliers. An instance is one thread's scratch space. It lists only
/// stations that are no dearer than the margin over the best.
/// </summary>
internal sealed class VehicleSubproblem(
    SchedulingProblem problem,
    VisitCosts costs,
    Multipliers multipliers,
    Shortlists shortlists,
    double margin
)
{
    // The time between two breakpoints is halved this many times at most, so the bound errs by under 1% of a slot.
    private const int MostHalvings = 7;

    // A listed station's chance of being drawn falls by a factor of e this many times within the margin.
    private const double FallsInMargin = 6;
    private const int StationsInSpread = 8;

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
        foreach (int station in shortlists[vehicle])
        {
            Rank(station, problem.ArrivalAt(vehicle, station), ref best);
            _candidates.Pass(station);
        }

        while (_candidates.MoveNext(CutoffOver(best)))
        {
            Rank(_candidates.Station, problem.ArrivalAt(vehicle, _candidates.Station, _candidates.Journey), ref best);
        }

        shortlists.Set(vehicle, _cheapest.StationsUpTo(best.Cost + margin));
        return best;
    }

    /// <summary>
    /// Makes the shortlist of the last full choice ready to be drawn from. Returns how much its first few stations
    /// differ in cost.
    /// </summary>
    public double SetChances(int vehicle)
    {
        var listed = _cheapest.Costs[..shortlists[vehicle].Length];
        shortlists.SetChances(vehicle, listed, costPerFall: margin / FallsInMargin);
        return listed.Length < StationsInSpread ? margin : listed[StationsInSpread - 1] - listed[0];
    }

    /// <summary>
    /// A cost that no choice of the vehicle is under, right after its full choice of this cost. For total time, the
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

    private double CutoffOver(in Choice best) => Doubles.Min(_cheapest.Cutoff, best.Cost + margin);

    private void Rank(int station, in Arrival arrival, ref Choice best)
    {
        var choice = Choice.None with { Cost = CutoffOver(best) };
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
        bool isTotalTime = costs.IsTotalTimeFor(arrival.Vehicle);
        var pools = station.Pools;
        for (int pool = 0; pool < pools.Length; pool++)
        {
            if (isTotalTime && (station.IsPlain || pools[pool].Kind.Hours is null))
            {
                ChooseByTime(station, arrival, pool, ref best);
            }
            else
            {
                ChooseByCost(station, arrival, pool, ref best);
            }
        }
    }

    // The common case, in which each minute of waiting costs 1 and a charge may start at any time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChooseByTime(ResolvedStation station, in Arrival arrival, int pool, ref Choice best)
    {
        double minutes = arrival.ChargeMinutes(station.Pools, pool);
        double ready = station.StartsBusy ? Doubles.Max(arrival.Minute, station.Pools[pool].FreeAt[0]) : arrival.Minute;
        double totalMinutes = Visit.TotalMinutesOf(arrival, ready + minutes, arrival.Journey.OnwardMinutes);
        double withNoWait = totalMinutes + multipliers.ForPlace(station.Index);
        if (withNoWait >= best.Cost)
        {
            return;
        }

        var time = multipliers.PricedTimeOf(station.Index, pool);
        var (start, waitAndPayment) = time?.CheapestStart(ready, minutes, best.Cost - withNoWait) ?? (ready, 0);
        if (withNoWait + waitAndPayment < best.Cost)
        {
            best = new Choice(station.Index, pool, start, start + minutes, withNoWait + waitAndPayment);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ChooseByCost(ResolvedStation station, in Arrival arrival, int pool, ref Choice best)
    {
        if (!TryGetStarts(station, arrival, pool, out var starts))
        {
            return;
        }

        double forPlace = multipliers.ForPlace(station.Index);
        var time = multipliers.PricedTimeOf(station.Index, pool);
        do
        {
            // Where delay never pays, no later start can win from here on. Elsewhere that is a good guess.
            var charge = starts.Charge;
            double withoutTime = costs.Of(station, arrival, charge) + forPlace;
            if (withoutTime >= best.Cost)
            {
                break;
            }

            double cost = withoutTime + (time?.PaymentFor(charge.Start, charge.End) ?? 0);
            if (cost < best.Cost)
            {
                best = new Choice(station.Index, pool, charge.Start, charge.End, cost);
            }
        } while (starts.MoveNext());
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
