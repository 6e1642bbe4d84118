namespace EvScheduling.Optimization;

/// <summary>
/// Finds the counts that no plan goes beyond. A station gets no more vehicles than can use it. If all are served, it
/// gets all that can use nothing else.
/// </summary>
internal static class CountRanges
{
    // Up to so many pairs of a vehicle and a station, and this share of the time limit, all are counted. Beyond that, a
    // vehicle that can use more than a few stations is taken to reach all that suit it. The ranges stay true, but
    // wider.
    private const long MostPairs = 1_000_000_000;
    private const double TimeShare = 0.2;
    private const int FewStations = 16;

    public static CountBox Of(OptimizationContext context, bool everyoneIsServed)
    {
        var problem = context.Problem;
        var ranges = new CountBox(new int[problem.Stations.Count], [.. problem.Limits]);
        if (problem.IsUnrestricted)
        {
            return ranges;
        }

        bool pairsAreFew = (long)problem.Vehicles.Count * problem.Stations.Count <= MostPairs;
        var tallies = new Lending<Tally>(() => new Tally(problem));
        context.Workers.For(problem.Vehicles.Count, SchedulingProblem.RowsPerChunk, tallies.Borrow, Count);

        var farRanging = CountAlike(tallies.All.SelectMany(tally => tally.FarRanging));
        for (int station = 0; station < problem.Stations.Count; station++)
        {
            int counted = tallies.All.Sum(tally => tally.Users[station]);
            int suited = farRanging.Sum(kind => problem.Eligibility.Suits(kind.Example, station) ? kind.Count : 0);
            ranges.Most[station] = Math.Min(ranges.Most[station], counted + suited);
        }

        return ranges;

        void Count(int vehicle, Tally tally)
        {
            bool countsAll = pairsAreFew && !context.HasUsed(TimeShare);
            int usable = countsAll ? tally.AddAll(vehicle) : tally.AddNear(vehicle);
            if (usable == 1 && everyoneIsServed)
            {
                Interlocked.Increment(ref ranges.Least[problem.Nearest[vehicle]]);
            }
        }
    }

    // Vehicles with the same plugs and groups suit the same stations.
    private static (ResolvedVehicle Example, int Count)[] CountAlike(IEnumerable<ResolvedVehicle> vehicles)
    {
        var kinds = vehicles.GroupBy(vehicle => (vehicle.Kind.Plugs, string.Join(',', vehicle.Kind.Groups)));
        return [.. kinds.Select(kind => (kind.First(), kind.Count()))];
    }

    /// <summary>
    /// One thread's count of the vehicles that can use each station. Adding one returns at how many it was counted.
    /// </summary>
    private sealed class Tally(SchedulingProblem problem)
    {
        private readonly StationRings _rings = problem.NewRings();

        public int[] Users { get; } = new int[problem.Stations.Count];

        /// <summary>The vehicles that may have stations at which they were not counted.</summary>
        public List<ResolvedVehicle> FarRanging { get; } = [];

        public int AddAll(int vehicle)
        {
            problem.Drives(vehicle, _rings.Row);
            return Add(_rings.Row);
        }

        public int AddNear(int vehicle)
        {
            int usable = 0;
            _rings.Start(problem.Fleet, vehicle);
            while (usable < FewStations && _rings.MoveNext(double.PositiveInfinity))
            {
                usable += Add(_rings.Row);
            }

            if (double.IsFinite(_rings.RestMinutes))
            {
                FarRanging.Add(problem.Fleet.Vehicles[vehicle]);
            }

            return usable;
        }

        private int Add(TripRow row)
        {
            int[] users = Users;
            var drives = row.Minutes.AsSpan(0, row.Count);
            int usable = 0;
            for (int place = 0; place < drives.Length; place++)
            {
                int oneIfUsable = drives[place] < double.PositiveInfinity ? 1 : 0;
                users[row.StationAt(place)] += oneIfUsable;
                usable += oneIfUsable;
            }

            return usable;
        }
    }
}
