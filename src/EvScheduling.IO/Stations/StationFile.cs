using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>Lists of stations.</summary>
public static class StationFile
{
    /// <summary>
    /// Reads a table in the library's own columns, a list from the AFDC, the Bundesnetzagentur, the French IRVE
    /// register or Open Charge Map, OCPI 2.1.1 or 2.2 locations, GeoJSON points, or the charging stations of an
    /// OpenStreetMap file. The format is found from the content.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, has faults, or holds no usable station.
    /// </exception>
    public static ReadResult<IReadOnlyList<Station>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        return file.Read<IReadOnlyList<Station>>(options, ReadAnyFormat, cancellationToken);
    }

    /// <summary>
    /// Writes stations in the library's own columns, a row for each run of identical chargers. The file is replaced
    /// whole or not at all.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The columns cannot hold a station: a charger's plugs differ in power, or the name of an access group would be
    /// read back as something else.
    /// </exception>
    public static void Write(IReadOnlyList<Station> stations, string path)
    {
        ArgumentNullException.ThrowIfNull(stations);
        OutputFile.Replace(path, stream => StationTableWriter.Write(stations, stream));
    }

    private static List<Station> ReadAnyFormat(Source source) =>
        source.Kind switch
        {
            ContentKind.Table => StationFormats.ReadTable(source),
            ContentKind.Json => Json.Read(source, root => ReadJson(source, root)),
            _ => ReadOsm(new OsmFile(source)),
        };

    private static void RefuseColumns(Source source)
    {
        if (source.Options.Columns is { Count: > 0 })
        {
            throw source.Error(
                "Columns (--station-column) names headers, but it is no CSV table or GeoJSON with columns of its own"
            );
        }
    }

    private static List<Station> ReadJson(Source source, JsonElement root)
    {
        if (OverpassJson.Is(root))
        {
            return ReadOsm(new OsmFile(source, root));
        }

        var stations = new StationList(source);
        if (StationFormats.TryReadJson(root, stations))
        {
            RefuseColumns(source);
        }
        else
        {
            GeoJsonStations.Read(root, stations);
        }

        return stations.Finish();
    }

    private static List<Station> ReadOsm(OsmFile file)
    {
        RefuseColumns(file.Source);
        var stations = new StationList(file.Source);
        OsmStations.AddAll(OsmSites.Read(file), stations);
        return stations.Finish();
    }
}
