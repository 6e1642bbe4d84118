namespace EvScheduling.Power;

/// <summary>The exact plan of any site, by a linear solver.</summary>
internal sealed class LinearPlanner : IExactPlanner
{
    // A solver's powers and energies are right to about this.
    private const double Rounding = 1e-7;

    // The rounds in which a sum of squares is minimised where it is the aim, and where it only breaks a tie.
    private const int FineRounds = 5;
    private const int CoarseRounds = 2;

    private readonly Allocation _allocation;
    private readonly Interval[] _intervals;
    private readonly PowerGoal _goal;
    private readonly StagedProgram _program;
    private readonly SiteProgram _site;
    private readonly List<LinearTerm> _aim;

    public LinearPlanner(Allocation allocation, PowerGoal goal, BatteryMode[] modes, CancellationToken cancellation)
    {
        _allocation = allocation;
        _intervals = allocation.Grid.Intervals;
        _goal = goal;
        _program = new StagedProgram(allocation.Site.Settings.Solver!, allocation.Site.Name, cancellation);
        _site = new SiteProgram(_program, allocation, modes);
        _aim = AddAim();
        ShareOut();
        ShortKwh = Arrays.Of(allocation.Stays.Length, ShortKwhOf);
        IsOverloaded = Enumerable.Range(0, ShortKwh.Length).Any(IsHeldBack);
    }

    public double[] ShortKwh { get; }

    public bool IsOverloaded { get; }

    public double DrawnKwh(int stay) =>
        Enumerable.Range(0, _allocation.Kwh(stay).Length).Sum(cell => KwhOf(stay, cell));

    public void Plan()
    {
        var all = Enumerable.Range(0, _intervals.Length);
        var squaredLoad = all.Select(t => new Square(_site.Draw[t], _intervals[t].Hours, _intervals[t].MeanOwnKw));
        _program.Minimize(_site.Energy((stay, t) => _allocation.IsInMargin(stay, t) ? 1 : 0));
        _program.Minimize(_aim);
        if (_goal == PowerGoal.Flat)
        {
            _program.Minimize(squaredLoad, FineRounds);
        }

        // Of equally good plans, the one that wears the battery least comes before the flattest.
        _program.Minimize(all.Select(t => new LinearTerm(_site.Charging[t], _intervals[t].Hours)));
        _program.Minimize(squaredLoad, CoarseRounds);

        for (int stay = 0; stay < ShortKwh.Length; stay++)
        {
            var kwh = _allocation.Kwh(stay);
            for (int cell = 0; cell < kwh.Length; cell++)
            {
                kwh[cell] = KwhOf(stay, cell);
            }
        }

        foreach (int t in all)
        {
            _allocation.BatteryKw[t] = KwOf(_site.Charging[t]) - KwOf(_site.Discharging[t]);
        }
    }

    /// <summary>
    /// After planning: whether the battery charges and discharges at once in an interval, or feeds the grid.
    /// </summary>
    public bool MisusesBattery(int t) => KwOf(_site.Discharging[t]) > 0 && (KwOf(_site.Charging[t]) > 0 || Exports(t));

    /// <summary>After planning: the mode that is nearest to what the battery does in an interval.</summary>
    public BatteryMode ModeIn(int t) =>
        _allocation.BatteryKw[t] < 0 && VehiclesKw(t) + _intervals[t].LeastOwnKw > Rounding
            ? BatteryMode.Discharging
            : BatteryMode.Charging;

    private double KwOf(int variable) => _program[variable] > Rounding ? _program[variable] : 0;

    private double KwhOf(int stay, int cell) =>
        KwOf(_site.FirstCell[stay] + cell) * _intervals[_allocation.FirstInterval(stay) + cell].Hours;

    private double VehiclesKw(int t) => _program[_site.Draw[t]] - _allocation.BatteryKw[t];

    private bool Exports(int t) => _program[_site.Draw[t]] + _intervals[t].LeastOwnKw < -Rounding;

    private List<LinearTerm> AddAim()
    {
        var grid = _allocation.Grid;
        double perKw = grid.Site.Settings.DemandChargePerKw;
        return _goal switch
        {
            PowerGoal.Soonest =>
            [
                .. _site.Energy((_, t) => ((grid.Bounds[t] + grid.Bounds[t + 1]) / 2) - grid.Bounds[0]),
            ],
            PowerGoal.Flat => [new(_site.AddPeak(grid.WindowsFor(_goal), leastKw: 0), 1)],
            _ when perKw == 0 => _site.AddEnergyBill(),
            _ => [.. _site.AddEnergyBill(), new(_site.AddPeak(grid.WindowsFor(_goal), grid.Horizon.PaidPeakKw), perKw)],
        };
    }

    private void ShareOut()
    {
        var stays = _allocation.Stays;
        int[] unyielding = Array.FindAll(Arrays.Indices(stays.Length), stay => stays[stay].Priority == Stay.Unyielding);
        if (unyielding.Length > 0)
        {
            _program.Minimize(unyielding.Select(stay => new LinearTerm(_site.Shortfall[stay], 1)));
        }

        _program.Minimize([new LinearTerm(_site.BatteryLack, 1)]);
        _program.Minimize(_site.MissedWishes);
        _program.Minimize(_site.BrokenPromise.Select(variable => new LinearTerm(variable, 1)));
        var byPriority = Arrays.Indices(stays.Length).GroupBy(stay => stays[stay].Priority);
        foreach (var equals in byPriority.OrderByDescending(equals => equals.Key))
        {
            _program.Minimize(equals.Select(stay => new LinearTerm(_site.Shortfall[stay], 1)));
        }

        // The fairest shares are those with the least sum of asked × (share lacking)².
        Square Unfairness(int stay) =>
            new(_site.Shortfall[stay], 1 / Math.Max(Faults.Smallest, stays[stay].DeliveredKwh + stays[stay].EnergyKwh));
        bool isAnyShort = _site.Shortfall.Any(variable => _program[variable] > Rounding);
        _program.Minimize(Arrays.Of(stays.Length, Unfairness), isAnyShort ? FineRounds : 0);
    }

    private double ShortKwhOf(int stay) => KwOf(_site.Shortfall[stay]) + KwOf(_site.BrokenPromise[stay]);

    // Whether a stay gets less than it would alone.
    private bool IsHeldBack(int index)
    {
        var stay = _allocation.Stays[index];
        return ShortKwh[index] > Math.Max(0, stay.EnergyKwh - stay.AloneKwh()) + Faults.Smallest;
    }
}
