using QuikGraph;

namespace EvScheduling.Routing;

/// <summary>
/// A directed road network with a spatial index. It is immutable: one instance serves many threads and runs. The
/// first run prepares it for routing, and later ones at the same default speed use that work.
/// </summary>
public sealed class RoadNetwork
{
    private const int LeastRoadsForThreads = 10_000;

    private readonly Lazy<RoadNetwork> _reversed;
    private readonly Parts _parts;
    private readonly object _preparationGate = new();
    private PreparedRoads? _prepared;

    private RoadNetwork(Parts parts)
    {
        _parts = parts;
        _reversed = new(Reverse);
        Snapper = new Snapper(parts.Layout, parts.Tree, parts.Connectivity);
    }

    /// <summary>The position of each junction, by its id.</summary>
    public IReadOnlyDictionary<string, Position> Junctions => Layout.Junctions;

    /// <summary>The roads, as they were added.</summary>
    public IReadOnlyList<Road> Roads => _parts.Roads;

    /// <summary>The turn restrictions, as they were added.</summary>
    public IReadOnlyList<TurnRestriction> TurnRestrictions => _parts.Restrictions;

    /// <summary>Whether its positions are latitudes and longitudes.</summary>
    public bool IsGeographic => Layout.Points[0].IsGeographic;

    internal RoadLayout Layout => _parts.Layout;

    internal TurnRules Turns => _parts.Turns;

    internal Connectivity Connectivity => _parts.Connectivity;

    internal Snapper Snapper { get; }

    /// <summary>
    /// This network for routers that search from a route's end to its start. Its links and turn rules are turned round,
    /// and its public lists are not. It is made when first needed.
    /// </summary>
    internal RoadNetwork Reversed => _reversed.Value;

    /// <summary>Makes a network from a directed QuikGraph graph. Each edge becomes a straight one-way road.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="position">Where a vertex is.</param>
    /// <param name="lengthKm">An edge's length. Without it, that is the distance between its ends.</param>
    /// <param name="speedKmh">An edge's speed. Without it, that is the model's default speed.</param>
    /// <exception cref="InvalidInputException">
    /// The graph has no edges, or a position, length or speed is at fault.
    /// </exception>
    public static RoadNetwork FromGraph<TVertex, TEdge>(
        IEdgeListGraph<TVertex, TEdge> graph,
        Func<TVertex, Position> position,
        Func<TEdge, double>? lengthKm = null,
        Func<TEdge, double>? speedKmh = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(position);
        var builder = new RoadNetworkBuilder();
        var ids = new Dictionary<TVertex, string>();
        var takenIds = new HashSet<string>();
        foreach (var vertex in graph.Vertices)
        {
            string id = TakeUniqueId(vertex.ToString() ?? "", ids.Count, takenIds);
            ids[vertex] = id;
            builder.AddJunction(id, position(vertex));
        }

        foreach (var edge in graph.Edges)
        {
            var road = new Road(ids[edge.Source], ids[edge.Target])
            {
                IsOneWay = true,
                LengthKm = lengthKm?.Invoke(edge),
                SpeedKmh = speedKmh?.Invoke(edge),
            };
            builder.AddRoad(road);
        }

        return builder.Build();
    }

    /// <summary>
    /// A network with the same roads and further turn restrictions. It shares this one's index, and leaves it as it is.
    /// </summary>
    /// <exception cref="InvalidInputException">A restriction is no path in the network.</exception>
    public RoadNetwork WithTurnRestrictions(params TurnRestriction[] restrictions)
    {
        ArgumentNullException.ThrowIfNull(restrictions);
        foreach (var restriction in restrictions)
        {
            ArgumentNullException.ThrowIfNull(restriction, nameof(restrictions));
        }

        IReadOnlyList<TurnRestriction> all = [.. TurnRestrictions, .. restrictions];
        return new RoadNetwork(_parts with { Restrictions = all, Turns = TurnRulesBuilder.Build(Layout, all) });
    }

