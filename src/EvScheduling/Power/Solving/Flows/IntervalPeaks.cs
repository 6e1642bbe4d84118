namespace EvScheduling.Power;

/// <summary>
/// Plans under a peak that holds in each interval by itself. It then only lowers what each sink holds, and one
/// decomposition finds the best plan for the goal, and of those the flattest.
/// </summary>
/// <param name="flows">The network.</param>
/// <param name="intervals">Its intervals.</param>
/// <param name="windows">A window for each interval.</param>
internal sealed class IntervalPeaks(SiteFlows flows, Interval[] intervals, PeakWindow[] windows) : IPeakTrial
{
    private readonly Sink[] _sinks = flows.Site.Sinks;
    private readonly FlowNetwork _network = flows.Network;

    public double FirstStep => 1;

    public double LeastPeakKw()
    {
        Bin BinOf(Sink sink)
        {
            var window = windows[sink.Interval];
            return new Bin(sink.Node, Price: 0, window.Hours, window.PeakKw(sink.FromKwh), sink.MostKwh);
        }

        flows.Decomposition.Solve(Array.ConvertAll(_sinks, BinOf));
        return PeakKw();
    }

    // A kW more lets each sink that the peak holds back take energy that now costs its marginal price elsewhere.
    public Tangent Try(double peakKw, double perKw = double.PositiveInfinity)
    {
        double UnderPeakKwh(Sink sink) => windows[sink.Interval].RoomKwh(peakKw) - sink.FromKwh;
        Bin BinOf(Sink sink)
        {
            var interval = intervals[sink.Interval];
            double bottomKw = interval.MeanOwnKw + (sink.FromKwh / interval.Hours);
            return new Bin(
                sink.Node,
                sink.Price,
                interval.Hours,
                bottomKw,
                Math.Clamp(UnderPeakKwh(sink), 0, sink.MostKwh)
            );
        }

        flows.Decomposition.Solve(Array.ConvertAll(_sinks, BinOf));
        double bill = 0;
        double slope = 0;
        foreach (var sink in _sinks)
        {
            double kwh = _network.Load[sink.Node];
            double hours = windows[sink.Interval].Hours;
            bool isHeldBack =
                UnderPeakKwh(sink) >= 0
                && UnderPeakKwh(sink) < sink.MostKwh
                && kwh >= UnderPeakKwh(sink) - (hours * Faults.Smallest) - _network.NodeTolerance;
            bill += sink.Price * kwh;
            slope -= isHeldBack ? hours * Math.Max(0, flows.Decomposition.MarginalPrice[sink.Node] - sink.Price) : 0;
        }

        return new Tangent(double.IsFinite(peakKw) ? peakKw : PeakKw(), bill, slope);
    }

    // In a very short interval, a rounding error of energy would be a large power.
    private double PeakKw()
    {
        double[] kwh = Arrays.Filled(intervals.Length, -_network.NodeTolerance);
        Array.ForEach(_sinks, sink => kwh[sink.Interval] += _network.Load[sink.Node]);
        return windows.Select((window, t) => window.PeakKw(Math.Max(0, kwh[t]))).Append(0).Max();
    }
}
