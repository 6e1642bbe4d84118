namespace EvScheduling;

/// <summary>Items sorted into numbered buckets, each in its original order, in two flat arrays.</summary>
internal sealed class Buckets
{
    private readonly int[] _starts;
    private readonly int[] _items;

    /// <summary>Puts item <c>i</c> into bucket <c>bucketOf[i]</c>, or into none where that is negative.</summary>
    public Buckets(ReadOnlySpan<int> bucketOf, int count)
    {
        _starts = new int[count + 2];
        foreach (int bucket in bucketOf)
        {
            if (bucket >= 0)
            {
                _starts[bucket + 2]++;
            }
        }

        for (int b = 2; b < _starts.Length; b++)
        {
            _starts[b] += _starts[b - 1];
        }

        _items = new int[_starts[^1]];
        for (int i = 0; i < bucketOf.Length; i++)
        {
            if (bucketOf[i] >= 0)
            {
                _items[_starts[bucketOf[i] + 1]++] = i;
            }
        }
    }

    public int Count => _starts.Length - 2;

    public ReadOnlySpan<int> this[int bucket] => _items.AsSpan(_starts[bucket], _starts[bucket + 1] - _starts[bucket]);
}
