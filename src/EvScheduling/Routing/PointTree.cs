using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling.Routing;

/// <summary>
/// A k-d tree (Bentley, 1975) of points, whose leaves are read a vector at a time. It is immutable and thread-safe.
/// </summary>
internal sealed class PointTree
{
    /// <summary>It is a multiple of the width of every vector.</summary>
    public const int LeafSize = 16;

    // The coordinates in the order of the tree, with room to read a whole leaf at the end.
    private readonly double[] _xs;
    private readonly double[] _ys;
    private readonly double[] _zs;

    public PointTree(Point3[] points)
    {
        Boxes = new BoxTree(Array.ConvertAll(points, BoundingBox.Around), LeafSize);
        PlaceOf = Arrays.Inverse(Boxes.Items);
        _xs = AxisOf(point => point.X);
        _ys = AxisOf(point => point.Y);
        _zs = AxisOf(point => point.Z);

        double[] AxisOf(Func<Point3, double> coordinate) =>
            [.. Boxes.Items.Select(item => coordinate(points[item])), .. new double[LeafSize]];
    }

    /// <summary>Takes each point that is found, by its index and with its distance.</summary>
    internal interface IVisitor
    {
        void Visit(int point, double km);
    }

    public BoxTree Boxes { get; }

    /// <summary>Each point's place in the order of the tree.</summary>
    public int[] PlaceOf { get; }

    /// <summary>The distances to the points from a place in the order of the tree on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> KmTo(in Point3 centre, int place)
    {
        var dx = new Vector<double>(_xs, place) - new Vector<double>(centre.X);
        var dy = new Vector<double>(_ys, place) - new Vector<double>(centre.Y);
        var dz = new Vector<double>(_zs, place) - new Vector<double>(centre.Z);
        return Vector.SquareRoot((dx * dx) + (dy * dy) + (dz * dz));
    }

    /// <summary>A distance within which there are a few points, or some dozens.</summary>
    public double KmToAFew(in Point3 centre)
    {
        var node = Boxes.Root;
        while (!Boxes.IsLeaf(node))
        {
            bool lowerIsNearer = Boxes[node.Lower].SquaredKmTo(centre) <= Boxes[node.Upper].SquaredKmTo(centre);
            node = lowerIsNearer ? node.Lower : node.Upper;
        }

        double sum = 0;
        for (int i = node.Start; i < node.End; i++)
        {
            sum += (new Point3(_xs[i], _ys[i], _zs[i]) - centre).LengthSquared;
        }

        return Math.Sqrt(sum / node.ItemCount);
    }

    /// <summary>Visits the points within a distance, and returns a floor on the distance of all others.</summary>
    public double VisitWithin<TVisitor>(in Point3 centre, double km, in TVisitor visitor)
        where TVisitor : struct, IVisitor => Math.Sqrt(Search(Boxes.Root, centre, km, visitor));

    // Returns the square of the floor.
    private double Search<TVisitor>(in BoxTree.Node node, in Point3 centre, double mostKm, in TVisitor visitor)
        where TVisitor : struct, IVisitor
    {
        double toBox = Boxes[node].SquaredKmTo(centre);
        if (toBox > mostKm * mostKm)
        {
            return toBox;
        }

        if (!Boxes.IsLeaf(node))
        {
            double restOfLower = Search(node.Lower, centre, mostKm, visitor);
            return Doubles.Min(restOfLower, Search(node.Upper, centre, mostKm, visitor));
        }

        return VisitLeaf(node, centre, mostKm, visitor) ? double.PositiveInfinity : mostKm * mostKm;
    }

    // Whether a point is within reach cannot be predicted, so the first loop sorts the points out with no branch. Says
    // whether all are.
    private bool VisitLeaf<TVisitor>(in BoxTree.Node leaf, in Point3 centre, double mostKm, in TVisitor visitor)
        where TVisitor : struct, IVisitor
    {
        var distances = default(LeafDistances);
        uint within = 0;
        for (int i = 0; i < LeafSize; i += Simd.Width)
        {
            var km = KmTo(centre, leaf.Start + i);
            km.CopyTo(distances[i..]);
            within |= Simd.BitsOf(Vector.LessThanOrEqual(km, new Vector<double>(mostKm))) << i;
        }

        uint all = (1u << leaf.ItemCount) - 1;
        for (uint left = within & all; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left);
            visitor.Visit(Boxes.Items[leaf.Start + i], distances[i]);
        }

        return (within & all) == all;
    }

    [InlineArray(LeafSize)]
    private struct LeafDistances
    {
        private double _first;
    }
}