    /// <summary>
    /// A new QuikGraph graph of the junction ids, with a one-way edge for each direction that can be driven. It knows
    /// no turn restrictions.
    /// </summary>
    public BidirectionalGraph<string, Road> ToGraph()
    {
        var graph = new BidirectionalGraph<string, Road>(allowParallelEdges: true);
        graph.AddVertexRange(Junctions.Keys);
        foreach (var road in Roads)
        {
            graph.AddEdge(road with { IsOneWay = true });
            if (!road.IsOneWay)
            {
                graph.AddEdge(OneWayBack(road));
            }
        }

        return graph;
    }

    /// <summary>Indexes checked junctions and roads.</summary>
    internal static RoadNetwork Create(
        JunctionTable junctions,
        RoadRow[] rows,
        ReadOnlySpan<Position> bends,
        TurnRestriction[] restrictions
    )
    {
        var workers = rows.Length < LeastRoadsForThreads ? new Workers(Threads: 1, default) : Workers.All();
        var built = new RoadLayoutBuilder(junctions, rows, bends, workers);
        var layout = built.Layout;
        SegmentTree tree = null!;
        Connectivity connectivity = null!;
        TurnRules turns = null!;
        workers.Invoke(
            () => connectivity = new Connectivity(layout),
            () => tree = new SegmentTree(layout, built.PointsInSpace),
            () => turns = TurnRulesBuilder.Build(layout, restrictions)
        );
        var roads = RoadsOf(rows, built.CourseOfRoad, layout);
        bool allAreTwoWay = !rows.Any(row => row.IsOneWay);
        return new RoadNetwork(
            new Parts(roads, allAreTwoWay, restrictions.AsReadOnly(), layout, turns, tree, connectivity)
        );
    }

    // A road is made when it is first asked for, since routing needs none.
    private static ComputedList<Road> RoadsOf(RoadRow[] rows, int[] courses, RoadLayout layout)
    {
        var roads = new Lazy<Road?[]>(() => new Road?[rows.Length]);
        return new ComputedList<Road>(rows.Length, i =>
            LazyInitializer.EnsureInitialized(ref roads.Value[i], () => Make(i))
        );

        Road Make(int i) =>
            rows[i]
                .ToRoad(
                    layout.Junctions.IdOf(rows[i].From),
                    layout.Junctions.IdOf(rows[i].To),
                    layout.Bends(courses[i])
                );
    }

    /// <summary>What routers need of it. Only that for the last default speed is kept.</summary>
    internal PreparedRoads PreparedFor(double defaultSpeedKmh)
    {
        lock (_preparationGate)
        {
            if (_prepared?.DefaultSpeedKmh != defaultSpeedKmh)
            {
                _prepared = new PreparedRoads(this, defaultSpeedKmh);
            }

            return _prepared;
        }
    }

    // Different vertices can have the same text. A later one then gets its number as a suffix.
    private static string TakeUniqueId(string text, int vertexNumber, HashSet<string> takenIds)
    {
        string id = text;
        while (takenIds.Contains(id))
        {
            id += $"#{vertexNumber}";
        }

        takenIds.Add(id);
        return id;
    }

    private static Road OneWayBack(Road road) =>
        road with
        {
            Source = road.Target,
            Target = road.Source,
            Shape = [.. road.Shape.Reverse()],
            IsOneWay = true,
        };

    private RoadNetwork Reverse()
    {
        if (_parts.AllAreTwoWay && TurnRestrictions.Count == 0)
        {
            return this;
        }

        var layout = Layout.Reversed();
        var parts = _parts with { Layout = layout, Turns = Turns.Reversed(), Connectivity = new Connectivity(layout) };
        return new RoadNetwork(parts);
    }

    private sealed record Parts(
        IReadOnlyList<Road> Roads,
        bool AllAreTwoWay,
        IReadOnlyList<TurnRestriction> Restrictions,
        RoadLayout Layout,
        TurnRules Turns,
        SegmentTree Tree,
        Connectivity Connectivity
    );
}
