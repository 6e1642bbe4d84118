using System.Globalization;
using System.Text.Json.Serialization;

namespace EvScheduling;

/// <summary>A place, either on a plane measured in kilometres or on the globe in WGS 84 degrees.</summary>
public readonly record struct Position
{
    internal const double EarthRadiusKm = 6371.0088;

    /// <summary>For serialisers. <see cref="Planar"/> and <see cref="Geographic"/> are clearer.</summary>
    [JsonConstructor]
    public Position(double x, double y, bool isGeographic)
    {
        X = x;
        Y = y;
        IsGeographic = isGeographic;
    }

    /// <summary>Kilometres east on a plane, or degrees of longitude.</summary>
    public double X { get; }

    /// <summary>Kilometres north on a plane, or degrees of latitude.</summary>
    public double Y { get; }

    /// <summary>The <see cref="Y"/> of a geographic position.</summary>
    [JsonIgnore]
    public double Latitude => Y;

    /// <summary>The <see cref="X"/> of a geographic position.</summary>
    [JsonIgnore]
    public double Longitude => X;

    /// <summary>Whether this is a latitude and longitude. One problem uses one kind of position.</summary>
    public bool IsGeographic { get; }

    /// <summary>A place on a plane.</summary>
    public static Position Planar(double xKm, double yKm) => new(xKm, yKm, false);

    /// <summary>A place on the globe, in WGS 84 degrees.</summary>
    public static Position Geographic(double latitude, double longitude) => new(longitude, latitude, true);

    /// <summary>The length of the straight line or great circle to <paramref name="other"/>.</summary>
    /// <exception cref="ArgumentException">One position is planar and the other geographic.</exception>
    public double DistanceKmTo(Position other)
    {
        if (IsGeographic != other.IsGeographic)
        {
            throw new ArgumentException("A planar and a geographic position have no distance.", nameof(other));
        }

        return Point3.Of(this).KmTo(Point3.Of(other), IsGeographic);
    }

    /// <summary>The coordinates with their names.</summary>
    public override string ToString() =>
        IsGeographic
            ? string.Create(CultureInfo.InvariantCulture, $"(lat {Y}, lon {X})")
            : string.Create(CultureInfo.InvariantCulture, $"(x {X}, y {Y})");
}
