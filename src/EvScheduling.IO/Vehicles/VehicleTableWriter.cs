namespace EvScheduling.IO;

/// <summary>Writes vehicles in the library's own columns, leaving out those in which no vehicle has a value.</summary>
internal static class VehicleTableWriter
{
    // The id and the two coordinates.
    private const int RequiredColumns = 3;

    public static void Write(IReadOnlyList<Vehicle> vehicles, Stream stream)
    {
        bool isGeographic = vehicles.Count > 0 && vehicles[0].Position.IsGeographic;
        var xColumn = isGeographic ? Layout.Longitude : Layout.X;
        var yColumn = isGeographic ? Layout.Latitude : Layout.Y;
        var destinationX = isGeographic ? VehicleColumns.DestinationLongitude : VehicleColumns.DestinationX;
        var destinationY = isGeographic ? VehicleColumns.DestinationLatitude : VehicleColumns.DestinationY;
        bool hasRequestMinutes = vehicles.Any(vehicle => vehicle.RequestMinute != 0);
        CsvOutput.Write(
            stream,
            vehicles,
            RequiredColumns,
            (VehicleColumns.Id, vehicle => vehicle.Id),
            (xColumn, vehicle => vehicle.Position.X),
            (yColumn, vehicle => vehicle.Position.Y),
            (VehicleColumns.RequestMinute, vehicle => hasRequestMinutes ? vehicle.RequestMinute : null),
            (VehicleColumns.Range, vehicle => vehicle.RangeKm),
            (VehicleColumns.Speed, vehicle => vehicle.SpeedKmh),
            (VehicleColumns.Energy, vehicle => vehicle.EnergyKwh),
            (VehicleColumns.MaxPower, vehicle => vehicle.MaxPowerKw),
            (Layout.Connector, vehicle => ListOf(vehicle.Connectors)),
            (VehicleColumns.BatteryCapacity, vehicle => vehicle.Battery?.CapacityKwh),
            (VehicleColumns.Soc, vehicle => vehicle.Battery?.StateOfCharge),
            (VehicleColumns.TargetSoc, vehicle => vehicle.Battery?.TargetStateOfCharge),
            (VehicleColumns.Consumption, vehicle => vehicle.Battery?.ConsumptionKwhPer100Km),
            (VehicleColumns.MaxAcPower, vehicle => vehicle.MaxAcKw),
            (VehicleColumns.Phases, vehicle => vehicle.Phases),
            (VehicleColumns.Curve, vehicle => CurveCells.TextOf(vehicle.ChargeCurve, vehicle.MaxPowerKw)),
            (VehicleColumns.Access, vehicle => ListOf(vehicle.Access)),
            (destinationX, vehicle => vehicle.Destination?.X),
            (destinationY, vehicle => vehicle.Destination?.Y),
            (VehicleColumns.DueMinute, vehicle => vehicle.DueMinute)
        );
    }

    private static string? ListOf(IReadOnlyList<string> names) => names.Count == 0 ? null : string.Join(';', names);
}
