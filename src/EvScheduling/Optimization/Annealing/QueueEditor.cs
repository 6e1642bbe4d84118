using System.Runtime.CompilerServices;
using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// One thread's way to price and make changes to queues. It simulates only the part of a queue that a change affects.
/// The old and the new timeline differ in when some chargers become free. Once a vehicle arrives after all of those
/// times, it finds the same chargers free in both, and so does every vehicle behind it.
/// </summary>
internal sealed class QueueEditor(VisitCosts costs)
{
    // The position of a removal or insertion that is not asked for, or is done. It lies beyond every real position.
    private const int Nowhere = int.MaxValue;

    // Work is counted in entries looked at. Resuming costs a few, and shifting several entries, or passing two steps of
    // a site's load, costs one.
    private const int WorkPerResume = 4;
    private const int ShiftsPerWork = 8;

    private const int SiteLimitStepsPerWork = 2;

    private readonly StationSimulator _simulator = new();
    private long _work;

    /// <summary>
    /// Whether work includes the entries before a change. In a live queue it must not, since those depend on when the
    /// queue was built, and a restart would then change a search.
    /// </summary>
    public bool CountsLookingBack { get; init; } = true;

    /// <summary>A measure of effort that does not depend on the machine.</summary>
    public long Work => _work + (_simulator.SiteLimitSteps / SiteLimitStepsPerWork);

    /// <summary>What the total changes by when the vehicle at a position leaves.</summary>
    public double PriceRemoval(StationQueue queue, int position)
    {
        ref readonly var entry = ref queue.Entries[position];
        return queue.Station.IsPlain && NobodyWaitsFor(queue.Entries, position)
            ? -entry.Cost - queue.SurchargeOf(entry.Arrival)
            : Price(queue, new Edit(position, Nowhere), default, double.PositiveInfinity);
    }

    /// <summary>
    /// What the total changes by when a vehicle comes. It gives up with infinity once delays to others carry the
    /// running change past the cutoff, which very seldom discards a good step.
    /// </summary>
    public double PriceInsertion(StationQueue queue, in Arrival added, double cutoff) =>
        Price(queue, new Edit(Nowhere, queue.PositionOf(added)), added, cutoff);

    /// <summary>
    /// What the total changes by when one vehicle leaves and another comes, whose position in the present queue is
    /// given. The cutoff is as for an insertion.
    /// </summary>
    public double PriceReplacement(StationQueue queue, int removeAt, int insertAt, in Arrival added, double cutoff) =>
        Price(queue, new Edit(removeAt, insertAt), added, cutoff);

    public void Insert(StationQueue queue, in Arrival arrival)
    {
        int position = queue.PositionOf(arrival);
        queue.InsertAt(position, arrival);
        // The timelines differ until just past its arrival at least, so that the new entry itself is simulated.
        Update(queue, position, differsUntil: Math.BitIncrement(arrival.Minute));
    }

    public void Remove(StationQueue queue, int position)
    {
        double end = queue.Entries[position].End;
        queue.RemoveAt(position);
        Update(queue, position, differsUntil: end);
    }

