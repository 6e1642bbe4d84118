namespace EvScheduling.Power;

/// <summary>
/// Puts the energy of a stay whose charger gets a profile into a few blocks of constant power. It takes block after
/// block, each time the one with the least cost for a kWh, where a start and a change cost something too. A block may
/// lie on top of an earlier one. It is not thread-safe.
/// </summary>
internal sealed class BlockFiller(Loading loading, PowerGoal? goal)
{
    // A start is worth this share of what the stay's energy costs, and a change of power this share of a start.
    private const double StartShare = 0.004;
    private const double ChangeShare = 0.2;

    // What a kWh costs more, as a share of the usual price: in a ready margin, and at least where another stay has it.
    private const double MarginShare = 20;
    private const double LeastCrowdingShare = 0.01;

    // In a stay of very many intervals, blocks begin at only so many places.
    private const int MostBeginnings = 96;
    private const double RoundingKwh = 1e-9;

    private readonly Allocation _allocation = loading.Allocation;
    private readonly bool _mayEndEarly = loading.Allocation.Site.Slots is null;

    // The stay at hand.
    private int _index;
    private Stay _stay = null!;
    private ProfileForm _form;
    private Cell[] _cells = [];
    private double[] _kw = [];
    private double _startCost;

    /// <summary>Gives a placed stay as much of some energy as fits. It keeps what it has if that is no worse.</summary>
    /// <param name="stay">The stay.</param>
    /// <param name="energyKwh">The energy.</param>
    /// <param name="slackShares">By what shares of its maximum power it may pass the wanted loads, in turn.</param>
    /// <param name="exactKwh">Its cells in the exact plan, which tell what energy is worth to it.</param>
    public void Refill(int stay, double energyKwh, double[] slackShares, ReadOnlySpan<double> exactKwh)
    {
        double[] hadKwh = _allocation.Kwh(stay).ToArray();
        loading.Clear(stay);
        Read(stay, energyKwh, exactKwh);
        double enoughKwh = energyKwh - (_mayEndEarly ? RoundingKwh : _form.RoundingKwh(0, _allocation.Site.Slots));
        (double Kwh, double Cost, double[] Cells) best = (0, double.PositiveInfinity, []);
        void Consider(double[] kwh)
        {
            double got = Math.Min(enoughKwh, kwh.Sum());
            double cost = CostOf(kwh, energyKwh);
            best =
                got > best.Kwh + RoundingKwh || (got >= best.Kwh - RoundingKwh && cost < best.Cost)
                    ? (got, cost, kwh)
                    : best;
        }

        foreach (double share in loading.MindsPeak ? slackShares : slackShares[^1..])
        {
            Consider(Build(energyKwh, share * _stay.Most[0].PowerKw, wantsEnergy: false));
            if (best.Kwh >= enoughKwh)
            {
                break;
            }
        }

        if (best.Kwh < enoughKwh)
        {
            Consider(Build(energyKwh, double.PositiveInfinity, wantsEnergy: true));
        }

        // What it had may be cheaper only because it passes the wanted loads by more.
        if (goal is not null && !loading.MindsPeak && hadKwh.Sum() > 0)
        {
            Consider(hadKwh);
        }

        loading.Clear(stay);
        loading.Restore(stay, best.Cells);
    }

