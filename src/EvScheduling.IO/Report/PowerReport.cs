using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// A power plan as one HTML page that needs no network. Large plans are thinned, so the page stays small, and it says
/// what is left out.
/// </summary>
public static class PowerReport
{
    private static readonly ReportPage Page = new(
        Body: "power.html",
        Style: "power.css",
        Scripts:
        [
            "power-data.js",
            "power-figures.js",
            "site-charts.js",
            "site-flows.js",
            "session-rows.js",
            "limit-rows.js",
            "session-list.js",
            "site-menu.js",
            "power.js",
        ]
    );

    /// <summary>Writes the page to a file, which is replaced whole or not at all.</summary>
    /// <param name="plan">The plan, which is shown beside its <see cref="PowerPlan.Uncontrolled"/>.</param>
    /// <param name="path">Where the page goes.</param>
    /// <param name="options">The title and further warnings. The comparison is for schedules, and is not shown.</param>
    public static void Write(PowerPlan plan, string path, ReportOptions? options = null) =>
        OutputFile.Replace(path, stream => WriteTo(plan, stream, options));

    /// <summary>Writes the page to a stream, and leaves it open.</summary>
    public static void WriteTo(PowerPlan plan, Stream stream, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(stream);
        var data = new PowerReportData(plan).ToJson(options ?? new ReportOptions());
        Page.WriteTo(stream, data);
    }
}
