using System.Text.Json;
using EvScheduling.Routing;
using NetTopologySuite.Geometries;

namespace EvScheduling.IO;

/// <summary>GeoJSON lines as roads. They meet where they share a vertex, and their properties are read as OpenStreetMap tags.</summary>
internal static class GeoJsonRoads
{
    public static RoadNetworkBuilder Read(Source source, JsonElement root)
    {
        var network = new WayNetwork(source);
        var nodeAt = new Dictionary<(double, double), long>();
        var positions = new Dictionary<long, Position>();
        var features = GeoJson.Features(source, root).ToList();
        bool isTagged = features.Any(feature => feature.Properties.Text("highway") is not null);
        foreach (var feature in features)
        {
            long NodeAt(Coordinate point)
            {
                var key = (Math.Round(point.X, 7), Math.Round(point.Y, 7));
                if (nodeAt.TryAdd(key, nodeAt.Count))
                {
                    positions[nodeAt[key]] = source.Place(feature.Item, point.ToPosition());
                }

                return nodeAt[key];
            }

            // In an export of a whole map, the lines that are no highway are rivers, railways and fences.
            var properties = feature.Properties;
            bool isOther = isTagged && properties.Text("highway") is null && ((string[])["waterway", "railway", "barrier", "power", "natural", "boundary", "route"]).Any(key => properties.Text(key) is not null);
            if (feature.Geometry is not (LineString or MultiLineString) || isOther)
            {
                source.Warnings.Count("Features skipped for being no road line");
                continue;
            }

            double? speed = (properties.Text("speed_kmh") ?? properties.Text("speed_kph")).ToNumber();
            source.Faults.Positive(feature.Item, "the speed", speed);
            for (int part = 0; part < feature.Geometry.NumGeometries; part++)
            {
                network.Add(0, Array.ConvertAll(feature.Geometry.GetGeometryN(part).Coordinates, NodeAt), key => properties.Text(key), speed);
            }
        }

        return network.Build(positions);
    }
}
