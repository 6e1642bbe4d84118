namespace EvScheduling;

/// <summary>
/// A position in space, in kilometres: on the plane z = 0, or on the Earth's sphere. Straight-line distance there
/// orders points as great circles do, with no special case at the poles or the antimeridian.
/// </summary>
internal readonly record struct Point3(double X, double Y, double Z)
{
    private const double RadiansPerDegree = Math.PI / 180;

    public double LengthSquared => (X * X) + (Y * Y) + (Z * Z);

    /// <summary>X for axis 0, Y for axis 1 and Z for axis 2.</summary>
    public double this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };

    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3 operator *(Point3 a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Point3 Of(Position position)
    {
        if (!position.IsGeographic)
        {
            return new Point3(position.X, position.Y, 0);
        }

        var (sinLat, cosLat) = Math.SinCos(position.Y * RadiansPerDegree);
        var (sinLon, cosLon) = Math.SinCos(position.X * RadiansPerDegree);
        return new Point3(cosLat * cosLon, cosLat * sinLon, sinLat) * Position.EarthRadiusKm;
    }

    public static Point3 Min(Point3 a, Point3 b) =>
        new(Doubles.Min(a.X, b.X), Doubles.Min(a.Y, b.Y), Doubles.Min(a.Z, b.Z));

    public static Point3 Max(Point3 a, Point3 b) =>
        new(Doubles.Max(a.X, b.X), Doubles.Max(a.Y, b.Y), Doubles.Max(a.Z, b.Z));

    /// <summary>The position a <paramref name="share"/> of the way from one position to another.</summary>
    public static Position Between(Position from, Position to, double share)
    {
        if (share <= 0)
        {
            return from;
        }

        if (share >= 1)
        {
            return to;
        }

        var start = Of(from);
        var step = (Of(to) - start) * share;
        return (start + step).ToPosition(from.IsGeographic);
    }

    /// <summary>The length of the straight line to another point, or on the globe of the great circle.</summary>
    public double KmTo(Point3 other, bool geographic)
    {
        double chord = Math.Sqrt((this - other).LengthSquared);
        return geographic ? GreatCircle.ArcKm(chord) : chord;
    }

    public double Dot(Point3 other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    /// <summary>The position on the plane, or on the globe in this direction from its centre.</summary>
    public Position ToPosition(bool geographic)
    {
        if (!geographic)
        {
            return Position.Planar(X, Y);
        }

        double kmFromAxis = Math.Sqrt((X * X) + (Y * Y));
        double latitude = Math.Atan2(Z, kmFromAxis) / RadiansPerDegree;
        double longitude = Math.Atan2(Y, X) / RadiansPerDegree;
        return Position.Geographic(latitude, longitude);
    }
}
