using System.Runtime.InteropServices;

namespace EvScheduling.IO;

/// <summary>The places of nodes by their numbers, in two flat lists that are searched by bisection.</summary>
internal sealed class NodePlaces
{
    private readonly List<long> _numbers = [];
    private readonly List<OsmPoint> _points = [];
    private bool _isSorted = true;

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
    }

    /// <summary>
    /// A node's index in the sorted lists, or -1. The nodes of a way were mostly drawn one after another, so it first
    /// looks near the index of the node before.
    /// </summary>
    public int IndexOf(long number, int after)
    {
        const int NearPlaces = 16;
        var numbers = CollectionsMarshal.AsSpan(_numbers);
        int low = Math.Max(0, after - NearPlaces);
        int high = Math.Min(numbers.Length - 1, after + NearPlaces);
        bool isNear = low <= high && numbers[low] < number && number <= numbers[high];
        if (!isNear)
        {
            low = 0;
            high = numbers.Length - 1;
        }

        // Of a node that stands twice, the first is found however the search began.
        for (int count = high - low + 1; count > 0; count >>= 1)
        {
            int isBefore = numbers[low + (count >> 1)] < number ? 1 : 0;
            low += isBefore * (count - (count >> 1));
        }

        return low < numbers.Length && numbers[low] == number ? low : -1;
    }

    public long NumberAt(int index) => _numbers[index];

    public OsmPoint PointAt(int index) => _points[index];
}
