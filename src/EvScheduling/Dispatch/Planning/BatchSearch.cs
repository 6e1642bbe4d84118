using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling.Dispatch;

/// <summary>
/// The search for one batch. Each vehicle goes where it adds least: its own cost, the delay to those behind it, and the
/// opportunity cost of its charger time. A batch of several is then annealed. The search changes no booking.
/// </summary>
internal sealed class BatchSearch
{
    private const int Unserved = SchedulingProblem.Unserved;

    // A lone vehicle needs only its best station and the next, whose difference is what the best saves it.
    private const int ShortlistLength = 24;
    private const int LoneShortlistLength = 2;

    // A full station ranks last. It stays on the list, since a vehicle of the batch may give up its place there.
    private const double FullPenalty = 1e30;

    private const double WorkPerPairOfVehicles = 1000;
    private const double MostWork = 1e8;
    private const double MostRoundWork = 2.5e6;
    private const int LeastRounds = 40;
    private const double LeastGain = 1e-9;

    private readonly BatchPlanner _planner;
    private readonly LiveRules _rules;
    private readonly BatchScratch _scratch;
    private readonly Fleet _batch;
    private readonly double _now;
    private readonly QueueSet _queues;
    private readonly Shortlists _shortlists;
    private readonly CheapestStations _cheapest;
    private readonly int[] _plan;

    // The stations whose queues the search may have changed.
    private readonly HashSet<int> _touched = [];

    public BatchSearch(BatchPlanner planner, LiveRules rules, BatchScratch scratch, Fleet batch, double now)
    {
        Array.Clear(scratch.Queues);
        _planner = planner;
        _rules = rules;
        _scratch = scratch;
        _batch = batch;
        _now = now;
        _queues = new QueueSet(batch, scratch.Queues, planner.Eligibility, rules.Costs)
        {
            IsBatch = true,
            CountsLookingBack = false,
        };
        _shortlists = new Shortlists(batch.Count, batch.Count == 1 ? LoneShortlistLength : ShortlistLength);
        _cheapest = new CheapestStations(_shortlists.Length);
        _plan = Arrays.Filled(batch.Count, Unserved);
    }

    /// <summary>What the batch has shown of the demand for each station.</summary>
    public List<Saving> Savings { get; } = [];

    /// <summary>Returns the station of each vehicle.</summary>
    public int[] Run(double effort, Rng random, Func<bool> shouldStop)
    {
        try
        {
            PlaceOneByOne(shouldStop);
            if (_batch.Count == 1)
            {
                return _plan;
            }

            ServeMost(shouldStop);
            int[] best = Anneal(effort, ref random, shouldStop);

            // The search has used the stations' own queues as scratch space.
            Array.ForEach(Arrays.Indices(_batch.Count), Dequeue);
            return best;
        }
        catch
        {
            foreach (int station in _touched)
            {
                _planner.Stations[station].SearchQueue.Drop();
            }

            throw;
        }
    }

    // Those who can arrive first go first, so that most join a queue at its end.
    private void PlaceOneByOne(Func<bool> shouldStop)
    {
        int[] order = Arrays.Indices(_batch.Count);
        if (order.Length > 1)
        {
            Arrays.SortWithTies(Array.ConvertAll(order, ShortestDrive), order);
        }

        foreach (int vehicle in order.TakeWhile(_ => !shouldStop()))
        {
            Rank(vehicle);
            if (_rules.PricesChargerTime)
            {
                NoteSavings(vehicle);
            }
            bool hasRoom = !_cheapest.Costs.IsEmpty && _cheapest.Costs[0] < FullPenalty;
            _plan[vehicle] = hasRoom ? _cheapest.Stations[0] : Unserved;
            if (_batch.Count > 1)
            {
                Enqueue(vehicle);
            }
        }
    }

    private double ShortestDrive(int vehicle)
    {
        var (station, minutes) = _scratch.Rings.FindNearest(_batch, vehicle);
        return station == Unserved ? 0 : minutes;
    }

    // Makes the vehicle's shortlist.
    private void Rank(int vehicle)
    {
        var candidates = _scratch.Candidates;
        _cheapest.Clear();
        _scratch.Priced.Clear();
        candidates.Start(_batch, vehicle);
        while (candidates.MoveNext(_cheapest.Cutoff < FullPenalty ? _cheapest.Cutoff : double.PositiveInfinity))
        {
            Price(vehicle, candidates.Station);
        }

        _shortlists.Set(vehicle, _cheapest.Stations);

        // The costs are those before the rest of the batch has come, so only their order counts.
        _shortlists.SetChances(vehicle, _cheapest.Costs, costPerFall: double.PositiveInfinity);
    }

    private void Price(int vehicle, int station)
    {
        var queue = QueueOf(station);
        var arrival = _queues.ArrivalAt(vehicle, station);
        _scratch.Priced.Add((station, arrival));
        if (_queues.FloorOf(station, arrival) <= _cheapest.Cutoff)
        {
            double cost = _scratch.Editor.PriceInsertion(queue, arrival, _cheapest.Cutoff);
            _cheapest.Add(station, queue.IsFull ? cost + FullPenalty : cost);
        }
    }

