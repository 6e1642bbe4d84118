namespace EvScheduling.Optimization;

/// <summary>
/// Minimises separable convex costs over whole counts with a fixed total, by greedy marginal allocation. The counts are
/// optimal once no vehicle costs less to add at one station than it saves to remove at another.
/// </summary>
internal sealed class MarginalAllocation
{
    // An exchange must lower the costs by more than this many units of F1.
    private const double LeastGain = 1e-9;

    private readonly CountModel _model;
    private readonly SpreadCosts _costs;
    private readonly int[] _counts;

    // What one vehicle more, or one fewer, adds to each station's cost. It is infinite at the ends of the count's
    // range.
    private readonly MinTree _addingCosts;
    private readonly MinTree _removingCosts;

    private MarginalAllocation(CountModel model, SpreadCosts costs, int[] counts)
    {
        _model = model;
        _costs = costs;
        _counts = counts;
        _addingCosts = new MinTree(counts.Length, AddingCost);
        _removingCosts = new MinTree(counts.Length, RemovingCost);
    }

    /// <summary>
    /// Makes the counts optimal in place, with a total of the served vehicles. Says whether any vehicle changed its
    /// station once the total was right.
    /// </summary>
    public static bool Minimise(CountModel model, SpreadCosts costs, int[] counts)
    {
        var allocation = new MarginalAllocation(model, costs, counts);
        allocation.MeetTotal();
        bool exchanged = false;
        while (allocation.TryExchange())
        {
            exchanged = true;
        }

        return exchanged;
    }

    private void MeetTotal()
    {
        long total = _counts.Sum(count => (long)count);
        while (total < _model.Served)
        {
            Change(_addingCosts.IndexOfLeast, 1);
            total++;
        }

        while (total > _model.Served)
        {
            Change(_removingCosts.IndexOfLeast, -1);
            total--;
        }
    }

    private bool TryExchange()
    {
        int to = _addingCosts.IndexOfLeast;
        int from = _removingCosts.IndexOfLeast;
        bool gains = to != from && _addingCosts.Least + _removingCosts.Least < -LeastGain * _model.Weight;
        if (gains)
        {
            Change(to, 1);
            Change(from, -1);
        }

        return gains;
    }

    private void Change(int station, int by)
    {
        _counts[station] += by;
        _addingCosts.Set(station, AddingCost(station));
        _removingCosts.Set(station, RemovingCost(station));
    }

    private double AddingCost(int station) =>
        _counts[station] < _model.Most[station]
            ? _costs.Marginal(station, _counts[station] + 1)
            : double.PositiveInfinity;

    private double RemovingCost(int station) =>
        _counts[station] > _model.Least[station]
            ? -_costs.Marginal(station, _counts[station])
            : double.PositiveInfinity;
}
