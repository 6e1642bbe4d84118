using System.Runtime.CompilerServices;
using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// Estimates in constant time of what a change to a queue does to the total time. They take the chargers for one that
/// is as many times faster, so a charge delays each vehicle in the unbroken queue behind it by its share of the
/// chargers. In a long queue that is nearly right, and spares simulating hundreds of vehicles for a step that fails.
/// </summary>
internal static class FluidEstimates
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfRemoval(StationQueue queue, int position)
    {
        ref readonly var entry = ref queue.Entries[position];
        return -entry.Cost - (DelayBy(entry.Arrival, queue) * queue.WaitingFrom(position + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfInsertion(StationQueue queue, int position, in Arrival added)
    {
        // It takes the place of a vehicle that waits, or else follows the last one that did.
        int behind = queue.WaitingFrom(position);
        int neighbour = behind > 0 || position == 0 ? position : position - 1;
        double start = queue.WaitingFrom(neighbour) > 0 ? queue.Entries[neighbour].LatestStart : added.Minute;
        double end = Doubles.Max(start, added.Minute) + added.ShortestChargeMinutes;
        return Visit.TotalMinutesOf(added, end, added.Journey.OnwardMinutes) + (DelayBy(added, queue) * behind);
    }

    public static double OfReplacement(StationQueue queue, int removeAt, int insertAt, in Arrival added)
    {
        // Of two in one unbroken queue, the later was counted as delayed by the earlier. But they never meet.
        double neverMet = 0;
        if (removeAt < insertAt && removeAt + queue.WaitingFrom(removeAt + 1) >= insertAt)
        {
            neverMet = DelayBy(queue.Entries[removeAt].Arrival, queue);
        }
        else if (insertAt <= removeAt && insertAt + queue.WaitingFrom(insertAt) > removeAt)
        {
            neverMet = DelayBy(added, queue);
        }

        return OfRemoval(queue, removeAt) + OfInsertion(queue, insertAt, added) - neverMet;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DelayBy(in Arrival arrival, StationQueue queue) =>
        arrival.ShortestChargeMinutes * queue.SharePerCharger;
}
