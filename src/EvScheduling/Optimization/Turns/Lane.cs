namespace EvScheduling.Optimization;

/// <summary>
/// Turns that depend on each other and on no others. That is one charger's, but under a site limit the whole station's.
/// </summary>
/// <param name="station">The lane as a station of its own.</param>
/// <param name="firstPool">The index, in the whole station, of the lane's first pool.</param>
/// <param name="arrivals">Every vehicle's arrival at the lane.</param>
internal sealed class Lane(ResolvedStation station, int firstPool, Arrival[] arrivals)
{
    public ResolvedStation Station => station;

    public int FirstPool => firstPool;

    public Arrival[] Arrivals => arrivals;

    /// <summary>Its turns, whose pools count within the lane.</summary>
    public List<Turn> Turns { get; } = [];

    public double Cost { get; set; }

    /// <summary>The lanes of a queue's station, filled with its best turns.</summary>
    public static Lane[] Of(PlannedQueue queue)
    {
        var station = queue.Station;
        if (station.HasSiteLimit)
        {
            var whole = new Lane(station, firstPool: 0, queue.Arrivals);
            whole.Turns.AddRange(queue.Best);
            return [whole];
        }

        var lanes = new Lane[station.ChargerCount];
        for (int pool = 0; pool < station.Pools.Length; pool++)
        {
            AddLanesOf(pool, queue, lanes);
        }

        var pickers = Array.ConvertAll(station.Pools, pool => new ChargerPicker(pool));
        foreach (var (turn, charge) in queue.Best.Zip(queue.Simulate(queue.Best)))
        {
            lanes[pickers[turn.Pool].TakeLongestFree(charge)].Turns.Add(turn with { Pool = 0 });
        }

        return lanes;
    }

    public bool CanServe(Turn turn) =>
        station.Pools[turn.Pool].IsEverOpen
        && Eligibility.Fits(arrivals[turn.Vehicle].Vehicle, station.Pools[turn.Pool].Plugs);

    private static void AddLanesOf(int poolIndex, PlannedQueue queue, Lane[] lanes)
    {
        var pool = queue.Station.Pools[poolIndex];
        Arrival[]? arrivals = null;
        foreach (var (charger, freeAt) in pool.Chargers.Zip(pool.FreeAt))
        {
            var alone = queue.Station.With([new ChargerPool(pool.Kind, [charger], _ => freeAt)]);
            arrivals ??= Array.ConvertAll(queue.Arrivals, arrival =>
                Arrival.At(alone, arrival.Vehicle, arrival.Journey)
            );
            lanes[charger] = new Lane(alone, poolIndex, arrivals);
        }
    }
}
