namespace EvScheduling.Optimization;

/// <summary>
/// The flow on the arcs into the sink: how many vehicles each column passes on, and what one more or one less would
/// cost. For a sample of the vehicles, the limits and the load costs are scaled to the sample.
/// </summary>
internal sealed class Quotas
{
    // A marginal cost ties with a difference of two potentials if it is within this share of their size.
    private const double TieTolerance = 1e-11;

    private readonly ILoadCosts _loads;
    private readonly double _sampleShare;
    private readonly int[] _limits;
    private readonly int[] _quotas;

    /// <summary>
    /// Gives each station a quota that is optimal at the potentials. Where several are, it takes the one nearest to the
    /// station's count.
    /// </summary>
    /// <param name="counts">How many vehicles each column has, of all or of a sample.</param>
    /// <param name="costs">The columns.</param>
    /// <param name="limits">The stations' limits for all vehicles.</param>
    /// <param name="loads">The stations' load costs for all vehicles.</param>
    /// <param name="potentials">One for each column, and last the sink's.</param>
    public Quotas(int[] counts, DriveCosts costs, int[] limits, ILoadCosts loads, double[] potentials)
    {
        int vehicles = counts.Sum();
        double sampleShare = (double)vehicles / costs.Vehicles.Length;
        _loads = loads;
        _sampleShare = sampleShare;
        _limits = Array.ConvertAll(limits, limit => (int)Math.Ceiling(limit * sampleShare));
        _quotas = new int[costs.Columns];
        RaisingCost = Arrays.Filled(costs.Columns, double.PositiveInfinity);
        LoweringSaving = Arrays.Filled(costs.Columns, double.NegativeInfinity);
        for (int station = 0; station < costs.Stations; station++)
        {
            Change(station, OptimalQuota(station, counts[station], potentials));
        }

        // The quota of the unserved is fixed: its costs of raising and lowering stay infinite.
        if (costs.LeftOut > 0)
        {
            _quotas[^1] = (int)Math.Round(costs.LeftOut * sampleShare);
        }

        var columnExcess = _quotas.Select((quota, column) => (long)counts[column] - quota);
        Excess = [.. columnExcess, Total - vehicles];
    }

    public int this[int column] => _quotas[column];

    public long Total => _quotas.Sum(quota => (long)quota);

    /// <summary>What each column, and last the sink, has received beyond what it passes on. It sums to 0.</summary>
    public long[] Excess { get; }

    /// <summary>The cost of raising each quota by one, or infinity at its limit.</summary>
    public double[] RaisingCost { get; }

    /// <summary>The saving from lowering each quota by one, or minus infinity where it cannot fall.</summary>
    public double[] LoweringSaving { get; }

    /// <summary>The sum of the positive excesses: the units of flow that are still to be sent.</summary>
    public long TotalExcess => Excess.Sum(excess => Math.Max(0, excess));

    /// <summary>Changes a station's quota. A caller that reads <see cref="Excess"/> keeps that up to date.</summary>
    public void Change(int station, int by)
    {
        int quota = _quotas[station] + by;
        _quotas[station] = quota;
        RaisingCost[station] = quota < _limits[station] ? Marginal(station, quota + 1) : double.PositiveInfinity;
        LoweringSaving[station] = quota > 0 ? Marginal(station, quota) : double.NegativeInfinity;
    }

    // A quota is optimal if it takes each vehicle whose marginal cost is under the station's potential, as measured
    // from the sink's, and none whose marginal cost is over it.
    private int OptimalQuota(int station, int preferred, double[] potentials)
    {
        double sinkPotential = potentials[^1];
        double potential = potentials[station] - sinkPotential;
        double tolerance = TieTolerance * (1 + Math.Abs(potentials[station]) + Math.Abs(sinkPotential));
        int least = GreatestCountWithin(station, potential - tolerance);
        int most = GreatestCountWithin(station, potential + tolerance);
        return Math.Clamp(preferred, least, most);
    }

    // A vehicle of a sample stands for a run of vehicles of the full problem, and costs what the middle one does.
    private double Marginal(int station, int count)
    {
        int fullCount = (int)((count - 0.5) / _sampleShare) + 1;
        return _loads.Marginal(station, fullCount);
    }

    // A binary search for the greatest count, up to the limit, whose last vehicle adds no more than the given cost.
    private int GreatestCountWithin(int station, double marginalCost)
    {
        int low = 0;
        int high = _limits[station];
        while (low < high)
        {
            int middle = high - ((high - low) / 2);
            if (Marginal(station, middle) <= marginalCost)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }
}
