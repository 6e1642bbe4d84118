using EvScheduling.Objectives;
using EvScheduling.Optimization;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Optimization;

public class RefinementTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_refined_search_is_within_a_per_cent_of_that_per_vehicle_where_groups_alone_are_not(bool onTime)
    {
        List<(double PerVehicle, double Groups, double Refined)> values = [];
        for (int seed = 0; seed < 4; seed++)
        {
            var builder = onTime
                ? Scenario.Generate(100, 8, ScenarioKind.Burst, seed).ToBuilder()
                : Scenario.PaperCity(100, seed).ToBuilder().BalanceLoad();
            var settings = new GeneticSettings { MaxGenerations = 400 };
            values.Add(
                (
                    builder.UseGenetic(settings).Solve().ObjectiveValue,
                    builder.UseClusteredGenetic(settings).Solve().ObjectiveValue,
                    builder.UseRefinedClusteredGenetic(settings).Solve().ObjectiveValue
                )
            );
        }

        double limit = 1.01 * values.Sum(value => value.PerVehicle);
        values.Sum(value => value.Refined).Should().BeLessThan(limit);
        values.Sum(value => value.Groups).Should().BeGreaterThan(limit);
    }

    [Fact]
    public void Refining_keeps_every_constraint_and_serves_as_many_on_any_objective()
    {
        for (int seed = 0; seed < 45; seed++)
        {
            var input = RandomProblem.Create(seed, 25, 4);
            IObjective[] objectives = [new TotalTimeObjective(), new BalanceObjective(), new LongestWait()];
            var builder = input.ToBuilder().WithObjective(objectives[seed % objectives.Length]);

            var refined = builder.UseRefinedClusteredGenetic(new() { MaxGenerations = 5 }).Solve();

            Obvious.IsValid(input, refined.Plan()).Should().BeTrue();
            refined.Metrics.Served.Should().Be(builder.Use("clustered-genetic").Solve().Metrics.Served);
            refined.Method.Should().Be("clustered-genetic-refined");
        }
    }

    [Fact]
    public void On_time_the_members_of_a_refined_group_ask_at_closer_times()
    {
        var builder = Scenario.Generate(600, 10).ToBuilder(onRoads: false);
        var settings = new GeneticSettings { MaxGenerations = 0 };
        static double MeanSpan(Schedule schedule) =>
            schedule
                .Problem.Vehicles.Zip(schedule.Grouping!.GroupOf)
                .GroupBy(one => one.Second, one => one.First.RequestMinute)
                .Average(group => group.Max() - group.Min());

        double refined = MeanSpan(builder.UseRefinedClusteredGenetic(settings, groupSize: 5).Solve());

        refined.Should().BeLessThan(0.6 * MeanSpan(builder.UseClusteredGenetic(settings, groupSize: 5).Solve()));
    }

    [Fact]
    public void A_preparation_that_outlasts_the_limit_is_given_up_but_a_cancellation_still_throws()
    {
        var problem = Scenario.PaperCity(5).ToBuilder().BuildProblem();
        var limited = new OptimizationContext(problem, new BalanceObjective()) { TimeLimit = TimeSpan.Zero };
        var cancelled = new OptimizationContext(problem, new BalanceObjective())
        {
            CancellationToken = new(canceled: true),
        };
        static string Endless(Workers workers)
        {
            workers.Cancellation.WaitHandle.WaitOne();
            throw new OperationCanceledException(workers.Cancellation);
        }

        limited.PrepareInTime(Endless).Should().BeNull();

        limited.WasShortOfTime.Should().BeTrue();
        GeneticOptimizer.OutOfTime(limited).StationOfVehicle.Should().Equal(problem.Nearest);
        cancelled.Invoking(context => context.PrepareInTime(Endless)).Should().Throw<OperationCanceledException>();
    }

    private sealed class LongestWait : IObjective
    {
        public string Name => "longest wait";

        public double Evaluate(SchedulingProblem problem, ReadOnlySpan<int> stationOfVehicle)
        {
            using var timeline = problem.GetTimeline(stationOfVehicle);
            return Enumerable.Range(0, problem.Vehicles.Count).Max(v => timeline[v]?.WaitMinutes ?? 0);
        }
    }
}
