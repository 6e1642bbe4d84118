using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>
/// The places of Open Charge Map. The compact form gives only the numbers of its reference data, which the full form
/// has too, so those are what is read.
/// </summary>
internal static class OpenChargeMapStations
{
    private const string SinglePhase = "10";
    private const string ThreePhase = "20";
    private const string Direct = "30";
    private const string FastLevel = "3";
    private const string PartlyOperational = "75";

    // Each submission status from this one on is a reason for delisting, such as a duplicate or spam.
    private const int FirstDelisted = 1000;

    private static readonly string[] Alternating = [SinglePhase, ThreePhase];
    private static readonly string[] PlannedOrRemoved = ["150", "200", "210"];
    private static readonly string[] OutOfOrder = ["30", "100"];
    private static readonly string[] Private = ["2", "3"];
    private static readonly string[] ForCustomers = ["6"];

    public static bool TryRead(JsonElement root, StationList stations)
    {
        JsonElement[] places = root.IsArray() ? [.. root.Items()] : [root];
        if (!places.Any(place => place.Find("AddressInfo").ValueKind == JsonValueKind.Object))
        {
            return false;
        }

        stations.Source.Format = "Open Charge Map";
        for (int i = 0; i < places.Length; i++)
        {
            ReadPlace(places[i], i + 1, stations);
        }

        return true;
    }

    private static void ReadPlace(JsonElement place, int number, StationList stations)
    {
        var source = stations.Source;
        var address = place.Find("AddressInfo");
        string id = place.Find("ID").Text() ?? $"place-{number}";
        var position = PublishedValues.Position(source, id, address.Code("Latitude"), address.Code("Longitude"));
        if (position is null || !IsListed(place, id, source) || !IsUsable(place, "Stations", id, source))
        {
            return;
        }

        string? usage = Reference(place, "UsageType");
        if (ForCustomers.Contains(usage))
        {
            PublishedList.CountMeantForSome(source, id);
        }

        var station = new Station(id, position.Value, [])
        {
            Name = address.Find("Title").Text(),
            Access = PublishedList.Access(source, id, Private.Contains(usage)),
        };
        stations.AddPublished($"{source.Name}, place {number}", station, ReadChargers(place, id, source));
    }

    private static string? Reference(JsonElement owner, string name) =>
        owner.Code($"{name}ID") ?? owner.Find(name).Code("ID");

    private static bool IsListed(JsonElement place, string id, Source source)
    {
        string? submission = place.Code("SubmissionStatusTypeID") ?? place.Find("SubmissionStatus").Code("ID");
        bool isDelisted = submission.ToNumber() >= FirstDelisted;
        if (isDelisted)
        {
            source.Warnings.Count("Stations skipped as delisted", id);
        }

        return !isDelisted;
    }

    private static bool IsUsable(JsonElement item, string pluralNoun, string id, Source source)
    {
        string? status = Reference(item, "StatusType");
        if (PlannedOrRemoved.Contains(status))
        {
            source.Warnings.Count($"{pluralNoun} skipped as removed or only planned", id);
            return false;
        }

        if (status == PartlyOperational)
        {
            source.Warnings.Count($"{pluralNoun} that are only partly operational, and were kept", id);
        }

        bool isOutOfOrder = OutOfOrder.Contains(status) || item.Find("StatusType").Code("IsOperational") == "FALSE";
        return !isOutOfOrder || PublishedList.KeepsOutOfOrder(source, pluralNoun, id);
    }

    /// <summary>Each plug is a charger, unless the place has fewer points, round which they are then dealt.</summary>
    private static List<ChargerRun> ReadChargers(JsonElement place, string id, Source source)
    {
        int? points = PublishedValues.Count(source, place.Code("NumberOfPoints"));
        JsonElement[] connections = [.. place.Find("Connections").Items()];
        if (connections.Length == 0)
        {
            return [PublishedList.Chargers(source, [], points ?? 1)];
        }

        int usualQuantity = connections.Length == 1 ? points ?? 1 : 1;
        var kinds = connections
            .Where(each => IsUsable(each, "Connections", id, source))
            .Select(each => new Kind(
                ReadPlug(each, source),
                PublishedValues.Count(source, each.Code("Quantity")) ?? usualQuantity
            ))
            .ToList();
        long total = kinds.Sum(kind => (long)kind.Quantity);
        bool sharePoints = points < total && total <= Faults.MostChargersAtStation;
        if (!sharePoints || kinds.Any(kind => kind.Quantity > points))
        {
            return kinds.ConvertAll(kind => PublishedList.Chargers(source, [kind.Plug], kind.Quantity));
        }

        source.Warnings.Count("Stations with more plugs than points, whose plugs were dealt round the points", id);
        var plugsOfPoints = kinds
            .SelectMany(kind => Enumerable.Repeat(kind.Plug, kind.Quantity))
            .Select((plug, index) => KeyValuePair.Create(index % points!.Value, plug))
            .GroupBy(dealt => dealt.Key, dealt => dealt.Value);
        return [.. plugsOfPoints.Select(plugs => PublishedList.Chargers(source, [.. plugs]))];
    }

    private static Plug ReadPlug(JsonElement connection, Source source)
    {
        string? name = PlugName(connection);
        string? currentType = Reference(connection, "CurrentType");
        var current = name is null ? null : ConnectorNames.CurrentOf(name);
        if (currentType == Direct)
        {
            current = CurrentKind.Dc;
        }
        else if (Alternating.Contains(currentType))
        {
            current ??= CurrentKind.Ac;
        }
        else if (Reference(connection, "Level") == FastLevel)
        {
            current ??= CurrentKind.Dc;
        }

        double? statedKw = PublishedValues.Quantity(source, connection.Code("PowerKW"));
        return new Plug(name, statedKw ?? RatedKw(connection, current, source), current);
    }

    private static double? RatedKw(JsonElement connection, CurrentKind? current, Source source)
    {
        double? volts = PublishedValues.Quantity(source, connection.Code("Voltage"));
        double? amperes = PublishedValues.Quantity(source, connection.Code("Amps"));

        // AC at 400 V has three phases, whatever the list says.
        bool isBetweenLines = current == CurrentKind.Ac && volts > RatedPower.MostLineToNeutralVolts;
        bool saysThreePhases = current == CurrentKind.Ac && Reference(connection, "CurrentType") == ThreePhase;
        int phases = isBetweenLines || saysThreePhases ? RatedPower.ThreePhases : 1;
        double? powerKw = RatedPower.ToKw(RatedPower.Watts(volts, amperes, phases));
        return powerKw is >= Faults.Smallest and <= Faults.Largest ? powerKw : null;
    }

    private static string? PlugName(JsonElement connection) =>
        Reference(connection, "ConnectionType") switch
        {
            null => connection.Find("ConnectionType").Find("Title").Text(),
            "0" => null,
            "1" => "Type 1",
            "2" => "CHAdeMO",
            "3" => "DOMESTIC_G",
            "9" => "NEMA 5-20",
            "11" => "NEMA 14-50",
            "22" => "NEMA 5-15",
            "25" or "1036" => "Type 2",
            "26" => "Type 3C",
            "27" or "30" => "Tesla",
            "28" => "Schuko",
            "32" => "CCS1",
            "33" => "CCS2",
            "1038" or "1039" => "GB/T AC",
            "1040" => "GB/T DC",
            string other => $"OCM {other}",
        };

    private readonly record struct Kind(Plug Plug, int Quantity);
}
