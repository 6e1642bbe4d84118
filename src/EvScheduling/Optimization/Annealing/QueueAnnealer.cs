using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>
/// One thread's simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the queues of one region. It picks a
/// vehicle, and makes the first of a few random steps that the Metropolis rule accepts. The rise in the total that
/// the rule allows is drawn first, so that pricing can stop early. A step sends the vehicle to another station, and may
/// eject one from there.
/// </summary>
/// <param name="queues">The vehicles and the queues.</param>
/// <param name="shortlists">Where vehicles may be sent.</param>
/// <param name="plan">Each vehicle's station, which is kept in step with the queues.</param>
/// <param name="regionOf">The region of each station. Other threads may work on other regions at the same time.</param>
internal sealed class QueueAnnealer(QueueSet queues, Shortlists shortlists, int[] plan, int[] regionOf)
{
    private const int Unserved = SchedulingProblem.Unserved;

    private const int StepKinds = 3;
    private const int TriesPerPick = 2 * StepKinds;

    // Drawing the steps of a pick counts as this much work, besides what the editor counts.
    private const int WorkPerPick = 4 * TriesPerPick;

    // A pick integrates its vehicle's curve for each try, which counts as this much more.
    private const int WorkPerCurve = 2 * TriesPerPick;

    private readonly QueueEditor _editor = queues.NewEditor();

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
        long workAtStart = _editor.Work;
        long workOfPicks = 0;
        while (!vehicles.IsEmpty && _editor.Work - workAtStart + workOfPicks < work)
        {
            int vehicle = vehicles[random.Next(vehicles.Length)];
            workOfPicks += queues.HasCurve(vehicle) ? WorkPerPick + WorkPerCurve : WorkPerPick;
            if (!shortlists[vehicle].IsEmpty)
            {
                change += TrySteps(vehicle, region, temperature, ref random);
            }
        }

        return change;
    }

    // The hot methods are compiled one by one. Merged into one, they would exhaust the compiler's budget for inlining.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double TrySteps(int vehicle, int region, double temperature, ref Rng random)
    {
        var origin = OriginOf(vehicle);
        double allowed = temperature * random.NextExponential();
        for (int attempt = 0; attempt < TriesPerPick; attempt++)
        {
            int station = shortlists.Draw(vehicle, ref random);
            bool isElsewhereInRegion = station != origin.Station && regionOf[station] == region;
            if (!isElsewhereInRegion || !queues.TryArrive(vehicle, station, out var target))
            {
                continue;
            }
            var kind = (StepKind)(attempt % StepKinds);
            double? change =
                kind == StepKind.Move
                    ? TryMove(origin, target, allowed)
                    : TryEjection(origin, target, kind, allowed, ref random);
            if (change is not null)
            {
                return change.Value;
            }
        }

        return 0;
    }

    private Origin OriginOf(int vehicle)
    {
        int station = plan[vehicle];
        if (station == Unserved)
        {
            return new Origin(Unserved, Position: -1, RemovalChange: 0);
        }

        int position = queues[station].PositionOf(queues.ArrivalAt(vehicle, station));
        return new Origin(station, position, _editor.PriceRemoval(queues[station], position));
    }

    // Each kind of step is made if its change is under what is allowed, and returns that change. Null means rejected.
    private double? TryMove(in Origin origin, in Target target, double allowed)
    {
        var queue = queues[target.Station];
        double allowedAtTarget = allowed - origin.RemovalChange;
        if (origin.Station == Unserved || queue.IsFull || FloorOf(target) >= allowedAtTarget)
        {
            return null;
        }

        double change = origin.RemovalChange + _editor.PriceInsertion(queue, target.Arrival, allowedAtTarget);
        if (change >= allowed)
        {
            return null;
        }

        Leave(origin);
        Enter(target);

        return change;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double? TryEjection(in Origin origin, in Target target, StepKind kind, double allowed, ref Rng random)
    {
        var queue = queues[target.Station];
        int insertAt = queue.PositionOf(target.Arrival);
        int ejectAt = DrawPositionToEject(queue, insertAt, ref random);
        bool isInQueue = ejectAt >= 0 && ejectAt < queue.Count;
        if (!isInQueue || queues.MovableVehicleOf(queue.Entries[ejectAt]) is not { } ejected)
        {
            return null;
        }

        // An unserved vehicle can only exchange, which leaves the other unserved. So the number served never changes.
        bool exchanges = kind == StepKind.Exchange || origin.Station == Unserved || shortlists[ejected].IsEmpty;
        int station = exchanges ? origin.Station : shortlists.Draw(ejected, ref random);
        bool isPromising = !exchanges || station == Unserved || shortlists[ejected].Contains(station);
        if (!isPromising || !TryRehouse(ejected, station, origin, target, out var refuge))
        {
            return null;
        }

        // The target is priced first, against the least that the rest of the step can add.
        double leastElsewhere = origin.RemovalChange + FloorOf(refuge);
        double atTarget = _editor.PriceReplacement(queue, ejectAt, insertAt, target.Arrival, allowed - leastElsewhere);
        if (atTarget + leastElsewhere >= allowed)
        {
            return null;
        }

        double change = atTarget + PriceElsewhere(origin, refuge, allowed - atTarget);
        if (change >= allowed)
        {
            return null;
        }

        Leave(origin);
        _editor.Remove(queue, ejectAt);
        Enter(target);
        Enter(refuge);

        return change;
    }

    // Mostly one that arrives at about the same time, and so competes for the chargers. In a full queue, any will do.
    private static int DrawPositionToEject(StationQueue queue, int insertAt, ref Rng random)
    {
        if (queue.IsFull && random.Next(2) == 0)
        {
            return queue.Started + random.Next(queue.Count - queue.Started);
        }

        int reach = queue.Station.ChargerCount + 1;
        return insertAt - reach + random.Next(2 * reach);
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

    // What an ejection changes at the origin and the refuge, which may be one station.
    private double PriceElsewhere(in Origin origin, in Target refuge, double allowed)
    {
        if (refuge.Station == Unserved)
        {
            return origin.RemovalChange;
        }

        var queue = queues[refuge.Station];
        if (refuge.Station == origin.Station)
        {
            return _editor.PriceReplacement(
                queue,
                origin.Position,
                queue.PositionOf(refuge.Arrival),
                refuge.Arrival,
                allowed
            );
        }

        return origin.RemovalChange + _editor.PriceInsertion(queue, refuge.Arrival, allowed - origin.RemovalChange);
    }

    private double FloorOf(in Target target) =>
        target.Station == Unserved ? 0 : queues.FloorOf(target.Station, target.Arrival);

    private void Leave(in Origin origin)
    {
        if (origin.Station != Unserved)
        {
            _editor.Remove(queues[origin.Station], origin.Position);
        }
    }

    private void Enter(in Target target)
    {
        plan[target.Vehicle] = target.Station;
        if (target.Station != Unserved)
        {
            _editor.Insert(queues[target.Station], target.Arrival);
        }
    }

    /// <summary>Where the picked vehicle stands, and what the total changes by if it merely leaves.</summary>
    private readonly record struct Origin(int Station, int Position, double RemovalChange);
}
