using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>
/// Locations of the Open Charge Point Interface (OCPI) 2.1.1 and 2.2, bare or in their envelope. A location is a
/// station, each of its EVSEs (electric vehicle supply equipment) is a charger, and an EVSE's connectors are its plugs.
/// </summary>
internal static class OcpiStations
{
    public static void Read(JsonElement root, StationList stations)
    {
        var source = stations.Source;
        var locations = LocationsIn(root);
        if (locations.Length > 0 && !locations.Any(HasCoordinates))
        {
            throw source.Error($"it is JSON, but neither OCPI locations nor GeoJSON{JsonGuess.Of(root)}");
        }

        source.Format = "OCPI";
        DownloadJudge.WarnIfPartial(source, root, locations.Length);
        bool idsClash = locations.DistinctBy(location => location.Text("id")).Count() < locations.Length;
        for (int i = 0; i < locations.Length; i++)
        {
            ReadLocation(locations[i], $"{source.Name}, location {i + 1}", idsClash, stations);
        }
    }

    /// <summary>
    /// A file holds one location or a list of them, at its root or in an envelope. The standard's has them under
    /// "data", and feeds use names of their own, such as "items".
    /// </summary>
    private static JsonElement[] LocationsIn(JsonElement content)
    {
        if (content.IsArray())
        {
            return [.. content.Items()];
        }

        if (content.ValueKind != JsonValueKind.Object || HasCoordinates(content))
        {
            return [content];
        }

        if (content.Find("data") is { ValueKind: not JsonValueKind.Undefined } data)
        {
            return LocationsIn(data);
        }

        var lists = content.EnumerateObject().Select(property => LocationsIn(property.Value));
        return lists.FirstOrDefault(list => list.Any(IsLocation)) ?? [content];
    }

    // Under a name that is not the standard's, coordinates alone may be those of anything.
    private static bool IsLocation(JsonElement item) => HasCoordinates(item) && item.Find("evses").IsArray();

    private static bool HasCoordinates(JsonElement location) =>
        location.Find("coordinates").ValueKind == JsonValueKind.Object;

    private static void ReadLocation(JsonElement location, string where, bool idsClash, StationList stations)
    {
        var source = stations.Source;
        if (location.Find("id").Text() is not { } id)
        {
            source.Warnings.Count("Entries skipped for having no id", location.Text("name"));
            return;
        }

        var point = location.Find("coordinates");
        if (PublishedValues.Position(source, id, point.Code("latitude"), point.Code("longitude")) is not { } position)
        {
            return;
        }

        // An id is unique only within its operator's own list, so ids that clash get the operator in front.
        if (idsClash && location.Text("party_id") is { } party)
        {
            id = $"{location.Text("country_code")}*{party}*{id}";
        }

        // A location that is not published may be shown only to the holders of certain tokens.
        bool isPrivate = location.Code("publish") == "FALSE";
        var station = new Station(id, position, [])
        {
            Name = location.Text("name"),
            OpeningHours = OcpiHours.Read(location, id, source),
            Access = PublishedList.Access(source, id, isPrivate),
        };
        stations.AddPublished(where, station, ReadChargers(location, id, source));
    }

    private static List<ChargerRun> ReadChargers(JsonElement location, string id, Source source)
    {
        List<ChargerRun> chargers = [];
        foreach (var evse in location.Find("evses").Items())
        {
            if (IsUsable(evse, id, source))
            {
                var connectors = evse.Find("connectors").Items();
                var plugs = connectors.Select(json => new OcpiConnector(json, source).ToPlug()).ToList();
                chargers.Add(PublishedList.Chargers(source, plugs));
            }
        }

        return chargers;
    }

    /// <summary>Whether the EVSE is a charger to plan with. If not, the reason is counted.</summary>
    private static bool IsUsable(JsonElement evse, string stationId, Source source)
    {
        string? status = evse.Code("status");
        if (status is "REMOVED" or "PLANNED")
        {
            source.Warnings.Count("Chargers skipped as removed or only planned", stationId);
            return false;
        }

        if (!evse.Find("connectors").Items().Any())
        {
            source.Warnings.Count("Chargers skipped for having no connector", stationId);
            return false;
        }

        if (status is "OUTOFORDER" or "INOPERATIVE")
        {
            return PublishedList.KeepsOutOfOrder(source, "Chargers", stationId);
        }

        return true;
    }
}
