using System.Globalization;

namespace EvScheduling;

/// <summary>The rules that a vehicle's own values must meet.</summary>
internal sealed class VehicleChecks(Faults faults)
{
    private const int MostCurvePoints = 1000;

    // A fleet shares a few curves, so each is checked once. The value is what is wrong with it, or null.
    private readonly Dictionary<ChargeCurve, string?> _faultOfCurve = new(ReferenceEqualityComparer.Instance);

    public void Check(Subject item, Vehicle vehicle, ref bool? geographic)
    {
        faults.CheckPosition(item, vehicle.Position, ref geographic);
        faults.Finite(item, "the request minute", vehicle.RequestMinute);
        faults.Finite(item, "the due minute", vehicle.DueMinute);
        faults.NotNegative(item, "the range", vehicle.RangeKm);
        faults.Positive(item, "the speed", vehicle.SpeedKmh);
        faults.NotNegative(item, "the energy", vehicle.EnergyKwh);
        faults.Positive(item, "the power", vehicle.MaxPowerKw);
        faults.Positive(item, "the AC power", vehicle.MaxAcKw);
        faults.Within(item, "the number of phases", vehicle.Phases, 1, Phases.All);
        faults.CheckNames(item, "a connector", vehicle.Connectors);
        faults.CheckNames(item, "an access group", vehicle.Access);
        if (vehicle.Destination is { } destination)
        {
            faults.CheckPosition(item with { Kind = "the destination of vehicle" }, destination, ref geographic);
        }

        if (vehicle.Battery is { } battery)
        {
            faults.Positive(item, "the battery capacity", battery.CapacityKwh);
            faults.Within(item, "the state of charge", battery.StateOfCharge, 0, 1);
            faults.Within(item, "the target state of charge", battery.TargetStateOfCharge, 0, 1);
            faults.Positive(item, "the consumption", battery.ConsumptionKwhPer100Km);
        }

        if (vehicle.ChargeCurve is { } curve && FindFault(vehicle, curve) is { } cause)
        {
            faults.Add(item, cause);
        }
    }

    private static string Percent(double share) => (100 * share).ToString("0.###", CultureInfo.InvariantCulture) + "%";

    /// <summary>What is wrong with the points of a curve, or null.</summary>
    public static string? FindFault(IReadOnlyList<CurvePoint>? points)
    {
        if (points is not { Count: > 0 and <= MostCurvePoints })
        {
            return $"its charge curve must have from 1 to {MostCurvePoints} points";
        }

        double previous = double.NegativeInfinity;
        foreach (var (stateOfCharge, power) in points)
        {
            if (stateOfCharge is not (>= 0 and <= 1))
            {
                return $"its charge curve has a point at {Percent(stateOfCharge)}, which is not from 0% to 100%";
            }

            if (stateOfCharge <= previous)
            {
                return $"its charge curve is out of order: {Percent(stateOfCharge)} follows {Percent(previous)}";
            }

            if (power is not (>= 0 and <= Faults.Largest))
            {
                return $"its charge curve has a power at {Percent(stateOfCharge)} that is negative or far too large";
            }

            previous = stateOfCharge;
        }

        return null;
    }

    // The power is linear between points, so it can only be 0 somewhere if it is at a point or at an end.
    private static string? FindStall(Vehicle vehicle, Battery battery, ChargeCurve curve)
    {
        double from = battery.StateOfCharge;
        double to = from + (vehicle.EnergyKwh / battery.CapacityKwh) ?? battery.TargetStateOfCharge;
        for (int i = 0; i < curve.Points.Count && from < to; i++)
        {
            var point = curve.Points[i];
            double nearestOnTheWay = Math.Clamp(point.StateOfCharge, from, to);
            if (point.Power == 0 && curve.PowerAt(nearestOnTheWay) == 0)
            {
                return $"its charge curve has no power at {Percent(nearestOnTheWay)}, so it never reaches its target "
                    + $"of {Percent(to)}";
            }
        }

        return null;
    }

    private string? FindFault(Vehicle vehicle, ChargeCurve curve)
    {
        if (!_faultOfCurve.TryGetValue(curve, out string? ownFault))
        {
            ownFault = FindFault(curve.Points);
            _faultOfCurve.Add(curve, ownFault);
        }

        if (ownFault is not null)
        {
            return ownFault;
        }

        if (vehicle.Battery is null)
        {
            return "it has a charge curve, but no battery with a capacity and a state of charge for the curve to go by";
        }

        if (curve.IsRelative && vehicle.MaxPowerKw is null)
        {
            return "its charge curve is a share of its maximum power (max_power_kw), which is not given";
        }

        return FindStall(vehicle, vehicle.Battery, curve);
    }
}
