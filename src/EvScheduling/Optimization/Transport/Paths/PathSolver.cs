namespace EvScheduling.Optimization;

/// <summary>
/// An exact solver of the transportation problem with many vehicles and few stations: the least total drive plus convex
/// load costs, within the limits. It runs <see cref="AugmentingPaths"/> on ever larger samples of the vehicles and
/// carries the node potentials from each to the next, so that the full problem needs only a few paths. A later solve
/// starts from the last one's potentials. It keeps no vehicle × station table.
/// </summary>
internal sealed class PathSolver : ITransportSolver
{
    // Each sample has this many times the vehicles of the one before.
    private const int SampleGrowth = 4;

    // An excess is small enough to be sent path by path if it is at most this much per column, plus the base.
    private const long SmallExcessPerColumn = 2;
    private const long SmallExcessBase = 64;

    // An existing table is kept for one more unit of excess per so many vehicles, since a new one reads them all.
    private const int VehiclesPerExtraExcess = 32;

    // The work of setting up one column's quota.
    private const long QuotaWork = 1000;

    private readonly OptimizationContext _context;
    private readonly double[] _potentials;

    // The assignment of all vehicles. It is null before the first solve and while samples are being solved.
    private MoveTable? _table;
    private long _workOutsideTable;

    public PathSolver(OptimizationContext context, DriveCosts costs)
    {
        _context = context;
        Costs = costs;
        _potentials = new double[Costs.Columns + 1];
    }

    public DriveCosts Costs { get; }

    public ReadOnlySpan<double> Potentials => _potentials;

    public double TotalDrive => _table!.TotalCost;

    public double Slack => 0;

    public int[] Assignment => _table!.ColumnOf;

    public long Work => _workOutsideTable + (_table?.Work ?? 0);

    /// <summary>Lets tests make the table drop rows on small problems.</summary>
    internal int MostTableEntries { get; init; } = MoveTable.MostEntries;

    private int[] Vehicles => Costs.Vehicles;

    public bool Solve(ILoadCosts loads)
    {
        int stride = FirstSampleStride(loads);
        if (stride > 1)
        {
            DiscardTable();
            SolveSamples(stride, loads);
        }

        _table ??= NewTable(Vehicles);
        return RemoveExcess(_table, loads);
    }

    public int[] CheapestColumns(double[] multipliers, out long work)
    {
        work = (long)Vehicles.Length * (Costs.Stations + DriveCosts.RowOverheadWork);
        return Costs.CheapestColumns(Vehicles, multipliers, _context.Workers);
    }

    // A sample of every n-th vehicle has about an n-th of the excess. The first sample is the largest whose excess is
    // small, but it keeps a vehicle for each column. A stride of 1 means that no sample is needed.
    private int FirstSampleStride(ILoadCosts loads)
    {
        long smallExcess = (SmallExcessPerColumn * Costs.Columns) + SmallExcessBase;
        long excess = Vehicles.Length;
        if (_table is not null)
        {
            excess = QuotasOf(_table, loads).TotalExcess;
            bool isWorthKeeping = excess <= smallExcess + (Vehicles.Length / VehiclesPerExtraExcess);
            if (isWorthKeeping)
            {
                return 1;
            }
        }

        int stride = 1;
        while (excess / stride > smallExcess && Vehicles.Length / (stride * SampleGrowth) >= Costs.Columns)
        {
            stride *= SampleGrowth;
        }

        return stride;
    }

    private void DiscardTable()
    {
        _workOutsideTable = Work;
        _table = null;
    }

    // Only the potentials outlast a sample.
    private void SolveSamples(int firstStride, ILoadCosts loads)
    {
        for (int stride = firstStride; stride > 1 && !_context.ShouldStop(); stride /= SampleGrowth)
        {
            var table = NewTable(Sample(stride));
            RemoveExcess(table, loads);
            _workOutsideTable += table.Work;
        }
    }

    // The middle vehicle of each run of so many.
    private int[] Sample(int stride) => Arrays.Of(Vehicles.Length / stride, i => Vehicles[(i * stride) + (stride / 2)]);

    private MoveTable NewTable(int[] vehicles) => new(Costs, vehicles, _potentials, _context.Workers, MostTableEntries);

    private Quotas QuotasOf(MoveTable table, ILoadCosts loads)
    {
        int[] counts = Arrays.Of(Costs.Columns, table.Count);
        return new Quotas(counts, Costs, _context.Problem.Limits, loads, _potentials);
    }

    private bool RemoveExcess(MoveTable table, ILoadCosts loads)
    {
        var quotas = QuotasOf(table, loads);
        if (quotas.TotalExcess > 0 && !_context.ShouldStop())
        {
            table.BuildRows(_context.Workers);
        }

        var paths = new AugmentingPaths(table, quotas, _potentials);
        bool finished = paths.Run(_context);
        _workOutsideTable += paths.Work + (QuotaWork * Costs.Columns) + table.Vehicles.Length;
        return finished;
    }
}
