using System.Numerics;

namespace EvScheduling.Routing;

/// <summary>
/// A k-d tree (Bentley, 1975) that finds the points within a distance. It is immutable and thread-safe.
/// </summary>
internal sealed class PointTree
{
    private const int LeafSize = 16;

    private readonly BoxTree _tree;

    // The points in the order of the tree.
    private readonly Point3[] _points;

    public PointTree(Point3[] points)
    {
        _tree = new BoxTree(Array.ConvertAll(points, BoundingBox.Around), LeafSize);
        _points = Array.ConvertAll(_tree.Items, item => points[item]);
    }

    /// <summary>Takes each point that is found, by its index and with its distance.</summary>
    internal interface IVisitor
    {
        void Visit(int point, double km);
    }

    /// <summary>A distance within which there are a few points, or some dozens.</summary>
    public double KmToAFew(in Point3 centre)
    {
        var node = _tree.Root;
        while (!_tree.IsLeaf(node))
        {
            bool lowerIsNearer = _tree[node.Lower].SquaredKmTo(centre) <= _tree[node.Upper].SquaredKmTo(centre);
            node = lowerIsNearer ? node.Lower : node.Upper;
        }

        double sum = 0;
        for (int i = node.Start; i < node.End; i++)
        {
            sum += (_points[i] - centre).LengthSquared;
        }

        return Math.Sqrt(sum / node.ItemCount);
    }

    /// <summary>Visits the points within a distance, and returns a floor on the distance of all others.</summary>
    public double VisitWithin<TVisitor>(in Point3 centre, double km, in TVisitor visitor)
        where TVisitor : struct, IVisitor => Math.Sqrt(Search(_tree.Root, centre, km * km, visitor));

    private double Search<TVisitor>(in BoxTree.Node node, in Point3 centre, double mostSquaredKm, in TVisitor visitor)
        where TVisitor : struct, IVisitor
    {
        double toBox = _tree[node].SquaredKmTo(centre);
        if (toBox > mostSquaredKm)
        {
            return toBox;
        }

        if (!_tree.IsLeaf(node))
        {
            double restOfLower = Search(node.Lower, centre, mostSquaredKm, visitor);
            return Doubles.Min(restOfLower, Search(node.Upper, centre, mostSquaredKm, visitor));
        }

        return SearchLeaf(node, centre, mostSquaredKm, visitor);
    }

    // Whether a point is within reach cannot be predicted, so the first loop sorts the points out with no branch.
    private double SearchLeaf<TVisitor>(
        in BoxTree.Node leaf,
        in Point3 centre,
        double mostSquaredKm,
        in TVisitor visitor
    )
        where TVisitor : struct, IVisitor
    {
        var points = _points.AsSpan(leaf.Start, leaf.ItemCount);
        Span<double> squaredKm = stackalloc double[LeafSize];
        uint within = 0;
        for (int i = 0; i < points.Length; i++)
        {
            squaredKm[i] = (points[i] - centre).LengthSquared;
            within |= (squaredKm[i] <= mostSquaredKm ? 1u : 0) << i;
        }

        bool areAllWithin = BitOperations.PopCount(within) == points.Length;
        for (; within != 0; within &= within - 1)
        {
            int i = BitOperations.TrailingZeroCount(within);
            visitor.Visit(_tree.Items[leaf.Start + i], Math.Sqrt(squaredKm[i]));
        }

        return areAllWithin ? double.PositiveInfinity : mostSquaredKm;
    }
}
