namespace EvScheduling.Power;

/// <summary>
/// How a charger should spend its time so that all together come near to a plan in which vehicles share them freely. In
/// each cell of time, the share that this plan keeps the chargers busy costs the goal's rank. More than that may raise
/// the peak, and more than the site has room for if all chargers do the same must be taken from others.
/// </summary>
internal sealed class Pace
{
    // Intervals of one price are joined into cells of up to this length.
    private const double CellMinutes = 15;

    private readonly double[] _ends;
    private readonly Cell[] _cells;

    public Pace(Allocation pooled, PowerGoal goal)
    {
        var grid = pooled.Grid;
        double vehicleKw = pooled.Stays.Max(stay => stay.Most[0].PowerKw);
        double allKw = grid.Site.Wiring.Chargers.Sum(charger => Math.Min(vehicleKw, charger.PowerKw));
        double poolKw = Math.Max(Faults.Smallest, grid.Site.Wiring.PoolKw(vehicleKw));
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
            var cell = new Cell(
                grid.Bounds[t],
                grid.Bounds[t + 1],
                Math.Min(1, loads[t] / (allKw * interval.Hours)),
                (ranks[t][0].Price - least) / spread,
                ((ranks[t][^1].Price - least) / spread) + (mindsPeak ? 1 : 0),
                interval.RoomKw(pooled.BatteryKw[t]),
                Math.Min(1, interval.RoomKw(pooled.BatteryKw[t]) / poolKw)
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
    /// A stretch of time. Its costs are for each kWh, and run from 0 for the best to 2 for the worst. Its room share is
    /// the part of what the circuits let through that the site has room for.
    /// </summary>
    internal readonly record struct Cell(
        double Start,
        double End,
        double BusyShare,
        double BusyCost,
        double RestCost,
        double RoomKw,
        double RoomShare
    )
    {
        public double Minutes => End - Start;

        public bool Joins(Cell next) =>
            next.End - Start <= CellMinutes
            && (BusyCost, RestCost, RoomKw) == (next.BusyCost, next.RestCost, next.RoomKw);
    }
}
