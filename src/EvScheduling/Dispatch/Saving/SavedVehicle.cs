using System.Text.Json.Serialization;

namespace EvScheduling.Dispatch;

/// <summary>A vehicle as it is stored.</summary>
internal sealed record SavedVehicle(
    string? Id,
    double X,
    double Y,
    bool Geographic,
    double RequestMinute,
    double? RangeKm,
    double? SpeedKmh,
    double? EnergyKwh,
    double? MaxPowerKw,
    string[]? Connectors,
    SavedBattery? Battery,
    double? MaxAcKw,
    SavedCurve? ChargeCurve,
    string[]? Access,
    SavedPoint? Destination,
    double? DueMinute,
    int? Phases
)
{
    public static SavedVehicle Of(Vehicle vehicle) =>
        new(
            vehicle.Id,
            vehicle.Position.X,
            vehicle.Position.Y,
            vehicle.Position.IsGeographic,
            vehicle.RequestMinute,
            vehicle.RangeKm,
            vehicle.SpeedKmh,
            vehicle.EnergyKwh,
            vehicle.MaxPowerKw,
            [.. vehicle.Connectors],
            vehicle.Battery is null ? null : SavedBattery.Of(vehicle.Battery),
            vehicle.MaxAcKw,
            vehicle.ChargeCurve is null ? null : SavedCurve.Of(vehicle.ChargeCurve),
            vehicle.Access.Count == 0 ? null : [.. vehicle.Access],
            vehicle.Destination is { } destination ? new SavedPoint(destination.X, destination.Y) : null,
            vehicle.DueMinute,
            vehicle.Phases
        );

    /// <summary>The vehicle, for a dispatcher in whose minutes the state's time zero is as given.</summary>
    public Vehicle ToVehicle(double savedZero) =>
        new(Id!, new Position(X, Y, Geographic))
        {
            RequestMinute = RequestMinute,
            RangeKm = RangeKm,
            SpeedKmh = SpeedKmh,
            EnergyKwh = EnergyKwh,
            MaxPowerKw = MaxPowerKw,
            Connectors = Connectors ?? [],
            Battery = Battery?.ToBattery(),
            MaxAcKw = MaxAcKw,
            ChargeCurve = ChargeCurve?.ToCurve(),
            Access = Access ?? [],
            Destination = Destination is { } point ? new Position(point.X, point.Y, Geographic) : null,
            DueMinute = savedZero + DueMinute,
            Phases = Phases,
        };
}

internal readonly record struct SavedPoint(double X, double Y);

internal readonly record struct SavedCurvePoint(double Soc, double Power);

internal sealed record SavedCurve(SavedCurvePoint[]? Points, bool Relative)
{
    public static SavedCurve Of(ChargeCurve curve) =>
        new([.. curve.Points.Select(point => new SavedCurvePoint(point.StateOfCharge, point.Power))], curve.IsRelative);

    public ChargeCurve ToCurve() =>
        new(Array.ConvertAll(Points ?? [], point => new CurvePoint(point.Soc, point.Power))) { IsRelative = Relative };
}

internal sealed record SavedBattery(
    double CapacityKwh,
    double Soc,
    double TargetSoc,
    [property: JsonPropertyName("kwh_per_100km")] double? KwhPer100Km
)
{
    public static SavedBattery Of(Battery battery) =>
        new(battery.CapacityKwh, battery.StateOfCharge, battery.TargetStateOfCharge, battery.ConsumptionKwhPer100Km);

    public Battery ToBattery() =>
        new(CapacityKwh, Soc) { TargetStateOfCharge = TargetSoc, ConsumptionKwhPer100Km = KwhPer100Km };
}
