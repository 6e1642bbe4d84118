using EvScheduling.Optimization;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Optimization;

public class AutoTests
{
    [Theory]
    [InlineData(0.6, 0.4)]
    [InlineData(0.02, 1)]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void On_balance_it_finds_and_proves_what_brute_force_finds(double balanceWeight, double travelWeight)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var problem = RandomProblem.Create(seed, 6, 4);
            var (served, value) = Obvious.Best(problem, plan =>
                Obvious.Balance(problem, plan, balanceWeight, travelWeight)
            );

            var schedule = problem.ToBuilder().BalanceLoad(balanceWeight, travelWeight).Solve();

            Obvious.IsValid(problem, schedule.Plan()).Should().BeTrue($"seed {seed}");
            (schedule.Metrics.Served, schedule.IsProvenOptimal).Should().Be((served, true), $"seed {seed}");
            schedule.ObjectiveValue.Should().BeApproximately(value, 1e-8, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void On_time_its_bounds_and_claims_are_true_by_brute_force(bool triesAllPlans)
    {
        int optimal = 0;
        for (int seed = 0; seed < 250; seed++)
        {
            var problem = RandomProblem.Create(seed, 6, 3);
            var (served, value) = Obvious.Best(problem, plan => Obvious.TotalTime(problem, plan));

            var schedule = problem
                .ToBuilder()
                .UseOptimizer(new AutoOptimizer(0.05) { TriesAllPlans = triesAllPlans })
                .Solve();

            Obvious.IsValid(problem, schedule.Plan()).Should().BeTrue($"seed {seed}");
            schedule.Metrics.Served.Should().Be(served, $"seed {seed}");
            schedule.LowerBound.Should().BeLessThanOrEqualTo(value + 1e-7, $"seed {seed}");
            schedule
                .ObjectiveValue.Should()
                .BeInRange(value - 1e-7, schedule.IsProvenOptimal ? value + 1e-7 : double.MaxValue, $"seed {seed}");
            optimal += schedule.ObjectiveValue < value + 1e-7 ? 1 : 0;
        }

        optimal.Should().BeGreaterThanOrEqualTo(triesAllPlans ? 250 : 240);
    }

    [Fact]
    public void The_bounds_for_many_stations_never_pass_a_proven_optimum()
    {
        // With this little effort branching gives up, and the price and median bounds decide.
        int open = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            var builder = RandomProblem.Create(seed, 60, 16).ToBuilder().BalanceLoad(seed % 2 == 0 ? 0.6 : 0.05, 0.4);
            var hasty = builder.UseAuto(0.001).Solve();

            hasty
                .LowerBound.Should()
                .BeLessThanOrEqualTo(builder.UseAuto(0.05).Solve().ObjectiveValue + 1e-7, $"seed {seed}");
            open += hasty.IsProvenOptimal ? 0 : 1;
        }

        open.Should().BeGreaterThan(10);
    }

    [Fact]
    public void The_median_bound_never_passes_the_least_imbalance_of_any_counts()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var problem = new ScheduleBuilder()
                .AddStations(
                    Enumerable
                        .Range(0, 2 + random.Next(9))
                        .Select(s => new Station($"S{s}", default, 1 + random.Next(9)))
                )
                .AddVehicles(Enumerable.Range(0, 1 + random.Next(80)).Select(v => new Vehicle($"V{v}", default)))
                .BalanceLoad(1, 0)
                .Solve();
            var context = new OptimizationContext(problem.Problem, problem.Objective);
            var model = new CountModel(context, problem.Metrics.Served, 1, everyoneIsServed: true);

            double bound = MedianBound.Find(
                model,
                new DriveCut(0, new double[model.Stations]),
                context,
                0.01,
                0,
                2 * problem.ObjectiveValue
            );

