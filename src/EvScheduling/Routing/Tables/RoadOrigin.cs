namespace EvScheduling.Routing;

/// <summary>
/// A vehicle's exits, and what trips need of its <see cref="Snap"/>. <c>OwnMinutesPerKm</c> is 0 for a vehicle without
/// a speed of its own.
/// </summary>
internal readonly record struct RoadOrigin(
    Exits Exits,
    int InteriorLine,
    double Share,
    double LegKm,
    double OwnMinutesPerKm
)
{
    public bool HasOwnSpeed => OwnMinutesPerKm > 0;
}