    private void Read(int index, double energyKwh, ReadOnlySpan<double> exactKwh)
    {
        _index = index;
        _stay = _allocation.Stays[index];
        _form = _stay.Form!.Value;
        _cells = new Cell[exactKwh.Length];
        _kw = new double[exactKwh.Length];
        double dearest = double.NegativeInfinity;
        for (int i = 0; i < _cells.Length; i++)
        {
            int t = _allocation.FirstInterval(index) + i;
            var interval = _allocation.Grid.Intervals[t];
            double drawKw = loading.DrawKw(t);
            var tiers = interval.RanksFor(goal ?? PowerGoal.Flat, _allocation.Grid.Bounds[t] - _stay.Arrival);
            var tier = Array.Find(tiers, each => each.ToKw > drawKw + Faults.Smallest);
            double freeKw = loading.FreeKwh(index, i) / interval.Hours;
            _cells[i] = new Cell(
                interval.Hours,
                Math.Min(freeKw, tier.ToKw - drawKw),
                tier.Price,
                tiers[^1].Price,
                freeKw < tier.ToKw - drawKw
            );
            dearest = exactKwh[i] > 0 ? Math.Max(dearest, tier.Price) : dearest;
        }

        // Energy that pushes out another stay's costs about what that pays elsewhere, which is the dearest of its own.
        double usualPrice = _cells.Select(cell => Math.Abs(cell.DearPrice)).DefaultIfEmpty().Average();
        usualPrice = usualPrice > 0 ? usualPrice : 1;
        _startCost = StartShare * usualPrice * (_stay.DeliveredKwh + energyKwh);
        for (int i = 0; i < _cells.Length; i++)
        {
            var cell = _cells[i];
            double margin = _allocation.IsInMargin(index, _allocation.FirstInterval(index) + i)
                ? MarginShare * usualPrice
                : 0;
            double crowded = Math.Max(cell.Price, dearest) + (LeastCrowdingShare * usualPrice);
            _cells[i] = cell with
            {
                Price = cell.Price + margin,
                DearPrice = (cell.IsCrowded ? crowded : cell.DearPrice) + margin,
            };
        }
    }

    // Energy beyond what is wanted is cut off, and costs nothing.
    private double CostOf(double[] kwh, double energyKwh)
    {
        double[] kw = Arrays.Of(kwh.Length, i => kwh[i] / _cells[i].Hours);
        double cost =
            kw.Select((level, i) => _cells[i].Cost(0, level)).Sum()
            * Math.Min(1, energyKwh / Math.Max(RoundingKwh, kwh.Sum()));
        int starts = kw.Where((level, i) => level > 0 && (i == 0 ? _stay.BeforeKw : kw[i - 1]) == 0).Count();
        return cost + (_startCost * (starts + (ChangeShare * Levels.Changes(kw, _stay.BeforeKw))));
    }

    private double[] Build(double energyKwh, double slackKw, bool wantsEnergy)
    {
        loading.Clear(_index);
        Array.Clear(_kw);
        double leftKwh = energyKwh;
        while (leftKwh > RoundingKwh && BestBlock(leftKwh, slackKw, wantsEnergy) is { End: > 0 } block)
        {
            for (int i = block.First; i < block.End; i++)
            {
                leftKwh -= (block.Kw - _kw[i]) * _cells[i].Hours;
                _kw[i] = block.Kw;
                loading.Set(_index, i, block.Kw * _cells[i].Hours);
            }
        }

        return _allocation.Kwh(_index).ToArray();
    }

    // Blocks are tried as high as the limits allow, and as high as the cheap energy goes, or for a low peak at the
    // minimum power.
    private Block BestBlock(double leftKwh, double slackKw, bool wantsEnergy)
    {
        double[] mostKw = Arrays.Of(_kw.Length, i =>
            _form.Floor(loading.BlockKwh(_index, i, slackKw) / _cells[i].Hours)
        );
        double leastKw = loading.MindsPeak ? _stay.MinPowerKw : 0;
        double[] cheapKw = Arrays.Of(_kw.Length, i =>
            Math.Min(mostKw[i], Math.Max(leastKw, _form.Floor(_cells[i].CheapKw)))
        );
        int changesLeft = _stay.MostChanges - Levels.Changes(_kw, _stay.BeforeKw);
        var best = new Block(0, 0, 0, Score: double.PositiveInfinity);
        int stride = 1 + (_kw.Length / MostBeginnings);
        foreach (double[] topKw in wantsEnergy || cheapKw.SequenceEqual(mostKw) ? [mostKw] : new[] { mostKw, cheapKw })
        {
            for (int first = 0; first < _kw.Length; first++)
            {
                bool isEdge = first == 0 || _kw[first] != _kw[first - 1] || topKw[first - 1] < _stay.MinPowerKw;
                if (isEdge || first % stride == 0)
                {
                    Extend(first, topKw, leftKwh, changesLeft, wantsEnergy, ref best);
                }
            }
        }

        return best;
    }

