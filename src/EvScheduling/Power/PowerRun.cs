using System.Diagnostics;
using System.Globalization;

namespace EvScheduling.Power;

/// <summary>Plans all sites side by side, and says how near to the exact plan the result is.</summary>
internal static class PowerRun
{
    private const double RoundingShare = 1e-9;

    public static PowerPlan Solve(Func<PowerProblem> resolve, Workers workers)
    {
        long started = Stopwatch.GetTimestamp();
        var problem = resolve();
        var power = new PowerStep[problem.Sites.Length][][];
        var exactPower = new PowerStep[problem.Sites.Length][][];
        void PlanSite(int s)
        {
            var site = problem.Sites[s];
            var planner = new SitePlanner(site, problem.Goal, problem.Settings, workers.Cancellation);
            var found = problem.Settings.IsOnline ? new OnlinePlanner(site, planner).Plan() : planner.Plan(site.Stays);
            power[s] = site.ByMember(found.Steps);
            exactPower[s] = found.ExactSteps is null ? power[s] : site.ByMember(found.ExactSteps);
        }

        workers.For(problem.Sites.Length, PlanSite);
        var plan = new PowerPlan(problem, power, workers);
        var exact = power.SequenceEqual(exactPower) ? plan : new PowerPlan(problem, exactPower, workers);
        double lostKwh = exact.DeliveredKwh - plan.DeliveredKwh;
        bool losesEnergy = lostKwh > RoundingShare * exact.DeliveredKwh;
        plan.Gap = problem.Settings.IsOnline || problem.IsRestrictedByCurves ? null : GapOf(plan, exact);
        string?[] warnings = [.. problem.Warnings, Shortfall(plan), losesEnergy ? LostToLeastPower(lostKwh) : null];
        plan.Warnings = [.. warnings.OfType<string>()];
        plan.SolveTime = Stopwatch.GetElapsedTime(started);
        return plan;
    }

    private static double? GapOf(PowerPlan plan, PowerPlan exact)
    {
        if (plan == exact || exact.DeliveredKwh == 0)
        {
            return 0;
        }

        // Less energy costs less, so the exact plan's value is scaled to the energy that this one delivers.
        double exactValue = ValueOf(exact) * plan.DeliveredKwh / exact.DeliveredKwh;
        double excess = ValueOf(plan) - exactValue;
        if (excess <= 0)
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
                    + $"{plan.AskedKwh - plan.DeliveredKwh:0.###} kWh in all. The most is {worst.ShortKwh:0.###} kWh, "
                    + $"for '{worst.Session.Id}'."
            )
            : null;

    private static string LostToLeastPower(double kwh) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"The minimum power leaves {kwh:0.###} kWh undelivered that the exact plan delivers."
        );
}
