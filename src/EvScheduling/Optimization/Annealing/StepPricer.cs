using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>Where a picked vehicle stands, and whether so many wait behind it that steps are estimated first.</summary>
internal record struct Origin(int Station, int Position, bool IsInLongQueue)
{
    /// <summary>What the total changes by if it merely leaves. It is priced when first needed.</summary>
    public double? RemovalChange { get; set; }
}

/// <summary>
/// One thread's way to price the steps of a <see cref="QueueAnnealer"/>. A price under what is allowed is exact. It
/// gives up with infinity as soon as a floor or an estimate says that the step would not be allowed.
/// </summary>
internal sealed class StepPricer(QueueSet queues)
{
    private const int Unserved = SchedulingProblem.Unserved;

    // With so many waiting behind a vehicle, the fluid estimates are good enough to give up on.
    private const int LongQueue = 6;

    public QueueEditor Editor { get; } = queues.NewEditor();

    public Origin OriginOf(int vehicle, int station)
    {
        if (station == Unserved)
        {
            return new Origin(Unserved, Position: -1, IsInLongQueue: false) { RemovalChange = 0 };
        }

        int position = queues[station].PositionOf(queues.ArrivalAt(vehicle, station));
        bool isLong = queues[station].WaitingFrom(position + 1) >= LongQueue && queues.CanEstimateAt(station);
        return new Origin(station, position, isLong);
    }

    /// <summary>The picked vehicle goes to the target.</summary>
    public double PriceMove(ref Origin origin, in Target target, double allowed)
    {
        if (
            origin.IsInLongQueue
            && queues.CanEstimateAt(target.Station)
            && EstimateRemoval(origin) + EstimateInsertion(target) >= allowed
        )
        {
            return double.PositiveInfinity;
        }

        double removalChange = RemovalChangeOf(ref origin);
        double allowedAtTarget = allowed - removalChange;
        return FloorOf(target) >= allowedAtTarget
            ? double.PositiveInfinity
            : removalChange + Editor.PriceInsertion(queues[target.Station], target.Arrival, allowedAtTarget);
    }

    /// <summary>The picked vehicle goes to the target, and one that it ejects from there goes to its refuge.</summary>
    public double PriceEjection(
        ref Origin origin,
        in Target target,
        int insertAt,
        int ejectAt,
        in Target refuge,
        double allowed
    )
    {
        var queue = queues[target.Station];
        if (origin.IsInLongQueue && queues.CanEstimateAt(target.Station) && queues.CanEstimateAt(refuge.Station))
        {
            double estimate = FluidEstimates.OfReplacement(queue, ejectAt, insertAt, target.Arrival);
            if (estimate + EstimateElsewhere(origin, refuge) >= allowed)
            {
                return double.PositiveInfinity;
            }
        }

        // The target is priced first, against the least that the rest of the step can add.
        double leastElsewhere = RemovalChangeOf(ref origin) + FloorOf(refuge);
        double atTarget = Editor.PriceReplacement(queue, ejectAt, insertAt, target.Arrival, allowed - leastElsewhere);
        return atTarget + leastElsewhere >= allowed
            ? double.PositiveInfinity
            : atTarget + PriceElsewhere(ref origin, refuge, allowed - atTarget);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RemovalChangeOf(ref Origin origin) =>
        origin.RemovalChange ??= Editor.PriceRemoval(queues[origin.Station], origin.Position);

    // What an ejection changes at the origin and the refuge, which may be one station.
    private double PriceElsewhere(ref Origin origin, in Target refuge, double allowed)
    {
        double removalChange = RemovalChangeOf(ref origin);
        if (refuge.Station == Unserved)
        {
            return removalChange;
        }

        var queue = queues[refuge.Station];
        return refuge.Station == origin.Station
            ? Editor.PriceReplacement(queue, origin.Position, queue.PositionOf(refuge.Arrival), refuge.Arrival, allowed)
            : removalChange + Editor.PriceInsertion(queue, refuge.Arrival, allowed - removalChange);
    }

    private double EstimateElsewhere(in Origin origin, in Target refuge)
    {
        var queue = queues[refuge.Station];
        return refuge.Station == origin.Station
            ? FluidEstimates.OfReplacement(queue, origin.Position, queue.PositionOf(refuge.Arrival), refuge.Arrival)
            : EstimateRemoval(origin) + EstimateInsertion(refuge);
    }

    private double EstimateRemoval(in Origin origin) =>
        FluidEstimates.OfRemoval(queues[origin.Station], origin.Position);

    private double EstimateInsertion(in Target target)
    {
        var queue = queues[target.Station];
        return FluidEstimates.OfInsertion(queue, queue.PositionOf(target.Arrival), target.Arrival);
    }

    private double FloorOf(in Target target) =>
        target.Station == Unserved ? 0 : queues.FloorOf(target.Station, target.Arrival);
}
