namespace EvScheduling.Power;

/// <summary>
/// Plans under a peak that is the mean over windows of several intervals. The prices then lie before a shared limit, so
/// the decomposition does not apply. A trial starts from the plan of the nearest higher peak, at first from that with
/// none, and moves what each window has too much along the cheapest ways to the others.
/// </summary>
internal sealed class WindowPeaks : IPeakTrial
{
    // A trial that is nearly worth its peak goes on, since its exact tangent ends the search sooner.
    private const double PatienceFactor = 1.1;

    private readonly SiteFlows _flows;
    private readonly FlowNetwork _network;
    private readonly PeakWindow[] _windows;
    private readonly int _firstNode;
    private readonly double _leastPeakKw;
    private readonly CheapestFlow _cheapest;

    // The plan with no peak, and the last from which a trial went on to a lower peak.
    private readonly State _free;
    private State _higher;
    private double _lastPeakKw = double.PositiveInfinity;

    /// <param name="flows">The network.</param>
    /// <param name="windows">The windows.</param>
    /// <param name="byInterval">What plans the same network with no peak.</param>
    public WindowPeaks(SiteFlows flows, PeakWindow[] windows, IntervalPeaks byInterval)
    {
        _flows = flows;
        _network = flows.Network;
        _windows = windows;
        _firstNode = flows.Site.FirstWindowNode;
        byInterval.Try(double.PositiveInfinity);
        OpenWindows();
        var planned = new State(double.PositiveInfinity, [.. _network.AllArcs], [.. _network.Load], []);

        var bins = Arrays.Of(windows.Length, w => new Bin(
            _firstNode + w,
            Price: 0,
            windows[w].Hours,
            windows[w].OwnKw,
            double.PositiveInfinity
        ));
        flows.Decomposition.Solve(bins);
        _leastPeakKw = PeakKw();

        Restore(planned, distance: []);
        SetPeak(double.PositiveInfinity);

        // All energy passes one sink, so prices may be raised alike until none is negative.
        double leastPrice = flows.Site.Sinks.Min(sink => sink.Price);
        double[] priceOf = new double[_network.NodeCount];
        Array.ForEach(flows.Site.Sinks, sink => priceOf[sink.Node] = sink.Price - leastPrice);
        _cheapest = new CheapestFlow(_network, flows.Balancer, arc => priceOf[arc.Tail]);
        _free = planned with { Distance = [.. _cheapest.Distance] };
        _higher = _free;
    }

    // A trial takes the longer the further it goes.
    public double FirstStep => 1.0 / 16;

    public double LeastPeakKw() => _leastPeakKw;

    // A kW more lets each full window take energy that now costs its distance to room. Distances only grow as the
    // excess moves, and what is left of it will cost at least its distance.
    public Tangent Try(double peakKw, double perKw = double.PositiveInfinity)
    {
        if (peakKw < _lastPeakKw)
        {
            _higher = new State(_lastPeakKw, [.. _network.AllArcs], [.. _network.Load], [.. _cheapest.Distance]);
        }
        else
        {
            Restore(peakKw <= _higher.PeakKw ? _higher : _free, _cheapest.Distance);
        }

        _lastPeakKw = peakKw;
        SetPeak(peakKw);
        bool isReached = _cheapest.Balance(givesUp: () => Saving() > PatienceFactor * perKw);
        double bill = _flows.Site.Sinks.Sum(sink => sink.Price * WindowArcOf(sink).Flow);
        foreach (int node in Enumerable.Range(_firstNode, isReached ? 0 : _windows.Length))
        {
            bill += _cheapest.Distance[node] * Math.Max(0, _network.Load[node] - _network.Target[node]);
        }

        return new Tangent(double.IsFinite(peakKw) ? peakKw : PeakKw(), bill, -Saving(), isReached);
    }

    private double Saving() => _windows.Select((window, w) => window.Hours * _cheapest.Distance[_firstNode + w]).Sum();

    private ref Arc WindowArcOf(Sink sink) => ref _network.Arcs[_network.FirstArc[sink.Node]];

    private void OpenWindows()
    {
        foreach (var sink in _flows.Site.Sinks)
        {
            ref var arc = ref WindowArcOf(sink);
            arc.Flow = _network.Load[sink.Node];
            arc.Room = Math.Max(0, sink.MostKwh - arc.Flow);
            _network.Load[arc.Head] += arc.Flow;
            _network.Load[sink.Node] = 0;
            _network.Target[sink.Node] = 0;
        }
    }

    private void SetPeak(double peakKw)
    {
        for (int w = 0; w < _windows.Length; w++)
        {
            _network.Target[_firstNode + w] = _windows[w].RoomKwh(peakKw);
        }
    }

    private double PeakKw() => _windows.Select((window, w) => window.PeakKw(_network.Load[_firstNode + w])).Max();

    private void Restore(State state, double[] distance)
    {
        state.Arcs.CopyTo(_network.Arcs, 0);
        state.Load.CopyTo(_network.Load, 0);
        state.Distance.CopyTo(distance, 0);
    }

    private sealed record State(double PeakKw, Arc[] Arcs, double[] Load, double[] Distance);
}
