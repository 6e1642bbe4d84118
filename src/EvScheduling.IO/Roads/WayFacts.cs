namespace EvScheduling.IO;

/// <summary>All that the tags of a way say about it as a road.</summary>
/// <param name="Profile">How a car may drive it.</param>
/// <param name="IsOfRoadClass">Whether its class is one for cars, even if it is closed to them.</param>
/// <param name="IsFerry">Whether cars are carried on it.</param>
/// <param name="FerryMinutes">The time of the whole crossing, if that is known.</param>
/// <param name="UnusableMaxSpeed">Its <c>maxspeed</c>, where that gives no speed.</param>
internal sealed record WayFacts(
    WayProfile Profile,
    bool IsOfRoadClass,
    bool IsFerry,
    double? FerryMinutes,
    string? UnusableMaxSpeed
)
{
    public bool HasGivenSpeed { get; private init; }

    /// <inheritdoc cref="CarProfile.OfWay"/>
    public static WayFacts Of(TagLookup tags, bool mayDifferByDirection = true)
    {
        var profile = CarProfile.OfWay(tags, mayDifferByDirection);
        bool isFerry = Ferry.Is(tags);
        string? maxSpeed = tags("maxspeed");
        return new WayFacts(
            profile,
            IsOfRoadClass: !profile.IsClosed || HighwayClasses.AreAllForCars(tags("highway")),
            isFerry,
            isFerry ? Ferry.Minutes(tags) : null,
            MaxSpeed.Parse(maxSpeed) is null ? maxSpeed : null
        );
    }

    /// <summary>The same at a speed that wins over the tags.</summary>
    public WayFacts WithSpeed(double speedKmh) =>
        this with
        {
            Profile = Profile.WithSpeed(speedKmh),
            FerryMinutes = null,
            UnusableMaxSpeed = null,
            HasGivenSpeed = true,
        };
}
