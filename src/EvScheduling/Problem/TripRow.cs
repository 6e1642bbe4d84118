using System.Runtime.CompilerServices;
using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// One thread's space for a vehicle's journeys. A whole row has every station at its own index. Any other has only some
/// stations, at its first <see cref="Count"/> places.
/// </summary>
internal sealed class TripRow(int stations)
{
    private readonly int[] _stations = new int[stations];

    public bool IsWhole { get; private set; }

    public int Count { get; private set; }

    public double[] Minutes { get; } = new double[stations];

    public double[] Km { get; } = new double[stations];

    /// <summary>Whether the row has onward trips. If not, the two arrays for them mean nothing.</summary>
    public bool HasOnward { get; private set; }

    public double[] OnwardMinutes => field ??= new double[stations];

    public double[] OnwardKm => field ??= new double[stations];

    public Journey this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Minutes[place], Km[place], HasOnward ? OnwardMinutes[place] : 0);
    }

    public int StationAt(int place) => IsWhole ? place : _stations[place];

    /// <summary>Makes it a whole row.</summary>
    public void Fill(Fleet fleet, int vehicle)
    {
        IsWhole = true;
        Count = _stations.Length;
        fleet.Travel.GetTrips(vehicle, Minutes, Km);
        fleet.Onward?.GetTrips(vehicle, OnwardMinutes, OnwardKm);
        HasOnward = fleet.Onward is not null;
    }

    /// <summary>Begins a row of some stations.</summary>
    public void Clear()
    {
        IsWhole = false;
        Count = 0;
        HasOnward = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int station, Trip trip)
    {
        _stations[Count] = station;
        Minutes[Count] = trip.Minutes;
        Km[Count] = trip.Km;
        Count++;
    }

    /// <summary>Adds the onward trips from the stations that were added.</summary>
    public void AddOnward(TravelTable onward, int vehicle)
    {
        onward.GetTrips(vehicle, _stations.AsSpan(0, Count), OnwardMinutes.AsSpan(0, Count), OnwardKm.AsSpan(0, Count));
        HasOnward = true;
    }
}
