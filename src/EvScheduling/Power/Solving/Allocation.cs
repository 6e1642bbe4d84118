namespace EvScheduling.Power;

/// <summary>The energy of each stay in each of its intervals, in one flat array of cells.</summary>
internal sealed class Allocation
{
    private const int MostCells = 40_000_000;

    // A power under this share of the most is a rounding error, and one so near to the most is the most.
    private const double RoundingShare = 1e-11;

    private readonly int[] _firstInterval;
    private readonly int[] _firstCell;
    private readonly double[] _kwh;
    private readonly double[] _mostKw;

    public Allocation(Site site, Stay[] stays, TimeGrid grid)
    {
        Stays = stays;
        Grid = grid;
        _firstInterval = new int[stays.Length];
        _firstCell = new int[stays.Length + 1];
        for (int stay = 0; stay < stays.Length; stay++)
        {
            var (first, end) = grid.Within(stays[stay].Arrival, stays[stay].Departure);
            _firstInterval[stay] = first;
            _firstCell[stay + 1] = _firstCell[stay] + end - first;
            RequireFewEnough(site, _firstCell[stay + 1]);
        }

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

    public Stay[] Stays { get; }

    public TimeGrid Grid { get; }

    public int CellCount => _firstCell[^1];

    /// <summary>The interval of a stay's first cell. The others follow on.</summary>
    public int FirstInterval(int stay) => _firstInterval[stay];

    public Span<double> Kwh(int stay) => _kwh.AsSpan(_firstCell[stay].._firstCell[stay + 1]);

    public ReadOnlySpan<double> MostKw(int stay) => _mostKw.AsSpan(_firstCell[stay].._firstCell[stay + 1]);

    /// <summary>The energy of all stays in each interval.</summary>
    public double[] Loads()
    {
        double[] loads = new double[Grid.Count];
        for (int stay = 0; stay < Stays.Length; stay++)
        {
            var kwh = Kwh(stay);
            Simd.Add(loads.AsSpan(Math.Min(loads.Length, _firstInterval[stay]), kwh.Length), kwh);
        }

        return loads;
    }

    /// <summary>Scales down every interval that rounding has taken over its limit.</summary>
    public void KeepLimits()
    {
        double[] loads = Loads();
        double[] factors = Arrays.Of(Grid.Count, t =>
            loads[t] > Grid.Intervals[t].RoomKwh() ? Grid.Intervals[t].RoomKwh() / loads[t] : 1
        );
        for (int stay = 0; stay < Stays.Length; stay++)
        {
            var kwh = Kwh(stay);
            for (int i = 0; i < kwh.Length; i++)
            {
                kwh[i] *= factors[_firstInterval[stay] + i];
            }
        }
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
            double leastKw = keepsLeastPower ? Stays[stay].MinPowerKw : 0;
            for (int i = 0; i < kwh.Length; i++)
            {
                if (kwh[i] > RoundingShare * Stays[stay].EnergyKwh)
                {
                    PowerSteps.Append(steps, StepOf(_firstInterval[stay] + i, kwh[i], leastKw, mostKw[i]));
                }
            }

            return [.. steps];
        }

        return Arrays.Of(Stays.Length, StepsOf);
    }

    private static void RequireFewEnough(Site site, int cells)
    {
        if (cells > MostCells)
        {
            throw new InvalidInputException(
                site.Name,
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

        return new PowerStep(start, Grid.Bounds[interval + 1], Math.Clamp(powerKw, leastKw, mostKw));
    }
}
