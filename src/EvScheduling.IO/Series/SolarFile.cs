using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>A site's solar power in kW, which is positive, over time, as CSV.</summary>
public static class SolarFile
{
    /// <summary>
    /// Reads the solar power, for <see cref="PowerPlanBuilder.WithSolar"/>. Where rows have dates, give the sessions'
    /// calendar as <see cref="ReadOptions.Calendar"/>.
    /// </summary>
    /// <inheritdoc cref="PriceFile.Read" path="/exception"/>
    public static ReadResult<IReadOnlyList<TimedValue>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SeriesFile.Read(SeriesKind.Solar, file, options, cancellationToken);

    /// <summary>Writes solar power in the library's own columns. The file is replaced whole or not at all.</summary>
    public static void Write(IReadOnlyList<TimedValue> power, string path) =>
        SeriesFile.Write(SeriesKind.Solar, power, path);
}
