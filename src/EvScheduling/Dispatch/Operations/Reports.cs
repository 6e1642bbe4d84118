namespace EvScheduling.Dispatch;

/// <summary>What vehicles' reports do to a ledger. Each gives null, or false, for a request that is not open.</summary>
internal static class Reports
{
    public static bool End(this Ledger ledger, string id, BookingStatus status)
    {
        if (ledger.FindOpen(id) is not { } request)
        {
            return false;
        }

        ledger.End(request, status);
        return true;
    }

    public static Booking? Arrive(this Ledger ledger, string id)
    {
        if (ledger.FindOpen(id) is not { } request)
        {
            return null;
        }

        if (request.Status == BookingStatus.Driving)
        {
            ledger.NoteChanged(request);
            request.Status = BookingStatus.Waiting;
            request.Arrival = ledger.Now;
            ledger.Stations[request.Station].Invalidate();
        }

        return ledger.View(request);
    }

    public static Booking? StartCharging(this Ledger ledger, string id, int chargerNumber)
    {
        if (ledger.FindOpen(id) is not { } request)
        {
            return null;
        }

        int charger = chargerNumber - 1;
        var station = RequireFitting(ledger, request, chargerNumber);
        bool isThereAlready = request.Status == BookingStatus.Charging && request.Charger == charger;
        ledger.NoteChanged(request);
        request.IsChargerReported = true;
        if (isThereAlready)
        {
            return ledger.View(request);
        }

        station.Remove(request);
        Vacate(ledger, station, charger);
        request.Status = BookingStatus.Charging;
        request.Charger = charger;
        request.Arrival = Math.Min(request.Arrival, ledger.Now);
        request.Start = ledger.Now;
        ChargeFromNow(station, request, request.ArrivalAt, drawnBefore: [], ledger.Now);
        return ledger.View(request);
    }

    public static Booking? Update(this Ledger ledger, string id, VehicleUpdate update)
    {
        if (ledger.FindOpen(id) is not { } request)
        {
            return null;
        }

        if (update.StateOfCharge is not null && request.Vehicle.Source.Battery is null)
        {
            throw new InvalidInputException($"vehicle '{id}'", "it reports a state of charge, but has no battery");
        }

        if (request.Status == BookingStatus.Charging)
        {
            UpdateCharge(ledger, request, update);
            return ledger.View(request);
        }

        var whereabouts = DeadReckoning.Follow(request, ledger.Directory, ledger.Now, update);
        var trips = ledger.Directory.Route([whereabouts]);
        var moved = Moved(ledger, request, trips);
        ledger.Withdraw(request);
        if (moved is null)
        {
            ledger.PlanAgain([whereabouts]);
            return ledger.View(ledger.FindKnown(id) ?? request);
        }

        moved.Detour = whereabouts.Detour;
        ledger.MayHaveRoom |= !moved.HasStation;
        if (moved.HasStation)
        {
            ledger.Stations[moved.Station].Put(moved);
        }

        ledger.Enter(moved);
        ledger.OfferRoom();
        return ledger.View(ledger.FindKnown(id) ?? moved);
    }

    // The same request from a new place, with its order and revision. It is null if the vehicle can no longer use its
    // station.
    private static LiveRequest? Moved(Ledger ledger, LiveRequest request, Fleet trips)
    {
        var vehicle = trips.Vehicles[0] with { Order = request.Order, RequestMinute = ledger.Now };
        if (!request.HasStation)
        {
            return new LiveRequest(vehicle)
            {
                Revision = request.Revision,
                Reason = request.Reason,
                Trips = trips,
            };
        }

        bool isThere = request.Status == BookingStatus.Waiting;
        var fromNow = (trips with { Vehicles = [vehicle] }).In(ledger.Directory.Stations.Traffic);
        var journey = isThere
            ? request.Journey with
            {
                DriveMinutes = 0,
                Km = 0,
            }
            : ledger.Planner.Eligibility.UsableJourney(fromNow, 0, request.Station);
        if (!journey.IsPossible)
        {
            return null;
        }

        return new LiveRequest(vehicle)
        {
            Revision = request.Revision,
            Status = request.Status,
            Station = request.Station,
            Journey = journey,
            Arrival = isThere ? request.Arrival : ledger.Now + journey.DriveMinutes,
        };
    }

    private static LiveStation RequireFitting(Ledger ledger, LiveRequest request, int chargerNumber)
    {
        string item = $"vehicle '{request.Id}'";
        var station = request.HasStation
            ? ledger.Stations[request.Station]
            : throw new InvalidInputException(item, "it has no station");
        string stationId = station.Station.Source.Id;
        ledger.Directory.IndexOf(stationId, chargerNumber);
        return Eligibility.Fits(request.Vehicle, station.Station.PoolOf(chargerNumber - 1).Plugs)
            ? station
            : throw new InvalidInputException(
                item,
                $"charger {chargerNumber} of station '{stationId}' does not fit it"
            );
    }

    // One that the queue rule had put there must be waiting for another. One that was reported there must have left.
    private static void Vacate(Ledger ledger, LiveStation station, int charger)
    {
        if (station.Chargers[charger] is not { } occupant)
        {
            return;
        }

        ledger.NoteChanged(occupant);
        station.Remove(occupant);
        if (
            occupant.IsChargerReported
            || !Eligibility.Fits(occupant.Vehicle, station.Facts.PlugsInService(station.Station))
        )
        {
            ledger.EndWithdrawn(occupant, BookingStatus.Finished);
            return;
        }

        occupant.Status = BookingStatus.Waiting;
        station.Put(occupant);
    }

    // The rest of the charge starts from the reported state of charge.
    private static void UpdateCharge(Ledger ledger, LiveRequest request, VehicleUpdate update)
    {
        if (update.StateOfCharge is not { } stateOfCharge)
        {
            return;
        }

        var source = request.Vehicle.Source;
        double target = request.Vehicle.StateOfChargeWhenCharged(request.Journey.Km);
        var battery = source.Battery! with { StateOfCharge = stateOfCharge, TargetStateOfCharge = Math.Max(0, target) };
        var rest = ledger.Directory.Resolve(
            ledger.Directory.Check(source with { Battery = battery, EnergyKwh = null })
        )[0];
        var station = ledger.Stations[request.Station];
        var drawn = station
            .Chargers.PowerOf(request)
            .Select(step => step with { EndMinute = Math.Min(step.EndMinute, ledger.Now) });
        ledger.NoteChanged(request);
        station.Remove(request);
        ChargeFromNow(station, request, alone => Arrival.At(alone, rest, default), PowerSteps.Join(drawn), ledger.Now);
    }

    // Puts a request on its charger, where it draws what the other occupants leave.
    private static void ChargeFromNow(
        LiveStation station,
        LiveRequest request,
        Func<ResolvedStation, Arrival> arrivalAt,
        PowerStep[] drawnBefore,
        double now
    )
    {
        var kind = station.Station.PoolOf(request.Charger).Kind with { Hours = null };
        var alone = station.Station.With([new ChargerPool(kind, [0], _ => now)], station.Chargers.Load());
        var simulator = new StationSimulator { ServesInAnyOrder = true }.Start(alone);
        var arrival = arrivalAt(alone) with { Minute = now };
        var charge = simulator.Serve(arrival);
        request.Power = [.. drawnBefore, .. simulator.PowerOf(arrival, charge)];
        request.End = charge.End;
        station.Put(request);
    }
}
