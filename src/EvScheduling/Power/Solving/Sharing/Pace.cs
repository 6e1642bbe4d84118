namespace EvScheduling.Power;

/// <summary>
/// How a charger should spend its time so that all together come near to a plan in which vehicles share them freely. In
/// each cell of time, the share of the time that this plan keeps the chargers busy costs the goal's rank. The rest
/// costs more wherever the site has no room for it.
/// </summary>
internal sealed class Pace
{
    // Intervals of one price are joined into cells of up to this length.
    private const double CellMinutes = 15;
    private const double FullShare = 0.999;

    private readonly double[] _ends;
    private readonly Cell[] _cells;

    public Pace(Allocation pooled, PowerGoal goal)
    {
        var grid = pooled.Grid;
        double vehicleKw = pooled.Stays.Max(stay => stay.Most[0].PowerKw);
        double allKw = grid.Site.Wiring.Chargers.Sum(charger => Math.Min(vehicleKw, charger.PowerKw));
        bool mindsPeak = goal == PowerGoal.Flat || grid.Site.Settings.PeakCostsFor(goal);
        double[] loads = pooled.Loads();
        var ranks = Arrays.Of(grid.Count, t =>
            grid.Intervals[t].RanksFor(goal, (int)((grid.Bounds[t] - grid.Bounds[0]) / CellMinutes))
        );
        var prices = ranks.SelectMany(tiers => tiers).Select(tier => tier.Price).DefaultIfEmpty();
        double least = prices.Min();
        double spread = prices.Max() > least ? prices.Max() - least : 1;

        List<Cell> cells = [];
        for (int t = 0; t < grid.Count; t++)
        {
            var interval = grid.Intervals[t];
            bool isFull = mindsPeak || loads[t] >= FullShare * interval.RoomKwh;
            var cell = new Cell(
                grid.Bounds[t],
                grid.Bounds[t + 1],
                Math.Min(1, loads[t] / (allKw * interval.Hours)),
                (ranks[t][0].Price - least) / spread,
                ((ranks[t][^1].Price - least) / spread) + (isFull ? 1 : 0),
                IsOpen: interval.RoomKwh > 0
            );
            if (cells is [.., var last] && last.Joins(cell))
            {
                double busyMinutes = (last.BusyShare * last.Minutes) + (cell.BusyShare * cell.Minutes);
                cells[^1] = last with { End = cell.End, BusyShare = busyMinutes / (cell.End - last.Start) };
            }
            else
            {
                cells.Add(cell);
            }
        }

        _cells = [.. cells];
        _ends = Array.ConvertAll(_cells, cell => cell.End);
    }

    /// <summary>The cells from the one in which a minute lies.</summary>
    public ReadOnlySpan<Cell> From(double minute)
    {
        int index = Array.BinarySearch(_ends, minute);
        return _cells.AsSpan(index < 0 ? ~index : index + 1);
    }

    /// <summary>
    /// A stretch of time. Its costs are for each kWh, and run from 0 for the best to 2 for the worst.
    /// </summary>
    internal readonly record struct Cell(
        double Start,
        double End,
        double BusyShare,
        double BusyCost,
        double RestCost,
        bool IsOpen
    )
    {
        public double Minutes => End - Start;

        public bool Joins(Cell next) =>
            next.End - Start <= CellMinutes
            && (BusyCost, RestCost, IsOpen) == (next.BusyCost, next.RestCost, next.IsOpen);
    }
}
