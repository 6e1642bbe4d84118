namespace EvScheduling.Optimization;

/// <summary>
/// The cost of each vehicle in each column of a transportation problem. The columns are the stations and, where the
/// limits cannot hold everyone, a last one that takes the unserved at no cost.
/// </summary>
internal sealed class DriveCosts
{
    /// <summary>The work of fetching one vehicle's row, beyond one unit for each entry.</summary>
    public const int RowOverheadWork = 50;

    private const int CostsPerChunk = 8192;

    private readonly SchedulingProblem _problem;
    private readonly int[] _plan;
    private readonly bool _ignoresTravel;

    /// <param name="problem">The problem.</param>
    /// <param name="plan">A valid plan that serves the most.</param>
    /// <param name="ignoresTravel">Whether every usable station costs nothing.</param>
    public DriveCosts(SchedulingProblem problem, int[] plan, bool ignoresTravel)
    {
        _problem = problem;
        _ignoresTravel = ignoresTravel;
        Vehicles = problem.InCurveOrder();
        _plan = [.. plan];
        LeftOut = Vehicles.Count(vehicle => plan[vehicle] == SchedulingProblem.Unserved);
        Stations = problem.Stations.Count;
        Columns = Stations + Math.Min(1, LeftOut);
    }

    /// <summary>The vehicles that can use some station. An assignment gives each of them a column.</summary>
    public int[] Vehicles { get; }

    public int Stations { get; }

    public int Columns { get; }

    /// <summary>How many vehicles the column of the unserved must take.</summary>
    public int LeftOut { get; }

    /// <summary>The drive in minutes, which is infinite where the vehicle cannot use the station.</summary>
    public double Cost(int vehicle, int column) =>
        column == Stations ? 0 : OfDrive(_problem.UsableJourney(vehicle, column).DriveMinutes);

    /// <summary>The greatest cost in the valid plan, which tells how far the limits can send a vehicle.</summary>
    public double GreatestInPlan() =>
        Vehicles.Max(vehicle => _plan[vehicle] == SchedulingProblem.Unserved ? 0 : Cost(vehicle, _plan[vehicle]));

    public double OfDrive(double minutes) => _ignoresTravel && double.IsFinite(minutes) ? 0 : minutes;

    /// <summary>No drive that is longer than this costs less than the given cost.</summary>
    public double LongestDriveUnder(double cost)
    {
        if (cost <= 0)
        {
            return double.NegativeInfinity;
        }

        return _ignoresTravel ? double.PositiveInfinity : cost;
    }

    /// <summary>Replaces drives by their costs.</summary>
    public void ToCosts(Span<double> drives)
    {
        if (!_ignoresTravel)
        {
            return;
        }

        foreach (ref double drive in drives)
        {
            drive = OfDrive(drive);
        }
    }

    /// <summary>The cost of each listed vehicle in its column.</summary>
    public double[] Of(int[] vehicles, int[] columns, Workers workers)
    {
        double[] costs = new double[vehicles.Length];
        workers.For(costs.Length, CostsPerChunk, Workers.NoScratch, (i, _) => costs[i] = Cost(vehicles[i], columns[i]));
        return costs;
    }

    public double Total(int[] assignment, Workers workers) => Of(Vehicles, assignment, workers).Sum();

    public int[] ColumnCounts(int[] assignment)
    {
        int[] counts = new int[Columns];
        SchedulingProblem.Count(assignment, counts);
        return counts;
    }

    public int[] StationCounts(int[] assignment) => ColumnCounts(assignment)[..Stations];

    public int[] Plan(int[] assignment)
    {
        int[] plan = _problem.EmptyPlan();
        for (int i = 0; i < Vehicles.Length; i++)
        {
            plan[Vehicles[i]] = assignment[i] < Stations ? assignment[i] : SchedulingProblem.Unserved;
        }

        return plan;
    }

    public Scratch NewScratch()
    {
        double[]? rowWithUnserved = LeftOut > 0 ? new double[Columns] : null;
        return new Scratch(_problem.NewRow(), rowWithUnserved);
    }

    /// <summary>A vehicle's costs in all columns. The caller may change them. The next call overwrites them.</summary>
    public Span<double> Row(int vehicle, Scratch scratch)
    {
        var drives = _problem.Drives(vehicle, scratch.Trips);
        ToCosts(drives);
        double[]? row = scratch.RowWithUnserved;
        if (row is null)
        {
            return drives;
        }

        drives.CopyTo(row);
        row[^1] = 0;
        return row;
    }

    /// <summary>Each listed vehicle's column of least cost plus potential, from its whole row.</summary>
    public int[] CheapestColumns(int[] vehicles, double[] potentials, Workers workers)
    {
        int[] columns = new int[vehicles.Length];
        workers.For(vehicles.Length, SchedulingProblem.RowsPerChunk, NewScratch, (i, scratch) =>
        {
            var row = Row(vehicles[i], scratch);
            Simd.Add(row, potentials);
            columns[i] = Simd.ArgMin(row);
        });
        return columns;
    }

    /// <summary>One thread's space for a row. The longer row exists only where the unserved have a column.</summary>
    internal sealed record Scratch(TripRow Trips, double[]? RowWithUnserved);
}
