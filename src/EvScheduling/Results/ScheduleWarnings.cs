using EvScheduling.Objectives;

namespace EvScheduling;

/// <summary>Points out what looks wrong in a problem, in sentences for the user.</summary>
internal static class ScheduleWarnings
{
    private const int MostNames = 5;

    // Beyond this state of charge, nearly every battery takes far less than a fast charger gives.
    private const double TaperingStateOfCharge = 0.8;
    private const double LeastFastKw = 50;
    private const double Rounding = 1e-9;

    public static IEnumerable<string> Of(
        SchedulingProblem problem,
        IObjective objective,
        PlanSimulator timeline,
        UnservedReason?[] reasons
    )
    {
        string?[] warnings =
        [
            .. problem.Travel.Warnings,
            .. problem.Fleet.Onward?.Warnings ?? [],
            SwappedCoordinates(problem),
            UnknownConnectors(problem, reasons),
            .. problem.StationSet.Warnings,
            StationsForNobody(problem),
            NoTypicalCurve(problem),
            TooFastWithoutCurve(problem, timeline),
            NoPrices(problem, objective),
            .. OfSeries(problem, timeline),
        ];
        return warnings.OfType<string>();
    }

    private static string? StationsForNobody(SchedulingProblem problem)
    {
        var access = problem.StationSet.Access;
        if (!access.AnyIsRestricted)
        {
            return null;
        }

        var groups = problem.Fleet.Vehicles.SelectMany(vehicle => vehicle.Kind.Groups).ToHashSet();
        bool IsForNobody(int[] keptFor) => keptFor.Length > 0 && !groups.Overlaps(keptFor);
        return StationWarnings.Count(
            "Stations to which no vehicle has access (--include-private or ModelOptions.IncludePrivate opens the "
                + "group 'private' to all)",
            problem.Stations.Where((_, s) => IsForNobody(access.GroupsOfStation[s])).Select(station => station.Id)
        );
    }

    private static string? NoTypicalCurve(SchedulingProblem problem)
    {
        var without = problem.Fleet.Vehicles.Where(vehicle => vehicle.Kind.Battery is null);
        return StationWarnings.Count(
            "Vehicles that get no typical curve, since it needs a battery and a maximum power",
            problem.Options.UseTypicalCurves ? without.Select(vehicle => vehicle.Source.Id) : []
        );
    }

    private static string? TooFastWithoutCurve(SchedulingProblem problem, PlanSimulator timeline)
    {
        bool IsTooFast(ResolvedVehicle vehicle)
        {
            if (vehicle.Kind.Battery is not null || vehicle.Source.Battery is null || !timeline.IsServed(vehicle.Index))
            {
                return false;
            }

            var visit = timeline.VisitOf(vehicle.Index);
            var outlet = visit.Pool.Outlets[ChargeModel.OutletFor(visit.Pool, vehicle)];
            bool isFast = outlet.IsDc && double.IsFinite(outlet.PowerKw) && visit.Draw.MostPowerKw >= LeastFastKw;
            bool fillsUp = vehicle.StateOfChargeWhenCharged(visit.DistanceKm) > TaperingStateOfCharge + Rounding;
            return isFast && fillsUp && visit.EnergyKwh > 0;
        }

        string? count = StationWarnings.Count(
            "Vehicles that charge past 80% on fast DC with no curve, so that their times are too short",
            problem.Fleet.Vehicles.Where(IsTooFast).Select(vehicle => vehicle.Source.Id)
        );
        return count is null
            ? null
            : count + " Give them a charge curve or a model, or use --typical-curves (ModelOptions.UseTypicalCurves).";
    }

    private static string?[] OfSeries(SchedulingProblem problem, PlanSimulator timeline)
    {
        var served = Enumerable.Range(0, timeline.VehicleCount).Where(timeline.IsServed);
        var charges = served
            .Select(timeline.VisitOf)
            .Select(visit => new SeriesGap(visit.StartMinute, visit.EndMinute));
        var requests = problem.Vehicles.Select(vehicle => new SeriesGap(
            vehicle.RequestMinute,
            vehicle.RequestMinute + 1
        ));
        var traffic = problem.Input.Traffic;
        bool goesByTheClock = problem.Prices.Concat(traffic).Any(value => value.FromTimeOfDay is not null);
        return
        [
            SeriesGaps.Warning("price", problem.Prices, problem.Calendar, charges),
            SeriesGaps.Warning(
                "traffic factor",
                traffic.Where(factor => factor.Duration is null),
                problem.Calendar,
                requests
            ),
            goesByTheClock && problem.Calendar.IsUtcWithoutZone
                ? "Times of day are read as UTC, since the plan's times are. A time zone (--time-zone) sets local time."
                : null,
        ];
    }

    private static string? NoPrices(SchedulingProblem problem, IObjective objective) =>
        objective is VisitObjective { CountsMoney: true } && !problem.StationSet.HasPrices
            ? "The objective counts money, but no station has a price, so only time counts."
            : null;

    private static string? SwappedCoordinates(SchedulingProblem problem)
    {
        var vehicles = new ComputedList<Position>(problem.Vehicles.Count, v => problem.Vehicles[v].Position);
        var stations = new ComputedList<Position>(problem.Stations.Count, s => problem.Stations[s].Position);
        return SwapCheck.LikelySwapped(vehicles, stations)
            ? "The vehicles are far from the stations. Latitude and longitude are likely swapped in one of the two."
            : null;
    }

    private static string? UnknownConnectors(SchedulingProblem problem, UnservedReason?[] reasons)
    {
        var names = problem
            .Vehicles.Where((_, v) => reasons[v] == UnservedReason.NoCompatibleCharger)
            .SelectMany(vehicle => vehicle.Connectors)
            .Distinct()
            .Where(name => !problem.StationSet.Plugs.IsKnown(name))
            .Take(MostNames);
        string list = string.Join(", ", names.Select(name => $"'{name}'"));
        return list.Length == 0
            ? null
            : $"Unserved vehicles name connectors that no station has, or that are misspelt: {list}.";
    }
}
