using System.CommandLine;
using EvScheduling.IO;

namespace EvScheduling.Cli;

/// <summary>
/// Reads the files of one run. It goes on after one has failed, so that one error lists the faults of all.
/// </summary>
internal sealed class FileLoader(
    ParseResult parsed,
    ReadingOptions reading,
    List<string> warnings,
    CancellationToken cancellation
)
{
    private readonly List<InputError> _errors = [];

    /// <summary>Reads the file that an option names. It gives null if there is none, or if it has faults.</summary>
    public ReadResult<T>? Read<T>(
        Option<string> file,
        Func<InputFile, ReadOptions, CancellationToken, ReadResult<T>> read,
        Func<ReadOptions, ReadOptions>? adjust = null
    )
    {
        // A bad reading option is no fault of one file. It ends the run here, even if no file is given.
        var options = reading.For(file, parsed);
        var result = Read(file, (input, token) => read(input, adjust?.Invoke(options) ?? options, token));
        warnings.AddRange(result?.Warnings ?? []);
        return result;
    }

    /// <summary>
    /// Starts to read a file beside the others. Calling the result waits for it, and takes its faults.
    /// </summary>
    public Func<ReadResult<T>?> Start<T>(
        Option<string> file,
        Func<InputFile, ReadOptions, CancellationToken, ReadResult<T>> read,
        Func<ReadOptions, ReadOptions> adjust
    )
    {
        var options = adjust(reading.For(file, parsed));
        var running = parsed.GetValue(file) is { } path ? Task.Run(() => read(path, options, cancellation)) : null;
        return () => Read(file, (_, _, _) => running!.GetAwaiter().GetResult());
    }

    /// <summary>Reads a file of a format that has no options.</summary>
    public T? Read<T>(Option<string> file, Func<InputFile, CancellationToken, T> read)
        where T : class
    {
        try
        {
            return parsed.GetValue(file) is { } path ? read(path, cancellation) : null;
        }
        catch (InvalidInputException failure)
        {
            _errors.AddRange(failure.Errors);
            return null;
        }
    }

    public void ThrowIfAnyFailed()
    {
        if (_errors.Count > 0)
        {
            throw new InvalidInputException(_errors);
        }
    }
}
