using EvScheduling.Power;

namespace EvScheduling.Tests.Power;

public class BuiltSiteTests
{
    [Theory]
    [InlineData(PowerGoal.Cost, 500)]
    [InlineData(PowerGoal.Flat, 100)]
    [InlineData(PowerGoal.Soonest, 100)]
    public void Flows_and_the_linear_programme_find_equally_good_plans(PowerGoal goal, int seeds)
    {
        List<string> faults = [];
        for (int seed = 0; seed < seeds; seed++)
        {
            var site = BuiltSite.Create(seed, SiteFeatures.Slots);
            var builder = site.ToBuilder().WithGoal(goal);

            var byFlows = builder.Solve();
            var byProgram = ByProgram(builder.UseOrTools());

            void Compare(string what, Func<PowerPlan, double> figure, double tolerance)
            {
                double difference = Math.Abs(figure(byFlows) - figure(byProgram));
                faults.AddRange(
                    difference > tolerance ? [$"seed {seed}: {what} {figure(byFlows)} and {figure(byProgram)}"] : []
                );
            }

            faults.AddRange(SiteChecker.FaultsOf(site, byFlows).Select(fault => $"seed {seed}, flows: {fault}"));
            faults.AddRange(SiteChecker.FaultsOf(site, byProgram).Select(fault => $"seed {seed}, programme: {fault}"));
            faults.AddRange(byFlows.Gap == 0 ? [] : [$"seed {seed}: a gap of {byFlows.Gap}"]);

            // A vehicle that lacks energy has several ways to spread that over its stays.
            if (
                byFlows
                    .Sessions.Concat(byProgram.Sessions)
                    .Any(one => one.ShortKwh > 0 && site.HasSeveralStays(one.Session))
            )
            {
                continue;
            }

            // The programme finds fair shares only nearly, and all that follows depends on them.
            double tolerance = byFlows.ShortSessions == 0 ? 1e-5 : 2e-3;
            for (int i = 0; i < site.Sessions.Length; i++)
            {
                Compare($"shortfall of {site.Sessions[i].Id}", plan => plan.Sessions[i].ShortKwh, tolerance);
            }

            Compare("margin", plan => site.SlotMinutes is null ? SiteChecker.MarginKwh(site, plan) : 0, tolerance);
            Compare($"{goal}", plan => ValueOf(plan, goal), goal == PowerGoal.Flat ? 5e-3 : tolerance);
        }

        string.Join('\n', faults.Take(20)).Should().BeEmpty();
    }

    [Theory]
    [InlineData(SiteFeatures.All, true, false, 250)]
    [InlineData(SiteFeatures.All, true, true, 60)]
    [InlineData(SiteFeatures.All & ~SiteFeatures.Battery, false, false, 600)]
    [InlineData(SiteFeatures.All & ~SiteFeatures.Battery, false, true, 300)]
    public void Every_plan_keeps_all_rules(SiteFeatures features, bool hasSolver, bool isOnline, int seeds)
    {
        List<string> faults = [];
        for (int seed = 0; seed < seeds; seed++)
        {
            var site = BuiltSite.Create(seed, features);
            var builder = site.ToBuilder().WithGoal((PowerGoal)(seed % 5 % 3)).Online(isOnline);

            var plan = (hasSolver ? builder.UseOrTools() : builder).Solve();

            faults.AddRange(SiteChecker.FaultsOf(site, plan).Take(1).Select(fault => $"seed {seed}: {fault}"));
        }

        string.Join('\n', faults.Take(20)).Should().BeEmpty();
    }

    private static PowerPlan ByProgram(PowerPlanBuilder builder)
    {
        var problem = builder.ToProblem();
        var site = problem.Sites[0];
        var exact = new SitePlanner(site, default).ByProgram(
            site.Stays,
            TimeGrid.Of(site, site.Stays, site.Horizon),
            problem.Goal
        );
        return PlanAssembly.Of(problem, [SitePower.Of(exact.Allocation)], Workers.All());
    }

    private static double ValueOf(PowerPlan plan, PowerGoal goal) =>
        goal switch
        {
            PowerGoal.Cost => plan.Bill,
            PowerGoal.Flat => plan.PeakKw + Math.Sqrt(plan.Sites[0].SquaredLoad / 480),
            _ => plan
                .Sessions.SelectMany(one => one.Power)
                .Sum(step => step.EnergyKwh * (step.StartMinute + step.EndMinute) / 2 / 480),
        };
}
