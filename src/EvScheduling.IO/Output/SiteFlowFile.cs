using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// Where each site's power comes from and goes to under a power plan, as CSV. The rows have no gaps, from the site's
/// first arrival to its last departure.
/// </summary>
public static class SiteFlowFile
{
    private static readonly string[] Header =
    [
        "station_id",
        "start_min",
        "end_min",
        "vehicles_kw",
        "battery_kw",
        "solar_kw",
        "base_kw",
        "grid_kw",
    ];

    /// <summary>Writes the flows. The file is replaced whole or not at all.</summary>
    public static void Write(PowerPlan plan, string path)
    {
        ArgumentNullException.ThrowIfNull(plan);
        OutputFile.Replace(path, stream => WriteTo(plan, stream));
    }

    /// <summary>Writes the flows to a stream, and leaves it open.</summary>
    public static void WriteTo(PowerPlan plan, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(stream);
        var rows = plan.Sites.SelectMany(site => site.GetFlows(), RowOf);

        // A stretch under a millionth of a minute would have no length in the file.
        CsvOutput.Write(stream, Header, rows.Where(row => !Equals(row[1], row[2])));
    }

    private static object?[] RowOf(SitePlan site, SiteFlow flow)
    {
        double[] numbers =
        [
            flow.StartMinute,
            flow.EndMinute,
            flow.VehiclesKw,
            flow.BatteryKw,
            flow.SolarKw,
            flow.BaseLoadKw,
            flow.GridKw,
        ];
        return [site.Station?.Id, .. numbers.Select(number => CsvOutput.Rounded(number))];
    }
}
