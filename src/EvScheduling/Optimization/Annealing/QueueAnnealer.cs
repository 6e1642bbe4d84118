using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>
/// One thread's simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the queues of one region. It picks a
/// vehicle, and makes the first of a few random steps that the Metropolis rule accepts. The rise in the total that the
/// rule allows is drawn first, so that pricing can stop early. A step sends the vehicle to another station, and may
/// eject one from there.
/// </summary>
/// <param name="queues">The vehicles and the queues.</param>
/// <param name="shortlists">Where vehicles may be sent.</param>
/// <param name="plan">Each vehicle's station, which is kept in step with the queues.</param>
/// <param name="regionOf">The region of each station. Other threads may work on other regions at the same time.</param>
internal sealed class QueueAnnealer(QueueSet queues, Shortlists shortlists, int[] plan, int[] regionOf)
{
    private const int Unserved = SchedulingProblem.Unserved;

    // Drawing a step counts as this much work, besides what the editor counts. Integrating a curve for it adds half.
    private const int WorkPerTry = 4;
    private const int WorkPerCurve = 2;

    // A station that is drawn in vain is drawn again up to this many times.
    private const int MostRedraws = 2;

    // With more chargers than this, no one vehicle stands in the way of another unless there is a queue.
    private const int ManyChargers = 12;

    private static readonly StepKind[] Tries =
    [
        StepKind.Move,
        StepKind.Exchange,
        StepKind.Exchange,
        StepKind.Eject,
        StepKind.Move,
        StepKind.Exchange,
    ];

    private readonly StepPricer _pricer = new(queues);

    private enum StepKind
    {
        /// <summary>The vehicle goes to the target.</summary>
        Move,

        /// <summary>It also ejects one from there, which goes to the picked vehicle's old station.</summary>
        Exchange,

        /// <summary>It also ejects one from there, which goes to a station of its own shortlist.</summary>
        Eject,
    }

    /// <summary>
    /// Anneals some vehicles, which stand in the region or are unserved, and returns the total's change.
    /// </summary>
    public double Run(ReadOnlySpan<int> vehicles, int region, double temperature, long work, ref Rng random)
    {
        double change = 0;
        long workAtStart = _pricer.Editor.Work;
        long workOfPicks = 0;
        while (!vehicles.IsEmpty && _pricer.Editor.Work - workAtStart + workOfPicks < work)
        {
            // A vehicle that draws its own station is left alone, so one with no good alternative takes little work.
            int vehicle = vehicles[random.Next(vehicles.Length)];
            int station = shortlists[vehicle].IsEmpty ? plan[vehicle] : shortlists.Draw(vehicle, ref random);
            workOfPicks++;
            if (station != plan[vehicle])
            {
                workOfPicks += Tries.Length * (queues.HasCurve(vehicle) ? WorkPerTry + WorkPerCurve : WorkPerTry);
                change += TrySteps(vehicle, station, region, temperature, ref random);
            }
        }

        return change;
    }

    // Mostly one that arrives at about the same time, and so competes for the chargers. In a full queue, any will do.
    private static int DrawPositionToEject(StationQueue queue, int insertAt, ref Rng random)
    {
        if (queue.IsFull && random.Next(2) == 0)
        {
            return queue.Started + random.Next(queue.Count - queue.Started);
        }

        int reach = queue.Station.ChargerCount;
        return insertAt - reach + random.Next(2 * reach);
    }

