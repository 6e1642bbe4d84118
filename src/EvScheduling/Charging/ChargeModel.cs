using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>
/// The one home of the question: how long does this charge take, and what does it draw, if no site limit holds it back?
/// A vehicle draws the least of the outlet's power and its own maximum power. On AC its on-board charger and its phases
/// limit it too, and on DC its curve. <see cref="ChargeFloors"/> tells how long it takes at least.
/// </summary>
internal static class ChargeModel
{
    /// <summary>The index of the outlet that a vehicle takes in a pool, or -1 where no plug fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OutletFor(ChargerPool pool, ResolvedVehicle vehicle)
    {
        var outlets = pool.Outlets;
        for (int i = 0; i < outlets.Length; i++)
        {
            if ((outlets[i].Plugs & vehicle.Kind.Plugs) != 0)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>How long a vehicle that has driven so far charges in a pool, or infinity where no plug fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Minutes(ChargerPool pool, ResolvedVehicle vehicle, double drivenKm)
    {
        int index = OutletFor(pool, vehicle);
        if (index < 0)
        {
            return double.PositiveInfinity;
        }

        ref readonly var outlet = ref pool.Outlets[index];
        double energyKwh = vehicle.EnergyKwhAfter(drivenKm);
        if (double.IsNaN(energyKwh) || double.IsPositiveInfinity(outlet.PowerKw))
        {
            return pool.Kind.DefaultMinutes;
        }

        double capKw = CapKw(outlet, vehicle.Kind);
        if (vehicle.Kind.Battery is { } battery && outlet.IsDc)
        {
            return battery.Minutes(vehicle.StateOfChargeAfter(drivenKm), energyKwh, capKw);
        }

        return energyKwh / capKw * Units.MinutesPerHour;
    }

    /// <summary>The shortest charge that any pool of a station offers, or infinity where no plug fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ShortestMinutes(ResolvedStation station, ResolvedVehicle vehicle, double drivenKm)
    {
        double shortest = double.PositiveInfinity;
        foreach (var pool in station.Pools)
        {
            shortest = Doubles.Min(shortest, Minutes(pool, vehicle, drivenKm));
        }

        return shortest;
    }

    /// <summary>
    /// What a vehicle draws in a pool that fits it. A charge of the default length draws its energy evenly where only
    /// the power is unknown, its full power where only the energy is, and nothing that can be told where both are.
    /// </summary>
    public static Draw DrawOf(ChargerPool pool, ResolvedVehicle vehicle, double drivenKm)
    {
        ref readonly var outlet = ref pool.Outlets[OutletFor(pool, vehicle)];
        double energyKwh = vehicle.EnergyKwhAfter(drivenKm);
        double defaultHours = pool.Kind.DefaultMinutes / Units.MinutesPerHour;
        if (double.IsPositiveInfinity(outlet.PowerKw))
        {
            return double.IsNaN(energyKwh) ? new Draw(0, 0) : new Draw(energyKwh, energyKwh / defaultHours);
        }

        double capKw = CapKw(outlet, vehicle.Kind);
        if (double.IsNaN(energyKwh))
        {
            return new Draw(capKw * defaultHours, capKw);
        }

        if (vehicle.Kind.Battery is { } battery && outlet.IsDc)
        {
            return new Draw(energyKwh, capKw, battery, vehicle.StateOfChargeAfter(drivenKm));
        }

        return new Draw(energyKwh, capKw);
    }

    /// <summary>The power over time of a charge that is not held back. Its last step ends exactly at its end.</summary>
    public static PowerStep[] StepsOf(Draw draw, double start, double end)
    {
        List<PowerStep> steps = [];
        FillSteps(draw, start, end, steps);
        return [.. steps];
    }

    /// <summary>The same into an empty list.</summary>
    public static void FillSteps(Draw draw, double start, double end, List<PowerStep> steps)
    {
        foreach (var step in draw)
        {
            steps.Add(new PowerStep(start, Math.Min(end, start + step.Minutes), step.PowerKw));
            start = steps[^1].EndMinute;
        }

        if (steps.Count > 0)
        {
            steps[^1] = steps[^1] with { EndMinute = end };
        }

        steps.RemoveAll(step => step.EndMinute <= step.StartMinute);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CapKw(in Outlet outlet, VehicleKind vehicle) =>
        outlet.IsDc
            ? Doubles.Min(outlet.PowerKw, vehicle.MaxPowerKw)
            : Doubles.Min(Phases.UsableKw(outlet.PowerKw, outlet.Phases, vehicle.Phases), vehicle.MaxAcKw);
}
