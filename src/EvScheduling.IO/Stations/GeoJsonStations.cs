using System.Text.Json;
using NetTopologySuite.Geometries;

namespace EvScheduling.IO;

/// <summary>GeoJSON points, whose properties are the library's own columns or OpenStreetMap's tags.</summary>
internal static class GeoJsonStations
{
    public static void Read(JsonElement root, StationList stations)
    {
        var source = stations.Source;
        int number = 0;
        foreach (var feature in GeoJson.Features(source, root))
        {
            number++;
            string? amenity = feature.Properties.Text("amenity");
            if (feature.Geometry is not { IsEmpty: false } geometry || (amenity is null ? geometry is not (Point or MultiPoint { Count: 1 }) : amenity != "charging_station"))
            {
                source.Warnings.Count("Features skipped for being no point or no charging station");
                continue;
            }

            var fields = new JsonFields(source, feature);
            var position = source.Place(feature.Item, (geometry is Point point ? point.Coordinate : geometry.EnvelopeInternal.Centre).ToPosition());
            string id = feature.Properties.Text("id") ?? feature.Id ?? fields.Text(StationTable.Id) ?? $"feature-{number}";
            if (amenity is not null)
            {
                OsmStations.Add(feature.Item, id, position, feature.Properties.EnumerateObject().DistinctBy(tag => tag.Name).ToDictionary(tag => tag.Name, tag => tag.Value.Text() ?? ""), stations);
                continue;
            }

            int? count = fields.Whole(StationTable.Chargers, Station.MaxChargers);
            source.Warnings.Count("Stations with no number of chargers, for which one is assumed", id, count is null ? 1 : 0);
            StationTable.Add(fields, id, position, count ?? 1, stations);
        }
    }
}