    // The hot methods are compiled one by one. Merged into one, they would exhaust the compiler's budget for inlining.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double TrySteps(int vehicle, int firstStation, int region, double temperature, ref Rng random)
    {
        var origin = _pricer.OriginOf(vehicle, plan[vehicle]);
        double allowed = temperature * random.NextExponential();
        for (int attempt = 0; attempt < Tries.Length; attempt++)
        {
            int station = attempt == 0 ? firstStation : DrawOther(vehicle, origin.Station, ref random);
            bool isElsewhereInRegion = station != origin.Station && regionOf[station] == region;
            if (!isElsewhereInRegion || !queues.TryArrive(vehicle, station, out var target))
            {
                continue;
            }

            double change =
                Tries[attempt] == StepKind.Move
                    ? TryMove(ref origin, target, allowed)
                    : TryEjection(ref origin, target, Tries[attempt], allowed, ref random);
            if (change < allowed)
            {
                return change;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawOther(int vehicle, int avoided, ref Rng random)
    {
        int station = shortlists.Draw(vehicle, ref random);
        for (int redraw = 0; redraw < MostRedraws && station == avoided; redraw++)
        {
            station = shortlists.Draw(vehicle, ref random);
        }

        return station;
    }

    // Each kind of step is made if its change is under what is allowed, and returns its change or infinity.
    private double TryMove(ref Origin origin, in Target target, double allowed)
    {
        if (origin.Station == Unserved || queues[target.Station].IsFull)
        {
            return double.PositiveInfinity;
        }

        double change = _pricer.PriceMove(ref origin, target, allowed);
        if (change < allowed)
        {
            Leave(origin);
            Enter(target);
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double TryEjection(ref Origin origin, in Target target, StepKind kind, double allowed, ref Rng random)
    {
        var queue = queues[target.Station];
        int insertAt = queue.PositionOf(target.Arrival);
        bool hasRoomToSpare =
            queue.Station.ChargerCount > ManyChargers && !queue.IsFull && queue.WaitingFrom(insertAt) == 0;
        int ejectAt = DrawPositionToEject(queue, insertAt, ref random);
        bool isInQueue = ejectAt >= 0 && ejectAt < queue.Count;
        if (hasRoomToSpare || !isInQueue || queues.MovableVehicleOf(queue.Entries[ejectAt]) is not { } ejected)
        {
            return double.PositiveInfinity;
        }

        // An unserved vehicle can only exchange, which leaves the other unserved. So the number served never changes.
        bool exchanges = kind == StepKind.Exchange || origin.Station == Unserved || shortlists[ejected].IsEmpty;
        int station = exchanges ? origin.Station : DrawOther(ejected, target.Station, ref random);
        if (
            (exchanges && !IsWorthTrying(ejected, station))
            || !TryRehouse(ejected, station, origin, target, out var refuge)
        )
        {
            return double.PositiveInfinity;
        }

        double change = _pricer.PriceEjection(ref origin, target, insertAt, ejectAt, refuge, allowed);
        if (change < allowed)
        {
            Leave(origin);
            _pricer.Editor.Remove(queue, ejectAt);
            Enter(target);
            Enter(refuge);
        }

        return change;
    }

    // A station that is off a full list may have been crowded out, and is tried if its trip is quick to find.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWorthTrying(int vehicle, int station)
    {
        var list = shortlists[vehicle];
        bool mayBeCrowdedOut = list.Length == shortlists.Length && !queues.FarTripsAreSlow;
        return station == Unserved || mayBeCrowdedOut || list.Contains(station);
    }

    // Whether an ejected vehicle can go to a station, which is then its refuge.
    private bool TryRehouse(int ejected, int station, in Origin origin, in Target target, out Target refuge)
    {
        refuge = new Target { Vehicle = ejected, Station = Unserved };
        if (station == Unserved)
        {
            return true;
        }

        bool isElsewhereInRegion = station != target.Station && regionOf[station] == regionOf[target.Station];
        return isElsewhereInRegion
            && (station == origin.Station || !queues[station].IsFull)
            && queues.TryArrive(ejected, station, out refuge);
    }

    private void Leave(in Origin origin)
    {
        if (origin.Station != Unserved)
        {
            _pricer.Editor.Remove(queues[origin.Station], origin.Position);
        }
    }

    private void Enter(in Target target)
    {
        plan[target.Vehicle] = target.Station;
        if (target.Station != Unserved)
        {
            _pricer.Editor.Insert(queues[target.Station], target.Arrival);
        }
    }
}
