namespace EvScheduling.Optimization;

/// <summary>
/// Serves as many vehicles as the stations' limits allow: a maximum bipartite matching with capacities, by depth-first
/// augmenting paths. An unserved vehicle takes a place whose holder moves on, and so on until one finds room. Vehicles
/// that had a station keep one.
/// <para>
/// The search runs in phases, and a phase tries to move each served vehicle at most once. A phase that serves nobody
/// new has searched everything without finding an augmenting path, which proves the maximum (Berge, 1957).
/// </para>
/// </summary>
internal sealed class MostServed
{
    // This much work takes only a moment, so it is still done after the time is up.
    private const long GraceWork = 50_000_000;

    // The work of one step of the search, beyond one unit for each station of a whole row.
    private const int StepOverheadWork = 50;

    private readonly int[] _plan;
    private readonly int[] _limits;
    private readonly int[] _counts;
    private readonly Predicate<int> _hasOptions;
    private readonly Func<bool> _shouldStop;

    private readonly OpenStations _withRoom;

    // A station is closed while one of its members is on the path, so that no path meets it twice, and once all have
    // been tried.
    private readonly OpenStations _toTry;

    // How many of each station's members this phase has tried to move.
    private readonly int[] _triedMembers;

    // The unserved vehicle is at the bottom. Each vehicle wants the place of the one above it.
    private readonly Stack<int> _path = new();
    private bool _stopped;

    private MostServed(
        int[] plan,
        int[] limits,
        Func<OpenStations> newSet,
        Predicate<int> hasOptions,
        Func<bool> shouldStop
    )
    {
        _plan = plan;
        _limits = limits;
        _hasOptions = hasOptions;
        _shouldStop = shouldStop;
        _counts = new int[limits.Length];
        SchedulingProblem.Count(plan, _counts);
        _withRoom = newSet();
        _toTry = newSet();
        _triedMembers = new int[limits.Length];
        for (int station = 0; station < limits.Length; station++)
        {
            UpdateRoom(station);
        }
    }

    /// <summary>The plan of the nearest stations with room, completed.</summary>
    public static int[] FromNearest(OptimizationContext context) =>
        Complete(context, NearestOptimizer.Plan(context.Problem, context.Problem.Nearest, context.CancellationToken));

    /// <summary>Changes a valid plan in place, and returns it. The time limit may leave it short of the most.</summary>
    public static int[] Complete(OptimizationContext context, int[] plan)
    {
        TryComplete(context, plan);
        return plan;
    }

    /// <summary>
    /// Changes a valid plan in place, and says whether it now serves the most. Work that takes only a moment is done
    /// whatever the time.
    /// </summary>
    public static bool TryComplete(OptimizationContext context, int[] plan)
    {
        var problem = context.Problem;
        long graceSteps = GraceWork / (problem.Stations.Count + StepOverheadWork);
        return TryComplete(
            plan,
            problem.Limits,
            () => OpenStations.Of(problem),
            vehicle => problem.Nearest[vehicle] != SchedulingProblem.Unserved,
            ShouldStop
        );

        bool ShouldStop()
        {
            if (!context.ShouldStop())
            {
                return false;
            }

            graceSteps--;
            return graceSteps < 0;
        }
    }

    /// <summary>Changes a valid plan in place, and says whether it now serves the most.</summary>
    /// <param name="plan">Each vehicle's station, or <see cref="SchedulingProblem.Unserved"/>.</param>
    /// <param name="limits">The most vehicles for each station.</param>
    /// <param name="newSet">Makes a set of all stations.</param>
    /// <param name="hasOptions">Whether a vehicle can use any station.</param>
    /// <param name="shouldStop">Is asked before every step of the search.</param>
    public static bool TryComplete(
        int[] plan,
        int[] limits,
        Func<OpenStations> newSet,
        Predicate<int> hasOptions,
        Func<bool> shouldStop
    )
    {
        bool anyNeedsPlace = Enumerable
            .Range(0, plan.Length)
            .Any(v => plan[v] == SchedulingProblem.Unserved && hasOptions(v));
        return !anyNeedsPlace || new MostServed(plan, limits, newSet, hasOptions, shouldStop).Run();
    }

    private bool Run()
    {
        bool servedMore = true;
        while (servedMore && !_stopped)
        {
            servedMore = RunPhase();
        }

        return !_stopped;
    }

    private bool RunPhase()
    {
        var members = new Buckets(_plan, _counts.Length);
        Array.Clear(_triedMembers);
        _toTry.OpenAll();
        bool servedMore = false;
        for (int vehicle = 0; vehicle < _plan.Length && !_stopped; vehicle++)
        {
            bool needsPlace = _plan[vehicle] == SchedulingProblem.Unserved && _hasOptions(vehicle);
            if (needsPlace && !_withRoom.IsEmpty)
            {
                servedMore |= TryServe(vehicle, members);
            }
        }

        return servedMore;
    }

    private bool TryServe(int vehicle, Buckets members)
    {
        _path.Push(vehicle);
        while (_path.TryPeek(out int mover))
        {
            _stopped = _shouldStop();
            if (_stopped)
            {
                return false;
            }

            int withRoom = _withRoom.NearestTo(mover);
            if (withRoom >= 0)
            {
                Augment(withRoom, members);
                return true;
            }

            int open = _toTry.NearestTo(mover);
            if (open >= 0)
            {
                ExtendPath(open, members);
            }
            else
            {
                _path.Pop();
                Reopen(_plan[mover], members);
            }
        }

        return false;
    }

    // Closes the station, and puts its next untried member on the path, if it has one.
    private void ExtendPath(int station, Buckets members)
    {
        _toTry.Set(station, isOpen: false);
        if (HasUntriedMember(station, members))
        {
            _path.Push(members[station][_triedMembers[station]]);
            _triedMembers[station]++;
        }
    }

    // The last vehicle of the path goes to the station with room, and each one before it takes the place just vacated.
    private void Augment(int withRoom, Buckets members)
    {
        _counts[withRoom]++;
        UpdateRoom(withRoom);
        int destination = withRoom;
        while (_path.TryPop(out int mover))
        {
            int vacated = _plan[mover];
            _plan[mover] = destination;
            Reopen(vacated, members);
            destination = vacated;
        }
    }

    private void Reopen(int station, Buckets members)
    {
        if (station >= 0 && HasUntriedMember(station, members))
        {
            _toTry.Set(station, isOpen: true);
        }
    }

    private bool HasUntriedMember(int station, Buckets members) => _triedMembers[station] < members[station].Length;

    private void UpdateRoom(int station) => _withRoom.Set(station, isOpen: _counts[station] < _limits[station]);
}
