namespace EvScheduling.Power;

/// <summary>
/// The exact plan of a site that is a flow. It knows neither curves nor a battery, and takes mixed phases to load their
/// lines evenly. For such sites its plan is a bound.
/// </summary>
internal sealed class FlowPlanner : IExactPlanner
{
    private readonly Allocation _allocation;
    private readonly Interval[] _intervals;
    private readonly PowerGoal _goal;
    private readonly PeakWindow[] _windows;
    private readonly bool _hasLongWindows;
    private readonly CancellationToken _cancellation;
    private SiteFlows _flows;

    public FlowPlanner(Allocation allocation, PowerGoal goal, CancellationToken cancellation)
    {
        _allocation = allocation;
        _intervals = allocation.Grid.Intervals;
        _goal = goal;
        _cancellation = cancellation;
        _windows = allocation.Grid.WindowsFor(goal);
        _hasLongWindows = _windows.Length < _intervals.Length;
        ShortKwh = new double[allocation.Stays.Length];
        _flows = NewFlows();
        IsOverloaded = CutShortfall();
    }

    public double[] ShortKwh { get; }

    public bool IsOverloaded { get; }

    private double DemandChargePerKw => _allocation.Site.Settings.DemandChargePerKw;

    private bool PeakCosts => _allocation.Site.Settings.PeakCostsFor(_goal);

    public double DrawnKwh(int stay)
    {
        var network = _flows.Network;
        double kwh = 0;
        foreach (var arc in network.Arcs.AsSpan(network.FirstArc[stay]..network.FirstArc[stay + 1]))
        {
            kwh += _flows.Site.IsStay(arc.Head) ? 0 : arc.Flow;
        }

        return kwh;
    }

    public void Plan()
    {
        if (_flows.Site.HasMargins)
        {
            KeepOutOfMargins();
        }

        var byInterval = new IntervalPeaks(
            _flows,
            _intervals,
            _hasLongWindows ? _allocation.Grid.WindowsFor(PowerGoal.Flat) : _windows
        );
        if (PeakCosts)
        {
            IPeakTrial trial = _hasLongWindows ? new WindowPeaks(_flows, _windows, byInterval) : byInterval;
            PeakSearch.Run(trial, DemandChargePerKw, _allocation.Grid.Horizon.PaidPeakKw);
        }
        else
        {
            // Where the base load changes within a slot, the least squared load need not have the least peak.
            bool needsPeak = _goal == PowerGoal.Flat && _intervals.Any(each => each.MostOwnKw > each.LeastOwnKw);
            byInterval.Try(needsPeak ? byInterval.LeastPeakKw() : double.PositiveInfinity);
        }

        foreach (ref readonly var arc in _flows.Network.AllArcs)
        {
            _flows.Site.Record(arc);
        }
    }

    private SiteFlows NewFlows()
    {
        double[] supplyKwh = Arrays.Of(ShortKwh.Length, stay =>
            Math.Max(0, _allocation.Stays[stay].EnergyKwh - ShortKwh[stay])
        );
        return new SiteFlows(
            new SiteNetwork(_allocation, supplyKwh, _goal, _hasLongWindows ? _windows : []),
            _cancellation
        );
    }

    // Energy that finds no room stays with the stays that could have used the overloaded nodes. They are bins for it:
    // the lowest priority is the cheapest, and among equals the level is the share that a stay lacks.
    private bool CutShortfall()
    {
        var (site, network, balancer) = (_flows.Site, _flows.Network, _flows.Balancer);
        int[] nodes = Arrays.Indices(network.NodeCount);
        balancer.Balance(nodes);
        int[] overloaded = Array.FindAll(nodes, balancer.IsOverloaded);
        if (overloaded.Length == 0)
        {
            return false;
        }

        Bin BinOf(int index)
        {
            var stay = _allocation.Stays[index];
            double askedKwh = Math.Max(Faults.Smallest, stay.DeliveredKwh + stay.EnergyKwh);
            return new Bin(index, stay.Priority, askedKwh, Bottom: 0, stay.EnergyKwh - stay.AssuredKwh);
        }

        int[] stays = Array.FindAll(overloaded, site.IsStay);
        _flows.Decomposition.Solve(Array.ConvertAll(stays, BinOf), overloaded);
        foreach (int stay in stays)
        {
            ShortKwh[stay] = network.Load[stay] > network.NodeTolerance ? network.Load[stay] : 0;
            network.Load[stay] = 0;
            network.Target[stay] = 0;
        }

        return stays.Length < overloaded.Length;
    }

    // A new network has nothing in the margins, and so is the cheapest for its loads when each kWh there costs 1.
    private void KeepOutOfMargins()
    {
        _flows = NewFlows();
        var (site, network) = (_flows.Site, _flows.Network);
        Array.ForEach(site.Sinks, sink => network.Target[sink.Node] = double.PositiveInfinity);
        var cheapest = new CheapestFlow(network, _flows.Balancer, arc => site.IsInMargin(arc) ? 1 : 0);
        cheapest.Balance();
        foreach (var arc in cheapest.KeepCost())
        {
            site.Record(arc);
        }
    }
}

/// <summary>A site's network with the algorithms that work on it.</summary>
internal sealed class SiteFlows
{
    public SiteFlows(SiteNetwork site, CancellationToken cancellation)
    {
        Site = site;
        Balancer = new FlowBalancer(Network, cancellation);
        Decomposition = new Decomposition(Network, Balancer);
    }

    public SiteNetwork Site { get; }

    public FlowNetwork Network => Site.Flows;

    public FlowBalancer Balancer { get; }

    public Decomposition Decomposition { get; }
}
