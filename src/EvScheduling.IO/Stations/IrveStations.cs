namespace EvScheduling.IO;

/// <summary>
/// The French register (infrastructures de recharge pour véhicules électriques, IRVE), in version 2 of its schema. A
/// row is one charger (point de charge), and repeats what holds for its station, such as the number of chargers.
/// </summary>
internal sealed class IrveStations(StationList stations)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    // The register does not say which plug this is, only that it is none of those that have a column.
    private const string OtherPlugName = "Other";

    private static readonly Column StationId = new("id_station_itinerance") { IsText = true };
    private static readonly Column ChargerId = new("id_pdc_itinerance") { IsText = true };
    private static readonly Column Name = new("nom_station") { IsText = true };
    private static readonly Column Point = new("coordonneesXY") { IsText = true };
    private static readonly Column Latitude = new("consolidated_latitude") { IsText = true };
    private static readonly Column Longitude = new("consolidated_longitude") { IsText = true };
    private static readonly Column Count = new("nbre_pdc") { IsText = true };
    private static readonly Column Power = new("puissance_nominale") { IsText = true };
    private static readonly Column Hours = new("horaires") { IsText = true };
    private static readonly Column Access = new("condition_acces") { IsText = true };
    private static readonly Column TwoWheelers = new("station_deux_roues") { IsText = true };
    private static readonly Column OtherPlug = new("prise_type_autre") { IsText = true };
    private static readonly Socket[] Sockets =
    [
        new(new Column("prise_type_2") { IsText = true }, "Type 2", CurrentKind.Ac),
        new(new Column("prise_type_combo_ccs") { IsText = true }, "CCS2", CurrentKind.Dc),
        new(new Column("prise_type_chademo") { IsText = true }, "CHAdeMO", CurrentKind.Dc),
        new(new Column("prise_type_ef") { IsText = true }, "Schuko", CurrentKind.Ac),
    ];

    private readonly HashSet<string> _chargerIds = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _unlistedAt = [];

    public static Layout Layout { get; } =
        new(
            Required: [StationId, Power, Sockets[0].Column],
            Optional:
            [
                ChargerId,
                Name,
                Point,
                Latitude,
                Longitude,
                Count,
                Hours,
                Access,
                TwoWheelers,
                OtherPlug,
                .. Sockets[1..].Select(socket => socket.Column),
            ]
        )
        {
            IsOwn = false,
        };

    private Source Source => stations.Source;

    public void Read(Table table)
    {
        Source.Format = "IRVE";
        foreach (var row in table.Rows())
        {
            ReadRow(row);
        }

        foreach (var station in _unlistedAt.Where(station => station.Value > 0))
        {
            Source.Warnings.Count(
                "Stations with fewer rows than their 'nbre_pdc', which got one charger for each row",
                station.Key
            );
        }
    }

    private static bool IsTrue(string? text) => text?.ToUpperInvariant() is "TRUE" or "1" or "VRAI" or "OUI";

    /// <summary>What has no id for roaming is marked "Non concerné".</summary>
    private static string? IdIn(Table row, Column column) =>
        row.Text(column) is { } id && !id.StartsWith("non", AnyCase) ? id : null;

    private void ReadRow(Table row)
    {
        string? givenId = IdIn(row, StationId);
        string rowId = givenId ?? $"line-{row.Line}";
        if (IsTrue(row.Text(TwoWheelers)))
        {
            Source.Warnings.Count("Chargers skipped as only for two-wheelers", rowId);
            return;
        }

        if (ReadPosition(row, rowId) is not { } position)
        {
            return;
        }

        if (IdIn(row, ChargerId) is { } chargerId && !_chargerIds.Add($"{givenId} {chargerId}"))
        {
            Source.Warnings.Count("Chargers skipped for being listed before", chargerId);
            return;
        }

        // The schema's "Accès réservé" covers any barrier, even a motorway's toll, so it does not mean private.
        if (row.Text(Access) is { } access && !access.Contains("libre", AnyCase))
        {
            PublishedList.CountMeantForSome(Source, rowId, "Chargers");
        }

        string id = givenId is null ? stations.FirstIdAt(position, rowId) : stations.IdAt(position, givenId);
        _unlistedAt.TryAdd(id, PublishedValues.Count(Source, row.Text(Count)) ?? 0);
        _unlistedAt[id]--;
        stations.AddOrJoin(
            row.Where(),
            new Station(id, position, []) { Name = row.Text(Name) },
            [ReadCharger(row, id)]
        );
    }

    private Position? ReadPosition(Table row, string id)
    {
        string?[] consolidated = [row.Text(Longitude), row.Text(Latitude)];
        string?[] point = row.Text(Point)?.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries) ?? [];
        bool isConsolidated = consolidated.All(text => PublishedValues.Parse(text) is not null);
        string?[] pair = isConsolidated || point.Length != 2 ? consolidated : point;
        string? longitude = pair[0];
        string? latitude = pair[1];
        if (!FrenchTerritory.Holds(latitude, longitude) && FrenchTerritory.Holds(latitude: pair[0], longitude: pair[1]))
        {
            Source.Warnings.Count("Chargers with latitude and longitude swapped, which was corrected", id);
            latitude = pair[0];
            longitude = pair[1];
        }

        return PublishedValues.Position(Source, id, latitude, longitude);
    }

    private ChargerRun ReadCharger(Table row, string id)
    {
        double? powerKw = PublishedValues.Quantity(Source, row.Text(Power));
        var plugs = Sockets
            .Where(socket => IsTrue(row.Text(socket.Column)))
            .Select(socket => new Plug(socket.Name, powerKw, socket.Current))
            .ToList();
        if (plugs.Count == 0)
        {
            plugs.Add(UnlistedPlug(row, id, powerKw));
        }

        var run = PublishedList.Chargers(Source, plugs);
        return run with { Charger = run.Charger with { OpeningHours = row.Text(Hours) } };
    }

    private Plug UnlistedPlug(Table row, string id, double? powerKw)
    {
        if (IsTrue(row.Text(OtherPlug)))
        {
            Source.Warnings.Count("Chargers whose only plug is 'prise_type_autre', which fits no common plug", id);
            return new Plug(OtherPlugName, powerKw, Current: null);
        }

        Source.Warnings.Count("Chargers that name no plug, and count as fitting every vehicle", id);
        return Plug.Unnamed(powerKw);
    }

    private sealed record Socket(Column Column, string Name, CurrentKind Current);
}
