namespace EvScheduling.Optimization;

/// <summary>
/// Successive shortest paths for minimum-cost flow (Ahuja, Magnanti and Orlin, 1993), on a residual graph whose nodes
/// are the columns and the sink. An arc between two columns moves one vehicle, an arc into the sink raises a quota, and
/// an arc out of the sink lowers one.
/// <para>
/// The invariant is that no arc has a negative reduced cost. In other words, every vehicle stands in a column of least
/// cost plus potential, and every quota is optimal at its column's potential. So once no node has an excess, the
/// assignment is optimal.
/// </para>
/// </summary>
/// <param name="table">The assignment to change.</param>
/// <param name="quotas">The quotas to change.</param>
/// <param name="potentials">The node potentials to change: one for each column, and last the sink's.</param>
internal sealed class AugmentingPaths(MoveTable table, Quotas quotas, double[] potentials)
{
    // A reduced cost counts as zero up to this share of the potentials at the ends of its arc.
    private const double ZeroTolerance = 1e-13;

    private readonly int _sink = potentials.Length - 1;
    private readonly ReducedCostSearch _search = new(table, quotas, potentials);

    // The arcs of the current path, from the target back to the source.
    private readonly List<PathArc> _path = [];

    public long Work => _search.Work;

    /// <summary>
    /// Removes the excess, and says whether all of it is gone. Some stays if the time runs out, or if a sample of the
    /// vehicles does not fit its share of the limits.
    /// </summary>
    public bool Run(OptimizationContext context)
    {
        bool[] reachesNoDeficit = new bool[quotas.Excess.Length];
        bool augmented = true;
        while (augmented)
        {
            augmented = false;
            for (int source = 0; source <= _sink; source++)
            {
                if (quotas.Excess[source] <= 0 || reachesNoDeficit[source])
                {
                    continue;
                }

                if (context.ShouldStop())
                {
                    return false;
                }

                int target = _search.FindNearestDeficit(source);
                if (target < 0)
                {
                    reachesNoDeficit[source] = true;
                }
                else if (AugmentWhileShortest(source, target, context))
                {
                    augmented = true;
                }
            }
        }

        return quotas.TotalExcess == 0;
    }

    // The path just found has a reduced cost of zero. It keeps that for further vehicles where their costs tie, as they
    // often do on roads, and so one search can serve several units of flow. Says whether any was sent.
    private bool AugmentWhileShortest(int source, int target, OptimizationContext context)
    {
        long[] excess = quotas.Excess;
        bool augmented = false;
        while (excess[source] > 0 && excess[target] < 0)
        {
            bool isShortest = TracePath(source, target, checkReducedCosts: augmented);
            if (!isShortest || context.ShouldStop())
            {
                break;
            }

            Augment();
            excess[source]--;
            excess[target]++;
            augmented = true;
        }

        return augmented;
    }

    // Fills _path with the vehicles that are now the cheapest to move. Returns false if an arc fails the check.
    private bool TracePath(int source, int target, bool checkReducedCosts)
    {
        _path.Clear();
        for (int to = target; to != source; to = _search.ParentOf(to))
        {
            int from = _search.ParentOf(to);
            bool touchesSink = from == _sink || to == _sink;
            int mover = touchesSink ? MoveTable.NoMover : table.Refresh(from, to);
            _path.Add(new PathArc(from, to, mover));
            if (checkReducedCosts && HasPositiveReducedCost(from, to))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasPositiveReducedCost(int from, int to)
    {
        double reducedCost = _search.ArcCost(from, to) + potentials[to] - potentials[from];
        double scale = 1 + Math.Abs(potentials[from]) + Math.Abs(potentials[to]);
        return reducedCost > ZeroTolerance * scale;
    }

    private void Augment()
    {
        foreach (var arc in _path)
        {
            if (arc.Mover != MoveTable.NoMover)
            {
                table.Move(arc.Mover, arc.To);
            }
            else if (arc.To == _sink)
            {
                quotas.Change(arc.From, 1);
            }
            else
            {
                quotas.Change(arc.To, -1);
            }
        }
    }

    // An arc into or out of the sink has no mover.
    private readonly record struct PathArc(int From, int To, int Mover);
}
