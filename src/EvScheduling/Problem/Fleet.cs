using System.Runtime.CompilerServices;
using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>Resolved vehicles with their trips for all stations. It is immutable and thread-safe.</summary>
/// <param name="Vehicles">The vehicles.</param>
/// <param name="Travel">Their trips to the stations, in the same order.</param>
/// <param name="Onward">
/// Their trips from the stations to their destinations on free roads, or null if none has one.
/// </param>
internal sealed record Fleet(ResolvedVehicle[] Vehicles, TravelTable Travel, TravelTable? Onward)
{
    private const int VehiclesReadAhead = 32;

    public int Count => Vehicles.Length;

    /// <summary>A vehicle's journey for a station that it can use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Journey JourneyOf(int vehicle, int station)
    {
        var trip = Travel.GetTrip(vehicle, station);
        return new Journey(trip.Minutes, trip.Km, Onward?.GetTrip(vehicle, station).Minutes ?? 0);
    }

    /// <summary>
    /// Goes through vehicles that lie scattered in memory. It reads the data of the next few together, so that the
    /// processor waits for all of them at once and not for each in turn.
    /// </summary>
    public IEnumerable<int> ReadingAhead(int[] order)
    {
        for (int i = 0; i < order.Length; i++)
        {
            if (i % VehiclesReadAhead == 0)
            {
                Read(order.AsSpan(i, Math.Min(VehiclesReadAhead, order.Length - i)));
            }

            yield return order[i];
        }
    }

    /// <summary>The same vehicles in traffic, if there is any. Each sets out when it asks.</summary>
    public Fleet In(Traffic? traffic)
    {
        if (traffic is null)
        {
            return this;
        }

        double[] factors = Array.ConvertAll(Vehicles, vehicle => traffic.FactorAt(vehicle.RequestMinute));
        return this with { Travel = new TrafficTable(Travel, factors) };
    }

    /// <summary>Some of the vehicles, numbered from 0 again.</summary>
    public Fleet Subset(params int[] members) =>
        new(
            Array.ConvertAll(members, v => Vehicles[v]),
            new TravelRows(Travel, members),
            Onward is null ? null : new TravelRows(Onward, members)
        );

    /// <summary>Checks a vehicle's trips, where a user's router made them.</summary>
    public void CheckTrips(int vehicle, TripRow row)
    {
        row.Fill(this, vehicle);
        string id = Vehicles[vehicle].Source.Id;
        var stations = Travel.Request.Stations;
        for (int s = 0; s < row.Minutes.Length; s++)
        {
            if (FindFault(row.Minutes[s], row.Km[s]) is { } cause)
            {
                throw new InvalidInputException($"trip from '{id}' to '{stations[s].Id}'", cause);
            }

            if (row.HasOnward && FindFault(row.OnwardMinutes[s], row.OnwardKm[s]) is { } onwardCause)
            {
                throw new InvalidInputException(
                    $"trip from '{stations[s].Id}' to the destination of '{id}'",
                    onwardCause
                );
            }
        }
    }

    // The sum means nothing. It only keeps the compiler from dropping the reads.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Read(ReadOnlySpan<int> vehicles)
    {
        double sum = 0;
        foreach (int vehicle in vehicles)
        {
            sum += Vehicles[vehicle].RequestMinute + Vehicles[vehicle].RangeKm + Travel.LeastMinutesPerKm(vehicle);
        }

        return sum;
    }

    private static string? FindFault(double minutes, double km)
    {
        bool isSound = double.IsPositiveInfinity(minutes) || (minutes >= 0 && km >= 0 && double.IsFinite(km));
        return isSound
            ? null
            : FormattableString.Invariant(
                $"the router gave {minutes} minutes and {km} km, but both must be numbers of 0 or more"
            );
    }

    private sealed class TravelRows(TravelTable all, int[] rows)
        : TravelTable(all.Request with { Vehicles = Array.ConvertAll(rows, row => all.Request.Vehicles[row]) })
    {
        internal override bool FarTripsAreSlow => all.FarTripsAreSlow;

        public override Trip GetTrip(int vehicle, int station) => all.GetTrip(rows[vehicle], station);

        public override void GetTrips(int vehicle, Span<double> minutes, Span<double> km) =>
            all.GetTrips(rows[vehicle], minutes, km);

        public override bool IsOffNetwork(int vehicle) => all.IsOffNetwork(rows[vehicle]);

        public override IReadOnlyList<Position> GetRoute(int vehicle, int station) =>
            all.GetRoute(rows[vehicle], station);

        internal override void GetTrips(
            int vehicle,
            ReadOnlySpan<int> stations,
            Span<double> minutes,
            Span<double> km
        ) => all.GetTrips(rows[vehicle], stations, minutes, km);

        internal override bool TryListNear(int vehicle, double reachMinutes, NearTrips near) =>
            all.TryListNear(rows[vehicle], reachMinutes, near);
    }
}
