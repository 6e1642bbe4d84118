namespace EvScheduling.Optimization;

/// <summary>
/// The cost of each vehicle in each column of a transportation problem. The columns are the stations and, where the
/// limits cannot hold everyone, a last one that takes the unserved at no cost.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="leftOut">How many vehicles that could use a station must stay unserved.</param>
/// <param name="ignoresTravel">Whether every usable station costs nothing.</param>
internal sealed class DriveCosts(SchedulingProblem problem, int leftOut, bool ignoresTravel)
{
    public int Stations { get; } = problem.Stations.Count;

    public int Columns { get; } = problem.Stations.Count + Math.Min(1, leftOut);

    public int LeftOut => leftOut;

    public double Cost(int vehicle, int column)
    {
        double minutes = column == Stations ? 0 : problem.UsableTrip(vehicle, column).Minutes;
        return ignoresTravel && double.IsFinite(minutes) ? 0 : minutes;
    }

    public Scratch NewScratch() => new(problem.NewRow(), leftOut > 0 ? new double[Columns] : null);

    /// <summary>A vehicle's costs in all columns. The caller may change them, and the next call overwrites them.</summary>
    public Span<double> Row(int vehicle, Scratch scratch)
    {
        var row = problem.Drives(vehicle, scratch.Trips);
        for (int s = 0; ignoresTravel && s < row.Length; s++)
        {
            row[s] = double.IsFinite(row[s]) ? 0 : row[s];
        }

        if (scratch.Wide is not { } wide)
        {
            return row;
        }

        row.CopyTo(wide);
        wide[^1] = 0;
        return wide;
    }

    /// <summary>Finds each listed vehicle's cheapest column when the prices are added to its costs.</summary>
    public void ChooseCheapest(int[] vehicles, double[] prices, int[] columnOf, double[] costOf, Workers workers) =>
        workers.For(vehicles.Length, 512, NewScratch, (i, scratch) =>
        {
            var row = Row(vehicles[i], scratch);
            Simd.Add(row, prices);
            columnOf[i] = Simd.ArgMin(row);
            costOf[i] = Cost(vehicles[i], columnOf[i]);
        });

    internal sealed record Scratch(TripRow Trips, double[]? Wide);
}