    // Tries each block from one cell on that lies on one level.
    private void Extend(int first, double[] topKw, double leftKwh, int changesLeft, bool wantsEnergy, ref Block best)
    {
        double floorKw = _kw[first];
        double kw = double.PositiveInfinity;
        double hours = 0;
        double cost = 0;
        for (int last = first; last < _kw.Length && _kw[last] == floorKw; last++)
        {
            hours += _cells[last].Hours;
            double nextKw = Math.Min(kw, topKw[last]);
            bool isEnough = (nextKw - floorKw) * hours >= leftKwh;
            if (isEnough)
            {
                double evenKw = floorKw + (leftKwh / hours);
                nextKw = _mayEndEarly
                    ? Math.Min(nextKw, Math.Max(_stay.MinPowerKw, _form.Ceiling(evenKw)))
                    : _form.Floor(evenKw);
            }

            if (nextKw <= floorKw || nextKw < _stay.MinPowerKw)
            {
                return;
            }

            cost = nextKw == kw ? cost + _cells[last].Cost(floorKw, kw) : CostBetween(first, last, floorKw, nextKw);
            kw = nextKw;
            Offer(
                new Block(first, last + 1, kw, cost),
                (kw - floorKw) * hours,
                leftKwh,
                changesLeft,
                wantsEnergy,
                ref best
            );
            if (isEnough)
            {
                return;
            }
        }
    }

    private double CostBetween(int first, int last, double fromKw, double toKw)
    {
        double cost = 0;
        foreach (ref readonly var cell in _cells.AsSpan(first..(last + 1)))
        {
            cost += cell.Cost(fromKw, toKw);
        }

        return cost;
    }

    private void Offer(Block block, double kwh, double leftKwh, int changesLeft, bool wantsEnergy, ref Block best)
    {
        double floorKw = _kw[block.First];
        double beforeKw = block.First == 0 ? _stay.BeforeKw : _kw[block.First - 1];
        double afterKw = block.End == _kw.Length ? 0 : _kw[block.End];
        int ChangesBeside(double kw) => (Levels.Differ(beforeKw, kw) ? 1 : 0) + (Levels.Differ(afterKw, kw) ? 1 : 0);
        int changes = ChangesBeside(block.Kw) - ChangesBeside(floorKw);
        int starts = floorKw > 0 ? 0 : 1 - Math.Sign(beforeKw) - Math.Sign(afterKw);
        double usedKwh = Math.Min(kwh, leftKwh);
        double score = wantsEnergy
            ? -usedKwh / Math.Max(1, changes)
            : (block.Score / kwh) + (_startCost * (starts + (ChangeShare * changes)) / usedKwh);

        // In slots, a rest that is too little for one more at the minimum power might find no place.
        double restKwh = leftKwh - kwh;
        bool strands =
            !_mayEndEarly
            && restKwh > _form.RoundingKwh(0, _allocation.Site.Slots)
            && restKwh < loading.LeastKwh(_index, block.First);
        score += strands && !wantsEnergy ? _startCost / StartShare / usedKwh : 0;
        if (changes <= changesLeft && score < best.Score)
        {
            best = block with { Score = score };
        }
    }

    /// <summary>
    /// An interval as the stay sees it: a kWh costs one price up to some power, and another above that.
    /// </summary>
    private readonly record struct Cell(double Hours, double CheapKw, double Price, double DearPrice, bool IsCrowded)
    {
        public double Cost(double fromKw, double toKw) =>
            Hours
            * ((Price * (toKw - fromKw)) + ((DearPrice - Price) * Doubles.Max(0, toKw - Doubles.Max(fromKw, CheapKw))));
    }

    /// <summary>One power over some cells. The lower its score, the better.</summary>
    private readonly record struct Block(int First, int End, double Kw, double Score);
}
