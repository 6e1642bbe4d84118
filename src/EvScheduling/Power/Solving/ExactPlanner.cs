namespace EvScheduling.Power;

/// <summary>
/// The exact power plan of one site, as a flow from its stays into its intervals. It ignores minimum powers.
/// </summary>
internal sealed class ExactPlanner
{
    private const int MostPeaksTried = 100;
    private const double BillTolerance = 1e-10;

    private readonly Allocation _allocation;
    private readonly Interval[] _intervals;
    private readonly FlowNetwork _network;
    private readonly Decomposition _decomposition;

    /// <summary>Finds the energy that each stay gets.</summary>
    public ExactPlanner(Allocation allocation, CancellationToken cancellation)
    {
        _allocation = allocation;
        _intervals = allocation.Grid.Intervals;
        _network = SpreadEvenly(allocation);
        var balancer = new FlowBalancer(_network, cancellation);
        _decomposition = new Decomposition(_network, balancer);
        IsOverloaded = Shortfall.Cut(_network, balancer, allocation, cancellation);
    }

    /// <summary>Whether the limit keeps some energy from being delivered.</summary>
    public bool IsOverloaded { get; }

    /// <summary>
    /// Places the energy, and writes it to the allocation. Of plans with one bill it takes the flattest.
    /// </summary>
    /// <param name="goal">The goal.</param>
    /// <param name="demandChargePerKw">What each kW of the peak costs.</param>
    /// <param name="paidPeakKw">A peak that is paid for in any case.</param>
    public void Plan(PowerGoal goal, double demandChargePerKw, double paidPeakKw)
    {
        if (goal == PowerGoal.Cost && demandChargePerKw > 0)
        {
            SearchPeak(demandChargePerKw, paidPeakKw);
        }
        else
        {
            Solve(goal, double.PositiveInfinity);
        }

        foreach (var arc in _network.Arcs.AsSpan(0, _network.FirstArc[^1]))
        {
            _allocation.Kwh(arc.Supplier)[arc.Bin - _allocation.FirstInterval(arc.Supplier)] = arc.Flow;
        }

        _allocation.KeepLimits();
    }

    // Each stay begins with its energy, or as much as it can take, spread over its intervals whatever the limit.
    private static FlowNetwork SpreadEvenly(Allocation allocation)
    {
        var intervals = allocation.Grid.Intervals;
        var arcs = new Arc[allocation.CellCount];
        int[] firstArc = new int[allocation.Stays.Length + 1];
        int count = 0;
        for (int stay = 0; stay < allocation.Stays.Length; stay++)
        {
            double energyKwh = allocation.Stays[stay].EnergyKwh;
            var mostKw = allocation.MostKw(stay);
            double capacity = 0;
            for (int i = 0; i < mostKw.Length; i++)
            {
                int t = allocation.FirstInterval(stay) + i;
                double mostKwh = Doubles.Min(
                    energyKwh,
                    Doubles.Min(mostKw[i], intervals[t].RoomKw) * intervals[t].Hours
                );
                arcs[count] = new Arc
                {
                    Supplier = stay,
                    Bin = t,
                    Capacity = mostKwh,
                };
                count += mostKwh > 0 ? 1 : 0;
                capacity += mostKwh;
            }

            firstArc[stay + 1] = count;
            double share = Math.Min(1, energyKwh / capacity);
            foreach (ref var arc in arcs.AsSpan(firstArc[stay]..count))
            {
                arc.Flow = share * arc.Capacity;
            }
        }

        return new FlowNetwork(arcs, firstArc, intervals.Length);
    }

    private void Solve(PowerGoal goal, double peakKw)
    {
        BinCost CostOf(int t) =>
            new(
                SitePlanner.RankOf(_intervals[t], t, goal),
                _intervals[t].Hours,
                _intervals[t].MeanBaseKw,
                _intervals[t].RoomKwh(peakKw)
            );

        _decomposition.Solve(Arrays.Of(_intervals.Length, CostOf));
    }

    // The least bill under a peak is convex and piecewise linear in that peak. So its minimum is found exactly by
    // cutting planes: try the peak at which the tangents from the two sides meet.
    private void SearchPeak(double perKw, double paidPeakKw)
    {
        _decomposition.Solve(
            Array.ConvertAll(_intervals, each => new BinCost(0, each.Hours, each.MostBaseKw, each.RoomKwh()))
        );
        var low = Try(PeakKw(paidPeakKw), perKw);
        if (low.Slope >= 0)
        {
            return;
        }

        Solve(PowerGoal.Cost, double.PositiveInfinity);
        var high = new Tangent(PeakKw(paidPeakKw), EnergyBill() + (perKw * PeakKw(paidPeakKw)), perKw);
        var last = high;
        for (int tried = 0; tried < MostPeaksTried; tried++)
        {
            double meeting = low.PeakKw + ((high.At(low.PeakKw) - low.Bill) / (low.Slope - high.Slope));
            double peakKw = Math.Clamp(meeting, low.PeakKw, Math.Max(low.PeakKw, high.PeakKw));
            double bestBill = Math.Min(low.Bill, high.Bill);
            if (bestBill - low.At(peakKw) <= BillTolerance * Math.Abs(bestBill))
            {
                break;
            }

            last = Try(peakKw, perKw);
            low = last.Slope < 0 ? last : low;
            high = last.Slope < 0 ? high : last;
        }

        var best = low.Bill <= high.Bill ? low : high;
        if (best != last)
        {
            Solve(PowerGoal.Cost, best.PeakKw);
        }
    }

    // A kW more lets each interval that the peak holds back take energy that now costs its marginal price elsewhere.
    private Tangent Try(double peakKw, double perKw)
    {
        Solve(PowerGoal.Cost, peakKw);
        double slope = perKw;
        for (int t = 0; t < _intervals.Length; t++)
        {
            var interval = _intervals[t];
            bool isHeldBack =
                peakKw - interval.MostBaseKw < interval.RoomKw
                && _network.Load[t]
                    >= interval.RoomKwh(peakKw) - (interval.Hours * Faults.Smallest) - _network.BinTolerance;
            slope -= isHeldBack ? interval.Hours * Math.Max(0, _decomposition.MarginalPrice[t] - interval.Price) : 0;
        }

        return new Tangent(peakKw, EnergyBill() + (perKw * peakKw), slope);
    }

    private double EnergyBill() => _intervals.Select((interval, t) => interval.Price * _network.Load[t]).Sum();

    // In a very short interval, a rounding error of energy would be a large power.
    private double PeakKw(double leastKw) =>
        _intervals
            .Select(
                (interval, t) =>
                    interval.MostBaseKw + (Math.Max(0, _network.Load[t] - _network.BinTolerance) / interval.Hours)
            )
            .Append(leastKw)
            .Max();

    /// <summary>The least bill under one peak, and how it changes with the peak there.</summary>
    private readonly record struct Tangent(double PeakKw, double Bill, double Slope)
    {
        public double At(double peakKw) => Bill + (Slope * (peakKw - PeakKw));
    }
}
