namespace EvScheduling.Optimization;

/// <summary>
/// Serves as many vehicles as the stations' limits allow, by augmenting paths: an unserved vehicle takes a place whose
/// holder moves on, and so on until one finds room. Vehicles that had a station keep one.
/// </summary>
internal sealed class MostServed
{
    private readonly int[] _plan;
    private readonly int[] _limits;
    private readonly int[] _counts;
    private readonly DriveRow _drives;
    private readonly Predicate<int> _hasOptions;

    // Infinite for the stations that are full, and for those that have no members left to offer in this phase.
    private readonly double[] _full;
    private readonly double[] _closed;
    private readonly double[] _scratch;

    private MostServed(int[] plan, int[] limits, DriveRow drives, Predicate<int> hasOptions)
    {
        (_plan, _limits, _drives, _hasOptions, _counts) = (plan, limits, drives, hasOptions, new int[limits.Length]);
        SchedulingProblem.Count(plan, _counts);
        _full = Arrays.Of(_counts.Length, s => _counts[s] < limits[s] ? 0 : double.PositiveInfinity);
        (_closed, _scratch) = (new double[_counts.Length], new double[_counts.Length]);
    }

    /// <summary>A vehicle's drive to each station, which is infinite where it cannot use one.</summary>
    public delegate Span<double> DriveRow(int vehicle);

    /// <summary>Changes a valid plan in place, and returns it.</summary>
    public static int[] Complete(SchedulingProblem problem, int[] plan, CancellationToken cancellation)
    {
        var row = problem.NewRow();
        return Complete(plan, problem.Limits, v => problem.Drives(v, row), v => problem.Nearest[v] != SchedulingProblem.Unserved, cancellation);
    }

    public static int[] Complete(int[] plan, int[] limits, DriveRow drives, Predicate<int> hasOptions, CancellationToken cancellation)
    {
        var search = new MostServed(plan, limits, drives, hasOptions);
        while (search.Phase(cancellation))
        {
        }

        return plan;
    }

    // A phase offers each served vehicle once. One that serves nobody new has searched everything, and proves the maximum.
    private bool Phase(CancellationToken cancellation)
    {
        var members = new Buckets(_plan, _counts.Length);
        int[] offered = new int[_counts.Length];
        Array.Clear(_closed);
        bool gained = false;
        var path = new Stack<int>();
        for (int v = 0; v < _plan.Length; v++)
        {
            if (_plan[v] == SchedulingProblem.Unserved && _hasOptions(v) && Simd.ArgMin(_full) >= 0)
            {
                path.Push(v);
                gained |= Augment(path, members, offered, cancellation);
            }
        }

        return gained;
    }

    private bool Augment(Stack<int> path, Buckets members, int[] offered, CancellationToken cancellation)
    {
        while (path.TryPeek(out int mover))
        {
            cancellation.ThrowIfCancellationRequested();
            var drives = _drives(mover);
            if (NearestOf(drives, _full) is >= 0 and int open)
            {
                _full[open] = ++_counts[open] < _limits[open] ? 0 : double.PositiveInfinity;
                while (path.TryPop(out mover))
                {
                    (_plan[mover], open) = (open, _plan[mover]);
                    Reopen(open, members, offered);
                }

                return true;
            }

            // A station stays closed while one of its members is on the path, so no path meets a station twice.
            int next = NearestOf(drives, _closed);
            if (next < 0)
            {
                path.Pop();
                Reopen(_plan[mover], members, offered);
            }
            else
            {
                _closed[next] = double.PositiveInfinity;
                if (offered[next] < members[next].Length)
                {
                    path.Push(members[next][offered[next]++]);
                }
            }
        }

        return false;
    }

    private void Reopen(int station, Buckets members, int[] offered)
    {
        if (station >= 0 && offered[station] < members[station].Length)
        {
            _closed[station] = 0;
        }
    }

    private int NearestOf(ReadOnlySpan<double> drives, double[] barred)
    {
        drives.CopyTo(_scratch);
        Simd.Add(_scratch, barred);
        return Simd.ArgMin(_scratch);
    }
}
