namespace EvScheduling.Power;

/// <summary>
/// Puts one stay's energy into the best intervals that the others leave room in, under its minimum power and its curve.
/// </summary>
/// <param name="loading">The stays.</param>
/// <param name="goal">
/// What makes an interval good. With none, a stay fills those that it has to the brim, and then the least loaded.
/// </param>
/// <param name="wholeKwh">The energy that a stay would like, and so ends at.</param>
/// <param name="exact">The exact plan on the same grid, if there is one.</param>
internal sealed class StayFiller(Loading loading, PowerGoal? goal, Func<int, double> wholeKwh, Allocation? exact)
{
    private const double RoundingShare = 1e-10;

    // It passes the wanted loads by these shares of its maximum power in turn, until its energy fits.
    private static readonly double[] SlackShares = [0, 0.125, 0.25, 0.5, 1, 2, double.PositiveInfinity];

    private readonly Allocation _allocation = loading.Allocation;
    private readonly bool _mayEndEarly = loading.Allocation.Site.Slots is null;
    private readonly int[] _before = CarriedCharge.Previous(loading.Allocation.Stays);

    private readonly BlockFiller _blocks = new(loading, goal);

    public double ArrivalKwh(int stay) =>
        _allocation.Stays[stay].Battery is null ? 0 : CarriedCharge.ArrivalKwh(_allocation, _before, stay);

    /// <summary>Gives a placed stay as much of some energy as fits, in the place of what it has.</summary>
    public void Refill(int stay, double energyKwh)
    {
        double[] slackShares = goal is null ? SlackShares[^1..] : SlackShares;
        EndAtWhole(stay);
        if (_allocation.Stays[stay] is { Form: not null, Battery: null or { Taper: null } })
        {
            _blocks.Refill(stay, energyKwh, slackShares, (exact ?? _allocation).Kwh(stay));
            return;
        }

        double[] hadKwh = _allocation.Kwh(stay).ToArray();
        loading.Clear(stay);
        var offers = OffersTo(stay, hadKwh);
        int inTime = offers.Count(offer => !offer.IsInMargin);
        double mostKw = _allocation.Stays[stay].Most[0].PowerKw;
        foreach (double share in slackShares)
        {
            if (Fill(stay, offers.AsSpan(0, inTime), energyKwh, share * mostKw))
            {
                return;
            }
        }

        if (inTime < offers.Length)
        {
            Fill(stay, offers, energyKwh, double.PositiveInfinity);
        }
    }

    /// <summary>
    /// Lowers a stay to its curve, and ends it when it has some energy. It says whether the stay then has all of that.
    /// </summary>
    public bool Trim(int stay, double energyKwh)
    {
        EndAtWhole(stay);
        double leftKwh = Lower(stay, energyKwh);
        while (!loading.KeepsPeriods(stay) && _allocation.DrawnKwh(stay) > 0)
        {
            double[] kw = loading.KwOf(stay);
            double[] hours = Arrays.Of(kw.Length, cell => loading.HoursOf(stay, cell));
            Levels.Merge(kw, hours, _allocation.Stays[stay].BeforeKw, _allocation.Stays[stay].MostChanges);
            loading.Restore(stay, [.. kw.Select((level, cell) => level * hours[cell])]);
            leftKwh = Lower(stay, energyKwh);
        }

        return leftKwh <= RoundingShare * energyKwh;
    }

    private void EndAtWhole(int stay)
    {
        if (_mayEndEarly && _allocation.Stays[stay].Form is not null)
        {
            _allocation.EndKwh[stay] = wholeKwh(stay);
        }
    }

    // Returns the energy that is left. A stay with a profile keeps its power in its last cell, and stops within that.
    private double Lower(int stay, double energyKwh)
    {
        var taper = _allocation.Stays[stay].Battery?.Taper;
        bool stopsByItself = double.IsFinite(_allocation.EndKwh[stay]);
        double levelKwh = ArrivalKwh(stay);
        double leftKwh = energyKwh;
        for (int cell = 0; cell < _allocation.Kwh(stay).Length; cell++)
        {
            double kwh = leftKwh > RoundingShare * energyKwh ? _allocation.Kwh(stay)[cell] : 0;
            double curveKwh =
                kwh > 0 ? taper?.MostKwh(levelKwh, loading.HoursOf(stay, cell)) ?? double.PositiveInfinity : 0;
            double leastKwh = loading.LeastKwh(stay, cell) * (1 - RoundingShare);
            kwh = loading.Floor(stay, cell, Math.Min(Math.Min(kwh, curveKwh), stopsByItself ? kwh : leftKwh));
            kwh = curveKwh < leastKwh || (kwh < leastKwh && (!_mayEndEarly || stopsByItself)) ? 0 : kwh;
            loading.Set(stay, cell, kwh);
            levelKwh += kwh;
            leftKwh = Math.Max(0, leftKwh - kwh);
        }

        return leftKwh;
    }

