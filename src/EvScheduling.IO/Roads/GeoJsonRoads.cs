using System.Text.Json;
using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>
/// GeoJSON lines as roads. They meet where they share a vertex, and their properties are read as OpenStreetMap tags.
/// </summary>
internal sealed class GeoJsonRoads
{
    // Ways are sorted by their ids. Lines that have none get this one, and so keep the order of the file.
    private const long NoWayId = 0;

    private static readonly Column Speed = new("speed_kmh", "speed_kph");

    // In an export of a whole map, these keys mark the lines that are rivers, railways, fences and the like.
    private static readonly string[] KeysOfOtherLines =
    [
        "waterway",
        "railway",
        "barrier",
        "power",
        "natural",
        "boundary",
        "route",
        "aerialway",
        "aeroway",
        "landuse",
        "leisure",
        "building",
        "amenity",
        "man_made",
    ];

    // Among highways, a line that is none is still a road if it has one of these keys, or only a name and an id.
    private static readonly string[] KeysOfRoads = ["speed_kmh", "speed_kph", "maxspeed", "oneway"];

    private readonly Source _source;
    private readonly WayNetwork _network;
    private readonly Dictionary<Vertex, long> _nodeAt = [];
    private readonly LineNodes _nodes = new();

    private GeoJsonRoads(Source source)
    {
        _source = source;
        _network = new WayNetwork(source, _nodes);
    }

    public static RoadNetworkBuilder Read(Source source, JsonElement root)
    {
        var roads = new GeoJsonRoads(source);
        source.Format = "GeoJSON";
        var features = GeoJson.Features(source, root);
        bool isMapExport = features.Exists(IsHighway);
        foreach (var feature in features)
        {
            if (IsRoad(feature, isMapExport))
            {
                roads.Add(feature);
            }
            else if (!IsBarrier(feature))
            {
                source.Warnings.Count("Features skipped for being no road line");
            }
        }

        foreach (var barrier in features.Where(IsBarrier))
        {
            roads.AddBarrier(barrier);
        }

        return roads._network.Build();
    }

    private static bool IsHighway(Feature feature) => OsmTag(feature, "highway") is not null;

    private static bool IsBarrier(Feature feature) =>
        feature.Geometry is { IsOnePoint: true }
        && (OsmTag(feature, "barrier") is not null || CarAccess.AtNode(key => OsmTag(feature, key)) != RoadAccess.Open);

    private static bool IsRoad(Feature feature, bool isMapExport)
    {
        bool isLine = feature.Geometry?.Kind == GeometryKind.Lines;
        return isLine && (!isMapExport || IsHighway(feature) || Ferry.Is(feature.Tag) || IsDrawnAsRoad(feature));
    }

    private static bool IsDrawnAsRoad(Feature feature)
    {
        var properties = feature.Properties;
        bool isBare = properties.Keys.All(key => key is "name" or "id") && ExportedIds.Of(feature) is null;
        bool hasRoadKey = KeysOfRoads.Any(properties.ContainsKey);
        return isBare || (hasRoadKey && !KeysOfOtherLines.Any(properties.ContainsKey));
    }

    private static Vertex Rounded(Vertex point) => new(Wgs84.Round(point.X), Wgs84.Round(point.Y));

    // The spellings of Geofabrik's shapefiles become those of OpenStreetMap. There the class is called fclass, the
    // direction is F (forward), T (backward) or B (both), and a maxspeed of 0 is an unknown one.
    private static string? OsmTag(Feature feature, string key)
    {
        string? value = PythonTags.Plain(feature.Tag(key));
        return (key, value) switch
        {
            ("highway", null) => GeofabrikClass(feature),
            ("oneway", "F") => "yes",
            ("oneway", "T") => "-1",
            ("oneway", "B") => "no",
            ("maxspeed", "0") => null,
            _ => value,
        };
    }

    // Geofabrik has a class for each grade of track, such as track_grade2.
    private static string? GeofabrikClass(Feature feature)
    {
        string? name = feature.Tag("fclass");
        bool isTrack = name is not null && name.StartsWith("track", StringComparison.Ordinal);
        return isTrack ? "track" : name;
    }

    private void Add(Feature feature)
    {
        double? speedKmh = new JsonFields(_source, feature).Number(Speed, least: Faults.Smallest);
        long id = ExportedIds.Of(feature)?.Number ?? NoWayId;
        foreach (var line in feature.Geometry!.Parts)
        {
            long[] nodes = Array.ConvertAll(line, point => NodeAt(point, feature));
            var facts = WayFacts.Of(key => OsmTag(feature, key));
            facts = speedKmh is null ? facts : facts.WithSpeed(speedKmh.Value);
            _network.Add(new CarWay(id, _nodes.IndicesOf(nodes), facts));
        }
    }

    private void AddBarrier(Feature feature)
    {
        if (_nodeAt.TryGetValue(Rounded(feature.Geometry!.Parts[0][0]), out long node))
        {
            _network.AddBarrier(node, key => OsmTag(feature, key));
        }
    }

    /// <summary>The number of the node at a point. Points that round to the same vertex are one node.</summary>
    private long NodeAt(Vertex point, Feature feature)
    {
        var vertex = Rounded(point);
        if (!_nodeAt.TryGetValue(vertex, out long node))
        {
            node = _nodeAt.Count;
            _nodeAt.Add(vertex, node);
            _nodes.Add(_source.Place(feature.Item, point.ToPosition()));
        }

        return node;
    }
}
