using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>A site's load in kW besides its vehicles', over time, as CSV.</summary>
public static class BaseLoadFile
{
    /// <summary>
    /// Reads the base load, for <see cref="PowerPlanBuilder.WithBaseLoad"/>. Where rows have dates, give the
    /// sessions' calendar as <see cref="ReadOptions.Calendar"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or has faults. The error gives their lines and columns.
    /// </exception>
    public static ReadResult<IReadOnlyList<TimedValue>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SeriesFile.Read(SeriesKind.BaseLoad, file, options, cancellationToken);

    /// <summary>Writes base load in the library's own columns. The file is replaced whole or not at all.</summary>
    public static void Write(IReadOnlyList<TimedValue> load, string path) =>
        SeriesFile.Write(SeriesKind.BaseLoad, load, path);
}