    // Best first. Where solar power is left over, a cell makes one offer for that and another for the rest.
    private Offer[] OffersTo(int stay, double[] hadKwh)
    {
        List<Offer> offers = [];
        for (int cell = 0; cell < _allocation.Kwh(stay).Length; cell++)
        {
            int t = _allocation.FirstInterval(stay) + cell;
            var interval = _allocation.Grid.Intervals[t];
            double drawKw = loading.DrawKw(t);
            foreach (var tier in interval.RanksFor(goal ?? PowerGoal.Flat, t))
            {
                double upToKw = tier.ToKw - drawKw;
                if (upToKw > _allocation.Stays[stay].MinPowerKw)
                {
                    bool isInMargin = _allocation.IsInMargin(stay, t);
                    double rank = goal is null ? -Math.Sign(hadKwh[cell]) : tier.Price;
                    offers.Add(new Offer(cell, upToKw * interval.Hours, isInMargin, rank, interval.MeanOwnKw + drawKw));
                }
            }
        }

        return [.. offers.OrderBy(offer => (offer.IsInMargin, offer.Rank, offer.LoadKw))];
    }

    private bool Fill(int stay, ReadOnlySpan<Offer> bestFirst, double energyKwh, double slackKw)
    {
        if (_allocation.Stays[stay].Battery?.Taper is null)
        {
            return Take(stay, bestFirst, energyKwh, slackKw);
        }

        // What a curve takes in one cell depends on those before it. So it charges as fast as it can in the fewest of
        // the best cells that are enough.
        bool IsEnough(ReadOnlySpan<Offer> offers)
        {
            Take(stay, offers, double.MaxValue, slackKw);
            return Trim(stay, energyKwh);
        }

        if (!IsEnough(bestFirst))
        {
            return false;
        }

        int tooFew = -1;
        int enough = bestFirst.Length;
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = IsEnough(bestFirst[..middle]) ? (tooFew, middle) : (middle, enough);
        }

        return IsEnough(bestFirst[..enough]);
    }

    // Takes the offers in turn, and says whether all the energy fitted.
    private bool Take(int stay, ReadOnlySpan<Offer> bestFirst, double energyKwh, double slackKw)
    {
        loading.Clear(stay);
        var kwh = _allocation.Kwh(stay);
        double leftKwh = energyKwh;
        double aboveLeastKwh = 0;
        int spareCell = -1;
        for (int rank = 0; rank < bestFirst.Length && leftKwh > RoundingShare * energyKwh; rank++)
        {
            int cell = bestFirst[rank].Cell;
            double leastKwh = loading.LeastKwh(stay, cell);
            double mostKwh = Math.Min(bestFirst[rank].UpToKwh, loading.MostKwh(stay, cell, slackKw));
            if (mostKwh <= kwh[cell] || mostKwh < leastKwh * (1 - RoundingShare))
            {
                continue;
            }

            if (kwh[cell] + leftKwh + aboveLeastKwh < leastKwh)
            {
                spareCell = spareCell < 0 ? cell : spareCell;
                continue;
            }

            double hadKwh = kwh[cell];
            loading.Set(stay, cell, Math.Max(leastKwh, Math.Min(mostKwh, hadKwh + leftKwh)));
            leftKwh -= kwh[cell] - hadKwh;
            aboveLeastKwh += kwh[cell] - Math.Max(hadKwh, leastKwh);
            leftKwh += GiveBack(stay, bestFirst[..rank], -leftKwh);
        }

        if (_mayEndEarly && spareCell >= 0 && leftKwh > RoundingShare * energyKwh)
        {
            loading.Set(stay, spareCell, leftKwh);
            return true;
        }

        return leftKwh <= RoundingShare * energyKwh;
    }

    // Where the last cell's minimum power is more than was left, the worst of the earlier cells give the surplus back.
    private double GiveBack(int stay, ReadOnlySpan<Offer> earlier, double surplusKwh)
    {
        var kwh = _allocation.Kwh(stay);
        double givenKwh = 0;
        for (int rank = earlier.Length - 1; rank >= 0 && givenKwh < surplusKwh; rank--)
        {
            int cell = earlier[rank].Cell;
            double given = Math.Clamp(kwh[cell] - loading.LeastKwh(stay, cell), 0, surplusKwh - givenKwh);
            loading.Set(stay, cell, kwh[cell] - given);
            givenKwh += given;
        }

        return givenKwh;
    }

    /// <summary>Some energy in a cell, with what ranks it.</summary>
    private readonly record struct Offer(int Cell, double UpToKwh, bool IsInMargin, double Rank, double LoadKw);
}
