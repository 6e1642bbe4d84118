namespace EvScheduling.Power;

/// <summary>What a battery may still do in an interval, once a plan has had it do what it must not.</summary>
internal enum BatteryMode
{
    Free,
    Charging,
    Discharging,
}

/// <summary>
/// All the rules of a site as a linear programme, whose variables are kW and kWh. A curve is taken as the least concave
/// one above it. The battery may charge and discharge at once, and feed the grid, except in the intervals that have a
/// mode.
/// </summary>
internal sealed class SiteProgram
{
    public const int NoVariable = -1;

    private readonly StagedProgram _program;
    private readonly Allocation _allocation;
    private readonly Interval[] _intervals;
    private readonly SiteBattery? _battery;

    // The stays' terms under each of the wiring's limits in each interval, and under the site's.
    private readonly Dictionary<(int Limit, int Interval), Under> _underLimit = [];
    private readonly Under[] _underSite;

    public SiteProgram(StagedProgram program, Allocation allocation, BatteryMode[] modes)
    {
        _program = program;
        _allocation = allocation;
        _intervals = allocation.Grid.Intervals;
        _battery = allocation.Site.Settings.Battery;
        _underSite = Arrays.Of(_intervals.Length, _ => new Under());
        var stays = allocation.Stays;
        FirstCell = new int[stays.Length];
        Shortfall = Array.ConvertAll(stays, stay => program.AddVariable(0, stay.EnergyKwh - stay.AssuredKwh));
        BrokenPromise = Array.ConvertAll(stays, stay => program.AddVariable(0, stay.AssuredKwh));
        int[] ahead = Array.ConvertAll(stays, stay => program.AddVariable(0, stay.AheadKwh));
        int[] before = CarriedCharge.Previous(stays);
        for (int stay = 0; stay < stays.Length; stay++)
        {
            AddStay(stay, before[stay] == Stay.NoNext ? NoVariable : ahead[before[stay]], ahead[stay]);
        }

        foreach (var ((limit, _), under) in _underLimit)
        {
            AddLimit(under, allocation.Site.Wiring.LimitKw[limit]);
        }

        Charging = new int[_intervals.Length];
        Discharging = new int[_intervals.Length];
        Draw = Arrays.Of(_intervals.Length, t => AddInterval(t, modes[t]));
        BatteryLack = AddBatteryLevels();
    }

    /// <summary>The variable of each stay's power in its first interval. The others follow on.</summary>
    public int[] FirstCell { get; }

    /// <summary>Each stay's energy that is not delivered, of what it has not been assured of.</summary>
    public int[] Shortfall { get; }

    /// <summary>The same of what it has been assured of.</summary>
    public int[] BrokenPromise { get; }

    /// <summary>The power that vehicles and battery draw together in each interval.</summary>
    public int[] Draw { get; }

    public int[] Charging { get; }

    public int[] Discharging { get; }

    /// <summary>What the battery ends under the level at which it began.</summary>
    public int BatteryLack { get; }

    /// <summary>
    /// The energy by which two wishes are missed that cannot always be met: that the battery keeps the base load under
    /// the limit, and that vehicles take the solar power where it is to discharge. At its least, the battery discharges
    /// only where they do.
    /// </summary>
    public List<LinearTerm> MissedWishes { get; } = [];

    /// <summary>The energy of all stays, with a weight for each stay and interval.</summary>
    public IEnumerable<LinearTerm> Energy(Func<int, int, double> weightOf) =>
        from stay in Enumerable.Range(0, FirstCell.Length)
        from cell in Enumerable.Range(0, _allocation.Kwh(stay).Length)
        let t = _allocation.FirstInterval(stay) + cell
        select new LinearTerm(FirstCell[stay] + cell, weightOf(stay, t) * _intervals[t].Hours);

    /// <summary>Adds what is needed to tell what the energy costs, and returns that sum.</summary>
    public List<LinearTerm> AddEnergyBill()
    {
        List<LinearTerm> bill = [];
        for (int t = 0; t < _intervals.Length; t++)
        {
            var (hours, tiers) = (_intervals[t].Hours, _intervals[t].Tiers);
            bill.Add(new LinearTerm(Draw[t], hours * tiers[0].Price));
            foreach (var (below, tier) in tiers.Zip(tiers.Skip(1)))
            {
                int beyond = _program.AddVariable(0, double.PositiveInfinity);
                _program.AddAtMost(tier.FromKw, new(Draw[t], 1), new(beyond, -1));
                bill.Add(new LinearTerm(beyond, hours * (tier.Price - below.Price)));
            }
        }

        return bill;
    }

    /// <summary>Adds a variable that no window's mean load is above.</summary>
    public int AddPeak(PeakWindow[] windows, double leastKw)
    {
        int peak = _program.AddVariable(leastKw, double.PositiveInfinity);
        foreach (var window in windows)
        {
            var intervals = Enumerable.Range(window.First, window.End - window.First);
            var mean = intervals.Select(t => new LinearTerm(Draw[t], _intervals[t].Hours / window.Hours));
            _program.AddAtMost(-window.OwnKw, [.. mean, new(peak, -1)]);
        }

        return peak;
    }

