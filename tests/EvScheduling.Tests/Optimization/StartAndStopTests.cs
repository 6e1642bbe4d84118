using EvScheduling.Dispatch;
using EvScheduling.Objectives;
using EvScheduling.Optimization;
using EvScheduling.Scenarios;
using Microsoft.Extensions.Time.Testing;

namespace EvScheduling.Tests.Optimization;

public class StartAndStopTests
{
    private static readonly Scenario City = Scenario.Generate(800, 16, seed: 2);

    [Theory]
    [InlineData("auto")]
    [InlineData("genetic")]
    [InlineData("clustered-genetic")]
    public void A_search_ends_no_worse_than_the_plan_that_it_starts_from(string method)
    {
        foreach (var objective in (IObjective[])[new TotalTimeObjective(), new BalanceObjective(0.01, 1)])
        {
            var builder = City.ToBuilder().WithObjective(objective);
            var good = builder.UseAuto(0.1).Solve();
            double cold = builder.Use(method).WithTimeLimit(TimeSpan.Zero).Solve().ObjectiveValue;

            var warm = builder.StartFrom(good).Solve();

            cold.Should().BeGreaterThan(good.ObjectiveValue);
            warm.ObjectiveValue.Should().BeLessThanOrEqualTo(good.ObjectiveValue);
            warm.Warnings.Should().BeEmpty();
        }
    }

    [Fact]
    public void The_genetic_search_breeds_on_from_the_plan()
    {
        var builder = City.ToBuilder();
        var start = builder.UseEarliestFinish().Solve();

        builder.Use("genetic").StartFrom(start).Solve().ObjectiveValue.Should().BeLessThan(start.ObjectiveValue);
    }

    [Fact]
    public void Entries_that_no_longer_hold_are_counted_and_their_vehicles_booked_afresh()
    {
        var spy = new StartSpy();
        var schedule = new ScheduleBuilder()
            .AddStations(
                new Station("near", default, 9),
                new Station("far", Position.Planar(9, 0), 9) { MaxVehicles = 1 }
            )
            .AddVehicles(new Vehicle("short", default) { RangeKm = 1 })
            .AddVehicles(((string[])["kept", "second", "lost", "new"]).Select(id => new Vehicle(id, default)))
            .StartFrom(
                new Dictionary<string, string>
                {
                    ["short"] = "far",
                    ["kept"] = "far",
                    ["second"] = "far",
                    ["lost"] = "closed",
                    ["gone"] = "near",
                }
            )
            .UseOptimizer(spy)
            .Solve();

        schedule.Plan().Should().Equal(0, 1, 0, 0, 0);
        schedule.Warnings.Single().Should().Contain("4, such as that of 'short'");
    }

    [Fact]
    public void The_result_says_why_the_search_ended()
    {
        ScheduleBuilder Day() => City.ToBuilder().UseAuto(0.01);

        Scenario.PaperCity().ToBuilder().BalanceLoad().Solve().StopReason.Should().Be(StopReason.Proof);
        Day().Solve().StopReason.Should().Be(StopReason.Effort);
        Day().Use("genetic").Solve().StopReason.Should().Be(StopReason.Effort);
        Day().UseNearest().WithTimeLimit(TimeSpan.Zero).Solve().StopReason.Should().BeNull();
        foreach (string method in (string[])["auto", "genetic", "replay"])
        {
            Day().Use(method).WithTimeLimit(TimeSpan.Zero).Solve().StopReason.Should().Be(StopReason.TimeLimit);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_search_that_may_take_very_long_stops_at_the_gap(bool balance)
    {
        var builder = Scenario.Generate(1500, 40).ToBuilder().UseAuto(balance ? 3 : 100).WithGap(0.1);

        var schedule = (balance ? builder.BalanceLoad(0.01, 1) : builder).Solve();

        schedule.StopReason.Should().Be(StopReason.Gap);
        schedule.Gap.Should().BeInRange(1e-6, 0.1);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(40)]
    public void A_large_fleet_with_no_time_still_books_around_the_queues_near_each_vehicle(int? mostVehicles)
    {
        var city = Scenario.Generate(21_000, 1000);
        var builder = new ScheduleBuilder()
            .AddStations(city.Stations.Select(station => station with { MaxVehicles = mostVehicles }))
            .AddVehicles(city.Vehicles)
            .WithTimeLimit(TimeSpan.Zero);

        var hurried = builder.Solve();

        hurried.Metrics.Served.Should().Be(21_000);
        hurried.LowerBound.Should().BePositive();
        hurried.StopReason.Should().Be(StopReason.TimeLimit);
        hurried.ObjectiveValue.Should().BeLessThan(0.9 * builder.UseNearest().Solve().ObjectiveValue);
        hurried.Plan().Should().NotEqual(builder.UseEarliestFinish().Solve().Plan());
    }

    [Fact]
    public void A_gap_that_is_no_share_is_refused() =>
        Expect.Error(() => City.ToBuilder().WithGap(5).Solve()).Should().Contain("the gap is 5, but must be at most 1");

    [Fact]
    public void An_infinite_time_span_is_no_limit_wherever_a_span_is_taken()
    {
        var builder = City.ToBuilder().UseAuto(0.01);
        var clock = new FakeTimeProvider();
        var options = new DispatcherOptions(City.Stations) { RetryWindow = Timeout.InfiniteTimeSpan };
        using var dispatcher = new Dispatcher(options, clock);
        dispatcher.Cancel(dispatcher.Submit(City.Vehicles[0]).Id);
        clock.Advance(TimeSpan.FromDays(999));
        var context = new OptimizationContext(builder.BuildProblem(), new TotalTimeObjective())
        {
            TimeLimit = Timeout.InfiniteTimeSpan,
        };

        builder.Solve().Plan().Should().Equal(builder.WithTimeLimit(Timeout.InfiniteTimeSpan).Solve().Plan());
        context.ShouldStop().Should().BeFalse();
        dispatcher.Submit(City.Vehicles[0]).Status.Should().Be(BookingStatus.Cancelled);
    }

    private sealed class StartSpy : IOptimizer
    {
        public string Name => "start";

        public OptimizationResult Optimize(OptimizationContext context) => new(context.StartPlan!);
    }
}
