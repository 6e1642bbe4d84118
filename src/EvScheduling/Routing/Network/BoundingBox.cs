using System.Runtime.CompilerServices;

namespace EvScheduling.Routing;

/// <summary>A box in space whose sides are parallel to the axes.</summary>
internal readonly record struct BoundingBox(Point3 Low, Point3 High)
{
    public static BoundingBox Around(Point3 point) => new(point, point);

    public BoundingBox Including(Point3 point) => new(Point3.Min(Low, point), Point3.Max(High, point));

    public BoundingBox Including(BoundingBox other) => new(Point3.Min(Low, other.Low), Point3.Max(High, other.High));

    /// <summary>The axis of the longest side: 0 for x, 1 for y or 2 for z.</summary>
    public int LongestAxis()
    {
        var size = High - Low;
        if (size.X >= size.Y && size.X >= size.Z)
        {
            return 0;
        }

        return size.Y >= size.Z ? 1 : 2;
    }

    /// <summary>The squared distance to the nearest point of the box, which is 0 inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredKmTo(in Point3 point)
    {
        double x = DistanceToRange(point.X, Low.X, High.X);
        double y = DistanceToRange(point.Y, Low.Y, High.Y);
        double z = DistanceToRange(point.Z, Low.Z, High.Z);
        return new Point3(x, y, z).LengthSquared;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DistanceToRange(double value, double low, double high) =>
        Doubles.Max(Doubles.Max(low - value, value - high), 0);
}
