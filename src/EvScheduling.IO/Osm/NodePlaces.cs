using System.Runtime.InteropServices;

namespace EvScheduling.IO;

/// <summary>The places of nodes by their numbers, in two flat lists that are searched by bisection.</summary>
internal sealed class NodePlaces
{
    private const int PageSize = 16;

    private readonly List<long> _numbers = [];
    private readonly List<OsmPoint> _points = [];
    private bool _isSorted = true;

    // The first number of each page, which is a short run of the sorted numbers. These fit in the processor's cache.
    private long[] _firstOfPage = [];

    public int Count => _numbers.Count;

    public void MakeRoomFor(int more)
    {
        _numbers.EnsureCapacity(_numbers.Count + more);
        _points.EnsureCapacity(_points.Count + more);
    }

    public void Add(long number, OsmPoint point)
    {
        _isSorted &= _numbers.Count == 0 || _numbers[^1] <= number;
        _numbers.Add(number);
        _points.Add(point);
    }

    public void AddAll(NodePlaces later)
    {
        bool followsOn = _numbers.Count == 0 || later._numbers.Count == 0 || _numbers[^1] <= later._numbers[0];
        _isSorted &= later._isSorted && followsOn;
        _numbers.AddRange(later._numbers);
        _points.AddRange(later._points);
    }

    /// <summary>The place of a node, or null if the file lacks it. The first call may sort the lists.</summary>
    public OsmPoint? Find(long number)
    {
        Sort();
        int index = IndexOf(number, after: -1);
        return index >= 0 ? _points[index] : null;
    }

    public void Sort()
    {
        if (!_isSorted)
        {
            CollectionsMarshal.AsSpan(_numbers).Sort(CollectionsMarshal.AsSpan(_points));
            _isSorted = true;
        }

        int pages = (Count + PageSize - 1) / PageSize;
        if (_firstOfPage.Length != pages)
        {
            _firstOfPage = [.. Enumerable.Range(0, pages).Select(page => _numbers[page * PageSize])];
        }
    }

    /// <summary>
    /// A node's index in the sorted lists, or -1. The nodes of a way were mostly drawn one after another, so it first
    /// looks at the index after that of the node before.
    /// </summary>
    public int IndexOf(long number, int after)
    {
        var numbers = CollectionsMarshal.AsSpan(_numbers);
        if (after >= 0 && after + 1 < numbers.Length && numbers[after] < number && numbers[after + 1] == number)
        {
            return after + 1;
        }

        // Of a node that stands twice, the first is found either way.
        int start = Math.Max(0, CountBelow(_firstOfPage, number) - 1) * PageSize;
        int index = start + CountBelow(numbers[start..Math.Min(numbers.Length, start + PageSize)], number);
        return index < numbers.Length && numbers[index] == number ? index : -1;
    }

    public long NumberAt(int index) => _numbers[index];

    public OsmPoint PointAt(int index) => _points[index];

    private static int CountBelow(ReadOnlySpan<long> sorted, long number)
    {
        int low = 0;
        for (int count = sorted.Length; count > 0; count >>= 1)
        {
            int isBelow = sorted[low + (count >> 1)] < number ? 1 : 0;
            low += isBelow * (count - (count >> 1));
        }

        return low;
    }
}
