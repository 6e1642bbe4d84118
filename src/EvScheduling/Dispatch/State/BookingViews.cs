using EvScheduling.Objectives;

namespace EvScheduling.Dispatch;

/// <summary>Makes the immutable booking that the application sees of a request.</summary>
internal static class BookingViews
{
    public static Booking Of(LiveRequest request, StationDirectory directory)
    {
        var timeZero = directory.TimeZero;
        var vehicle = request.Vehicle.Source;
        if (!request.HasStation || request.Status is BookingStatus.Cancelled or BookingStatus.Expired)
        {
            return new Booking(vehicle, route: () => [])
            {
                Revision = request.Revision,
                Status = request.Status,
                UnservedReason = request.Status == BookingStatus.Unserved ? request.Reason : null,
            };
        }

        int station = request.Station;
        var visit = VisitOf(request, directory.Stations[station]);
        return new Booking(vehicle, route: () => directory.RouteOf(vehicle, station))
        {
            Revision = request.Revision,
            Status = request.Status,
            Station = directory.Stations[station].Source,
            ChargerNumber = request.Charger + 1,
            DistanceKm = request.Journey.Km,
            Arrival = TimeOf(request.Arrival, timeZero),
            Start = TimeOf(request.Start, timeZero),
            End = TimeOf(request.End, timeZero),
            EnergyKwh = request.Power?.Sum(step => step.EnergyKwh) ?? visit?.EnergyKwh ?? 0,
            OnwardMinutes = directory.Stations[station].OnwardMinutes(request.Journey.OnwardMinutes, request.End),
            LateMinutes = visit?.LateMinutes ?? 0,
            Money = visit?.Money ?? 0,
        };
    }

    // It is null for a request that ended before a restore, on a charger that is no longer there.
    private static Visit? VisitOf(LiveRequest request, ResolvedStation station)
    {
        int pool = station.PoolIndexOf(request.Charger);
        if (pool < 0 || !Eligibility.Fits(request.Vehicle, station.Pools[pool].Plugs))
        {
            return null;
        }

        var tariff = station.Pools[pool].Kind.Tariff;
        double? bill = request.Power is { } power ? tariff?.Bill(power, power.Sum(step => step.EnergyKwh)) : null;
        var charge = new Charge(pool, request.Start, request.End, bill ?? double.NaN);
        return new Visit(station, request.ArrivalAt(station), charge);
    }

    // A time beyond the calendar is its first or last moment.
    private static DateTimeOffset TimeOf(double minute, DateTimeOffset timeZero)
    {
        if (minute <= (DateTimeOffset.MinValue - timeZero).TotalMinutes + 1)
        {
            return DateTimeOffset.MinValue;
        }

        if (minute >= (DateTimeOffset.MaxValue - timeZero).TotalMinutes - 1)
        {
            return DateTimeOffset.MaxValue;
        }

        return timeZero.AddTicks((long)Math.Round(minute * TimeSpan.TicksPerMinute));
    }
}
