namespace EvScheduling.Power;

/// <summary>
/// An allocation under repair, with the room that each stay has in it. The limits hold strictly for the stays that have
/// been placed. The others keep their exact energy until their turn, and like the goal's wanted load they only make the
/// room that a stay would rather keep to.
/// </summary>
internal sealed class Loading
{
    public const double RoundingShare = 1e-9;

    private readonly Interval[] _intervals;
    private readonly Headroom _ofPlaced;
    private readonly Headroom _ofAll;
    private readonly bool[] _isPlaced;

    // What each peak window can still take before it passes the load that the goal wants there.
    private readonly PeakWindow[] _windows;
    private readonly int[] _windowOf;
    private readonly double[] _wantedKwh;

    // The part of each window's load that is of stays which are not placed yet.
    private readonly double[] _pendingKwh;

    public Loading(Allocation allocation, PowerGoal goal)
    {
        Allocation = allocation;
        _intervals = allocation.Grid.Intervals;
        _ofPlaced = new Headroom(allocation);
        _ofAll = Headroom.After(allocation);
        _isPlaced = new bool[allocation.Stays.Length];
        _windows = allocation.Grid.WindowsFor(goal);
        _windowOf = new int[_intervals.Length];
        _pendingKwh = new double[_windows.Length];
        double[] drawnKwh = new double[_windows.Length];
        for (int w = 0; w < _windows.Length; w++)
        {
            for (int t = _windows[w].First; t < _windows[w].End; t++)
            {
                _windowOf[t] = w;
                _pendingKwh[w] += _ofAll.SiteKwh(t);
                drawnKwh[w] += DrawKw(t) * _intervals[t].Hours;
            }
        }

        bool peakCosts = allocation.Site.Settings.PeakCostsFor(goal);
        MindsPeak = peakCosts || goal == PowerGoal.Flat;
        var peaks = _windows
            .Select((window, w) => window.PeakKw(drawnKwh[w]))
            .Append(allocation.Grid.Horizon.PaidPeakKw);
        double peakKw = peakCosts ? peaks.Max() : double.PositiveInfinity;
        _wantedKwh = Arrays.Of(_windows.Length, w =>
            goal == PowerGoal.Flat ? 0 : ((peakKw - _windows[w].OwnKw) * _windows[w].Hours) - drawnKwh[w]
        );
    }

    public Allocation Allocation { get; }

    /// <summary>Whether the goal wants any load not to be passed, besides the limits.</summary>
    public bool MindsPeak { get; }

    /// <summary>What vehicles and battery draw in an interval.</summary>
    public double DrawKw(int interval) =>
        Allocation.OtherKw(interval) + (_ofAll.SiteKwh(interval) / _intervals[interval].Hours);

    public double HoursOf(int stay, int cell) => _intervals[Allocation.FirstInterval(stay) + cell].Hours;

    public double LeastKwh(int stay, int cell) => Allocation.Stays[stay].MinPowerKw * HoursOf(stay, cell);

