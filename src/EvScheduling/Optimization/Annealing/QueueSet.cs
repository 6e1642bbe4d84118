using System.Runtime.CompilerServices;
using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>Where a step sends a vehicle. It has fields, so that the arrival is written in place.</summary>
internal struct Target
{
    public int Vehicle;
    public int Station;
    public Arrival Arrival;
}

/// <summary>What a search on queues works on: the vehicles that it may move, and every station's queue.</summary>
/// <param name="fleet">
/// The vehicles: a problem's, or a batch whose orders count up from the first one's.
/// </param>
/// <param name="queues">The queues. They may also hold vehicles that must stay, which have lower orders.</param>
/// <param name="eligibility">Who may use which station.</param>
/// <param name="costs">What visits cost.</param>
internal sealed class QueueSet(Fleet fleet, StationQueue[] queues, Eligibility eligibility, VisitCosts costs)
{
    private readonly long _firstOrder = fleet.Vehicles[0].Order;

    public StationQueue this[int station] => queues[station];

    /// <summary>Whether the fleet is a dispatcher's batch, and not all vehicles of a problem.</summary>
    public bool IsBatch { get; init; }

    /// <inheritdoc cref="QueueEditor.CountsLookingBack"/>
    public bool CountsLookingBack { get; init; } = true;

    /// <inheritdoc cref="Routing.TravelTable.FarTripsAreSlow"/>
    public bool FarTripsAreSlow { get; } = fleet.Travel.FarTripsAreSlow;

    /// <summary>Whether <see cref="FluidEstimates"/> hold at a station.</summary>
    public bool CanEstimateAt(int station) =>
        costs.IsTotalTime && queues[station] is { Station.IsPlain: true, SurchargePerMinute: 0 };

    public QueueEditor NewEditor() => new(costs) { CountsLookingBack = CountsLookingBack };

    public bool HasCurve(int vehicle) => fleet.Vehicles[vehicle].Kind.Battery is not null;

    /// <summary>The index of an entry's vehicle in the fleet, or null for one that must stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? MovableVehicleOf(in QueueEntry entry)
    {
        var vehicle = entry.Arrival.Vehicle;
        long index = IsBatch ? vehicle.Order - _firstOrder : vehicle.Index;
        return index < 0 ? null : (int)index;
    }

    /// <summary>The arrival of a vehicle at a station that it can use.</summary>
    public Arrival ArrivalAt(int vehicle, int station) =>
        Arrival.At(queues[station].Station, fleet.Vehicles[vehicle], fleet.JourneyOf(vehicle, station));

    /// <summary>Works out the arrival of a vehicle at a station, and says whether it can use it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryArrive(int vehicle, int station, out Target target)
    {
        var journey = eligibility.UsableJourney(fleet, vehicle, station);
        if (!journey.IsPossible)
        {
            target = default;
            return false;
        }

        target.Vehicle = vehicle;
        target.Station = station;
        target.Arrival = Arrival.At(queues[station].Station, fleet.Vehicles[vehicle], journey);
        return true;
    }

    /// <summary>
    /// What an arrival adds to the total at least, unless a delay pays: its cost with no wait, and no delay to others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FloorOf(int station, in Arrival arrival) =>
        costs.WithNoQueue(queues[station].Station, arrival) + queues[station].SurchargeOf(arrival);
}
