namespace EvScheduling;

/// <summary>Items sorted into numbered buckets, each in its original order, in two flat arrays.</summary>
internal sealed class Buckets
{
    // Bucket b holds the items from _starts[b] up to, but not including, _starts[b + 1].
    private readonly int[] _starts;
    private readonly int[] _items;

    /// <summary>Puts item <c>i</c> into bucket <c>bucketOf[i]</c>, or into none where that is negative.</summary>
    /// <param name="bucketOf">The bucket of each item.</param>
    /// <param name="count">The number of buckets.</param>
    /// <param name="items">What to store for each item, where that is not its index.</param>
    public Buckets(ReadOnlySpan<int> bucketOf, int count, ReadOnlySpan<int> items = default)
    {
        // This is a counting sort that needs no array of cursors. The size of bucket b is counted at index b + 2, so
        // the running sum leaves its start at index b + 1.
        _starts = new int[count + 2];
        foreach (int bucket in bucketOf)
        {
            if (bucket >= 0)
            {
                _starts[bucket + 2]++;
            }
        }

        for (int i = 2; i < _starts.Length; i++)
        {
            _starts[i] += _starts[i - 1];
        }

        // That entry serves as the cursor of bucket b. It stops at the end of the bucket, which is the start of b + 1.
        _items = new int[_starts[^1]];
        for (int item = 0; item < bucketOf.Length; item++)
        {
            int bucket = bucketOf[item];
            if (bucket >= 0)
            {
                ref int cursor = ref _starts[bucket + 1];
                _items[cursor] = items.IsEmpty ? item : items[item];
                cursor++;
            }
        }
    }

    public int Count => _starts.Length - 2;

    public ReadOnlySpan<int> this[int bucket] => _items.AsSpan(_starts[bucket], _starts[bucket + 1] - _starts[bucket]);
}
