namespace EvScheduling.IO;

/// <summary>
/// Puts several files into a folder, all or none. They are drafted in a folder inside it, and then renamed one by one.
/// The files that they replace are set aside until the last is in place. A symbolic link is replaced, not followed.
/// </summary>
internal sealed class OutputFolder
{
    private readonly string _folder;
    private readonly string _scratch;
    private readonly Stack<Move> _moves = [];
    private readonly List<DirectoryInfo> _made = [];

    private OutputFolder(string folder)
    {
        _folder = folder;
        _scratch = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
    }

    private string Drafts => Path.Combine(_scratch, "new");

    private string Replaced => Path.Combine(_scratch, "old");

    /// <summary>
    /// Writes the files, and makes the folder if it is not there. Other files in it stay. A name may begin with one
    /// folder.
    /// </summary>
    public static void Write(string folder, IEnumerable<(string Name, Action<Stream> Write)> files)
    {
        bool isNew = !Directory.Exists(folder);
        Directory.CreateDirectory(folder);
        var output = new OutputFolder(folder);
        try
        {
            output.MoveIn(output.Draft(files));
        }
        catch
        {
            output.Undo(isNew);
            throw;
        }

        Directory.Delete(output._scratch, recursive: true);
    }

    private List<string> Draft(IEnumerable<(string Name, Action<Stream> Write)> files)
    {
        Directory.CreateDirectory(Drafts);
        Directory.CreateDirectory(Replaced);
        List<string> names = [];
        foreach (var file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Drafts, file.Name))!);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Replaced, file.Name))!);
            using var stream = new FileStream(Path.Combine(Drafts, file.Name), FileMode.CreateNew, FileAccess.Write);
            file.Write(stream);
            names.Add(file.Name);
        }

        return names;
    }

    private void MoveIn(List<string> names)
    {
        foreach (string name in names)
        {
            string target = Path.Combine(_folder, name);
            if (Directory.Exists(target))
            {
                throw new IOException($"'{name}' in it is a folder");
            }

            if (Path.GetDirectoryName(target) is { } inner && !Directory.Exists(inner))
            {
                _made.Add(Directory.CreateDirectory(inner));
            }

            if (File.Exists(target))
            {
                Rename(target, Path.Combine(Replaced, name));
            }

            Rename(Path.Combine(Drafts, name), target);
        }
    }

    private void Rename(string from, string to)
    {
        File.Move(from, to);
        _moves.Push(new Move(from, to));
    }

    // Where a file cannot be put back, the scratch folder stays, since it holds the only copy.
    private void Undo(bool removesFolder)
    {
        bool isRestored = true;
        foreach (var move in _moves)
        {
            isRestored &= Succeeds(() => File.Move(move.To, move.From));
        }

        _made.ForEach(inner => Succeeds(inner.Delete));
        if (isRestored && Succeeds(() => Directory.Delete(_scratch, recursive: true)) && removesFolder)
        {
            Succeeds(() => Directory.Delete(_folder));
        }
    }

    // A failure in cleaning up must not hide the one that made it necessary.
    private static bool Succeeds(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private readonly record struct Move(string From, string To);
}
