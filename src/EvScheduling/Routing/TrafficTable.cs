namespace EvScheduling.Routing;

/// <summary>
/// The trips of a table of free roads, with each vehicle's minutes multiplied by a factor of its own.
/// </summary>
internal sealed class TrafficTable(TravelTable free, double[] factors) : TravelTable(free.Request)
{
    public override IReadOnlyList<string> Warnings => free.Warnings;

    internal override bool FarTripsAreSlow => free.FarTripsAreSlow;

    public override Trip GetTrip(int vehicle, int station)
    {
        var trip = free.GetTrip(vehicle, station);
        return trip with { Minutes = trip.Minutes * factors[vehicle] };
    }

    public override void GetTrips(int vehicle, Span<double> minutes, Span<double> km)
    {
        free.GetTrips(vehicle, minutes, km);
        Simd.Scale(minutes, factors[vehicle], minutes);
    }

    public override IReadOnlyList<Position> GetRoute(int vehicle, int station) => free.GetRoute(vehicle, station);

    public override bool IsOffNetwork(int vehicle) => free.IsOffNetwork(vehicle);

    internal override double LeastMinutesPerKm(int vehicle) => free.LeastMinutesPerKm(vehicle) * factors[vehicle];

    internal override bool TryListNear(int vehicle, double reachMinutes, NearTrips near)
    {
        if (!free.TryListNear(vehicle, reachMinutes / factors[vehicle], near))
        {
            return false;
        }

        near.ScaleMinutes(factors[vehicle]);
        return true;
    }
}