    /// <summary>Fills an empty queue with arrivals that are in order of service.</summary>
    public void Fill(StationQueue queue, IEnumerable<Arrival> arrivals)
    {
        foreach (var arrival in arrivals)
        {
            queue.InsertAt(queue.Count, arrival);
        }

        Update(queue, 0, differsUntil: double.PositiveInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Differs(in QueueEntry entry, in Charge charge) =>
        charge.End != entry.End || charge.Pool != entry.Pool;

    // Whether all that come before an entry's charge ends start at once. They gain nothing if it leaves.
    private static bool NobodyWaitsFor(ReadOnlySpan<QueueEntry> entries, int position)
    {
        double end = entries[position].End;
        for (int later = position + 1; later < entries.Length && entries[later].Arrival.Minute < end; later++)
        {
            if (entries[later].WaitingFromHere > 0)
            {
                return false;
            }
        }

        return true;
    }

    // A removal and an insertion that lie far apart affect two stretches of the queue, which are priced in turn.
    private double Price(StationQueue queue, Edit edit, in Arrival added, double cutoff)
    {
        double change = 0;
        while (edit.FirstPosition != Nowhere && !double.IsPositiveInfinity(change))
        {
            change = PriceStretch(queue, ref edit, added, change, cutoff);
        }

        return change;
    }

    // Simulates from the edit's first position until the timelines agree again. It sets each part of the edit that it
    // has priced to Nowhere.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double PriceStretch(StationQueue queue, ref Edit edit, in Arrival added, double change, double cutoff)
    {
        var entries = queue.Entries;
        int first = edit.FirstPosition;
        Resume(queue, first, since: first == edit.InsertAt ? added.Minute : entries[first].Arrival.Minute);
        double differsUntil = double.NegativeInfinity;
        int position;
        for (position = first; ; position++)
        {
            if (position == edit.InsertAt)
            {
                var addedCharge = _simulator.Serve(added);
                change += costs.Of(queue.Station, added, addedCharge) + queue.SurchargeOf(added);
                differsUntil = Doubles.Max(differsUntil, addedCharge.End);
                edit.InsertAt = Nowhere;
            }

            if (position == entries.Length)
            {
                break;
            }

            ref readonly var entry = ref entries[position];
            if (position == edit.RemoveAt)
            {
                change -= entry.Cost + queue.SurchargeOf(entry.Arrival);
                differsUntil = Doubles.Max(differsUntil, entry.End);
                edit.RemoveAt = Nowhere;
                continue;
            }

            if (entry.Arrival.Minute >= differsUntil)
            {
                break;
            }

            var charge = _simulator.Serve(entry.Arrival);
            if (!Differs(entry, charge))
            {
                change += entry.CostMayChangeAlone ? costs.Change(queue.Station, entry, charge) : 0;
                continue;
            }

            change += costs.Change(queue.Station, entry, charge);
            differsUntil = Doubles.Max(differsUntil, Doubles.Max(charge.End, entry.End));

            // A removal that is still to come could win the delays back.
            if (change > cutoff && charge.End > entry.End && edit.RemoveAt == Nowhere)
            {
                change = double.PositiveInfinity;
                break;
            }
        }

        _work += position - first + WorkPerResume;
        return change;
    }

    // Gives the entries from a position on their new charges, until the timelines agree again.
    private void Update(StationQueue queue, int first, double differsUntil)
    {
        var entries = queue.Entries;
        if (first == entries.Length)
        {
            queue.RecountWaiting(first, first);
            return;
        }

        Resume(queue, first, since: entries[first].Arrival.Minute);
        double latestEnd = first == 0 ? double.NegativeInfinity : entries[first - 1].LatestEnd;
        int position = first;
        for (; position < entries.Length && entries[position].Arrival.Minute < differsUntil; position++)
        {
            ref var entry = ref entries[position];
            var charge = _simulator.Serve(entry.Arrival);
            _simulator.SaveHeadroom(ref entry);
            if (Differs(entry, charge))
            {
                differsUntil = Doubles.Max(differsUntil, Doubles.Max(charge.End, entry.End));
                entry.End = charge.End;
                entry.Pool = charge.Pool;
                entry.Cost = costs.Of(queue.Station, entry.Arrival, charge);
            }
            else if (entry.CostMayChangeAlone)
            {
                entry.Cost = costs.Of(queue.Station, entry.Arrival, charge);
            }

            latestEnd = Doubles.Max(latestEnd, charge.End);
            entry.LatestEnd = latestEnd;
        }

        queue.RecountWaiting(first, position);
        _work += position - first + WorkPerResume + ((entries.Length - first) / ShiftsPerWork);
    }

    private void Resume(StationQueue queue, int position, double since)
    {
        int lookedAt = _simulator.Resume(queue.Station, queue.Entries[..position], since);
        _work += CountsLookingBack ? lookedAt : WorkPerResume;
    }

    /// <summary>The position of the entry to remove, and that of the entry before which to insert.</summary>
    private record struct Edit(int RemoveAt, int InsertAt)
    {
        public readonly int FirstPosition => Math.Min(RemoveAt, InsertAt);
    }
}
