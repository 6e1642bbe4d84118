namespace EvScheduling.Dispatch;

/// <summary>
/// Works out where a booked vehicle is by now, and what range is left, from its route and what it reports.
/// </summary>
internal static class DeadReckoning
{
    /// <summary>Without a report, the vehicle is taken to have kept to its route.</summary>
    public static Whereabouts Follow(
        LiveRequest request,
        StationDirectory directory,
        double now,
        VehicleUpdate? update = null
    )
    {
        var vehicle = request.Vehicle.Source;
        bool takesPosition = request.Status != BookingStatus.Waiting && !directory.KnowsOnlyOrigins;
        var estimate =
            takesPosition && update?.Position is { } position
                ? DrivenTo(position, request, directory)
                : AlongRoute(request, directory, now);
        var reported = estimate.Vehicle with
        {
            RangeKm = update?.RangeKm ?? estimate.Vehicle.RangeKm,
            Battery = update?.StateOfCharge is { } stateOfCharge
                ? vehicle.Battery! with
                {
                    StateOfCharge = stateOfCharge,
                }
                : estimate.Vehicle.Battery,
        };
        return update is null ? estimate : estimate with { Vehicle = directory.Check(reported)[0] };
    }

    private static Whereabouts AlongRoute(LiveRequest request, StationDirectory directory, double now)
    {
        var vehicle = request.Vehicle.Source;
        var journey = request.Journey;
        bool isThere = request.Status != BookingStatus.Driving || now >= request.Departure + journey.DriveMinutes;
        double share = isThere ? 1 : (now - request.Departure) / journey.DriveMinutes;
        if (!request.HasStation || share == 0)
        {
            return new Whereabouts(vehicle, request.Detour);
        }

        var station = directory.Stations[request.Station].Source;
        var driven = AfterDriving(vehicle, share * journey.Km);
        if (directory.KnowsOnlyOrigins)
        {
            double freeMinutes = journey.DriveMinutes / (directory.Stations.Traffic?.FactorAt(request.Departure) ?? 1);
            return new Whereabouts(
                driven,
                Detour.After(request.Detour, station.Id, share * freeMinutes, share * journey.Km)
            );
        }

        var position = isThere
            ? station.Position
            : PointAlong([vehicle.Position, .. directory.RouteOf(vehicle, request.Station)], share);
        return new Whereabouts(driven with { Position = position });
    }

    // It has driven at least the straight line, and at least what its route to the station is now shorter by.
    private static Whereabouts DrivenTo(Position position, LiveRequest request, StationDirectory directory)
    {
        var there = directory.Check(request.Vehicle.Source with { Position = position });
        double km = request.Vehicle.Source.Position.DistanceKmTo(position);
        if (request.HasStation)
        {
            km = Math.Max(km, request.Journey.Km - directory.Route(there).Travel.GetTrip(0, request.Station).Km);
        }

        return new Whereabouts(AfterDriving(there[0], km));
    }

    private static Vehicle AfterDriving(Vehicle vehicle, double km) =>
        vehicle with
        {
            RangeKm = vehicle.RangeKm is { } rangeKm ? Math.Max(0, rangeKm - km) : null,
            Battery = vehicle.Battery is { } battery ? AfterDriving(battery, km) : null,
        };

    private static Battery AfterDriving(Battery battery, double km)
    {
        double usedKwh = km * (battery.ConsumptionKwhPer100Km ?? 0) / Units.ConsumptionKm;
        return battery with { StateOfCharge = Math.Max(0, battery.StateOfCharge - (usedKwh / battery.CapacityKwh)) };
    }

    private static Position PointAlong(Position[] route, double share)
    {
        double[] legsKm = Arrays.Of(route.Length - 1, i => route[i].DistanceKmTo(route[i + 1]));
        double kmToGo = share * legsKm.Sum();
        for (int i = 0; i < legsKm.Length; i++)
        {
            if (kmToGo < legsKm[i])
            {
                return Point3.Between(route[i], route[i + 1], kmToGo / legsKm[i]);
            }

            kmToGo -= legsKm[i];
        }

        return route[^1];
    }
}
