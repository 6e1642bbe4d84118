using System.Diagnostics;
using System.Globalization;

namespace EvScheduling.Power;

/// <summary>Plans all sites side by side, and says how near to the exact plan the result is.</summary>
internal static class PowerRun
{
    private const double RoundingShare = 1e-9;

    // A smaller loss would print as 0.
    private const double LeastLossKwh = 0.0005;

    public static PowerPlan Solve(Func<PowerProblem> resolve, Workers workers)
    {
        long started = Stopwatch.GetTimestamp();
        var problem = resolve();
        var results = new SiteResult[problem.Sites.Length];
        workers.For(results.Length, s => results[s] = Plan(problem.Sites[s], problem.Goal, workers.Cancellation));

        var plan = PlanAssembly.Of(problem, Array.ConvertAll(results, result => result.Power), workers);
        var exact = results.All(result => result.Bound is null)
            ? plan
            : PlanAssembly.Of(problem, Array.ConvertAll(results, result => result.Bound ?? result.Power), workers);
        var compromises = results.Aggregate(Compromises.None, (all, result) => all | result.Compromises);
        bool hasBound =
            !problem.Settings.IsOnline && !problem.IsRestricted && !compromises.HasFlag(Compromises.CurveSteps);
        double lostKwh =
            plan.Sessions.Sum(session => session.ShortKwh) - exact.Sessions.Sum(session => session.ShortKwh);
        double lostShare = lostKwh > LeastLossKwh ? lostKwh / exact.DeliveredKwh : 0;
        plan.Gap = hasBound && GapOf(plan, exact) is { } gap ? Math.Max(gap, lostShare) : null;
        string?[] warnings =
        [
            .. problem.Warnings,
            Shortfall(plan),
            lostShare > 0 ? Loss(lostKwh, compromises) : null,
            compromises.HasFlag(Compromises.NoSolver)
                ? "Curves, or mixed phases under a limit in amperes, were met by a heuristic. For the exact plan, add "
                    + "the package EvScheduling.OrTools, and call UseOrTools."
                : null,
        ];
        plan.Warnings = [.. warnings.OfType<string>()];
        plan.SolveTime = Stopwatch.GetElapsedTime(started);
        return plan;
    }

    private static SiteResult Plan(Site site, PowerGoal goal, CancellationToken cancellation) =>
        site.Settings.IsOnline
            ? new OnlineReplay(site, goal, cancellation).Run()
            : new SitePlanner(site, cancellation).Plan(site.Stays, site.Horizon, goal);

    private static double? GapOf(PowerPlan plan, PowerPlan exact)
    {
        if (plan == exact || exact.DeliveredKwh == 0)
        {
            return 0;
        }

        // Less energy costs less, so the exact plan's value is scaled to the energy that this one delivers.
        double exactValue = ValueOf(exact) * plan.DeliveredKwh / exact.DeliveredKwh;
        double excess = ValueOf(plan) - exactValue;
        if (excess <= RoundingShare * Math.Abs(exactValue))
        {
            return 0;
        }

        return exactValue == 0 ? null : excess / Math.Abs(exactValue);
    }

    private static double ValueOf(PowerPlan plan) =>
        plan.Goal switch
        {
            PowerGoal.Cost => plan.Bill,
            PowerGoal.Flat => plan.Sites.Sum(site => site.SquaredLoad),
            _ => plan.Sessions.Sum(KwhMinutesOfWaiting),
        };

    private static double KwhMinutesOfWaiting(SessionPlan plan) =>
        plan.Steps.Sum(step =>
            step.EnergyKwh * (((step.StartMinute + step.EndMinute) / 2) - plan.Session.ArrivalMinute)
        );

    private static string? Shortfall(PowerPlan plan) =>
        plan.Sessions.MaxBy(session => session.ShortKwh) is { ShortKwh: > 0 } worst
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"Sessions that get less energy than they ask for: {plan.ShortSessions}, by "
                    + $"{plan.Sessions.Sum(session => session.ShortKwh):0.###} kWh in all. "
                    + $"The most is {worst.ShortKwh:0.###} kWh, for '{worst.Session.Id}'."
            )
            : null;

    private static string Loss(double kwh, Compromises compromises)
    {
        string cause = compromises switch
        {
            Compromises.MinimumPower => "The minimum power leaves",
            Compromises.Turns => "Taking turns on the chargers leaves",
            Compromises.Profiles or (Compromises.Profiles | Compromises.MinimumPower) => "The chargers' limits leave",
            _ => "Minimum powers, profiles, turns, curves or phases leave",
        };
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{cause} {kwh:0.###} kWh undelivered that the exact plan delivers."
        );
    }
}
