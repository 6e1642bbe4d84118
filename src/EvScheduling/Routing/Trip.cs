namespace EvScheduling.Routing;

/// <summary>The drive from a vehicle to a station.</summary>
/// <param name="Minutes">How long it takes.</param>
/// <param name="Km">How far it goes.</param>
public readonly record struct Trip(double Minutes, double Km)
{
    /// <summary>The trip that cannot be made. Both of its values are infinite.</summary>
    public static Trip Impossible => new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Whether the trip can be made.</summary>
    public bool IsPossible => Minutes < double.PositiveInfinity;
}
