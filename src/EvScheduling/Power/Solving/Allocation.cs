namespace EvScheduling.Power;

/// <summary>
/// The energy of each stay in each of its intervals, in one flat array of cells, and that of the battery.
/// </summary>
internal sealed class Allocation
{
    private const int MostCells = 40_000_000;

    // A power under this share of the most is a rounding error, and one so near to the most is the most.
    private const double RoundingShare = 1e-11;
    private const double NoiseKwh = 1e-10;

    private readonly int[] _firstInterval;
    private readonly int[] _firstCell;
    private readonly double[] _kwh;
    private readonly double[] _mostKw;

    public Allocation(Stay[] stays, TimeGrid grid)
    {
        Stays = stays;
        Grid = grid;
        EndKwh = Arrays.Filled(stays.Length, double.PositiveInfinity);
        BatteryKw = new double[grid.Count];
        _firstInterval = new int[stays.Length];
        _firstCell = new int[stays.Length + 1];
        for (int stay = 0; stay < stays.Length; stay++)
        {
            var (first, end) = grid.Within(stays[stay].Arrival, stays[stay].Departure);
            _firstInterval[stay] = first;
            _firstCell[stay + 1] = _firstCell[stay] + end - first;
            RequireFewEnough(_firstCell[stay + 1]);
        }

        RequireFewEnough((long)Site.Wiring.Circuits.Length * grid.Count);
        _kwh = new double[CellCount];
        _mostKw = new double[CellCount];
        for (int stay = 0; stay < stays.Length; stay++)
        {
            foreach (var step in stays[stay].Most)
            {
                var (first, end) = grid.Within(step.StartMinute, step.EndMinute);
                _mostKw.AsSpan(_firstCell[stay] + first - _firstInterval[stay], end - first).Fill(step.PowerKw);
            }
        }
    }

    /// <summary>The stays. A planner may change their energies, but never their times and powers.</summary>
    public Stay[] Stays { get; }

    public TimeGrid Grid { get; }

    public Site Site => Grid.Site;

    /// <summary>What the site's battery draws in each interval. It is negative while it discharges.</summary>
    public double[] BatteryKw { get; }

    /// <summary>
    /// The energy at which each stay stops, within whichever interval that is. A stay with a profile has more in its
    /// cells, since its powers are rounded up.
    /// </summary>
    public double[] EndKwh { get; }

    /// <summary>The vehicles that are no part of it, and keep their plans. Only a repair minds them.</summary>
    public Background? Background { get; set; }

    public int CellCount => _firstCell[^1];

    /// <summary>The interval of a stay's first cell. The others follow on.</summary>
    public int FirstInterval(int stay) => _firstInterval[stay];

    public Span<double> Kwh(int stay) => _kwh.AsSpan(_firstCell[stay].._firstCell[stay + 1]);

    public ReadOnlySpan<double> MostKw(int stay) => _mostKw.AsSpan(_firstCell[stay].._firstCell[stay + 1]);

    /// <summary>Whether an interval reaches into the margin by which a stay should be ready before it leaves.</summary>
    public bool IsInMargin(int stay, int interval) =>
        Grid.Bounds[interval + 1] > Stays[stay].ReadyMinute + Faults.Smallest;

    /// <summary>What the battery and the background draw in an interval.</summary>
    public double OtherKw(int interval) => BatteryKw[interval] + (Background?.SiteKw[interval] ?? 0);

    public double DrawnKwh(int stay)
    {
        double sum = 0;
        foreach (double kwh in Kwh(stay))
        {
            sum += kwh;
        }

        return Math.Min(sum, EndKwh[stay]);
    }

    /// <summary>The energy of all stays in each interval.</summary>
    public double[] Loads()
    {
        double[] loads = new double[Grid.Count];
        for (int stay = 0; stay < Stays.Length; stay++)
        {
            var kwh = Kwh(stay);
            Simd.Add(loads.AsSpan(_firstInterval[stay], kwh.Length), kwh);
        }

        return loads;
    }

    /// <summary>The same powers on a grid that has all the boundaries of this one, and perhaps more.</summary>
    public Allocation On(TimeGrid finer)
    {
        var copy = new Allocation([.. Stays], finer);
        int[] coarse = new int[finer.Count];
        for (int t = 0; t < finer.Count; t++)
        {
            coarse[t] = t == 0 ? 0 : coarse[t - 1] + (finer.Bounds[t] < Grid.Bounds[coarse[t - 1] + 1] ? 0 : 1);
            copy.BatteryKw[t] = BatteryKw[coarse[t]];
        }

        for (int stay = 0; stay < Stays.Length; stay++)
        {
            var kwh = copy.Kwh(stay);
            for (int i = 0; i < kwh.Length; i++)
            {
                int t = copy.FirstInterval(stay) + i;
                double share = finer.Intervals[t].Hours / Grid.Intervals[coarse[t]].Hours;
                kwh[i] = share * Kwh(stay)[coarse[t] - FirstInterval(stay)];
            }
        }

        return copy;
    }

    /// <summary>
    /// Each stay's power. A cell with too little for the stay's minimum power draws that, and ends early.
    /// </summary>
    public PowerStep[][] ToSteps(bool keepsLeastPower)
    {
        List<PowerStep> steps = [];
        PowerStep[] StepsOf(int stay)
        {
            steps.Clear();
            var kwh = Kwh(stay);
            var mostKw = MostKw(stay);
            var form = keepsLeastPower ? Stays[stay].Form : null;
            double leastKw = keepsLeastPower ? Stays[stay].MinPowerKw : 0;
            double noiseKwh = Math.Max(NoiseKwh, RoundingShare * (Stays[stay].EnergyKwh + Stays[stay].AheadKwh));
            for (int i = 0; i < kwh.Length; i++)
            {
                if (kwh[i] > noiseKwh)
                {
                    var step = StepOf(_firstInterval[stay] + i, kwh[i], leastKw, mostKw[i]);
                    PowerSteps.Append(steps, step with { PowerKw = form?.Floor(step.PowerKw) ?? step.PowerKw });
                }
            }

            return double.IsFinite(EndKwh[stay]) ? EndAt(steps, EndKwh[stay]) : [.. steps];
        }

        return Arrays.Of(Stays.Length, StepsOf);
    }

    private PowerStep[] EndAt(List<PowerStep> steps, double kwh)
    {
        for (int i = 0; i < steps.Count; kwh -= steps[i++].EnergyKwh)
        {
            if (steps[i].EnergyKwh > kwh + NoiseKwh)
            {
                double end = Site.Ticks!.Floor(steps[i].StartMinute + (kwh / steps[i].PowerKw * Units.MinutesPerHour));
                return [.. PowerSteps.Between(steps, double.NegativeInfinity, end)];
            }
        }

        return [.. steps];
    }

    private void RequireFewEnough(long cells)
    {
        if (cells > MostCells)
        {
            throw new InvalidInputException(
                Site.Name,
                $"its stays span more than {MostCells} intervals in all; set slots (--slot-minutes), such as 15 minutes"
            );
        }
    }

    private PowerStep StepOf(int interval, double kwh, double leastKw, double mostKw)
    {
        double start = Grid.Bounds[interval];
        double powerKw = kwh / Grid.Intervals[interval].Hours;
        if (powerKw < leastKw * (1 - RoundingShare))
        {
            return new PowerStep(start, start + (kwh / leastKw * Units.MinutesPerHour), leastKw);
        }

        return new PowerStep(start, Grid.Bounds[interval + 1], Math.Max(leastKw, Math.Min(powerKw, mostKw)));
    }
}
