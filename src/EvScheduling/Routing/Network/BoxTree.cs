using System.Numerics;

namespace EvScheduling.Routing;

/// <summary>A bounding volume hierarchy over items in space. It is immutable and thread-safe.</summary>
/// <remarks>
/// Each node has a range of <see cref="Items"/>, and a box that holds all of them. No item is nearer to a point than
/// its node's box is, so a search can skip every node whose box is too far.
/// </remarks>
internal sealed class BoxTree
{
    // About this many items of a node are looked at to choose the axis on which it is divided.
    private const int AxisSampleSize = 16;

    private readonly int _leafSize;

    // The box of each node, by the node's number.
    private readonly BoundingBox[] _boxes;

    public BoxTree(BoundingBox[] boxOfItem, int leafSize)
    {
        _leafSize = leafSize;
        Items = Arrays.Indices(boxOfItem.Length);
        uint mostLeaves = BitOperations.RoundUpToPowerOf2((uint)(Items.Length / leafSize) + 1);
        _boxes = new BoundingBox[2 * mostLeaves];
        Build(Root, boxOfItem, keys: new double[Items.Length]);
    }

    /// <summary>The items in the order of the tree.</summary>
    public int[] Items { get; }

    /// <summary>Every node's number is under this.</summary>
    public int NodeNumbers => _boxes.Length;

    public Node Root => new(Number: 1, Start: 0, End: Items.Length);

    public ref readonly BoundingBox this[in Node node] => ref _boxes[node.Number];

    public bool IsLeaf(in Node node) => node.ItemCount <= _leafSize;

    private void Build(Node node, BoundingBox[] boxOfItem, double[] keys)
    {
        if (IsLeaf(node))
        {
            _boxes[node.Number] = BoxOfEvery(step: 1, node, boxOfItem);
            return;
        }

        // The key is twice the coordinate of a box's centre.
        int axis = BoxOfEvery(step: 1 + (node.ItemCount / AxisSampleSize), node, boxOfItem).LongestAxis();
        for (int i = node.Start; i < node.End; i++)
        {
            ref readonly var box = ref boxOfItem[Items[i]];
            keys[i] = box.Low[axis] + box.High[axis];
        }

        var range = node.Start..node.End;
        Arrays.SplitAt(keys.AsSpan(range), Items.AsSpan(range), node.Middle - node.Start);
        Build(node.Lower, boxOfItem, keys);
        Build(node.Upper, boxOfItem, keys);
        _boxes[node.Number] = this[node.Lower].Including(this[node.Upper]);
    }

    private BoundingBox BoxOfEvery(int step, Node node, BoundingBox[] boxOfItem)
    {
        var box = boxOfItem[Items[node.Start]];
        for (int i = node.Start + step; i < node.End; i += step)
        {
            box = box.Including(boxOfItem[Items[i]]);
        }

        return box;
    }

    /// <summary>A range of the items. The halves of node n are nodes 2n and 2n + 1, as in a binary heap.</summary>
    internal readonly record struct Node(int Number, int Start, int End)
    {
        public int ItemCount => End - Start;

        public int Middle => (Start + End) >>> 1;

        public Node Lower => new(2 * Number, Start, Middle);

        public Node Upper => new((2 * Number) + 1, Middle, End);
    }
}
