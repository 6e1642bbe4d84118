namespace EvScheduling.Power;

/// <summary>The node in which the energy of one interval and price ends.</summary>
/// <param name="Node">The node.</param>
/// <param name="Interval">The interval.</param>
/// <param name="Price">What the goal ranks it by.</param>
/// <param name="FromKwh">The energy of the interval's cheaper sinks.</param>
/// <param name="MostKwh">What it holds.</param>
internal readonly record struct Sink(int Node, int Interval, double Price, double FromKwh, double MostKwh);

/// <summary>
/// A site as a network. Each stay supplies its energy, which flows into the intervals of that stay, or back into an
/// earlier stay of its vehicle. There it passes the circuits, and ends in a sink for each price. The nodes are numbered
/// in that order, and last come the peak windows, whose arcs are closed until they are needed.
/// </summary>
internal sealed class SiteNetwork
{
    private readonly Allocation _allocation;
    private readonly Interval[] _intervals;
    private readonly CircuitNodes _circuits;
    private readonly int _firstIntervalNode;
    private readonly double[] _roomKw;
    private readonly double[] _reachKwh;
    private readonly bool _hasMargins;

    private readonly Arc[] _arcs;
    private readonly List<int> _firstArc = [];
    private readonly List<Sink> _sinks = [];
    private int _arcCount;

    public SiteNetwork(Allocation allocation, double[] supplyKwh, PowerGoal goal, PeakWindow[] windows)
    {
        _allocation = allocation;
        _intervals = allocation.Grid.Intervals;
        _roomKw = Array.ConvertAll(_intervals, interval => interval.RoomKw());
        _reachKwh = new double[_intervals.Length];
        _circuits = new CircuitNodes(allocation, MostKwh);
        _firstIntervalNode = allocation.Stays.Length + _circuits.Nodes.Count;
        _hasMargins = allocation.Stays.Any(stay => stay.ReadyMinute < stay.Departure);
        var ranks = Arrays.Of(_intervals.Length, t => _intervals[t].RanksFor(goal, t));
        int mostArcs = allocation.CellCount + _firstIntervalNode + (2 * ranks.Sum(tiers => tiers.Length));
        _arcs = GC.AllocateUninitializedArray<Arc>(mostArcs);

        int[] before = CarriedCharge.Previous(allocation.Stays);
        for (int stay = 0; stay < before.Length; stay++)
        {
            AddStay(stay, before[stay], supplyKwh[stay]);
        }

        foreach (var (parent, t, limitKwh) in _circuits.Nodes)
        {
            AddArc(AddNode(), NodeAbove(parent, t), limitKwh);
        }

        AddSinks(ranks, windows);
        Sinks = [.. _sinks];
        Flows = Fill(supplyKwh);
    }

    public FlowNetwork Flows { get; }

    /// <summary>The sinks, by interval and then by price.</summary>
    public Sink[] Sinks { get; }

    public int FirstWindowNode { get; private set; }

    public bool HasMargins => _hasMargins;

    public bool IsStay(int node) => node < _allocation.Stays.Length;

    public bool IsInMargin(Arc arc) =>
        IsStay(arc.Tail) && !IsStay(arc.Head) && _allocation.IsInMargin(arc.Tail, IntervalOf(arc.Head));

    /// <summary>Adds an arc's flow to the allocation, if it is that of a stay in an interval.</summary>
    public void Record(in Arc arc)
    {
        if (IsStay(arc.Tail) && !IsStay(arc.Head))
        {
            _allocation.Kwh(arc.Tail)[IntervalOf(arc.Head) - _allocation.FirstInterval(arc.Tail)] += arc.Flow;
        }
    }

    private int IntervalOf(int node) =>
        node >= _firstIntervalNode
            ? node - _firstIntervalNode
            : _circuits.Nodes[node - _allocation.Stays.Length].Interval;

    private int NodeAbove(int circuit, int interval) =>
        _circuits.Nearest(circuit, interval) is not SiteWiring.None and var nearest
            ? _allocation.Stays.Length + nearest
            : _firstIntervalNode + interval;

    private double MostKwh(int stay, int cell)
    {
        int t = _allocation.FirstInterval(stay) + cell;
        return Doubles.Min(_allocation.MostKw(stay)[cell], _roomKw[t]) * _intervals[t].Hours;
    }

    private int AddNode()
    {
        _firstArc.Add(_arcCount);
        return _firstArc.Count - 1;
    }

