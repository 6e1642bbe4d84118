namespace EvScheduling.Power;

/// <summary>
/// Changes an exact plan so that each stay draws nothing or at least its minimum power. That is NP-hard, so this is a
/// heuristic. One stay after another is taken out, and put back into the best intervals that the others leave room in.
/// </summary>
internal sealed class LeastPowerRepair
{
    // Later passes use the room that earlier ones have freed.
    private const int Passes = 3;
    private const int MostSlackDoublings = 6;

    // A stay that is still short looks among so many that leave after it, and tries so many of them.
    private const int MostLookedAt = 2000;
    private const int MostPartners = 12;
    private const double RoundingShare = 1e-12;
    private const double ShortShare = 1e-9;

    private readonly Allocation _allocation;
    private readonly Interval[] _intervals;
    private readonly PowerGoal _goal;
    private readonly bool _mayEndEarly;

    // The room that the stays take in each interval, and the load that the goal would rather not pass there.
    private readonly double[] _takenKwh;
    private readonly double[] _wantedKwh;
    private readonly double[] _exactKwh;

    /// <summary>
    /// With <paramref name="mayEndEarly"/>, a stay's last energy may take only a part of an interval.
    /// </summary>
    public LeastPowerRepair(Allocation allocation, PowerGoal goal, bool peakCosts, bool mayEndEarly)
    {
        _allocation = allocation;
        _intervals = allocation.Grid.Intervals;
        _goal = goal;
        _mayEndEarly = mayEndEarly;
        _takenKwh = allocation.Loads();
        _exactKwh = Arrays.Of(allocation.Stays.Length, DeliveredKwh);
        double peakKw = _intervals
            .Select((each, t) => each.MostBaseKw + (_takenKwh[t] / each.Hours))
            .DefaultIfEmpty()
            .Max();
        _wantedKwh =
            goal == PowerGoal.Flat
                ? [.. _takenKwh]
                : Array.ConvertAll(_intervals, each => each.RoomKwh(peakCosts ? peakKw : double.PositiveInfinity));
    }

    public void Run(CancellationToken cancellation)
    {
        // Those that leave first have the least choice. The first pass gives each no more than its fair share.
        int[] order = [.. Arrays.Indices(_allocation.Stays.Length).OrderBy(stay => _allocation.Stays[stay].Departure)];
        for (int pass = 0; pass < Passes; pass++)
        {
            foreach (int stay in order)
            {
                cancellation.ThrowIfCancellationRequested();
                Take(stay, sign: -1, keepsLeastPower: pass > 0);
                Replace(stay, pass == 0 ? _exactKwh[stay] : _allocation.Stays[stay].EnergyKwh);
                Take(stay, sign: 1, keepsLeastPower: true);
            }
        }

        for (int i = 0; i < order.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            MakeUp(order[i], order.Skip(i + 1).Take(MostLookedAt));
        }
    }

    private double DeliveredKwh(int stay)
    {
        double sum = 0;
        foreach (double kwh in _allocation.Kwh(stay))
        {
            sum += kwh;
        }

        return sum;
    }

    // A stay that has less than in the exact plan chooses before another, if the two then get more together.
    private void MakeUp(int stay, IEnumerable<int> others)
    {
        bool IsShort() => DeliveredKwh(stay) < _exactKwh[stay] * (1 - ShortShare);
        var partners = others.TakeWhile(_ => IsShort()).Where(other => HoldsRoomOf(other, stay));
        foreach (int partner in partners.Take(MostPartners))
        {
            int[] pair = [stay, partner];
            double[][] before = Array.ConvertAll(pair, one => _allocation.Kwh(one).ToArray());
            double kwhBefore = pair.Sum(DeliveredKwh);
            Array.ForEach(pair, one => Take(one, sign: -1, keepsLeastPower: true));
            foreach (int one in pair)
            {
                Replace(one, _allocation.Stays[one].EnergyKwh);
                Take(one, sign: 1, keepsLeastPower: true);
            }

            bool gains = pair.Sum(DeliveredKwh) > kwhBefore * (1 + ShortShare);
            for (int i = 0; i < pair.Length && !gains; i++)
            {
                Take(pair[i], sign: -1, keepsLeastPower: true);
                before[i].CopyTo(_allocation.Kwh(pair[i]));
                Take(pair[i], sign: 1, keepsLeastPower: true);
            }
        }
    }

