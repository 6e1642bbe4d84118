using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>The most load of a site in kW over time, as CSV.</summary>
public static class SiteLimitFile
{
    /// <summary>
    /// Reads the limits, for <see cref="PowerPlanBuilder.WithSiteLimits"/>. Where rows have dates, give the
    /// sessions' calendar as <see cref="ReadOptions.Calendar"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or has faults. The error gives their lines and columns.
    /// </exception>
    public static ReadResult<IReadOnlyList<TimedValue>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SeriesFile.Read(SeriesKind.SiteLimit, file, options, cancellationToken);

    /// <summary>Writes limits in the library's own columns. The file is replaced whole or not at all.</summary>
    public static void Write(IReadOnlyList<TimedValue> limits, string path) =>
        SeriesFile.Write(SeriesKind.SiteLimit, limits, path);
}
