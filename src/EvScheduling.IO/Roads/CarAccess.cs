namespace EvScheduling.IO;

/// <summary>
/// Whether a private car may use a way or pass a barrier. It follows the hierarchy of transport modes on the page
/// "Key:access" of the OpenStreetMap wiki, in which the tag for the most specific mode wins.
/// </summary>
internal static class CarAccess
{
    // The lists run from the most specific mode to the most general.
    private static readonly string[] AllModes = ["motorcar", "motor_vehicle", "vehicle", "access"];
    private static readonly string[] VehicleModes = ["motorcar", "motor_vehicle", "vehicle"];
    private static readonly string[] MotorModes = ["motorcar", "motor_vehicle"];

    // Each of these says that a way cannot be driven at present, whatever its class and its access.
    private static readonly (string Key, string Value)[] OutOfUseTags =
    [
        ("impassable", "yes"),
        ("status", "impassable"),
        ("smoothness", "impassable"),
        ("disused", "yes"),
        ("abandoned", "yes"),
    ];

    /// <summary>The access to one direction of a way, which is the least open that any of its classes has.</summary>
    public static RoadAccess OnWay(string[] highwayClasses, TagLookup tags, string directionSuffix)
    {
        if (IsOutOfUse(tags))
        {
            return RoadAccess.Closed;
        }

        if (highwayClasses.Length == 0)
        {
            return Tagged(tags, AllModes, directionSuffix) ?? RoadAccess.Open;
        }

        return highwayClasses is [var only]
            ? OnClass(only, tags, directionSuffix)
            : highwayClasses.Max(highwayClass => OnClass(highwayClass, tags, directionSuffix));
    }

    public static RoadAccess AtNode(TagLookup tags)
    {
        if (!CarSize.Fits(tags))
        {
            return RoadAccess.Closed;
        }

        return Tagged(tags, AllModes, directionSuffix: "") ?? DefaultAtNode(tags);
    }

    /// <summary>
    /// A ferry with no tag for cars takes them, unless it has one for people on foot or for bicycles.
    /// </summary>
    public static RoadAccess OnFerry(TagLookup tags, string directionSuffix)
    {
        if (IsOutOfUse(tags))
        {
            return RoadAccess.Closed;
        }

        var forVehicles = Tagged(tags, VehicleModes, directionSuffix);
        if (forVehicles is not null)
        {
            return forVehicles.Value;
        }

        bool isForPeople = tags("foot") is not null || tags("bicycle") is not null || tags("ferry") == "footway";
        return isForPeople ? RoadAccess.Closed : Tagged(tags, AllModes, directionSuffix) ?? RoadAccess.Open;
    }

    private static bool IsOutOfUse(TagLookup tags) =>
        Array.Exists(OutOfUseTags, tag => TagValues.Has(tags(tag.Key), tag.Value));

    // A way for car pools has that tag, or has it for every one of its lanes.
    private static bool IsForCarPools(TagLookup tags, string directionSuffix)
    {
        string? lanes = tags("hov:lanes" + directionSuffix) ?? tags("hov:lanes");
        bool areAllLanes = lanes is not null && lanes.Split('|').All(lane => lane == "designated");
        return areAllLanes || (tags("hov" + directionSuffix) ?? tags("hov")) == "designated";
    }

    private static RoadAccess OnClass(string highwayClass, TagLookup tags, string directionSuffix)
    {
        if (tags("area") == "yes" || !CarSize.Fits(tags) || IsForCarPools(tags, directionSuffix))
        {
            return RoadAccess.Closed;
        }

        if (HighwayClasses.IsForCars(highwayClass))
        {
            return Tagged(tags, AllModes, directionSuffix) ?? DefaultOnRoad(highwayClass, tags("service"));
        }

        // A way for others is open to cars only where a tag names motor traffic. A general access=yes is not enough.
        if (highwayClass is "pedestrian" or "footway" or "cycleway" or "path" or "busway")
        {
            return Tagged(tags, MotorModes, directionSuffix) ?? RoadAccess.Closed;
        }

        return RoadAccess.Closed;
    }

    // Service roads that are merged into one edge are as open as the strictest of their kinds.
    private static RoadAccess DefaultOnRoad(string highwayClass, string? services) =>
        highwayClass switch
        {
            "service" => TagValues.Split(services).Select(DefaultOnService).DefaultIfEmpty(RoadAccess.Open).Max(),
            "track" => RoadAccess.AccessOnly,
            _ => RoadAccess.Open,
        };

    private static RoadAccess DefaultOnService(string service) =>
        service switch
        {
            "emergency_access" => RoadAccess.Closed,
            "parking_aisle" or "driveway" or "drive-through" => RoadAccess.AccessOnly,
            "fuel" or "parking" or "private" or "car_wash" => RoadAccess.AccessOnly,
            _ => RoadAccess.Open,
        };

    // A barrier of any other kind is closed, as the OpenStreetMap wiki asks for undocumented ones.
    private static RoadAccess DefaultAtNode(TagLookup tags)
    {
        string barrier = tags("barrier") ?? "no";
        if (barrier is "gate" or "lift_gate" or "swing_gate" or "sliding_gate" or "bump_gate" or "hampshire_gate")
        {
            return tags("locked") == "yes" ? RoadAccess.AccessOnly : RoadAccess.Open;
        }

        return barrier switch
        {
            "no" or "entrance" or "sally_port" or "arch" or "coupure" => RoadAccess.Open,
            "cattle_grid" or "toll_booth" or "border_control" or "height_restrictor" => RoadAccess.Open,
            "bollard" when tags("bollard") == "rising" => RoadAccess.Open,
            "kerb" when tags("kerb") != "raised" => RoadAccess.Open,
            _ => RoadAccess.Closed,
        };
    }

    /// <summary>What the first of the modes that has a known value says, or null if none has one.</summary>
    private static RoadAccess? Tagged(TagLookup tags, string[] modes, string directionSuffix)
    {
        foreach (string mode in modes)
        {
            string? values = tags(mode + directionSuffix) ?? tags(mode);
            var access = values is null ? null : OfValues(TagValues.Split(values));
            if (access is not null)
            {
                return access;
            }
        }

        return null;
    }

    // A list such as "agricultural;customers" names everyone who may pass, so its most open value counts. But "no" or
    // "private" in a list comes from one of the ways of a merged edge, and that way restricts the whole edge.
    private static RoadAccess? OfValues(string[] values)
    {
        if (values.Contains("no"))
        {
            return RoadAccess.Closed;
        }

        if (values.Contains("private"))
        {
            return RoadAccess.AccessOnly;
        }

        return values.Min(OfValue);
    }

    private static RoadAccess? OfValue(string value) =>
        value switch
        {
            "yes" or "permissive" or "designated" or "official" or "public" or "discouraged" => RoadAccess.Open,
            "customers" or "customer" or "destination" or "delivery" => RoadAccess.AccessOnly,
            "permit" or "residents" or "employees" or "restricted" => RoadAccess.AccessOnly,
            "agricultural" or "forestry" or "military" or "emergency" => RoadAccess.Closed,
            "psv" or "bus" or "taxi" or "use_sidepath" => RoadAccess.Closed,
            _ => null,
        };
}