    // At each station that was priced: what a free charger there would have saved over the best other station.
    private void NoteSavings(int vehicle)
    {
        foreach (var (station, arrival) in _scratch.Priced)
        {
            int otherRank = _cheapest.Stations[0] == station ? 1 : 0;
            if (otherRank >= _cheapest.Costs.Length || _cheapest.Costs[otherRank] >= FullPenalty)
            {
                continue;
            }

            int other = _cheapest.Stations[otherRank];
            double otherSurcharge = _queues[other].SurchargeOf(_queues.ArrivalAt(vehicle, other));
            double otherCost = _cheapest.Costs[otherRank] - (OpportunityCosts.Discount * otherSurcharge);
            double overOther = otherCost - _rules.Costs.WithNoQueue(_queues[station].Station, arrival);
            if (overOther > 0)
            {
                Savings.Add(
                    new Saving(
                        station,
                        arrival.ShortestChargeMinutes,
                        Math.Min(overOther, CostOfWaiting(station, arrival))
                    )
                );
            }
        }
    }

    // One that finds all chargers taken need not go elsewhere: it can wait, for the queue and at worst for a charge on
    // each charger in turn. That caps what a free charger is worth to it, however far the next station is.
    private double CostOfWaiting(int station, in Arrival arrival)
    {
        var pending = _planner.Stations[station].Pending;
        double queueMinutes = pending.Count == 0 ? 0 : Math.Max(0, pending[^1].Start - arrival.Minute);
        double minutes = queueMinutes + (arrival.ShortestChargeMinutes * _queues[station].Station.ChargerCount);
        return minutes
            * (
                _rules.Costs.KnownCostPerMinute
                ?? _rules.Costs.TypicalCostPerMinute([WithNoWait(station, arrival)], minutes)
            );
    }

    private Visit WithNoWait(int station, Arrival arrival)
    {
        var pools = _queues[station].Station.Pools;
        int pool = Array.FindLastIndex(pools, each => Eligibility.Fits(arrival.Vehicle, each.Plugs));
        return new Visit(_queues[station].Station, arrival, arrival.ShortestCharge with { Pool = pool });
    }

    // Where a vehicle found its stations full, others of the batch may be able to make way.
    private void ServeMost(Func<bool> shouldStop)
    {
        int[] vehicles = Arrays.Indices(_batch.Count);
        if (!vehicles.Any(v => _plan[v] == Unserved && !_shortlists[v].IsEmpty))
        {
            return;
        }

        int[] placesForBatch = Arrays.Of(_rules.Stations.Count, s => Math.Max(0, QueueOf(s).Limit - QueueOf(s).Count));
        foreach (int station in _plan.Where(station => station != Unserved))
        {
            placesForBatch[station]++;
        }

        int[] fuller = [.. _plan];
        MostServed.TryComplete(
            fuller,
            placesForBatch,
            () => new OpenStations(_batch, _scratch.Rings),
            _ => true,
            shouldStop
        );
        foreach (int vehicle in vehicles.Where(v => fuller[v] != _plan[v]))
        {
            Dequeue(vehicle);
            _plan[vehicle] = fuller[vehicle];
            Enqueue(vehicle);
        }
    }

    private int[] Anneal(double effort, ref Rng random, Func<bool> shouldStop)
    {
        int[] vehicles = Arrays.Indices(_batch.Count);
        foreach (int vehicle in vehicles)
        {
            _touched.UnionWith(_shortlists[vehicle].ToArray());
        }

        double work = effort * Math.Min(MostWork, WorkPerPairOfVehicles * vehicles.Length * vehicles.Length);
        double rounds = Math.Max(LeastRounds, Math.Ceiling(work / MostRoundWork));
        var cooling = Cooling.ForUnknownSpread(TypicalChange(vehicles), work, vehicles.Length);
        var annealer = new QueueAnnealer(_queues, _shortlists, _plan, _scratch.OneRegion);
        int[] best = [.. _plan];
        double change = 0;
        double bestChange = 0;
        for (int round = 0; round < rounds && !shouldStop(); round++)
        {
            change += annealer.Run(
                vehicles,
                region: 0,
                cooling.At(round / (rounds - 1)),
                (long)(work / rounds),
                ref random
            );
            if (change < bestChange - LeastGain)
            {
                bestChange = change;
                _plan.CopyTo(best, 0);
            }
        }

        return best;
    }

    // The cost of a delay as long as a mean charge.
    private double TypicalChange(int[] vehicles)
    {
        var served = vehicles.Where(v => _plan[v] != Unserved);
        var visits = served.Select(v => WithNoWait(_plan[v], _queues.ArrivalAt(v, _plan[v]))).ToList();
        double meanMinutes = visits.Sum(visit => visit.ChargeMinutes) / vehicles.Length;
        return meanMinutes * _rules.Costs.TypicalCostPerMinute(visits, meanMinutes);
    }

    private void Enqueue(int vehicle)
    {
        int station = _plan[vehicle];
        if (station != Unserved)
        {
            _touched.Add(station);
            _scratch.Editor.Insert(_queues[station], _queues.ArrivalAt(vehicle, station));
        }
    }

    private void Dequeue(int vehicle)
    {
        int station = _plan[vehicle];
        if (station != Unserved)
        {
            _scratch.Editor.Remove(_queues[station], _queues[station].PositionOf(_queues.ArrivalAt(vehicle, station)));
        }
    }

    // A station's opportunity cost is set when the search first looks at it.
    private StationQueue QueueOf(int station)
    {
        if (_scratch.Queues[station] is null)
        {
            var live = _planner.Stations[station];
            live.CatchUp(_now);
            var queue = live.SearchQueue.At(_now, _scratch.Editor);
            queue.SurchargePerMinute = _rules.PricesChargerTime
                ? _planner.OpportunityCosts.PerMinute(live, queue.Station.ChargerCount, _now)
                : 0;
            _scratch.Queues[station] = queue;
        }

        return _scratch.Queues[station];
    }
}
