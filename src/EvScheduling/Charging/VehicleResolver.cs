namespace EvScheduling;

/// <summary>
/// Resolves the vehicles of one list, and lets those that are alike share what they can. It is not thread-safe.
/// </summary>
internal sealed class VehicleResolver(PlugBits plugs, AccessGroups access, ModelOptions options)
{
    private readonly Dictionary<Key, VehicleKind> _kinds = [];
    private readonly Dictionary<ChargeCurve, PowerCurve> _curves = new(ReferenceEqualityComparer.Instance);

    public ResolvedVehicle Resolve(int index, Vehicle vehicle)
    {
        var curve = CurveOf(vehicle);
        var key = new Key(
            new(vehicle.Connectors),
            new(vehicle.Access),
            vehicle.MaxPowerKw,
            vehicle.MaxAcKw,
            vehicle.Phases,
            curve is null ? null : Compile(curve),
            curve is null ? null : vehicle.Battery!.CapacityKwh
        );
        if (!_kinds.TryGetValue(key, out var kind))
        {
            kind = NewKind(vehicle, key.Curve, isRelative: curve is { IsRelative: true });
            _kinds.Add(key, kind);
        }

        return new ResolvedVehicle(index, vehicle, kind, options);
    }

    private ChargeCurve? CurveOf(Vehicle vehicle)
    {
        bool takesTypical = options.UseTypicalCurves && vehicle is { Battery: not null, MaxPowerKw: not null };
        return vehicle.ChargeCurve ?? (takesTypical ? ChargeCurve.Typical : null);
    }

    private PowerCurve Compile(ChargeCurve curve)
    {
        if (!_curves.TryGetValue(curve, out var compiled))
        {
            compiled = new PowerCurve(curve);
            _curves.Add(curve, compiled);
        }

        return compiled;
    }

    private VehicleKind NewKind(Vehicle vehicle, PowerCurve? curve, bool isRelative)
    {
        double maxPowerKw = vehicle.MaxPowerKw ?? double.PositiveInfinity;
        return new VehicleKind(
            plugs.Of(vehicle.Connectors),
            maxPowerKw,
            Math.Min(maxPowerKw, vehicle.MaxAcKw ?? double.PositiveInfinity),
            vehicle.Phases ?? Phases.All,
            curve is null
                ? null
                : new TaperingBattery(curve, isRelative ? maxPowerKw : 1, vehicle.Battery!.CapacityKwh),
            access.GroupsOf(vehicle)
        );
    }

    private readonly record struct Key(
        ListByValue<string> Connectors,
        ListByValue<string> Access,
        double? MaxPowerKw,
        double? MaxAcKw,
        int? Phases,
        PowerCurve? Curve,
        double? CapacityKwh
    );
}
