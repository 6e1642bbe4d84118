namespace EvScheduling.Power;

/// <summary>
/// What the site's limit and the circuits' limits leave in each interval, as stays take their energy.
/// </summary>
internal sealed class Headroom
{
    private const double RoundingShare = 1e-9;

    private readonly Allocation _allocation;
    private readonly int _count;

    // A row of intervals for each of the wiring's limits, and a last one for the site's.
    private readonly double[] _limitKwh;
    private readonly double[] _takenKwh;
    private readonly int _siteRow;

    /// <summary>Begins with nothing taken but what the battery and the background draw.</summary>
    public Headroom(Allocation allocation)
    {
        var intervals = allocation.Grid.Intervals;
        double[] limitKw = allocation.Site.Wiring.LimitKw;
        _allocation = allocation;
        _count = intervals.Length;
        _siteRow = limitKw.Length * _count;
        _limitKwh = new double[_siteRow + _count];
        _takenKwh = new double[_limitKwh.Length];
        for (int t = 0; t < _count; t++)
        {
            _limitKwh[_siteRow + t] = intervals[t].RoomKw(allocation.OtherKw(t)) * intervals[t].Hours;
            for (int limit = 0; limit < limitKw.Length; limit++)
            {
                int i = (limit * _count) + t;
                _limitKwh[i] =
                    Math.Max(0, limitKw[limit] - (allocation.Background?.LimitKw[i] ?? 0)) * intervals[t].Hours;
            }
        }
    }

    public bool IsOverloaded => _limitKwh.Where((limit, i) => _takenKwh[i] > limit * (1 + RoundingShare)).Any();

    /// <summary>What is left when all stays have their energy.</summary>
    public static Headroom After(Allocation allocation)
    {
        var headroom = new Headroom(allocation);
        allocation.Loads().CopyTo(headroom._takenKwh, headroom._siteRow);
        for (int stay = 0; stay < allocation.Stays.Length; stay++)
        {
            var kwh = allocation.Kwh(stay);
            foreach (var (limit, share) in allocation.Stays[stay].Connection.Shares)
            {
                var row = headroom._takenKwh.AsSpan((limit * headroom._count) + allocation.FirstInterval(stay));
                for (int i = 0; i < kwh.Length; i++)
                {
                    row[i] += share * kwh[i];
                }
            }
        }

        return headroom;
    }

    public double SiteKwh(int interval) => _takenKwh[_siteRow + interval];

    /// <summary>Takes energy for a stay, or with a negative one gives it back.</summary>
    public void Take(int stay, int interval, double kwh)
    {
        _takenKwh[_siteRow + interval] += kwh;
        foreach (var (limit, share) in _allocation.Stays[stay].Connection.Shares)
        {
            _takenKwh[(limit * _count) + interval] += share * kwh;
        }
    }

    /// <summary>The most that a stay can still take. It is negative where a limit is passed.</summary>
    public double RoomKwh(int stay, int interval)
    {
        double roomKwh = _limitKwh[_siteRow + interval] - _takenKwh[_siteRow + interval];
        foreach (var (limit, share) in _allocation.Stays[stay].Connection.Shares)
        {
            int i = (limit * _count) + interval;
            roomKwh = Doubles.Min(roomKwh, (_limitKwh[i] - _takenKwh[i]) / share);
        }

        return roomKwh;
    }

    /// <summary>Scales down the stays under every limit that is passed, as rounding can leave them.</summary>
    public void KeepLimits()
    {
        double[] factors = Arrays.Of(_limitKwh.Length, i =>
            _takenKwh[i] > _limitKwh[i] ? _limitKwh[i] / _takenKwh[i] : 1
        );
        for (int stay = 0; stay < _allocation.Stays.Length; stay++)
        {
            var kwh = _allocation.Kwh(stay);
            var shares = _allocation.Stays[stay].Connection.Shares;
            int first = _allocation.FirstInterval(stay);
            for (int i = 0; i < kwh.Length; i++)
            {
                double factor = factors[_siteRow + first + i];
                foreach (var share in shares)
                {
                    factor = Doubles.Min(factor, factors[(share.Limit * _count) + first + i]);
                }

                kwh[i] *= factor;
            }
        }
    }
}
