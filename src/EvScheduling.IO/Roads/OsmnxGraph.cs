using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>
/// Turns the nodes and edges of an OSMnx graph, from either of its file formats, into roads. An edge with no
/// <c>highway</c> tag is taken to be from a graph that was made for driving.
/// </summary>
internal sealed class OsmnxGraph(Source source)
{
    private readonly List<OsmnxNode> _nodes = [];
    private readonly List<UnshapedRoad> _roads = [];

    private readonly List<UnshapedTurn> _turns = [];

    /// <summary>The coordinate reference system that the file names, if it names one.</summary>
    public string? Crs { get; set; }

    public void AddNode(string where, string? id, TagLookup attributes)
    {
        if (id is null)
        {
            source.Faults.Add(where, "the node has no id");
            return;
        }

        var node = new OsmnxNode(
            where,
            id,
            X: attributes("x").ToNumber(),
            Y: attributes("y").ToNumber(),
            Lon: attributes("lon").ToNumber(),
            Lat: attributes("lat").ToNumber()
        );
        _nodes.Add(node);
    }

    /// <summary>
    /// Adds an edge if a car may use it, and else counts it. Where no <paramref name="geometry"/> is given, the edge's
    /// attribute of that name is read as well-known text.
    /// </summary>
    public void AddEdge(OsmnxEdge edge, Vertex[]? geometry = null)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        var profile = CarProfile.OfEdge(edge.Tag);
        if (edge.From is null || edge.To is null)
        {
            source.Faults.Add(edge.Where, "the edge lacks its source or its target");
            return;
        }

        string? highway = edge.Tag("highway");
        if (profile.IsClosed)
        {
            CountClosedEdge(highway);
            return;
        }

        var road = RoadOf(edge, profile);
        geometry ??= ParseGeometry(edge.Where, edge.Tag("geometry"));
        _roads.Add(new UnshapedRoad(edge.Where, road, geometry));
    }

    /// <summary>Adds a turn restriction. It has the bends of each of its roads, or no roads at all.</summary>
    public void AddTurn(string where, bool isPrescribed, string[] junctions, Vertex[][] bends)
    {
        if (bends.Length > 0 && bends.Length != junctions.Length - 1)
        {
            source.Faults.Add(where, "it needs one list of bends for each of its roads");
            return;
        }

        _turns.Add(new UnshapedTurn(where, isPrescribed, junctions, bends));
    }

    public RoadNetworkBuilder Build()
    {
        var coordinates = new OsmnxCoordinates(source, Crs, _nodes);
        var builder = new RoadNetworkBuilder();
        var junctions = new Dictionary<string, Position>();
        foreach (var node in _nodes)
        {
            var position = coordinates.PositionOf(node);
            junctions[node.Id] = position;
            builder.AddJunction(node.Id, position);
        }

        source.Faults.ThrowIfAny();
        if (!coordinates.CanPlaceGeometry)
        {
            int straightened = _roads.Count(road => road.HasBends);
            source.Warnings.Count("Edges drawn straight, since their bends are projected", by: straightened);
        }

        foreach (var road in _roads)
        {
            bool getsShape = road.HasBends && coordinates.CanPlaceGeometry;
            builder.AddRoad(getsShape ? WithShape(road, coordinates, junctions) : road.Road);
        }

        _turns.ForEach(turn => builder.AddTurnRestriction(RestrictionOf(turn, coordinates)));
        return builder;
    }

    private static TurnRestriction RestrictionOf(UnshapedTurn turn, OsmnxCoordinates coordinates)
    {
        string[] ids = turn.Junctions;
        if (turn.Bends.Length == 0)
        {
            return turn.IsPrescribed ? TurnRestriction.Prescribe(ids) : TurnRestriction.Forbid(ids);
        }

        Road[] roads = [.. turn.Bends.Select(RoadOfStep)];
        return turn.IsPrescribed ? TurnRestriction.Prescribe(roads) : TurnRestriction.Forbid(roads);

        Road RoadOfStep(Vertex[] bends, int step) =>
            new(ids[step], ids[step + 1])
            {
                Shape = Array.ConvertAll(bends, bend => coordinates.PositionOf(turn.Where, bend)),
            };
    }

    // A geometry includes both ends and may run either way. A shape is only the bends, from the source to the target.
    private static Road WithShape(
        UnshapedRoad road,
        OsmnxCoordinates coordinates,
        Dictionary<string, Position> junctions
    )
    {
        var points = Array.ConvertAll(road.Geometry, vertex => coordinates.PositionOf(road.Where, vertex));
        var bends = points[1..^1];
        if (junctions.TryGetValue(road.Road.Source, out var start))
        {
            bool runsBackward = start.DistanceKmTo(points[^1]) < start.DistanceKmTo(points[0]);
            if (runsBackward)
            {
                Array.Reverse(bends);
            }
        }

        return road.Road with
        {
            Shape = bends,
        };
    }

    private void CountClosedEdge(string? highway)
    {
        string what =
            highway is null || HighwayClasses.AreAllForCars(highway)
                ? "Edges left out as closed to cars"
                : "Edges of footways, paths and the like, which were left out";
        source.Warnings.Count(what);
    }

    private Road RoadOf(OsmnxEdge edge, DirectionProfile profile)
    {
        double? metres = edge.Attributes("length").ToNumber();
        double? seconds = edge.Attributes("travel_time").ToNumber();
        double? speedKmh = (edge.Tag("speed_kph") ?? edge.Tag("speed_kmph") ?? edge.Tag("speed_kmh")).ToNumber();
        source.Faults.NotNegative(edge.Where, "length", metres);
        source.Faults.NotNegative(edge.Where, "travel_time", seconds);
        source.Faults.Positive(edge.Where, "the speed", speedKmh);

        var road = new Road(edge.From!, edge.To!)
        {
            IsOneWay = edge.IsDirected || edge.Tag("oneway") is "True" or "true" or "yes",
            LengthKm = metres / OsmnxUnits.MetresPerKm,
            Minutes = seconds / TimeUnits.SecondsPerMinute,
            SpeedKmh = speedKmh ?? profile.SpeedKmh,
            IsAccessOnly = profile.IsAccessOnly,
            IsFerry = Ferry.Is(edge.Tag),
        };

        // An undirected graph from OSMnx keeps the direction of a one-way street in the attributes "from" and "to".
        bool isReversed = !edge.IsDirected && edge.Tag("from") == edge.To;
        return isReversed ? road with { Source = road.Target, Target = road.Source } : road;
    }

    private Vertex[] ParseGeometry(string where, string? wkt)
    {
        if (wkt is null)
        {
            return [];
        }

        var line = WellKnownText.ParseLine(wkt);
        if (line is null)
        {
            source.Faults.Add(where, $"its geometry {Source.Quote(wkt)} is not a LINESTRING");
            return [];
        }

        return line;
    }

    private sealed record UnshapedTurn(string Where, bool IsPrescribed, string[] Junctions, Vertex[][] Bends);

    /// <summary>A road whose geometry waits until the whole file has told what its coordinates mean.</summary>
    private readonly record struct UnshapedRoad(string Where, Road Road, Vertex[] Geometry)
    {
        private const int EndPoints = 2;

        public bool HasBends => Geometry.Length > EndPoints;
    }
}
