namespace EvScheduling.Power;

/// <summary>How fast each session charges, and what that costs. It is immutable and thread-safe.</summary>
public sealed class PowerPlan
{
    private readonly Lazy<PowerPlan> _uncontrolled;

    /// <summary>Takes the power of each site's sessions.</summary>
    internal PowerPlan(PowerProblem problem, PowerStep[][][] power, Workers workers, bool isUncontrolled = false)
    {
        var sessions = new SessionPlan[problem.SessionCount];
        var sites = new SitePlan[problem.Sites.Length];
        void SumUp(int s)
        {
            var members = problem.Sites[s].Members;
            for (int i = 0; i < members.Length; i++)
            {
                sessions[members[i].Index] = new SessionPlan(members[i].Session, power[s][i], members[i].Tariff);
            }

            var here = Array.ConvertAll(members, member => sessions[member.Index]);
            sites[s] = new SitePlan(problem.Sites[s], here, problem.Settings.DemandChargePerKw);
        }

        workers.For(sites.Length, SumUp);
        Goal = problem.Goal;
        Calendar = problem.Settings.Calendar;
        DemandChargePerKw = problem.Settings.DemandChargePerKw;
        Sessions = sessions.AsReadOnly();
        Sites = sites.AsReadOnly();
        AskedKwh = sessions.Sum(plan => plan.Session.EnergyKwh);
        DeliveredKwh = sessions.Sum(plan => plan.DeliveredKwh);
        ShortSessions = sessions.Count(plan => plan.ShortKwh > 0);
        Bill = sites.Sum(site => site.Bill);
        PeakKw = sites is [var only] ? only.PeakKw : PeakOfAll(sites);
        _uncontrolled = new(() => isUncontrolled ? this : AtOnce(problem, workers with { Cancellation = default }));
    }

    /// <summary>What it aims at.</summary>
    public PowerGoal Goal { get; }

    /// <summary>What ties its minutes to the clock.</summary>
    public PlanCalendar Calendar { get; }

    /// <summary>What each kW of a site's peak costs.</summary>
    public double DemandChargePerKw { get; }

    /// <summary>One entry per session, in input order.</summary>
    public IReadOnlyList<SessionPlan> Sessions { get; }

    /// <summary>The sites that have sessions, in the order of the stations.</summary>
    public IReadOnlyList<SitePlan> Sites { get; }

    /// <summary>The energy that all sessions ask for.</summary>
    public double AskedKwh { get; }

    /// <summary>The energy that they get.</summary>
    public double DeliveredKwh { get; }

    /// <summary>The number of sessions that get less than they ask for.</summary>
    public int ShortSessions { get; }

    /// <summary>The sum of the sites' bills.</summary>
    public double Bill { get; }

    /// <summary>The highest load of all sites together.</summary>
    public double PeakKw { get; }

    /// <summary>
    /// How far the goal's value for each kWh is above that of the exact plan, as a share of that. It is 0 for an exact
    /// plan, and mostly more with a minimum power. It is null online, and where a curve restricts the plan.
    /// </summary>
    public double? Gap { get; internal set; }

    /// <summary>What was assumed, or falls short, in sentences for the user.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>How long planning took.</summary>
    public TimeSpan SolveTime { get; internal set; }

    /// <summary>
    /// The same sessions if each charged at once at its maximum power, whatever the limit. For a schedule, it is that
    /// schedule. It is worked out when first asked for.
    /// </summary>
    public PowerPlan Uncontrolled => _uncontrolled.Value;

    private static PowerPlan AtOnce(PowerProblem problem, Workers workers)
    {
        var power = Array.ConvertAll(problem.Sites, site => Array.ConvertAll(site.Members, member => member.AtOnce()));
        return new PowerPlan(problem, power, workers, isUncontrolled: true);
    }

    private static double PeakOfAll(SitePlan[] sites) =>
        PowerSum
            .Of([.. sites.SelectMany(site => site.Load)])
            .Aggregate(0.0, (peak, step) => Math.Max(peak, step.PowerKw));
}