    private void AddStay(int index, int aheadBefore, int ahead)
    {
        var stay = _allocation.Stays[index];
        var mostKw = _allocation.MostKw(index);
        List<LinearTerm> energy = [new(Shortfall[index], 1), new(BrokenPromise[index], 1), new(ahead, -1)];
        energy.AddRange(aheadBefore == NoVariable ? [] : [new LinearTerm(aheadBefore, 1)]);
        for (int cell = 0; cell < mostKw.Length; cell++)
        {
            int t = _allocation.FirstInterval(index) + cell;
            double kw = Math.Min(mostKw[cell], _intervals[t].MostVehiclesKw);
            int power = _program.AddVariable(0, kw);
            FirstCell[index] = power - cell;
            energy.Add(new LinearTerm(power, _intervals[t].Hours));
            _underSite[t].Add(power, share: 1, kw);
            foreach (var (limit, share) in stay.Connection.Shares)
            {
                _underLimit.TryAdd((limit, t), new Under());
                _underLimit[(limit, t)].Add(power, share, kw);
            }
        }

        _program.AddEquation(stay.EnergyKwh, energy);
        if (stay.Battery is { Taper: { } taper } battery)
        {
            var lines = taper.LinesAbove(battery.ArrivalKwh, battery.ArrivalKwh + stay.EnergyKwh + stay.AheadKwh);
            AddCurve(
                index,
                aheadBefore,
                [.. lines.Select(line => line with { KwAtZero = line.KwAtZero + (line.Slope * battery.ArrivalKwh) })]
            );
        }
    }

    // A constant power keeps under a falling line if it does so at the interval's end, and else at its start. Levels
    // count from the stay's own on arrival.
    private void AddCurve(int stay, int levelBefore, (double KwAtZero, double Slope)[] lines)
    {
        var mostKw = _allocation.MostKw(stay);
        levelBefore = levelBefore == NoVariable ? _program.AddVariable(0, 0) : levelBefore;
        for (int cell = 0; cell < mostKw.Length; cell++)
        {
            int power = FirstCell[stay] + cell;
            int level = _program.AddVariable(0, double.PositiveInfinity);
            double hours = _intervals[_allocation.FirstInterval(stay) + cell].Hours;
            _program.AddEquation(0, new(level, 1), new(levelBefore, -1), new(power, -hours));
            foreach (var (kwAtZero, slope) in lines)
            {
                if (slope != 0 || kwAtZero < mostKw[cell])
                {
                    _program.AddAtMost(kwAtZero, new(power, 1), new(slope < 0 ? level : levelBefore, -slope));
                }
            }

            levelBefore = level;
        }
    }

    private void AddLimit(Under under, double limitKw)
    {
        if (under.MostKw > limitKw)
        {
            _program.AddAtMost(limitKw, under.Terms);
        }
    }

    private int AddInterval(int t, BatteryMode mode)
    {
        var interval = _intervals[t];
        var vehicles = _underSite[t];
        var (first, end) = _allocation.Grid.Within(_allocation.Grid.Horizon.Start, _allocation.Grid.Horizon.End);
        double batteryKw = t >= first && t < end ? _battery?.PowerKw ?? 0 : 0;
        Charging[t] = _program.AddVariable(0, mode == BatteryMode.Discharging ? 0 : batteryKw);
        Discharging[t] = _program.AddVariable(0, mode == BatteryMode.Charging ? 0 : batteryKw);

        double leastKw = -Math.Clamp(interval.LeastOwnKw, 0, batteryKw);
        int draw = _program.AddVariable(
            leastKw,
            Math.Min(Math.Max(0, interval.HeadroomKw), vehicles.MostKw + batteryKw)
        );
        _program.AddEquation(0, [.. vehicles.Terms, new(Charging[t], 1), new(Discharging[t], -1), new(draw, -1)]);
        AddLimit(vehicles, interval.MostVehiclesKw);
        if (batteryKw > 0 && mode == BatteryMode.Free)
        {
            _program.AddAtMost(batteryKw, new(Charging[t], 1), new(Discharging[t], 1));
        }

        if (interval.HeadroomKw < 0 && batteryKw > 0)
        {
            AddWish(new LinearTerm(draw, 1), interval.HeadroomKw, interval.Hours);
        }

        // To discharge where solar power is left over, the vehicles must take all of that first.
        if (mode == BatteryMode.Discharging && interval.LeastOwnKw < 0)
        {
            AddWish(new LinearTerm(draw, -1), interval.LeastOwnKw, interval.Hours);
        }

        return draw;
    }

    private void AddWish(LinearTerm power, double mostKw, double hours)
    {
        int missed = _program.AddVariable(0, double.PositiveInfinity);
        _program.AddAtMost(mostKw, power, new(missed, -1));
        MissedWishes.Add(new LinearTerm(missed, hours));
    }

    private int AddBatteryLevels()
    {
        double firstKwh = _allocation.Grid.Horizon.BatteryKwh;
        int lack = _program.AddVariable(0, Math.Max(0, (_battery?.FirstKwh ?? 0) - firstKwh));
        if (_battery is null)
        {
            return lack;
        }

        int before = _program.AddVariable(firstKwh, firstKwh);
        for (int t = 0; t < _intervals.Length; t++)
        {
            double hours = _intervals[t].Hours;
            int level = _program.AddVariable(0, _battery.CapacityKwh);
            _program.AddEquation(
                0,
                new(level, -1),
                new(before, 1),
                new(Charging[t], _battery.Stored(hours)),
                new(Discharging[t], _battery.Stored(-hours))
            );
            before = level;
        }

        _program.AddAtMost(-_battery.FirstKwh, new(before, -1), new(lack, -1));
        return lack;
    }

    /// <summary>The powers that count against one limit, and the most that they could come to.</summary>
    private sealed class Under
    {
        public List<LinearTerm> Terms { get; } = [];

        public double MostKw { get; private set; }

        public void Add(int power, double share, double mostKw)
        {
            Terms.Add(new LinearTerm(power, share));
            MostKw += share * mostKw;
        }
    }
}