            bound.Should().BeInRange(0.3 * problem.ObjectiveValue, problem.ObjectiveValue + 1e-7, $"seed {seed}");
        }
    }

    [Fact]
    public void On_time_the_bound_counts_long_queues() =>
        Scenario.PaperCity(1000).ToBuilder().UseAuto(0.01).Solve().Gap.Should().BeInRange(0, 0.02);

    [Fact]
    public void With_no_time_on_balance_it_still_evens_the_loads()
    {
        var builder = Scenario
            .Generate(3000, 200, ScenarioKind.Plain)
            .ToBuilder(onRoads: false)
            .BalanceLoad()
            .WithTimeLimit(TimeSpan.Zero);

        builder.Solve().ObjectiveValue.Should().BeLessThan(builder.UseEarliestFinish().Solve().ObjectiveValue);
    }

    [Fact]
    public void Where_the_time_ends_before_the_most_are_served_it_says_so_and_claims_no_bound()
    {
        var city = Scenario.Generate(60_000, 1000, ScenarioKind.Plain);

        var schedule = new ScheduleBuilder()
            .AddStations(city.Stations.Select(station => station with { MaxVehicles = 58 }))
            .AddVehicles(city.Vehicles.Select(vehicle => vehicle with { RangeKm = 3 }))
            .WithTimeLimit(TimeSpan.Zero)
            .Solve();

        schedule.LowerBound.Should().BeNull();
        schedule.Warnings.Single().Should().Contain("may serve more");
    }

    [Fact]
    public void Weights_that_rounding_would_drown_are_refused() =>
        Expect.Error(() => new ScheduleBuilder().BalanceLoad(1e-4, 1e9)).Should().Contain("make the smaller one 0");

    [Fact]
    public void On_time_it_never_ends_worse_than_a_baseline()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var builder = RandomProblem.Create(seed, 80, 20).ToBuilder();
            var schedule = builder.UseAuto(0.001).Solve();

            schedule.LowerBound.Should().BeLessThanOrEqualTo(schedule.ObjectiveValue, $"seed {seed}");
            foreach (var baseline in (Schedule[])[builder.UseNearest().Solve(), builder.UseEarliestFinish().Solve()])
            {
                (schedule.Metrics.Unserved, schedule.ObjectiveValue - 1e-9)
                    .CompareTo((baseline.Metrics.Unserved, baseline.ObjectiveValue))
                    .Should()
                    .BeNegative($"seed {seed}");
            }
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("replay")]
    public void It_serves_both_where_one_reaches_two_places_and_the_other_only_the_nearer(string method)
    {
        var builder = new ScheduleBuilder()
            .Use(method)
            .AddStations(
                new Station("near", default, 1) { MaxVehicles = 1 },
                new Station("far", Position.Planar(10, 0), 1) { MaxVehicles = 1 }
            )
            .AddVehicles(
                new Vehicle("A", Position.Planar(1, 0)),
                new Vehicle("B", Position.Planar(-2, 0)) { RangeKm = 3 }
            );

        builder.Solve().Plan().Should().Equal(1, 0);
        builder.BalanceLoad().Solve().Plan().Should().Equal(1, 0);
    }

    [Fact]
    public void The_least_imbalance_of_a_hundred_vehicles_in_the_papers_city_is_0_262745()
    {
        var schedule = Scenario.PaperCity().ToBuilder().BalanceLoad(1, 0).Solve();

        schedule.VehiclesPerStation.Should().Equal(19, 22, 28, 31);
        (Math.Round(schedule.Metrics.Imbalance, 6), schedule.IsProvenOptimal).Should().Be((0.262745, true));
    }

    [SkippableTheory]
    [InlineData("paper-100", 0.6, 0.4, 2.055181, true)]
    [InlineData("paper-1000", 0.6, 0.4, 1.940189, true)]
    [InlineData("open-500x10", 0.6, 0.4, 3.991046, true)]
    [InlineData("ranged-1000x20", 0.6, 0.4, 110.071263, false)]
    [InlineData("open-2000x30", 0.6, 0.4, 10.888984, false)]
    [InlineData("capped-5000x50", 0, 1, 6.220206, true)]
    public void On_balance_it_reaches_the_references(
        string name,
        double balanceWeight,
        double travelWeight,
        double reference,
        bool mustProve
    )
    {
        var schedule = Repository.Case($"cases/{name}").BalanceLoad(balanceWeight, travelWeight).Solve();

        schedule.ObjectiveValue.Should().BeApproximately(reference, reference * 1e-4);
        schedule.Gap.Should().BeInRange(0, mustProve ? 0 : 0.1);
    }

    [SkippableTheory]
    [InlineData("burst-300x30", 68.791853)]
    [InlineData("day-2000x50", 34.079694)]
    public void On_time_it_comes_within_half_a_per_cent_of_the_references(string name, double reference)
    {
        var schedule = Repository.Case($"cases/{name}").Solve();

        schedule.ObjectiveValue.Should().BeLessThan(reference * 1.005);
        schedule.LowerBound.Should().BeInRange(reference * 0.9, reference);
    }
}
