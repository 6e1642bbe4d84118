namespace EvScheduling.Power;

/// <summary>
/// Uses the room that is left in an interval because it is under every minimum power. A stay that is short takes it,
/// together with what others there give up: all that they draw above their own minimum, or else all that one draws.
/// </summary>
internal sealed class RoomPacker
{
    private const double LeastGainKwh = 1e-6;

    // In one interval, a stay looks at so many of the others.
    private const int MostHolders = 40;

    private readonly Loading _loading;
    private readonly Allocation _allocation;
    private readonly Stay[] _stays;
    private readonly Func<int, double> _wholeKwh;
    private readonly List<int>[] _present;
    private readonly double[] _lackingKwh;

    /// <param name="loading">The stays, all of which are placed.</param>
    /// <param name="wholeKwh">The energy that a stay would like.</param>
    public RoomPacker(Loading loading, Func<int, double> wholeKwh)
    {
        _loading = loading;
        _allocation = loading.Allocation;
        _stays = _allocation.Stays;
        _wholeKwh = wholeKwh;
        _present = Arrays.Of(_allocation.Grid.Count, _ => new List<int>());
        _lackingKwh = new double[_stays.Length];
    }

    /// <summary>Goes once through the stays in some order, and says whether they gained any energy.</summary>
    public bool Pack(int[] order, CancellationToken cancellation)
    {
        Array.ForEach(_present, holders => holders.Clear());
        int[] free = Array.FindAll(order, IsFree);
        foreach (int stay in Enumerable.Reverse(free))
        {
            _lackingKwh[stay] = _wholeKwh(stay) - _allocation.DrawnKwh(stay);
            var kwh = _allocation.Kwh(stay);
            for (int cell = 0; cell < kwh.Length; cell++)
            {
                _present[_allocation.FirstInterval(stay) + cell].AddRange(kwh[cell] > 0 ? [stay] : []);
            }
        }

        bool gains = false;
        foreach (int stay in free)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int cell = 0; cell < _allocation.Kwh(stay).Length && _lackingKwh[stay] > LeastGainKwh; cell++)
            {
                gains |=
                    _loading.RoomKwh(stay, cell) > LeastGainKwh && (TrySqueeze(stay, cell) || TryReplace(stay, cell));
            }
        }

        return gains;
    }

    // A change in one cell of a stay on a curve, or of one that carries its charge on, would change others too.
    private bool IsFree(int stay) => _stays[stay] is { Next: Stay.NoNext, Battery: null or { Taper: null } };

    private IEnumerable<(int Stay, int Cell)> Holders(int stay, int cell)
    {
        int t = _allocation.FirstInterval(stay) + cell;
        return _present[t]
            .Where(other => other != stay && _stays[other].Priority <= _stays[stay].Priority)
            .Select(other => (Stay: other, Cell: t - _allocation.FirstInterval(other)))
            .Where(holder => _allocation.Kwh(holder.Stay)[holder.Cell] > 0)
            .Take(MostHolders);
    }

    private bool TrySqueeze(int stay, int cell)
    {
        double leastKwh = _loading.LeastKwh(stay, cell);
        if (_allocation.Kwh(stay)[cell] > 0 || _lackingKwh[stay] < leastKwh)
        {
            return false;
        }

        List<Cut> cuts = [];
        foreach (var (other, otherCell) in Holders(stay, cell))
        {
            double neededKwh = leastKwh - _loading.RoomKwh(stay, cell);
            double spareKwh = _allocation.Kwh(other)[otherCell] - _loading.LeastKwh(other, otherCell);
            if (neededKwh > 0 && spareKwh > 0)
            {
                cuts.Add(Lower(other, otherCell, Math.Min(spareKwh, neededKwh)));
            }
        }

        return TakeOrUndo(stay, cell, cuts);
    }

    private bool TryReplace(int stay, int cell) =>
        Holders(stay, cell)
            .Any(holder =>
                TakeOrUndo(stay, cell, [Lower(holder.Stay, holder.Cell, _allocation.Kwh(holder.Stay)[holder.Cell])])
            );

    private Cut Lower(int stay, int cell, double kwh)
    {
        double fromKwh = _allocation.Kwh(stay)[cell];
        _loading.Set(stay, cell, _loading.Floor(stay, cell, fromKwh - kwh));
        return new Cut(stay, cell, fromKwh, fromKwh - _allocation.Kwh(stay)[cell]);
    }

    private bool TakeOrUndo(int stay, int cell, List<Cut> cuts)
    {
        double hadKwh = _allocation.Kwh(stay)[cell];
        double kwh = Math.Min(
            hadKwh + _lackingKwh[stay],
            _loading.MostKwh(stay, cell, slackKw: double.PositiveInfinity)
        );
        kwh = _loading.Floor(stay, cell, kwh);
        bool keepsMinimum = kwh >= _loading.LeastKwh(stay, cell) * (1 - Loading.RoundingShare);
        bool gains = keepsMinimum && kwh - hadKwh >= cuts.Sum(cut => cut.Kwh) + LeastGainKwh;
        _loading.Set(stay, cell, gains ? kwh : hadKwh);
        if (!gains || !_loading.KeepsPeriods(stay) || !cuts.All(cut => _loading.KeepsPeriods(cut.Stay)))
        {
            _loading.Set(stay, cell, hadKwh);
            cuts.ForEach(cut => _loading.Set(cut.Stay, cut.Cell, cut.FromKwh));
            return false;
        }

        cuts.ForEach(cut => _lackingKwh[cut.Stay] += cut.Kwh);
        _lackingKwh[stay] -= kwh - hadKwh;
        return true;
    }

    /// <summary>Some energy that a stay has given up in a cell.</summary>
    private readonly record struct Cut(int Stay, int Cell, double FromKwh, double Kwh);
}