    // Whether one stay draws in an interval in which another could draw more.
    private bool HoldsRoomOf(int holder, int stay)
    {
        int shift = _allocation.FirstInterval(stay) - _allocation.FirstInterval(holder);
        var held = _allocation.Kwh(holder);
        var kwh = _allocation.Kwh(stay);
        for (int i = Math.Max(0, -shift); i < kwh.Length && i + shift < held.Length; i++)
        {
            double mostKwh = _allocation.MostKw(stay)[i] * _intervals[_allocation.FirstInterval(stay) + i].Hours;
            if (held[i + shift] > 0 && kwh[i] < mostKwh * (1 - ShortShare))
            {
                return true;
            }
        }

        return false;
    }

    // A stay that ends early takes the room of its minimum power for the whole interval.
    private void Take(int stay, int sign, bool keepsLeastPower)
    {
        var kwh = _allocation.Kwh(stay);
        for (int i = 0; i < kwh.Length; i++)
        {
            double leastKwh = keepsLeastPower && kwh[i] > 0 ? LeastKwh(stay, i) : 0;
            _takenKwh[_allocation.FirstInterval(stay) + i] += sign * Math.Max(kwh[i], leastKwh);
        }
    }

    private double LeastKwh(int stay, int cell) =>
        _allocation.Stays[stay].MinPowerKw * _intervals[_allocation.FirstInterval(stay) + cell].Hours;

    // It passes the wanted loads by ever more, until the energy fits or only the limit is left.
    private void Replace(int stay, double energyKwh)
    {
        int first = _allocation.FirstInterval(stay);
        double LoadKw(int t) => _intervals[t].MeanBaseKw + (_takenKwh[t] / _intervals[t].Hours);
        var cells = Enumerable.Range(0, _allocation.Kwh(stay).Length);
        int[] bestFirst =
        [
            .. cells
                .OrderBy(i => SitePlanner.RankOf(_intervals[first + i], first + i, _goal))
                .ThenBy(i => LoadKw(first + i)),
        ];
        double slackKw = 0;
        for (int doublings = 0; Fill(stay, bestFirst, energyKwh, slackKw) > RoundingShare * energyKwh; doublings++)
        {
            if (double.IsPositiveInfinity(slackKw))
            {
                return;
            }

            double firstSlackKw = _allocation.Stays[stay].Most[0].PowerKw / (1 << (MostSlackDoublings / 2));
            slackKw = doublings < MostSlackDoublings ? Math.Max(firstSlackKw, 2 * slackKw) : double.PositiveInfinity;
        }
    }

    // Returns the energy that did not fit.
    private double Fill(int stay, int[] bestFirst, double energyKwh, double slackKw)
    {
        var kwh = _allocation.Kwh(stay);
        kwh.Clear();
        double leftKwh = energyKwh;
        double aboveLeastKwh = 0;
        int spareCell = -1;
        for (int rank = 0; rank < bestFirst.Length && leftKwh > RoundingShare * energyKwh; rank++)
        {
            int cell = bestFirst[rank];
            double leastKwh = LeastKwh(stay, cell);
            double roomKwh = RoomKwh(stay, cell, slackKw);
            if (roomKwh <= 0 || roomKwh < leastKwh * (1 - RoundingShare))
            {
                continue;
            }

            if (leftKwh + aboveLeastKwh < leastKwh)
            {
                spareCell = spareCell < 0 ? cell : spareCell;
                continue;
            }

            kwh[cell] = Math.Max(leastKwh, Math.Min(roomKwh, leftKwh));
            leftKwh -= kwh[cell];
            aboveLeastKwh += kwh[cell] - leastKwh;
            leftKwh += GiveBack(stay, bestFirst.AsSpan(0, rank), -leftKwh);
        }

        if (_mayEndEarly && spareCell >= 0 && leftKwh > RoundingShare * energyKwh)
        {
            kwh[spareCell] = leftKwh;
            return 0;
        }

        return leftKwh;
    }

    private double RoomKwh(int stay, int cell, double slackKw)
    {
        int t = _allocation.FirstInterval(stay) + cell;
        double mostLoadKwh = Math.Min(_intervals[t].RoomKwh(), _wantedKwh[t] + (slackKw * _intervals[t].Hours));
        return Math.Min(_allocation.MostKw(stay)[cell] * _intervals[t].Hours, mostLoadKwh - _takenKwh[t]);
    }

    // Where the last cell's minimum power is more than was left, the worst of the earlier cells give the surplus back.
    private double GiveBack(int stay, ReadOnlySpan<int> earlier, double surplusKwh)
    {
        var kwh = _allocation.Kwh(stay);
        double givenKwh = 0;
        for (int rank = earlier.Length - 1; rank >= 0 && givenKwh < surplusKwh; rank--)
        {
            double given = Math.Clamp(kwh[earlier[rank]] - LeastKwh(stay, earlier[rank]), 0, surplusKwh - givenKwh);
            kwh[earlier[rank]] -= given;
            givenKwh += given;
        }

        return givenKwh;
    }
}
