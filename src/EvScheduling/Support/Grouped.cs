namespace EvScheduling;

/// <summary>Values sorted into numbered groups, each in its original order, in one flat array.</summary>
internal sealed class Grouped<T>
{
    // Group g holds the values from _starts[g] up to, but not including, _starts[g + 1].
    private readonly int[] _starts;

    public Grouped(ReadOnlySpan<T> values, Func<T, int> groupOf, int groupCount)
    {
        _starts = new int[groupCount + 1];
        foreach (var value in values)
        {
            _starts[groupOf(value)]++;
        }

        for (int group = 1; group <= groupCount; group++)
        {
            _starts[group] += _starts[group - 1];
        }

        // Each entry is now the end of its group. Filling the groups from the back moves it to the start.
        All = new T[values.Length];
        for (int i = values.Length - 1; i >= 0; i--)
        {
            ref int start = ref _starts[groupOf(values[i])];
            start--;
            All[start] = values[i];
        }
    }

    /// <summary>The values of all groups, one group after another.</summary>
    public T[] All { get; }

    public ReadOnlySpan<T> this[int group] => All.AsSpan(_starts[group], _starts[group + 1] - _starts[group]);
}
