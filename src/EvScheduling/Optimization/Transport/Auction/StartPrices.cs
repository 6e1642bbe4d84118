namespace EvScheduling.Optimization;

/// <summary>
/// Sets the prices from which an auction starts. Load costs can outweigh any drive a millionfold, and bids are slow to
/// cover such a distance. So the prices first move, as a whole, to where the stations' quotas take just the vehicles
/// that there are. Each of the <see cref="Islands"/> moves by itself.
/// </summary>
/// <param name="context">The run.</param>
/// <param name="costs">The columns.</param>
/// <param name="limits">The most vehicles for each station.</param>
/// <param name="prices">The prices to change: one for each column, and last the sink's.</param>
/// <param name="shortDistance">Bids soon cover a distance between prices that is no longer than this.</param>
internal sealed class StartPrices(
    OptimizationContext context,
    DriveCosts costs,
    int[] limits,
    double[] prices,
    double shortDistance
)
{
    private readonly Island _whole = new([.. Enumerable.Range(0, costs.Stations)])
    {
        Vehicles = costs.Vehicles.Length - costs.LeftOut,
    };

    private List<Island>? _islands;

    /// <summary>The distance between the least and the greatest marginal cost of any place.</summary>
    public double RangeOf(ILoadCosts loads)
    {
        int[] open = [.. _whole.Stations.Where(station => limits[station] > 0)];
        double greatest = open.Select(station => loads.Marginal(station, limits[station])).DefaultIfEmpty().Max();
        return greatest - open.Select(station => loads.Marginal(station, 1)).DefaultIfEmpty().Min();
    }

    /// <summary>Sets the prices for these load costs, and says whether that of a station may have fallen.</summary>
    public bool Set(ILoadCosts loads)
    {
        var islands = IslandsThatMatter(loads);
        prices[^1] = ClearingSinkPrice(islands[0], loads);
        foreach (var island in islands.Skip(1))
        {
            double shift = prices[^1] - ClearingSinkPrice(island, loads);
            island.Stations.ForEach(station => prices[station] += shift);
        }

        return islands.Count > 1;
    }

    // The mainland comes first. A column of the unserved would link all islands.
    private List<Island> IslandsThatMatter(ILoadCosts loads)
    {
        if (context.Problem.IsUnrestricted || costs.LeftOut > 0 || RangeOf(loads) <= shortDistance)
        {
            return [_whole];
        }

        _islands ??= [.. Islands.Find(context, limits).OrderByDescending(island => island.Vehicles)];
        return _islands.Count > 0 ? _islands : [_whole];
    }

    // It lies between the last place that the island's vehicles would fill, from the cheapest up, and the next.
    private double ClearingSinkPrice(Island island, ILoadCosts loads)
    {
        int[] filled = new int[island.Stations.Count];
        var nextPlaces = new MinTree(filled.Length, NextCost);
        double lastCost = nextPlaces.Least;
        for (int left = island.Vehicles; left > 0 && double.IsFinite(nextPlaces.Least); left--)
        {
            int cheapest = nextPlaces.IndexOfLeast;
            lastCost = nextPlaces.Least;
            filled[cheapest]++;
            nextPlaces.Set(cheapest, NextCost(cheapest));
        }

        double cost = double.IsFinite(nextPlaces.Least) ? (lastCost + nextPlaces.Least) / 2 : lastCost;
        return double.IsFinite(cost) ? -cost : prices[^1];

        double NextCost(int member)
        {
            int station = island.Stations[member];
            bool hasRoom = filled[member] < limits[station];
            return hasRoom ? loads.Marginal(station, filled[member] + 1) - prices[station] : double.PositiveInfinity;
        }
    }
}
