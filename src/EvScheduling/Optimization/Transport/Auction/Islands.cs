namespace EvScheduling.Optimization;

/// <summary>Some stations, and how many vehicles they serve.</summary>
internal sealed record Island(List<int> Stations)
{
    public int Vehicles { get; set; }
}

/// <summary>
/// Divides the stations into islands, between which no vehicle can move: across the sea, on cut-off roads, or behind a
/// plug or a gate of their own. It is a breadth-first search, in which a vehicle belongs to its nearest station.
/// </summary>
internal sealed class Islands
{
    private readonly OptimizationContext _context;
    private readonly Buckets _vehiclesOfStation;
    private readonly OpenStations _unseen;

    // The stations of the islands found so far, and the island of each.
    private readonly OpenStations _placed;
    private readonly Island?[] _islandOf;

    private Islands(OptimizationContext context)
    {
        var problem = context.Problem;
        _context = context;
        _vehiclesOfStation = new Buckets(problem.Nearest, problem.Stations.Count);
        _unseen = OpenStations.Of(problem);
        _placed = OpenStations.Of(problem);
        _islandOf = new Island?[problem.Stations.Count];
    }

    /// <summary>
    /// The islands, which serve only to guess prices. So a group of stations that links two of them joins just one, and
    /// there are none if the time runs out.
    /// </summary>
    /// <param name="context">The run.</param>
    /// <param name="limits">No vehicle is looked for at a station whose limit is 0.</param>
    public static List<Island> Find(OptimizationContext context, int[] limits) => new Islands(context).Find(limits);

    private List<Island> Find(int[] limits)
    {
        for (int station = 0; station < limits.Length; station++)
        {
            _unseen.Set(station, isOpen: limits[station] > 0 || !_vehiclesOfStation[station].IsEmpty);
            _placed.Set(station, isOpen: false);
        }

        // The busiest station is most likely on the mainland.
        List<Island> islands = [];
        foreach (int first in Enumerable.Range(0, limits.Length).OrderByDescending(s => _vehiclesOfStation[s].Length))
        {
            if (!_unseen.IsOpen(first))
            {
                continue;
            }

            var group = ReachedFrom(first);
            if (_context.ShouldStop())
            {
                return [];
            }

            var island = IslandReachedBy(group);
            if (island is null)
            {
                island = new Island([]);
                islands.Add(island);
            }

            Join(group, island);
        }

        return islands;
    }

    private List<int> ReachedFrom(int first)
    {
        List<int> group = [first];
        _unseen.Set(first, isOpen: false);
        for (int next = 0; next < group.Count && !_context.ShouldStop(); next++)
        {
            foreach (int vehicle in _vehiclesOfStation[group[next]])
            {
                while (_unseen.NearestTo(vehicle) is int station and >= 0)
                {
                    group.Add(station);
                    _unseen.Set(station, isOpen: false);
                }
            }
        }

        return group;
    }

    private Island? IslandReachedBy(List<int> group)
    {
        foreach (int station in group)
        {
            foreach (int vehicle in _vehiclesOfStation[station])
            {
                if (_placed.NearestTo(vehicle) is int reached and >= 0)
                {
                    return _islandOf[reached];
                }
            }
        }

        return null;
    }

    private void Join(List<int> group, Island island)
    {
        foreach (int station in group)
        {
            island.Stations.Add(station);
            island.Vehicles += _vehiclesOfStation[station].Length;
            _islandOf[station] = island;
            _placed.Set(station, isOpen: true);
        }
    }
}
