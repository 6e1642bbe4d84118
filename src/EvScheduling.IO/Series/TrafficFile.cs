namespace EvScheduling.IO;

/// <summary>Factors over time on the minutes of every drive, as CSV.</summary>
public static class TrafficFile
{
    /// <summary>
    /// Reads the factors, for <see cref="ScheduleBuilder.WithTraffic"/>. Where rows have dates, give the vehicles'
    /// calendar as <see cref="ReadOptions.Calendar"/>.
    /// </summary>
    /// <inheritdoc cref="PriceFile.Read" path="/exception"/>
    public static ReadResult<IReadOnlyList<TimedValue>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SeriesFile.Read(SeriesKind.Traffic, file, options, cancellationToken);

    /// <summary>Writes factors in the library's own columns. The file is replaced whole or not at all.</summary>
    public static void Write(IReadOnlyList<TimedValue> factors, string path) =>
        SeriesFile.Write(SeriesKind.Traffic, factors, path);
}
