namespace EvScheduling.IO;

/// <summary>Reads what one row tells of its vehicle by itself. Its own cells win over those of its model.</summary>
internal sealed class VehicleRows(Table row)
{
    private const double LeastLikelyKwhPer100Km = 1;

    private readonly ModelIndex _models = new(row);
    private readonly CurveCells _curves = new(row);

    // A large fleet has few different lists, so rows with the same text share one.
    private readonly Dictionary<string, string[]> _namesOfText = [];

    /// <summary>
    /// The vehicle of the current row, with the given states of charge and still without its clock times.
    /// </summary>
    public Vehicle Read(string id, double soc, double targetSoc)
    {
        var model = _models.FindCurrent();
        var battery = ReadBattery(id, model, soc, targetSoc);
        double? acKw = row.LenientNumber(VehicleColumns.MaxAcPower, least: Faults.Smallest);

        // A row with more AC power than its model has another on-board charger, whose phases are not the model's.
        int? modelPhases = acKw > model?.MaxAcKw ? null : model?.Phases;
        return new Vehicle(id, row.Position() ?? default)
        {
            RequestMinute = row.Number(VehicleColumns.RequestMinute, least: -Faults.Largest) ?? 0,
            RangeKm = row.Number(VehicleColumns.Range, least: 0),
            SpeedKmh = row.Number(VehicleColumns.Speed, least: Faults.Smallest),
            EnergyKwh = row.Number(VehicleColumns.Energy, least: 0),
            MaxPowerKw = row.Number(VehicleColumns.MaxPower, least: Faults.Smallest) ?? model?.MaxPowerKw,
            MaxAcKw = acKw ?? model?.MaxAcKw,
            Phases = row.LenientWhole(VehicleColumns.Phases, least: 1, VehicleColumns.MostPhases) ?? modelPhases,
            Connectors = ReadNames(Layout.Connector) ?? model?.Connectors ?? [],
            Battery = battery,
            ChargeCurve = _curves.ReadCurrent() ?? (battery is null ? null : model?.ChargeCurve),
            Access = ReadNames(VehicleColumns.Access) ?? [],
            Destination = ReadDestination(),
            DueMinute = row.LenientNumber(VehicleColumns.DueMinute, least: -Faults.Largest),
        };
    }

    private Battery? ReadBattery(string id, VehicleModel? model, double soc, double targetSoc)
    {
        double? capacity = row.Number(VehicleColumns.BatteryCapacity, least: Faults.Smallest) ?? model?.BatteryKwh;
        double? consumption = row.Number(VehicleColumns.Consumption, least: Faults.Smallest)
            ?? model?.ConsumptionKwhPer100Km;
        bool hasSoc = Fields.IsGiven(row.Text(VehicleColumns.Soc));
        var warnings = row.Source.Warnings;

        Battery? battery = null;
        if (capacity is not null && hasSoc)
        {
            battery = new Battery(capacity.Value, soc)
            {
                TargetStateOfCharge = targetSoc,
                ConsumptionKwhPer100Km = consumption,
            };
            bool limitsRange = consumption is not null || Fields.IsGiven(row.Text(VehicleColumns.Range));
            if (!limitsRange && soc > 0)
            {
                warnings.Count("Vehicles with a battery but no consumption or range, whose range is not limited", id);
            }
        }
        else if (model is not null)
        {
            warnings.Count("Vehicles whose model's battery and curve are not used, since they have no soc", id);
        }
        else if (capacity is not null || consumption is not null || hasSoc)
        {
            warnings.Count("Vehicles whose battery is not used, since it needs both battery_kwh and soc", id);
        }

        if (consumption < LeastLikelyKwhPer100Km)
        {
            warnings.Count("Vehicles that use under 1 kWh per 100 km, which is likely meant per km", id);
        }

        return battery;
    }

    private string[]? ReadNames(Column column)
    {
        if (row.Optional(column) is not { } text)
        {
            return null;
        }

        if (!_namesOfText.TryGetValue(text, out string[]? names))
        {
            names = Array.ConvertAll(row.Names(column), FormulaGuard.Remove);
            _namesOfText.Add(text, names);
        }

        return names;
    }

    private Position? ReadDestination()
    {
        bool isGeographic = !row.Has(Layout.X);
        var xColumn = isGeographic ? VehicleColumns.DestinationLongitude : VehicleColumns.DestinationX;
        var yColumn = isGeographic ? VehicleColumns.DestinationLatitude : VehicleColumns.DestinationY;
        double? x = row.LenientNumber(xColumn, least: -Faults.Largest);
        double? y = row.LenientNumber(yColumn, least: -Faults.Largest);
        if (x is not null && y is not null)
        {
            return row.Source.Place(
                new Subject($"{row.Source.Name}, the destination on line {row.Line}"),
                new Position(x.Value, y.Value, isGeographic)
            );
        }

        if (x is not null || y is not null)
        {
            row.Source.Warnings.Count(
                $"Vehicles whose destination is not used, since it needs both {xColumn.Name} and {yColumn.Name}"
            );
        }

        return null;
    }
}
