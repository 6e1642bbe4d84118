using EvScheduling.IO;

namespace EvScheduling.Cli;

/// <summary>What a file gave when it was read as one kind.</summary>
internal sealed record Inspection(
    FileKind Kind,
    IReadOnlyDictionary<string, string> Columns,
    string Text,
    IReadOnlyList<string> Warnings
)
{
    public static Inspection Of(FileKind kind, string path, ReadOptions options, CancellationToken cancellation)
    {
        Inspection Read<T>(
            Func<InputFile, ReadOptions, CancellationToken, ReadResult<T>> read,
            Func<T, string[]> describe
        )
        {
            var result = read(path, options, cancellation);
            string[] lines =
            [
                TextLines.Line("Holds", ChoiceOption<FileKind>.NameOf(kind)),
                TextLines.Line("Format", result.Format),
                .. result.Columns.Select(ColumnLine),
                .. describe(result.Value),
                .. result.Value is IReadOnlyList<TimedValue> rows ? SeriesText.Times(rows, result.Calendar) : [],
            ];
            return new Inspection(kind, result.Columns, string.Concat(lines), result.Warnings);
        }

        return kind switch
        {
            FileKind.Stations => Read(StationFile.Read, ContentText.Stations),
            FileKind.Vehicles => Read(VehicleFile.Read, ContentText.Vehicles),
            FileKind.Sessions => Read(SessionFile.Read, ContentText.Sessions),
            FileKind.Prices => Read(PriceFile.Read, rows => ContentText.Series(rows, "per kWh")),
            FileKind.BaseLoad => Read(BaseLoadFile.Read, rows => ContentText.Series(rows, "kW")),
            FileKind.SiteLimits => Read(SiteLimitFile.Read, rows => ContentText.Series(rows, "kW")),
            FileKind.Solar => Read(SolarFile.Read, rows => ContentText.Series(rows, "kW")),
            FileKind.Circuits => Read(CircuitFile.Read, ContentText.Circuits),
            FileKind.Chargers => Read(ChargerFile.Read, ContentText.Chargers),
            FileKind.Traffic => Read(TrafficFile.Read, rows => ContentText.Series(rows, "times the free minutes")),
            FileKind.TravelTimes => Read(TravelTimeFile.Read, ContentText.TravelTimes),
            FileKind.Roads => Read(RoadFile.Read, ContentText.Roads),
            _ => Read(VehicleModelFile.Read, ContentText.Models),
        };
    }

    private static string ColumnLine(KeyValuePair<string, string> column) =>
        TextLines.Line("Column", $"{column.Key} from '{Terminal.Printable(column.Value)}'");
}
