namespace EvScheduling.Power;

/// <summary>An exact plan under fewer rules than a site has.</summary>
/// <param name="Allocation">The plan.</param>
/// <param name="IsOverloaded">Whether the limits keep some energy from being delivered.</param>
/// <param name="Compromises">What a repair has still to meet, and what it has given up.</param>
/// <param name="Bound">A plan under fewer rules still, if this one has restricted the battery by rule of thumb.</param>
internal sealed record ExactPlan(
    Allocation Allocation,
    bool IsOverloaded,
    Compromises Compromises = Compromises.None,
    Allocation? Bound = null
);

/// <summary>
/// Plans any stays at one site. It gives them chargers and turns, plans exactly by flows or else by the linear solver,
/// and repairs what that leaves.
/// </summary>
internal sealed class SitePlanner(Site site, CancellationToken cancellation)
{
    // A plan of no more cells than this follows curves in the finer steps.
    private const int MostCellsForFineSteps = 5000;
    private const double FineStepMinutes = 5;

    // After so many plans that misuse the battery, every interval gets its mode.
    private const int MostBatteryRounds = 3;

    public SiteResult Plan(Stay[] stays, Horizon horizon, PowerGoal goal) => Plan(stays, horizon, goal, out _);

    public SiteResult Plan(Stay[] stays, Horizon horizon, PowerGoal goal, out bool isOverloaded)
    {
        ExactPlan? pooled = null;
        if (stays.Any(stay => stay.Intake is not null))
        {
            var grid = TimeGrid.Of(site, stays, horizon);
            pooled = site.Settings.Battery is null ? ByFlows(stays, grid, goal) : ByProgram(stays, grid, goal);
            stays = new TurnSearch(pooled.Allocation, stays, goal).Run(cancellation);
        }

        var exact = Exact(stays, TimeGrid.Of(site, stays, horizon), goal);
        var compromises = exact.Compromises;
        compromises |= pooled is null ? Compromises.None : Compromises.Turns | pooled.Compromises;
        compromises |=
            pooled is not null && BrokenRules.BreaksCurves(pooled.Allocation) && site.Settings.Solver is not null
                ? Compromises.CurveSteps
                : Compromises.None;
        compromises |= BrokenRules.BreaksMinimum(exact.Allocation) ? Compromises.MinimumPower : Compromises.None;
        compromises |= site.Settings.Profiles is null ? Compromises.None : Compromises.Profiles;
        bool needsRepair =
            (compromises & (Compromises.MinimumPower | Compromises.Profiles | Compromises.NoSolver)) != 0
            || (compromises.HasFlag(Compromises.CurveSteps) && BrokenRules.BreaksCurves(exact.Allocation));
        var allocation = needsRepair ? PlanRepair.Of(exact.Allocation, goal, cancellation) : exact.Allocation;

        var bound = (pooled ?? exact).Bound ?? (pooled ?? exact).Allocation;
        isOverloaded = exact.IsOverloaded || pooled?.IsOverloaded == true || LinesCostEnergy(exact, allocation);
        return new SiteResult(
            SitePower.Of(allocation),
            bound == allocation ? null : SitePower.OfBound(bound),
            compromises
        );
    }

    /// <summary>The exact plan by the linear solver, whether or not the site needs it.</summary>
    public ExactPlan ByProgram(Stay[] stays, TimeGrid grid, PowerGoal goal)
    {
        Stay[] onCurves = Array.FindAll(stays, stay => stay.Battery?.Taper is not null);
        bool isSmall = onCurves.Sum(stay => stay.Departure - stay.Arrival) / FineStepMinutes <= MostCellsForFineSteps;
        grid = grid.Refined(onCurves, isSmall ? FineStepMinutes : Taper.StepMinutes);
        var compromises = onCurves.Length > 0 ? Compromises.CurveSteps : Compromises.None;
        var modes = new BatteryMode[grid.Count];
        Allocation? first = null;
        for (int round = 1; ; round++)
        {
            var allocation = new Allocation([.. stays], grid);
            var planner = CarriedCharge.Settle(allocation, () =>
                new LinearPlanner(allocation, goal, modes, cancellation)
            );
            planner.Plan();
            Headroom.After(allocation).KeepLimits();
            int[] misused = Array.FindAll(Arrays.Indices(grid.Count), t =>
                modes[t] == BatteryMode.Free && planner.MisusesBattery(t)
            );
            if (misused.Length == 0)
            {
                return new ExactPlan(allocation, planner.IsOverloaded, compromises, first);
            }

            first ??= allocation;
            foreach (int t in round < MostBatteryRounds ? misused : Arrays.Indices(grid.Count))
            {
                modes[t] = planner.ModeIn(t);
            }
        }
    }

    // Flows cannot see that a line is too weak. That shows only in what the repair of their plan loses.
    private static bool LinesCostEnergy(ExactPlan exact, Allocation repaired) =>
        exact.Compromises.HasFlag(Compromises.NoSolver)
        && repaired.Loads().Sum() < exact.Allocation.Loads().Sum() * (1 - PlanRepair.NotableLossShare)
        && Headroom.After(exact.Allocation).IsOverloaded;

    // Where the plan of the flows happens to keep all curves and lines, it is exact for them too.
    private ExactPlan Exact(Stay[] stays, TimeGrid grid, PowerGoal goal)
    {
        if (site.Settings.Battery is not null)
        {
            return ByProgram(stays, grid, goal);
        }

        var flows = ByFlows(stays, grid, goal);
        var headroom = Headroom.After(flows.Allocation);
        if (!headroom.IsOverloaded && !BrokenRules.BreaksCurves(flows.Allocation))
        {
            headroom.KeepLimits();
            return flows;
        }

        return site.Settings.Solver is null
            ? flows with
            {
                Compromises = Compromises.NoSolver,
            }
            : ByProgram(stays, grid, goal);
    }

    private ExactPlan ByFlows(Stay[] stays, TimeGrid grid, PowerGoal goal)
    {
        cancellation.ThrowIfCancellationRequested();
        var allocation = new Allocation([.. stays], grid);
        var planner = CarriedCharge.Settle(allocation, () => new FlowPlanner(allocation, goal, cancellation));
        planner.Plan();
        return new ExactPlan(allocation, planner.IsOverloaded);
    }
}
