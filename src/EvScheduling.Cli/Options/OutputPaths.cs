using System.CommandLine;

namespace EvScheduling.Cli;

/// <summary>The paths of one run. It refuses an output that cannot be written, or would destroy another file.</summary>
internal sealed class OutputPaths(ParseResult parsed, IEnumerable<string> inputPaths)
{
    private const string Empty = "it is empty";
    private const string NoFolder = "its folder does not exist";
    private const string Taken = "it is also an input or another output, which would be lost";

    private static readonly StringComparer Comparer = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> _taken = new(inputPaths.Where(path => path.Length > 0).Select(Resolve), Comparer);

    public void ClaimFile(Option<string> option)
    {
        Check(option, FaultOfFile);
        if (parsed.GetValue(option) is { } path)
        {
            _taken.Add(Resolve(path));
        }
    }

    /// <summary>Claims a file that is always CSV, and so must not have the ending of a plan's other formats.</summary>
    public void ClaimCsv(Option<string> option)
    {
        ClaimFile(option);
        Check(option, path => EndsIn(path, ".json") || EndsIn(path, ".geojson") ? "profiles are written as CSV" : null);
    }

    /// <summary>
    /// Checks a folder of payloads, in which their list and any .json file may be replaced. All files are claimed
    /// before it.
    /// </summary>
    public void CheckJsonFolder(Option<string> option) => Check(option, FaultOfJsonFolder);

    private static bool EndsIn(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path of a file, or of the file that a symbolic link finally leads to.</summary>
    private static string Resolve(string path)
    {
        bool isLink = new FileInfo(path).LinkTarget is not null;
        var target = isLink ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        return target?.FullName ?? Path.GetFullPath(path);
    }

    private void Check(Option<string> option, Func<string, string?> findFault)
    {
        if (parsed.GetValue(option) is not { } path)
        {
            return;
        }

        string? fault = path.Length == 0 ? Empty : findFault(path);
        if (fault is not null)
        {
            throw new InvalidInputException($"{option.Name} {path}", fault);
        }
    }

    private string? FaultOfFile(string path)
    {
        if (Directory.Exists(path))
        {
            return "it is a folder";
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            return NoFolder;
        }

        return _taken.Contains(Resolve(path)) ? Taken : null;
    }

    private string? FaultOfJsonFolder(string path)
    {
        string given = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        string folder = Path.TrimEndingDirectorySeparator(Resolve(given));
        if (File.Exists(folder))
        {
            return "it is a file";
        }

        if (!Directory.Exists(Path.GetDirectoryName(folder) ?? folder))
        {
            return NoFolder;
        }

        if (_taken.Contains(folder))
        {
            return Taken;
        }

        bool IsAtRisk(string file) =>
            Comparer.Equals(file, Path.Combine(folder, "profiles.csv"))
            || (
                EndsIn(file, ".json")
                && new[] { folder, Path.Combine(folder, "defaults") }.Contains(Path.GetDirectoryName(file), Comparer)
            );
        return _taken.FirstOrDefault(IsAtRisk) is { } atRisk
            ? $"it holds '{Path.GetFileName(atRisk)}', an input or another output, which a session's file could replace"
            : null;
    }
}
