using System.Numerics;
using System.Runtime.CompilerServices;
using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// The stations in a k-d tree (Bentley, 1975) whose leaves are read a vector at a time. It is immutable and
/// thread-safe.
/// </summary>
internal sealed class StationTree
{
    /// <summary>It is a multiple of the width of every vector.</summary>
    public const int LeafSize = 32;

    // The coordinates in the order of the tree, with room to read a whole vector at the end.
    private readonly double[] _xs;
    private readonly double[] _ys;
    private readonly double[] _zs;

    public StationTree(IReadOnlyList<Station> stations)
    {
        var points = Arrays.Of(stations.Count, station => Point3.Of(stations[station].Position));
        Boxes = new BoxTree(Array.ConvertAll(points, BoundingBox.Around), LeafSize);
        PlaceOf = Arrays.Inverse(Boxes.Items);
        _xs = AxisOf(point => point.X);
        _ys = AxisOf(point => point.Y);
        _zs = AxisOf(point => point.Z);

        double[] AxisOf(Func<Point3, double> coordinate) =>
            [.. Boxes.Items.Select(station => coordinate(points[station])), .. new double[Simd.Width]];
    }

    public BoxTree Boxes { get; }

    /// <summary>Each station's place in the order of the tree.</summary>
    public int[] PlaceOf { get; }

    /// <summary>The straight lines to the stations from a place in the order of the tree on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> ChordsKm(in Point3 from, int place)
    {
        var dx = new Vector<double>(_xs, place) - new Vector<double>(from.X);
        var dy = new Vector<double>(_ys, place) - new Vector<double>(from.Y);
        var dz = new Vector<double>(_zs, place) - new Vector<double>(from.Z);
        return Vector.SquareRoot((dx * dx) + (dy * dy) + (dz * dz));
    }
}
