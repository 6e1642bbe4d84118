namespace EvScheduling.Optimization;

/// <summary>
/// Keeps the few cheapest of the stations that it is shown, in order, by insertion. Of equals the first stays first.
/// </summary>
internal sealed class CheapestStations(int most)
{
    // The spare position at the end takes the one that drops out.
    private readonly double[] _costs = new double[most + 1];
    private readonly int[] _stations = new int[most + 1];
    private int _count;

    public ReadOnlySpan<int> Stations => _stations.AsSpan(0, _count);

    public ReadOnlySpan<double> Costs => _costs.AsSpan(0, _count);

    /// <summary>The cost that a station must be under to be kept.</summary>
    public double Cutoff { get; private set; } = double.PositiveInfinity;

    public ReadOnlySpan<int> StationsUpTo(double cost)
    {
        int count = _count;
        while (count > 0 && _costs[count - 1] > cost)
        {
            count--;
        }

        return _stations.AsSpan(0, count);
    }

    /// <summary>The first place from <paramref name="start"/> on whose cost is under the cutoff, or -1.</summary>
    public int NextToKeep(ReadOnlySpan<double> costs, int start) => Simd.NextBelow(costs, start, Cutoff);

    public void Clear()
    {
        _count = 0;
        Cutoff = double.PositiveInfinity;
    }

    public void Add(int station, double cost)
    {
        int position = _count;
        while (position > 0 && _costs[position - 1] > cost)
        {
            _costs[position] = _costs[position - 1];
            _stations[position] = _stations[position - 1];
            position--;
        }

        _costs[position] = cost;
        _stations[position] = station;
        _count = Math.Min(_count + 1, most);
        if (_count == most)
        {
            Cutoff = _costs[most - 1];
        }
    }
}
