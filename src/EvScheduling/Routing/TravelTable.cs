namespace EvScheduling.Routing;

/// <summary>
/// The trip from every vehicle to every station, by their indices in the request. Many threads read a table at once,
/// and it must always give the same trip for the same pair.
/// </summary>
/// <param name="request">The request that the table answers.</param>
public abstract class TravelTable(RoutingRequest request)
{
    /// <summary>The request that the table answers.</summary>
    public RoutingRequest Request { get; } = request ?? throw new ArgumentNullException(nameof(request));

    /// <summary>What the router assumed or could not do, in sentences for the user.</summary>
    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>
    /// Whether a trip beyond a vehicle's first list of near stations takes a long search, so that heuristics should do
    /// without it.
    /// </summary>
    internal virtual bool FarTripsAreSlow => false;

    /// <summary>One trip, or <see cref="Trip.Impossible"/>.</summary>
    public abstract Trip GetTrip(int vehicle, int station);

    /// <summary>
    /// One vehicle's trips to all stations, equal to those of <see cref="GetTrip"/>. Each span has one place per
    /// station.
    /// </summary>
    public virtual void GetTrips(int vehicle, Span<double> minutes, Span<double> km)
    {
        for (int station = 0; station < minutes.Length; station++)
        {
            (minutes[station], km[station]) = GetTrip(vehicle, station);
        }
    }

    /// <summary>
    /// The line that a trip follows from the vehicle to the station, or an empty list if it is impossible.
    /// </summary>
    public virtual IReadOnlyList<Position> GetRoute(int vehicle, int station)
    {
        if (!GetTrip(vehicle, station).IsPossible)
        {
            return [];
        }

        return [Request.Vehicles[vehicle].Position, Request.Stations[station].Position];
    }

    /// <summary>Whether the vehicle is too far from every road to start at all.</summary>
    public virtual bool IsOffNetwork(int vehicle) => false;

    /// <summary>No trip of the vehicle takes fewer minutes than this for each kilometre of straight line.</summary>
    internal virtual double LeastMinutesPerKm(int vehicle) => 0;

    /// <summary>One vehicle's trips to some stations, in their order.</summary>
    internal virtual void GetTrips(int vehicle, ReadOnlySpan<int> stations, Span<double> minutes, Span<double> km)
    {
        for (int i = 0; i < stations.Length; i++)
        {
            (minutes[i], km[i]) = GetTrip(vehicle, stations[i]);
        }
    }

    /// <summary>
    /// Replaces a list of the vehicle's near stations by a wider one, or makes the first. It need not go beyond the
    /// reach. False means that the trips to all stations are as quick to get, and leaves the list as it is.
    /// </summary>
    internal virtual bool TryListNear(int vehicle, double reachMinutes, NearTrips near) => false;
}