    /// <summary>
    /// Whether a stay's exact energy keeps its minimum power, and fits beside the stays that are placed.
    /// </summary>
    /// <remarks>That of a stay with a profile never does, since it has the wrong form.</remarks>
    public bool Fits(int stay)
    {
        if (Allocation.Stays[stay].Form is not null)
        {
            return false;
        }

        var kwh = Allocation.Kwh(stay);
        for (int cell = 0; cell < kwh.Length; cell++)
        {
            double roomKwh = _ofPlaced.RoomKwh(stay, Allocation.FirstInterval(stay) + cell);
            bool isTooLow = kwh[cell] < LeastKwh(stay, cell) * (1 - RoundingShare);
            if (kwh[cell] > 0 && (isTooLow || kwh[cell] > roomKwh * (1 + RoundingShare)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a stay has less than some energy, by more than its profile's rounding in slots.</summary>
    public bool Lacks(int stay, double energyKwh)
    {
        double roundingKwh = Allocation.Stays[stay].Form?.RoundingKwh(mostKw: 0, Allocation.Site.Slots) ?? 0;
        return Allocation.DrawnKwh(stay) + roundingKwh < energyKwh * (1 - RoundingShare);
    }

    /// <summary>Places a stay with its exact energy, or with none.</summary>
    public void Place(int stay, bool keepsEnergy)
    {
        double[] exactKwh = Allocation.Kwh(stay).ToArray();
        Clear(stay);
        _isPlaced[stay] = true;
        Restore(stay, keepsEnergy ? exactKwh : []);
    }

    public void Clear(int stay)
    {
        for (int cell = 0; cell < Allocation.Kwh(stay).Length; cell++)
        {
            Set(stay, cell, 0);
        }
    }

    public void Restore(int stay, ReadOnlySpan<double> kwh)
    {
        for (int cell = 0; cell < kwh.Length; cell++)
        {
            Set(stay, cell, kwh[cell]);
        }
    }

    public void Set(int stay, int cell, double kwh)
    {
        ref double own = ref Allocation.Kwh(stay)[cell];
        if (own == kwh)
        {
            return;
        }

        int t = Allocation.FirstInterval(stay) + cell;
        double moreKwh = Taken(stay, cell, kwh) - Taken(stay, cell, own);
        own = kwh;
        _wantedKwh[_windowOf[t]] -= moreKwh;
        _ofAll.Take(stay, t, moreKwh);
        if (_isPlaced[stay])
        {
            _ofPlaced.Take(stay, t, moreKwh);
        }
        else
        {
            _pendingKwh[_windowOf[t]] += moreKwh;
        }
    }

    /// <summary>What the limits leave unused in a stay's cell.</summary>
    public double RoomKwh(int stay, int cell) => _ofPlaced.RoomKwh(stay, Allocation.FirstInterval(stay) + cell);

    /// <summary>
    /// The most that a placed stay can have in a cell, if it may pass the wanted loads by some power.
    /// </summary>
    public double MostKwh(int stay, int cell, double slackKw)
    {
        int t = Allocation.FirstInterval(stay) + cell;
        int w = _windowOf[t];
        double hours = _intervals[t].Hours;
        double wantedKwh = Doubles.Min(
            _ofAll.RoomKwh(stay, t) + (slackKw * hours),
            _wantedKwh[w] + (slackKw * _windows[w].Hours)
        );
        double moreKwh = Doubles.Min(wantedKwh, _ofPlaced.RoomKwh(stay, t));
        return Doubles.Min(
            Allocation.MostKw(stay)[cell] * hours,
            Taken(stay, cell, Allocation.Kwh(stay)[cell]) + moreKwh
        );
    }

    /// <summary>
    /// What a stay with nothing in a cell can take there without pushing out a stay that is not placed.
    /// </summary>
    public double FreeKwh(int stay, int cell)
    {
        int t = Allocation.FirstInterval(stay) + cell;
        return Doubles.Min(_ofAll.RoomKwh(stay, t), _wantedKwh[_windowOf[t]] * ShareOfWindow(t));
    }

    /// <summary>
    /// Like <see cref="MostKwh"/>, for a stay that may push out those that are not placed, and that takes the same
    /// power in all the cells of a window.
    /// </summary>
    public double BlockKwh(int stay, int cell, double slackKw)
    {
        int t = Allocation.FirstInterval(stay) + cell;
        int w = _windowOf[t];
        double wantedKwh = ((_wantedKwh[w] + _pendingKwh[w]) * ShareOfWindow(t)) + (slackKw * _intervals[t].Hours);
        double moreKwh = Doubles.Min(wantedKwh, _ofPlaced.RoomKwh(stay, t));
        return Doubles.Min(Allocation.MostKw(stay)[cell] * _intervals[t].Hours, Allocation.Kwh(stay)[cell] + moreKwh);
    }

    /// <summary>The most of some energy in a cell that the stay's charger can be told.</summary>
    public double Floor(int stay, int cell, double kwh) =>
        Allocation.Stays[stay].Form?.Floor(kwh / HoursOf(stay, cell)) * HoursOf(stay, cell) ?? kwh;

    /// <summary>A stay's power in each of its cells.</summary>
    public double[] KwOf(int stay) =>
        Arrays.Of(Allocation.Kwh(stay).Length, cell => Allocation.Kwh(stay)[cell] / HoursOf(stay, cell));

    /// <summary>Whether a stay's power changes no more often than its profile allows.</summary>
    public bool KeepsPeriods(int stay) =>
        Allocation.Stays[stay] is not { Form: not null } own
        || Levels.Changes(KwOf(stay), own.BeforeKw) <= own.MostChanges;

    private double ShareOfWindow(int interval) => _intervals[interval].Hours / _windows[_windowOf[interval]].Hours;

    // A stay that ends early takes the room of its minimum power for the whole interval.
    private double Taken(int stay, int cell, double kwh) =>
        _isPlaced[stay] && kwh > 0 ? Doubles.Max(kwh, LeastKwh(stay, cell)) : kwh;
}