    private void AddArc(int tail, int head, double capacity) =>
        _arcs[_arcCount++] = new Arc
        {
            Tail = tail,
            Head = head,
            Room = capacity,
        };

    // A stay begins with its energy, or as much as it can take, spread over its intervals before the margin.
    private void AddStay(int stay, int before, double supplyKwh)
    {
        int node = AddNode();
        int first = _allocation.FirstInterval(stay);
        int cells = _allocation.Kwh(stay).Length;
        int circuit = _allocation.Stays[stay].Connection.Circuit;
        double allKwh = supplyKwh + _allocation.Stays[stay].AheadKwh;
        double inTimeKwh = 0;
        int endInTime = _arcCount;
        for (int i = 0; i < cells; i++)
        {
            double mostKwh = Doubles.Min(allKwh, MostKwh(stay, i));
            if (mostKwh > 0)
            {
                AddArc(node, NodeAbove(circuit, first + i), mostKwh);
                _reachKwh[first + i] += mostKwh;
                bool isInTime = !_hasMargins || !_allocation.IsInMargin(stay, first + i);
                inTimeKwh += isInTime ? mostKwh : 0;
                endInTime = isInTime ? _arcCount : endInTime;
            }
        }

        double share = Math.Min(1, supplyKwh / inTimeKwh);
        foreach (ref var arc in _arcs.AsSpan(_firstArc[node]..endInTime))
        {
            arc.Flow = share * arc.Room;
            arc.Room -= arc.Flow;
        }

        if (before != Stay.NoNext)
        {
            AddArc(node, before, _allocation.Stays[before].AheadKwh);
        }
    }

    // An interval of one price is its own sink, unless margins need its limit as an arc that can be closed.
    private void AddSinks(PriceTier[][] ranks, PeakWindow[] windows)
    {
        bool IsOwnSink(int t) => ranks[t].Length == 1 && !_hasMargins;
        int nextNode = _firstIntervalNode + _intervals.Length;
        FirstWindowNode = nextNode + Enumerable.Range(0, ranks.Length).Sum(t => IsOwnSink(t) ? 0 : ranks[t].Length);
        int[] windowNodeOf = new int[_intervals.Length];
        for (int w = 0; w < windows.Length; w++)
        {
            windowNodeOf.AsSpan(windows[w].First..windows[w].End).Fill(FirstWindowNode + w);
        }

        void AddWindowArc(int node, int t)
        {
            if (windows.Length > 0)
            {
                AddArc(node, windowNodeOf[t], capacity: 0);
            }
        }

        for (int t = 0; t < _intervals.Length; t++)
        {
            int node = AddNode();
            double hours = _intervals[t].Hours;

            // Any room beyond what the stays can fill serves as well as an endless one.
            double roomKwh = Math.Min(_roomKw[t] * hours, (2 * _reachKwh[t]) + 1);
            foreach (var tier in ranks[t])
            {
                double mostKwh = Math.Max(0, Math.Min(roomKwh, tier.ToKw * hours) - (tier.FromKw * hours));
                _sinks.Add(new Sink(IsOwnSink(t) ? node : nextNode, t, tier.Price, tier.FromKw * hours, mostKwh));
                if (IsOwnSink(t))
                {
                    AddWindowArc(node, t);
                }
                else
                {
                    AddArc(node, nextNode++, mostKwh);
                }
            }
        }

        foreach (var sink in _sinks.Where(sink => !IsOwnSink(sink.Interval)))
        {
            AddWindowArc(AddNode(), sink.Interval);
        }

        Array.ForEach(windows, _ => AddNode());
    }

    // Lets the stays' first flows run on towards the sinks, as far as each arc has room.
    private FlowNetwork Fill(double[] supplyKwh)
    {
        int[] firstArc = [.. _firstArc, _arcCount];
        double[] load = new double[_firstArc.Count];
        supplyKwh.CopyTo(load, 0);
        for (int node = 0; node < load.Length; node++)
        {
            double left = load[node];
            foreach (ref var arc in _arcs.AsSpan(firstArc[node]..firstArc[node + 1]))
            {
                if (!IsStay(node))
                {
                    arc.Flow = Math.Min(left, arc.Room);
                    arc.Room -= arc.Flow;
                }

                left -= arc.Flow;
                load[arc.Head] += arc.Flow;
            }

            load[node] = left;
        }

        var flows = new FlowNetwork(_arcs, firstArc, load);
        Array.ForEach(Sinks, sink => flows.Target[sink.Node] = sink.MostKwh);
        return flows;
    }
}
