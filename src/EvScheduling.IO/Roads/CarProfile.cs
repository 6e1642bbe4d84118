namespace EvScheduling.IO;

/// <summary>
/// What the tags of an OpenStreetMap way mean for a private car: its directions, with the access and the speed of
/// each. A line with no <c>highway</c> tag is taken for a public road.
/// </summary>
internal static class CarProfile
{
    // A tag whose key has such a suffix, as maxspeed:forward does, holds for that direction alone.
    private const string ForwardSuffix = ":forward";
    private const string BackwardSuffix = ":backward";

    [Flags]
    private enum Directions
    {
        None = 0,
        Forward = 1,
        Backward = 2,
        Both = Forward | Backward,
    }

    /// <summary>The profile of a way. Where no key names a direction, one look at the tags serves both.</summary>
    public static WayProfile OfWay(TagLookup tags, bool mayDifferByDirection = true)
    {
        var allowed = AllowedDirections(tags);
        var forward = OfDirection(tags, mayDifferByDirection ? ForwardSuffix : "");
        var backward = mayDifferByDirection ? OfDirection(tags, BackwardSuffix) : forward;
        return new WayProfile(
            allowed is Directions.Forward or Directions.Both ? forward : DirectionProfile.Closed,
            allowed is Directions.Backward or Directions.Both ? backward : DirectionProfile.Closed
        );
    }

    public static bool NamesDirection(string key) =>
        key.EndsWith(ForwardSuffix, StringComparison.Ordinal) || key.EndsWith(BackwardSuffix, StringComparison.Ordinal);

    /// <summary>An edge of a graph, which has its direction already, so that <c>oneway</c> is not looked at.</summary>
    public static DirectionProfile OfEdge(TagLookup tags) => OfDirection(tags, directionSuffix: "");

    // The values are those of the page "Key:oneway" of the OpenStreetMap wiki. Traffic on an alternating road takes
    // turns within minutes, so both directions are open. A reversible one changes after hours, so neither is sure.
    private static Directions AllowedDirections(TagLookup tags)
    {
        string? oneWay = tags("oneway:motorcar")
            ?? tags("oneway:motor_vehicle")
            ?? tags("oneway:vehicle")
            ?? tags("oneway");
        return oneWay?.Trim().ToLowerInvariant() switch
        {
            "yes" or "true" or "1" => Directions.Forward,
            "-1" or "reverse" => Directions.Backward,
            "no" or "false" or "0" or "alternating" => Directions.Both,
            "reversible" => Directions.None,
            _ => ImpliesOneWay(tags) ? Directions.Forward : Directions.Both,
        };
    }

    private static bool ImpliesOneWay(TagLookup tags)
    {
        bool isRoundabout = tags("junction") is "roundabout" or "circular";
        bool isMotorway = tags("highway") is "motorway" or "motorway_link";
        return isRoundabout || isMotorway;
    }

    // An edge that OSMnx merged from several ways has all their classes. It is as open and as fast as the least.
    private static DirectionProfile OfDirection(TagLookup tags, string directionSuffix)
    {
        if (Ferry.Is(tags))
        {
            return new DirectionProfile(CarAccess.OnFerry(tags, directionSuffix), Ferry.UsualSpeedKmh);
        }

        string[] classes = TagValues.Split(tags("highway"));
        var access = CarAccess.OnWay(classes, tags, directionSuffix);
        double? speedKmh = MaxSpeed.Parse(tags("maxspeed" + directionSuffix)) ?? MaxSpeed.Parse(tags("maxspeed"));
        if (speedKmh is null && classes.Length > 0)
        {
            speedKmh = classes.Min(HighwayClasses.DefaultSpeedKmh);
        }

        return new DirectionProfile(access, speedKmh);
    }
}
