using System.Runtime.InteropServices;

namespace EvScheduling.Routing;

/// <summary>A station, and a vehicle's trip to it.</summary>
internal readonly record struct StationTrip(int Station, Trip Trip);

/// <summary>
/// One thread's list of a vehicle's trips to the stations near it, in any order, with a floor on its trips to the rest.
/// A table widens it step by step: see <see cref="TravelTable.TryListNear"/>.
/// </summary>
internal sealed class NearTrips
{
    private readonly List<StationTrip> _trips = [];

    public ReadOnlySpan<StationTrip> Trips => CollectionsMarshal.AsSpan(_trips);

    /// <summary>No trip to a station that is not listed has fewer minutes than this, or fewer kilometres.</summary>
    public Trip Rest { get; set; }

    /// <summary>How many lists a table has begun for this vehicle.</summary>
    public int Lists { get; private set; }

    /// <summary>Makes ready for another vehicle.</summary>
    public void Reset()
    {
        _trips.Clear();
        Rest = default;
        Lists = 0;
    }

    public void BeginList()
    {
        _trips.Clear();
        Lists++;
    }

    public void Add(int station, Trip trip) => _trips.Add(new StationTrip(station, trip));

    public void ScaleMinutes(double factor)
    {
        foreach (ref var listed in CollectionsMarshal.AsSpan(_trips))
        {
            listed = listed with { Trip = Scaled(listed.Trip) };
        }

        Rest = Scaled(Rest);

        Trip Scaled(Trip trip) => trip with { Minutes = trip.Minutes * factor };
    }
}
