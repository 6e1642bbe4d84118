using System.Runtime.InteropServices;

namespace EvScheduling.Routing;

/// <summary>The graph that routers search, at one default speed.</summary>
/// <remarks>
/// It has three layers, which a route passes in order. The start layer holds the local links (see
/// <see cref="Connectivity.IsLocal"/>), the public layer all links that are not access-only, and the end layer the
/// local links again. Free arcs lead from each layer to the next and never back, so an access-only road can begin or
/// end a route, but is never a short cut. In the public layer a node has the number of its place (see
/// <see cref="TurnGraph"/>). Only places on local links have nodes in the other two.
/// </remarks>
internal sealed class SearchGraph
{
    private const int NoNode = -1;

    // A local link has arcs in two more layers, and its ends have free arcs. This is a guess at their number.
    private const int ArcsPerLocalLink = 4;

    private readonly RoadLayout _layout;
    private readonly bool[] _isLocal;
    private readonly LinkChoice _links;
    private readonly TurnGraph _turns;

    // Each place's node in the start layer, if it has one. Its node in the end layer has the next number.
    private readonly int[] _startNodeOf;

    // For each junction, whether a link that is not local leaves it, and whether one leads to it.
    private readonly bool[] _hasMainExit;
    private readonly bool[] _hasMainEntry;

    public SearchGraph(RoadNetwork network, double defaultSpeedKmh)
    {
        _layout = network.Layout;
        _isLocal = network.Connectivity.IsLocal;
        _links = new LinkChoice(_layout, defaultSpeedKmh);
        _turns = new TurnGraph(network, _links);
        _startNodeOf = Arrays.Filled(_turns.PlaceCount, NoNode);
        _hasMainExit = new bool[_layout.JunctionCount];
        _hasMainEntry = new bool[_layout.JunctionCount];
        NodeCount = _turns.PlaceCount;

        // The scale of the costs depends on all arcs, so they get their costs last.
        var arcs = new List<Arc>(_layout.Links.Length + (ArcsPerLocalLink * _isLocal.AsSpan().Count(true)));
        foreach (int link in _links.BestLinks)
        {
            AddArcs(link, arcs);
        }

        Scale = FitScale(arcs);
        foreach (ref var arc in CollectionsMarshal.AsSpan(arcs))
        {
            arc = WithCost(arc);
        }

        Arcs = new Grouped<Arc>(CollectionsMarshal.AsSpan(arcs), arc => arc.From, NodeCount);
    }

    public int NodeCount { get; private set; }

    /// <summary>The arcs that leave each node.</summary>
    public Grouped<Arc> Arcs { get; }

    public CostScale Scale { get; }

    /// <summary>The nodes that a vehicle at this point drives to first.</summary>
    public Exits ExitsOf(Snap snap)
    {
        if (snap.IsOffNetwork)
        {
            return Exits.None;
        }

        if (snap.IsOnJunction)
        {
            int junction = JunctionAt(snap);
            int node = _hasMainExit[junction] ? junction : StartNode(junction);
            return new Exits(Attachment.On(node), Attachment.None);
        }

        double shareAhead = 1 - snap.Share;
        var forward = ExitAlong(_links.BestLink(snap.Line, forward: true), shareAhead);
        var backward = ExitAlong(_links.BestLink(snap.Line, forward: false), 1 - shareAhead);
        return new Exits(forward, backward);
    }

    /// <summary>The nodes from which a station at this point is reached.</summary>
    public Attachment[] EntriesOf(Snap snap)
    {
        if (snap.IsOffNetwork)
        {
            return [];
        }

        if (snap.IsOnJunction)
        {
            int junction = JunctionAt(snap);
            var nodes = _turns
                .PlacesAt(junction)
                .ToArray()
                .Select(place => _hasMainEntry[junction] ? place : EndNode(place));
            return [.. nodes.Select(Attachment.On)];
        }

        var forward = EntriesAlong(_links.BestLink(snap.Line, forward: true), snap.Share);
        var backward = EntriesAlong(_links.BestLink(snap.Line, forward: false), 1 - snap.Share);
        return [.. forward, .. backward];
    }

