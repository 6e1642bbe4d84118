using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// In request order, each vehicle books the charger that would finish it first, given the bookings so far. Among equals
/// it takes the charger that is free earliest. One with a destination books the charger that gets it there first.
/// </summary>
public sealed class EarliestFinishOptimizer : IOptimizer
{
    // So many bookings take only a moment, so they are made in full whatever the time.
    private const int BookingsInAMoment = 5000;
    private const int BookingsPerLookAtClock = 100;

    /// <summary>Always "earliest-finish".</summary>
    public string Name => "earliest-finish";

    /// <inheritdoc/>
    public OptimizationResult Optimize(OptimizationContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return new OptimizationResult(Plan(context.Problem, context.CancellationToken, reach: SearchReach.Exhaustive));
    }

    /// <summary>Books every vehicle.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="cancellation">Abandons the plan.</param>
    /// <param name="promised">A vehicle that has a station here keeps it.</param>
    /// <param name="reach">How far each vehicle looks.</param>
    /// <param name="isOutOfTime">Once it says so, the vehicles that are left look only at their near stations.</param>
    internal static int[] Plan(
        SchedulingProblem problem,
        CancellationToken cancellation,
        int[]? promised = null,
        SearchReach reach = SearchReach.Quick,
        Func<bool>? isOutOfTime = null
    )
    {
        int[] plan = promised is null ? problem.EmptyPlan() : [.. promised];
        var booker = new Booker(problem, plan) { Reach = reach };
        int booked = 0;
        foreach (int v in problem.Fleet.ReadingAhead(problem.RequestOrder()))
        {
            cancellation.ThrowIfCancellationRequested();
            booked++;
            bool looksAtClock = booked > BookingsInAMoment && booked % BookingsPerLookAtClock == 0;
            if (looksAtClock && isOutOfTime?.Invoke() == true)
            {
                booker.Reach = SearchReach.Near;
            }
            if (plan[v] == SchedulingProblem.Unserved)
            {
                plan[v] = booker.BookEarliest(v);
            }
            else
            {
                booker.BookPromised(v, plan[v]);
            }
        }

        return plan;
    }

    /// <summary>
    /// A charge at a station, when the vehicle is then done, and the time from which its charger stood free.
    /// </summary>
    private readonly record struct Offer(int Station, Charge Charge, double DoneAt, double FreeAt)
    {
        public static Offer None =>
            new(SchedulingProblem.Unserved, default, double.PositiveInfinity, double.NegativeInfinity);

        public bool Beats(in Offer other)
        {
            if (DoneAt != other.DoneAt)
            {
                return DoneAt < other.DoneAt;
            }

            return FreeAt == other.FreeAt ? Station < other.Station : FreeAt < other.FreeAt;
        }
    }

    private sealed class Booker
    {
        // A vehicle that looks only near, and meets so many full stations, takes the nearest one with room.
        private const int MostFullStationsNear = 8;

        private readonly SchedulingProblem _problem;
        private readonly StationSimulator[] _simulators;
        private readonly CandidateStations _candidates;
        private readonly Room _room;

        public Booker(SchedulingProblem problem, int[] promised)
        {
            _problem = problem;
            _simulators = StationSimulator.ForEach(problem.StationSet);
            var totalTime = new VisitCosts(new TotalTimeObjective(lateWeight: 0), problem);
            _candidates = new(problem.StationSet, problem.Eligibility, totalTime);
            _room = new Room(problem);
            foreach (int station in promised.Where(station => station != SchedulingProblem.Unserved))
            {
                _room.Take(station);
            }
        }

        public SearchReach Reach
        {
            get => _candidates.Reach;
            set => _candidates.Reach = value;
        }

        public void BookPromised(int vehicle, int station) =>
            _simulators[station].Serve(_problem.ArrivalAt(vehicle, station));

        /// <summary>Returns the station, or none if all that the vehicle can use are full.</summary>
        public int BookEarliest(int vehicle)
        {
            var best = FindEarliest(vehicle);
            if (best.Station != SchedulingProblem.Unserved)
            {
                _simulators[best.Station].Book(_problem.ArrivalAt(vehicle, best.Station), best.Charge);
                _room.Take(best.Station);
            }

            return best.Station;
        }

        // A station whose floor is above the best total so far cannot win, and is passed over.
        private Offer FindEarliest(int vehicle)
        {
            double requestMinute = _problem.Fleet.Vehicles[vehicle].RequestMinute;
            var best = Offer.None;
            int fullStations = 0;
            _candidates.Start(_problem.Fleet, vehicle);
            while (!_room.IsAllTaken && _candidates.MoveNext(best.DoneAt - requestMinute))
            {
                if (_room.Has(_candidates.Station))
                {
                    var station = _problem.StationSet[_candidates.Station];
                    Improve(ref best, station, _problem.ArrivalAt(vehicle, station.Index, _candidates.Journey));
                    continue;
                }

                fullStations++;
                if (Reach == SearchReach.Near && fullStations == MostFullStationsNear)
                {
                    ImproveByNearestWithRoom(ref best, vehicle);
                    break;
                }
            }

            return best;
        }

        private void ImproveByNearestWithRoom(ref Offer best, int vehicle)
        {
            int station = _room.NearestWithRoom(vehicle);
            if (station != SchedulingProblem.Unserved)
            {
                Improve(ref best, _problem.StationSet[station], _problem.ArrivalAt(vehicle, station));
            }
        }

        private void Improve(ref Offer best, ResolvedStation station, in Arrival arrival)
        {
            var simulator = _simulators[station.Index];
            double freeMinutes = arrival.Journey.OnwardMinutes;
            double leastOnwardMinutes = freeMinutes * (station.Traffic?.LeastFactor ?? 1);
            for (int pool = 0; pool < station.Pools.Length; pool++)
            {
                var charge = simulator.Offer(
                    pool,
                    arrival,
                    best.DoneAt - leastOnwardMinutes + VisitCosts.FloorRounding
                );
                if (double.IsPositiveInfinity(charge.End))
                {
                    continue;
                }

                double doneAt = charge.End + station.OnwardMinutes(freeMinutes, charge.End);
                var offer = new Offer(station.Index, charge, doneAt, simulator.FreeAt(pool));
                if (offer.Beats(best))
                {
                    best = offer;
                }
            }
        }
    }
}
