namespace EvScheduling.Routing;

/// <summary>Finds the points that one trip passes, by a Dijkstra search that stops at the station.</summary>
internal sealed class RouteTracer
{
    private readonly RoadLayout _layout;
    private readonly SearchGraph _graph;
    private readonly Dictionary<int, Label> _labels = [];
    private readonly PriorityQueue<int, long> _frontier = new();
    private readonly List<Position> _route = [];

    private RouteTracer(RoadLayout layout, SearchGraph graph)
    {
        _layout = layout;
        _graph = graph;
    }

    /// <summary>The points of the best route between two snaps, which must exist. A point may be repeated.</summary>
    public static List<Position> Trace(RoadLayout layout, SearchGraph graph, Snap from, Snap to) =>
        new RouteTracer(layout, graph).Trace(from, to);

    private List<Position> Trace(Snap from, Snap to)
    {
        bool shareALine = from.InteriorLine != Line.None && from.InteriorLine == to.InteriorLine;
        long stretchCost = shareALine ? _graph.StretchCost(from.Line, from.Share, to.Share) : CostScale.Infinite;
        var exits = _graph.ExitsOf(from);
        var entries = _graph.EntriesOf(to);
        var entry = FindBestEntry(exits.Existing(), entries, costToBeat: stretchCost);

        _route.Add(from.Point);
        if (entry.Exists)
        {
            var (firstNode, firstCost, links) = WalkBack(entry.Node);
            bool startsForward = firstNode == exits.Forward.Node && firstCost == exits.Forward.Cost;
            AddStart(from, startsForward);
            AddLinks(links);
            AddEnd(to, entry.IsForward);
        }
        else
        {
            _layout.Trace(from.Line, from.Share, to.Share, _route);
        }

        _route.Add(to.Point);
        return _route;
    }

    // Returns the entry of the best route through the graph, or none where no route beats the given cost.
    private Attachment FindBestEntry(Attachment[] exits, Attachment[] entries, long costToBeat)
    {
        foreach (var exit in exits)
        {
            Reach(exit.Node, exit.Cost, lastArc: null);
        }

        long bestCost = costToBeat;
        var bestEntry = Attachment.None;
        while (_frontier.TryDequeue(out int node, out long cost) && cost < bestCost)
        {
            foreach (var entry in entries)
            {
                if (entry.Node == node && cost + entry.Cost < bestCost)
                {
                    bestCost = cost + entry.Cost;
                    bestEntry = entry;
                }
            }

            foreach (var arc in _graph.Arcs[node])
            {
                Reach(arc.To, cost + arc.Cost, arc);
            }
        }

        return bestEntry;
    }

    private void Reach(int node, long cost, Arc? lastArc)
    {
        bool isKnown = _labels.TryGetValue(node, out var known);
        if (!isKnown || cost < known.Cost)
        {
            _labels[node] = new Label(cost, lastArc);
            _frontier.Enqueue(node, cost);
        }
    }

    private GraphPath WalkBack(int lastNode)
    {
        var links = new Stack<Link>();
        int node = lastNode;
        while (_labels[node].LastArc is { } arc)
        {
            if (arc.HasLink)
            {
                links.Push(_layout.Links[arc.Link]);
            }

            node = arc.From;
        }

        return new GraphPath(node, _labels[node].Cost, links);
    }

    // Adds the stretch from the vehicle to its first junction.
    private void AddStart(Snap from, bool forward)
    {
        double shareAhead = forward ? Line.EndShare : Line.StartShare;
        double junctionShare = from.IsOnJunction ? from.Share : shareAhead;
        _layout.Trace(from.Line, from.Share, junctionShare, _route);
    }

    private void AddLinks(IEnumerable<Link> links)
    {
        foreach (var link in links)
        {
            double fromShare = link.Forward ? Line.StartShare : Line.EndShare;
            double toShare = link.Forward ? Line.EndShare : Line.StartShare;
            _layout.Trace(link.Line, fromShare, toShare, _route);
        }
    }

    // Adds the stretch from the last junction to the station.
    private void AddEnd(Snap to, bool forward)
    {
        double shareBehind = forward ? Line.StartShare : Line.EndShare;
        double junctionShare = to.IsOnJunction ? to.Share : shareBehind;
        _layout.Trace(to.Line, junctionShare, to.Share, _route);
    }

    /// <summary>The least known cost to a node, and the arc by which it came. An exit is reached by no arc.</summary>
    private readonly record struct Label(long Cost, Arc? LastArc);

    /// <summary>Where and at what cost a route enters the graph, and its links in the order of travel.</summary>
    private readonly record struct GraphPath(int FirstNode, long FirstCost, IEnumerable<Link> Links);
}