    /// <summary>
    /// The cost of the stretch between two points of one line. It is infinite against a one-way road.
    /// </summary>
    public long StretchCost(int line, double fromShare, double toShare)
    {
        if (fromShare == toShare)
        {
            return 0;
        }

        int link = _links.BestLink(line, forward: toShare > fromShare);
        return link == Link.None ? CostScale.Infinite : Cost(link, Math.Abs(toShare - fromShare));
    }

    private int JunctionAt(Snap snap)
    {
        var line = _layout.Lines[snap.Line];
        return snap.Share == Line.StartShare ? line.From : line.To;
    }

    // The exit that is reached by driving the last share of a link.
    private Attachment ExitAlong(int link, double share)
    {
        if (link == Link.None)
        {
            return Attachment.None;
        }

        var road = _layout.Links[link];
        int place = _turns.Drive(road.From, road);
        int node = _isLocal[link] ? StartNode(place) : place;
        return new Attachment(node, road.Forward, Cost(link, share));
    }

    // The entries from which the first share of a link may be driven.
    private IEnumerable<Attachment> EntriesAlong(int link, double share)
    {
        if (link == Link.None)
        {
            yield break;
        }

        var road = _layout.Links[link];
        foreach (int place in _turns.PlacesAt(road.From).ToArray())
        {
            if (_turns.Drive(place, road) != TurnGraph.NoPlace)
            {
                int node = _isLocal[link] ? EndNode(place) : place;
                yield return new Attachment(node, road.Forward, Cost(link, share));
            }
        }
    }

    // For a place on no local link, this and EndNode give its node in the public layer.
    private int StartNode(int place) => HasLocalNodes(place) ? _startNodeOf[place] : place;

    private int EndNode(int place) => HasLocalNodes(place) ? _startNodeOf[place] + 1 : place;

    private bool HasLocalNodes(int place) => _startNodeOf[place] != NoNode;

    private void AddArcs(int link, List<Arc> arcs)
    {
        var road = _layout.Links[link];
        foreach (int from in _turns.PlacesAt(road.From))
        {
            int to = _turns.Drive(from, road);
            if (to != TurnGraph.NoPlace)
            {
                AddArcsBetween(from, to, link, arcs);
            }
        }

        if (!_isLocal[link])
        {
            _hasMainExit[road.From] = true;
            _hasMainEntry[road.To] = true;
        }
    }

    private void AddArcsBetween(int from, int to, int link, List<Arc> arcs)
    {
        if (!_layout.Links[link].AccessOnly)
        {
            arcs.Add(new Arc(from, to, Cost: 0, link));
        }

        if (_isLocal[link])
        {
            EnsureLocalNodes(from, arcs);
            EnsureLocalNodes(to, arcs);
            arcs.Add(new Arc(StartNode(from), StartNode(to), Cost: 0, link));
            arcs.Add(new Arc(EndNode(from), EndNode(to), Cost: 0, link));
        }
    }

    // Gives a place its nodes in the start and end layers, and the free arcs between its three nodes.
    private void EnsureLocalNodes(int place, List<Arc> arcs)
    {
        if (HasLocalNodes(place))
        {
            return;
        }

        _startNodeOf[place] = NodeCount;
        NodeCount += 2;
        arcs.Add(new Arc(StartNode(place), place, Cost: 0, Link.None));
        arcs.Add(new Arc(place, EndNode(place), Cost: 0, Link.None));
    }

    // A best route leaves each node once at most, so the sum of each node's dearest arc bounds it. One more arc allows
    // for the stretch that it drives before its first node.
    private CostScale FitScale(List<Arc> arcs)
    {
        double[] mostMinutes = new double[NodeCount];
        double[] mostKm = new double[NodeCount];
        foreach (var arc in arcs)
        {
            if (arc.HasLink)
            {
                mostMinutes[arc.From] = Math.Max(mostMinutes[arc.From], _links.Minutes(arc.Link));
                mostKm[arc.From] = Math.Max(mostKm[arc.From], _links.Km(arc.Link));
            }
        }

        return CostScale.Fitting(mostMinutes.Sum() + mostMinutes.Max(), mostKm.Sum() + mostKm.Max());
    }

    private Arc WithCost(Arc arc) => arc.HasLink ? arc with { Cost = Cost(arc.Link, share: 1) } : arc;

    private long Cost(int link, double share) => Scale.Pack(_links.Minutes(link) * share, _links.Km(link) * share);
}
