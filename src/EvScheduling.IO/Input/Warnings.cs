namespace EvScheduling.IO;

/// <summary>Counts what a reader skips or assumes, so that each kind is one sentence with its first example.</summary>
internal sealed class Warnings
{
    private readonly List<string> _notes = [];
    private readonly Dictionary<string, (long Count, string? Example)> _counts = [];

    public void Note(string sentence) => _notes.Add(sentence);

    public void Count(string what, string? example = null, long by = 1)
    {
        if (by > 0)
        {
            _counts[what] = _counts.TryGetValue(what, out var known) ? (known.Count + by, known.Example) : (by, example);
        }
    }

    public List<string> ToList(string file) =>
    [
        .. _notes
            .Concat(_counts.Select(entry => $"{entry.Key}: {entry.Value.Count}{(entry.Value.Example is { } example ? $", such as {Source.Quote(example)}" : "")}."))
            .Select(sentence => $"{file}: {sentence}"),
    ];
}
