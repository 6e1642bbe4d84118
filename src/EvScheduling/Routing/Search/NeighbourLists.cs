using System.Numerics;

namespace EvScheduling.Routing;

/// <summary>An adjacent node, with the costs of the arcs to it and from it. A missing arc is infinite.</summary>
internal readonly record struct Neighbour(int Node, long CostTo, long CostFrom)
{
    public bool HasArc => Math.Min(CostTo, CostFrom) < CostScale.Infinite;

    /// <summary>Keeps the cheaper arc in each direction.</summary>
    public Neighbour Merge(Neighbour other) =>
        new(Node, Math.Min(CostTo, other.CostTo), Math.Min(CostFrom, other.CostFrom));
}

/// <summary>
/// A list of neighbours for each node, all in one array. A list that outgrows its block moves to one of twice the size,
/// and blocks that are given up are used again.
/// </summary>
internal sealed class NeighbourLists
{
    private const int FirstCapacity = 4;
    private const int BlockSizes = 32;

    private readonly Block[] _blocks;

    // The starts of the free blocks, by the logarithm of their capacity.
    private readonly Stack<int>[] _free = Arrays.Of(BlockSizes, _ => new Stack<int>());
    private Neighbour[] _all;
    private int _used;

    public NeighbourLists(int nodeCount)
    {
        _blocks = Arrays.Of(nodeCount, node => new Block(node * FirstCapacity, Count: 0, FirstCapacity));
        _used = nodeCount * FirstCapacity;
        _all = GC.AllocateUninitializedArray<Neighbour>(_used + (_used / 2));
    }

    /// <summary>A node's neighbours. Adding to any list may move them.</summary>
    public Span<Neighbour> this[int node] => _all.AsSpan(_blocks[node].Start, _blocks[node].Count);

    public void Add(int node, Neighbour neighbour)
    {
        ref var block = ref _blocks[node];
        if (block.Count == block.Capacity)
        {
            int start = TakeBlock(2 * block.Capacity);
            this[node].CopyTo(_all.AsSpan(start));
            _free[BitOperations.Log2((uint)block.Capacity)].Push(block.Start);
            block = new Block(start, block.Count, 2 * block.Capacity);
        }

        _all[block.Start + block.Count] = neighbour;
        block.Count++;
    }

    /// <summary>Removes the neighbour at an index. The last one takes its place.</summary>
    public void RemoveAt(int node, int index)
    {
        var list = this[node];
        list[index] = list[^1];
        _blocks[node].Count--;
    }

    /// <summary>Gives up a list for good.</summary>
    public void Drop(int node)
    {
        _free[BitOperations.Log2((uint)_blocks[node].Capacity)].Push(_blocks[node].Start);
        _blocks[node] = default;
    }

    private int TakeBlock(int capacity)
    {
        if (_free[BitOperations.Log2((uint)capacity)].TryPop(out int start))
        {
            return start;
        }

        if (_used + capacity > _all.Length)
        {
            Array.Resize(ref _all, _used + capacity + (_used / 2));
        }

        _used += capacity;
        return _used - capacity;
    }

    private record struct Block(int Start, int Count, int Capacity);
}
