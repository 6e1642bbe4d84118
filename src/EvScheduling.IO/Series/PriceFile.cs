namespace EvScheduling.IO;

/// <summary>The price of a kWh over time, as CSV.</summary>
public static class PriceFile
{
    /// <summary>
    /// Reads the prices, for <see cref="ScheduleBuilder.WithPrices"/>. Where they have dates, give the vehicles'
    /// calendar as <see cref="ReadOptions.Calendar"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or has faults. The error gives their lines and columns.
    /// </exception>
    public static ReadResult<IReadOnlyList<TimedValue>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SeriesFile.Read(SeriesKind.Price, file, options, cancellationToken);

    /// <summary>Writes prices in the library's own columns. The file is replaced whole or not at all.</summary>
    public static void Write(IReadOnlyList<TimedValue> prices, string path) =>
        SeriesFile.Write(SeriesKind.Price, prices, path);
}
