using System.Text.Json;
using System.Text.Json.Serialization;
using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>Writes a network as a directed graph in NetworkX's node-link JSON, with OSMnx's names and units.</summary>
internal static partial class NodeLinkJsonWriter
{
    public static void Write(RoadNetwork roads, Stream stream)
    {
        string crs = roads.IsGeographic ? OsmnxCoordinates.Wgs84Crs : OsmnxCoordinates.PlanarKmCrs;
        var nodes = roads.Junctions.Select(junction => new Node(junction.Key, junction.Value.X, junction.Value.Y));
        var links = roads.Roads.SelectMany(Directions).Select(road => LinkOf(road, roads));
        var turns = roads.TurnRestrictions.Count == 0 ? null : roads.TurnRestrictions.Select(TurnOf);
        var document = new Document(Directed: true, Multigraph: true, new GraphAttributes(crs, turns), nodes, links);

        using var json = new Utf8JsonWriter(stream);
        JsonSerializer.Serialize(json, document, Records.Default.Document);
    }

    private static Road[] Directions(Road road) => road.IsOneWay ? [road] : [road, road.TurnedRound()];

    private static Turn TurnOf(TurnRestriction turn) =>
        new(turn.IsPrescribed, turn.Junctions, turn.Roads.Select(road => road.Shape.Select(PairOf)));

    private static double[] PairOf(Position point) => [point.X, point.Y];

    private static Link LinkOf(Road road, RoadNetwork roads) =>
        new(
            road.Source,
            road.Target,
            Length: road.LengthKm * OsmnxUnits.MetresPerKm,
            TravelTime: road.Minutes * TimeUnits.SecondsPerMinute,
            SpeedKph: road.SpeedKmh,
            Access: road.IsAccessOnly ? "private" : null,
            Route: road.IsFerry ? "ferry" : null,
            Geometry: GeometryOf(road, roads)
        );

    /// <summary>The points of a road from end to end, or null for a straight one.</summary>
    private static IEnumerable<double[]>? GeometryOf(Road road, RoadNetwork roads)
    {
        if (road.Shape.Count == 0)
        {
            return null;
        }

        var points = road.Shape.Prepend(roads.Junctions[road.Source]).Append(roads.Junctions[road.Target]);
        return points.Select(PairOf);
    }

    // The records below are the format: their properties, in snake case, are its keys.
    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
    )]
    [JsonSerializable(typeof(Document))]
    private sealed partial class Records : JsonSerializerContext;

    private sealed record Document(
        bool Directed,
        bool Multigraph,
        GraphAttributes Graph,
        IEnumerable<Node> Nodes,
        IEnumerable<Link> Links
    );

    private sealed record GraphAttributes(string Crs, IEnumerable<Turn>? TurnRestrictions);

    private sealed record Turn(bool Prescribed, IEnumerable<string> Nodes, IEnumerable<IEnumerable<double[]>> Bends);

    private sealed record Node(string Id, double X, double Y);

    private sealed record Link(
        string Source,
        string Target,
        double? Length,
        double? TravelTime,
        double? SpeedKph,
        string? Access,
        string? Route,
        IEnumerable<double[]>? Geometry
    );
}
