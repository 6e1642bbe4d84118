using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>GeoJSON features, whose properties are the library's own columns or OpenStreetMap's tags.</summary>
internal static class GeoJsonStations
{
    // A file that has one of these keys is an export of a map, most of whose points are no stations.
    private static readonly string[] KeysOfMaps = ["amenity", "highway", "natural", "barrier", "man_made"];

    // These mark a station in the library's own columns that somebody has added to such a file.
    private static readonly string[] KeysOfOwnStations = ["chargers", "power_kw", "connector"];

    // The position is the feature's geometry, and so no property.
    private static readonly Layout Layout = StationTable.Layouts[0] with { Required = [] };

    public static void Read(JsonElement root, StationList stations)
    {
        var source = stations.Source;
        source.Format = "GeoJSON";
        var features = GeoJson.Features(source, root);
        bool isMapExport = features.Exists(feature => KeysOfMaps.Any(feature.Properties.ContainsKey));
        var chosen = ChosenProperties.Find(source, Layout, features.Where(IsPlainPoint));
        string[] stationKeys = [.. KeysOfOwnStations, .. chosen.Values.Select(choice => choice.Property)];
        List<OsmSite> sites = [];
        HashSet<string> unusedProperties = [];
        for (int index = 0; index < features.Count; index++)
        {
            var feature = features[index];
            string idByNumber = $"feature-{index + 1}";
            if (feature.Geometry is { Parts.Length: > 0 } && OsmSite.IsStationOrChargePoint(feature.Tag))
            {
                sites.Add(SiteOf(feature, idByNumber));
            }
            else if (IsOwnStation(feature, isMapExport, stationKeys))
            {
                var fields = new JsonFields(source, feature, chosen);
                var position = source.Place(feature.Item, feature.Geometry!.Parts[0][0].ToPosition());
                AddByColumns(
                    fields,
                    IdOf(feature, fields, chosen.ContainsKey(StationTable.Id)) ?? idByNumber,
                    position,
                    stations
                );
                unusedProperties.UnionWith(fields.Unused);
            }
            else
            {
                source.Warnings.Count("Features skipped for being no point or no charging station");
            }
        }

        OsmStations.AddAll([.. sites.DistinctBy(IdentityOf)], stations);
        source.Warnings.Unused("Properties", unusedProperties);
    }

    /// <summary>Whether it is a point that no tag of OpenStreetMap gives a meaning.</summary>
    private static bool IsPlainPoint(Feature feature) =>
        feature.Geometry is { IsOnePoint: true }
        && (feature.Tag("amenity") ?? feature.Tag("highway")) is null
        && !OsmSite.IsStationOrChargePoint(feature.Tag);

    private static bool IsOwnStation(Feature feature, bool isMapExport, string[] stationKeys)
    {
        bool mayBeStation = !isMapExport || stationKeys.Any(feature.Properties.ContainsKey);
        return IsPlainPoint(feature) && mayBeStation;
    }

    private static OsmSite SiteOf(Feature feature, string idByNumber)
    {
        var geometry = feature.Geometry!;
        string id = ExportedIds.Of(feature)?.ToString() ?? feature.Tag("id") ?? feature.Id ?? idByNumber;
        var parts = Array.ConvertAll(geometry.Parts, part => Array.ConvertAll(part, PointOf));
        var centre = OsmPoint.CentreOf([.. geometry.Vertices.Select(PointOf)]);
        return new OsmSite(
            feature.Item,
            id,
            centre,
            geometry.Kind == GeometryKind.Points ? [] : parts,
            feature.Properties
        );
    }

    private static OsmPoint PointOf(Vertex vertex) => OsmPoint.FromDegrees(vertex.Y, vertex.X);

    // osmium writes a closed way twice, as a line and as an area, and by default with no id.
    private static string IdentityOf(OsmSite site) =>
        site.Outlines.Length == 0 ? site.Where : $"{site.Centre} {site.Outlines.Sum(outline => outline.Length)}";

    private static string? IdOf(Feature feature, JsonFields fields, bool isChosen)
    {
        // This is read even where another id wins, so that its property is not reported as unused.
        string? idByColumnName = fields.Text(StationTable.Id);
        return isChosen ? idByColumnName : feature.Tag("id") ?? feature.Id ?? idByColumnName;
    }

    private static void AddByColumns(JsonFields fields, string id, Position position, StationList stations)
    {
        int? count = fields.Whole(StationTable.Chargers, Faults.MostChargersAtStation);
        if (count is null)
        {
            stations.Source.Warnings.Count("Stations with no number of chargers, for which one is assumed", id);
        }

        StationTable.Add(fields, id, position, count ?? 1, stations);
    }
}
