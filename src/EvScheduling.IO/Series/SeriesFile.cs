using System.Runtime.CompilerServices;

namespace EvScheduling.IO;

/// <summary>Reads and writes a file of values over time, of any kind.</summary>
internal static class SeriesFile
{
    public static ReadResult<IReadOnlyList<TimedValue>> Read(
        SeriesKind kind,
        InputFile file,
        ReadOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        return file.Read<IReadOnlyList<TimedValue>>(options, source => SeriesTable.Read(source, kind), cancellation);
    }

    public static void Write(
        SeriesKind kind,
        IReadOnlyList<TimedValue> values,
        string path,
        [CallerArgumentExpression(nameof(values))] string? valuesName = null
    )
    {
        ArgumentNullException.ThrowIfNull(values, valuesName);
        OutputFile.Replace(path, stream => SeriesTable.Write(values, kind, stream));
    }
}
