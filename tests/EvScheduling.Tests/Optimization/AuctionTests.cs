using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling.Tests.Optimization;

/// <summary>The auction, against shortest paths among all stations.</summary>
public class AuctionTests
{
    private const double Precision = 1e-9;
    private static readonly double[] Weights = [1e-3, 0.1, 10, 1e5];

    [Fact]
    public void Solve_after_solve_it_finds_the_optimum_of_the_paths_whatever_the_weight_of_the_loads()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var builder = RandomProblem.Create(seed, 400, 90).ToBuilder();
            ShouldMatchPaths(builder.WithRouter(Routers.ListingStraightLines).BuildProblem(), seed);
        }
    }

    [Theory]
    [MemberData(nameof(ListingProblem.Tables), MemberType = typeof(ListingProblem))]
    public void It_does_so_with_every_feature_on_every_table(string table)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            ShouldMatchPaths(ListingProblem.Builders(table, seed, mostVehicles: 150).Listing.BuildProblem(), seed);
        }
    }

    [Fact]
    public void A_place_can_be_passed_down_a_long_road_from_each_vehicle_to_the_next()
    {
        const int Length = 1500;
        var stations = Enumerable
            .Range(0, Length)
            .Select(s => new Station($"S{s}", Position.Planar(s, 0), 1) { MaxVehicles = 1 });
        var vehicles = Enumerable
            .Range(0, Length)
            .Select(v => new Vehicle($"V{v}", Position.Planar(Math.Max(0, v - 0.9), 0)) { RangeKm = 1 });

        var schedule = new ScheduleBuilder().AddStations(stations).AddVehicles(vehicles).BalanceLoad(0, 1).Solve();

        AuctionSolver.Pays(schedule.Problem, loadsCost: false).Should().BeTrue();
        schedule.Plan().Should().Equal(Enumerable.Range(0, Length));
        schedule.IsProvenOptimal.Should().BeTrue();
    }

    [Fact]
    public void The_search_of_the_counts_ends_as_well_by_auction_as_by_paths_and_its_bound_holds()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var problem = RandomProblem.Create(seed, 600, 120).ToBuilder().BuildProblem();
            var objective = new BalanceObjective(seed % 2 == 0 ? 0.6 : 1e-4, 0.4);

            var byPaths = Search(problem, objective, usesAuction: false);
            var byAuction = Search(problem, objective, usesAuction: true);

            byAuction.Value.Should().BeApproximately(byPaths.Value, 0.01 * byPaths.Value, $"seed {seed}");
            byAuction.Bound.Should().BeLessThanOrEqualTo(byPaths.Value * (1 + Precision), $"seed {seed}");
        }
    }

    [Fact]
    public void Its_work_grows_with_the_vehicles_and_not_with_vehicles_times_stations()
    {
        long small = WorkToBalance(Country(stations: 500));
        long large = WorkToBalance(Country(stations: 4000));

        // Eight times the country has 64 times the pairs.
        large.Should().BeLessThan(20 * small);
    }

    [Fact]
    public void Islands_with_too_many_and_too_few_vehicles_cost_the_mainland_little_work()
    {
        var mainland = Country(stations: 1000, rangeKm: 500);
        var withIslands = Country(stations: 1000, rangeKm: 500);
        foreach (var (x, vehicles) in (ReadOnlySpan<(double, int)>)[(2000, 3), (4000, 60)])
        {
            withIslands.AddStations(
                Enumerable.Range(0, 3).Select(s => new Station($"S{x}-{s}", Position.Planar(x + s, 0), 2))
            );
            withIslands.AddVehicles(
                Enumerable
                    .Range(0, vehicles)
                    .Select(v => new Vehicle($"V{x}-{v}", Position.Planar(x, 1)) { RangeKm = 500 })
            );
        }

        WorkToBalance(withIslands).Should().BeLessThan(3 * WorkToBalance(mainland));
    }

    [Theory(Timeout = 60_000)]
    [InlineData(0, 50)]
    [InlineData(1e-12, 50)]
    [InlineData(0, 1e8)]
    public async Task One_vehicle_too_many_at_a_depot_soon_leaves_however_short_the_other_drives_are(
        double offKm,
        double nextKm
    )
    {
        var depot = Enumerable.Range(0, 20).Select(s => new Station($"S{s}", default, 1) { MaxVehicles = 2 });
        var problem = new ScheduleBuilder()
            .AddStations([.. depot, new Station("next", Position.Planar(nextKm, 0), 1)])
            .AddVehicles(Enumerable.Range(0, 41).Select(v => new Vehicle($"V{v}", Position.Planar(offKm, 0))))
            .BuildProblem();

        var auction = await Task.Run(() => SolveLeastTravel(problem));

        auction.TotalDrive.Should().BeApproximately(nextKm, 1e-6);
        auction.Work.Should().BeLessThan(100_000_000);
    }

    [Fact]
    public void Stations_without_a_limit_take_no_more_work_than_those_with_one_that_is_never_met()
    {
        var country = Country(stations: 500).BuildProblem();
        long WorkWith(int? limit) =>
            SolveLeastTravel(
                new ScheduleBuilder()
                    .AddStations(
                        country.Stations.Select((station, s) => station with { MaxVehicles = s < 9 ? 1 : limit })
                    )
                    .AddVehicles(country.Vehicles)
                    .BuildProblem()
            ).Work;

        WorkWith(null).Should().Be(WorkWith(100));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void With_few_vehicles_its_bound_is_about_as_strong_as_that_of_the_paths(int vehicles)
    {
        var country = Country(stations: 400).BuildProblem();
        var problem = new ScheduleBuilder()
            .AddStations(country.Stations)
            .AddVehicles(country.Vehicles.Take(vehicles))
            .BuildProblem();

        double byPaths = Search(problem, new BalanceObjective(), usesAuction: false, effort: 0.2).Bound;

        Search(problem, new BalanceObjective(), usesAuction: true, effort: 0.2)
            .Bound.Should()
            .BeGreaterThan(0.9 * byPaths);
    }

    [Fact]
    public void Stations_that_nobody_reaches_do_not_weaken_its_bound()
    {
        var random = new Random(0);
        var stations = Enumerable
            .Range(0, 50)
            .Select(s => new Station($"S{s}", Position.Planar(s, 0), 1 + random.Next(4)) { MaxVehicles = 7 });
        var vehicles = Enumerable
            .Range(0, 340)
            .Select(v => new Vehicle($"V{v}", Position.Planar(5 * random.NextDouble(), 1)) { RangeKm = 3 });
        var problem = new ScheduleBuilder().AddStations(stations).AddVehicles(vehicles).BuildProblem();
        double BoundBy(bool usesAuction) => Search(problem, new BalanceObjective(), usesAuction, effort: 0.003).Bound;

        BoundBy(usesAuction: true).Should().BeGreaterThan(0.95 * BoundBy(usesAuction: false));
    }

    [Fact]
    public void The_plan_does_not_depend_on_the_threads()
    {
        var builder = Country(stations: 1000).BalanceLoad(1e-6, 1).UseAuto(0.02);

        builder.WithThreads(1).Solve().Plan().Should().Equal(builder.WithThreads(4).Solve().Plan());
    }

    [Fact]
    public void With_no_time_at_all_the_loads_are_still_even()
    {
        var builder = Country(stations: 1000).BalanceLoad();

        var hurried = builder.WithTimeLimit(TimeSpan.Zero).Solve();

        hurried.StopReason.Should().Be(StopReason.TimeLimit);
        hurried.ObjectiveValue.Should().BeLessThan(0.2 * builder.UseNearest().Solve().ObjectiveValue);
    }

    private static void ShouldMatchPaths(SchedulingProblem problem, int seed)
    {
        var context = new OptimizationContext(problem, new BalanceObjective()) { Threads = 1 };
        int[] plan = MostServed.FromNearest(context);
        int[] counts = problem.Count(plan);
        int served = counts.Sum();
        if (served == 0)
        {
            return;
        }

        var costs = new DriveCosts(problem, plan, ignoresTravel: seed % 7 == 0);
        var model = new CountModel(
            context,
            served,
            Weights[seed % Weights.Length],
            everyoneIsServed: costs.LeftOut == 0
        );
        var paths = new PathSolver(context, costs);
        var auction = new AuctionSolver(context, costs, model.Most, Precision, timeShare: 1);
        int[] even = EvenCounts.Find(model, context)[0];
        ILoadCosts[] series = [new SpreadCosts(model, even), new TargetCosts(model, counts), new FreeLoads()];
        foreach (var loads in series)
        {
            paths.Solve(loads).Should().BeTrue();
            auction.Solve(loads).Should().BeTrue();

            double optimum = ValueOf(paths, loads);
            double rounding = 1e-11 * model.Weight * served * costs.Stations;
            problem.Measure(costs.Plan(auction.Assignment)).Served.Should().Be(served, $"seed {seed}");
            ValueOf(auction, loads)
                .Should()
                .BeInRange(optimum - rounding - 1e-9, optimum + rounding + auction.Slack, $"seed {seed}");
            auction.Slack.Should().BeLessThan((10 * Precision * (1 + auction.TotalDrive)) + rounding, $"seed {seed}");

            int[] ownCounts = costs.StationCounts(auction.Assignment);
            var cut = DriveCut.FromSolve(ownCounts, auction.TotalDrive - auction.Slack, auction.Potentials);
            cut.At(costs.StationCounts(paths.Assignment))
                .Should()
                .BeLessThanOrEqualTo(paths.TotalDrive + rounding + 1e-9, $"seed {seed}");

            double[] multipliers = paths.Potentials[..costs.Columns].ToArray();
            RelaxedValue(auction, multipliers)
                .Should()
                .BeApproximately(RelaxedValue(paths, multipliers), rounding + 1e-9, $"seed {seed}");
        }
    }

    private static double ValueOf(ITransportSolver solver, ILoadCosts loads) =>
        solver.TotalDrive
        + solver
            .Costs.StationCounts(solver.Assignment)
            .Select((count, station) => Enumerable.Range(1, count).Sum(place => loads.Marginal(station, place)))
            .Sum();

    private static double RelaxedValue(ITransportSolver solver, double[] multipliers) =>
        solver
            .CheapestColumns(multipliers, out _)
            .Select((column, i) => solver.Costs.Cost(solver.Costs.Vehicles[i], column) + multipliers[column])
            .Sum();

    private static (double Value, double Bound) Search(
        SchedulingProblem problem,
        BalanceObjective objective,
        bool usesAuction,
        double effort = 0.02
    )
    {
        var context = new OptimizationContext(problem, objective);
        var best = new Incumbent(context);
        best.Offer(MostServed.FromNearest(context));
        double bound = new BalanceSearch(context, objective, best, effort) { UsesAuction = usesAuction }.Run();
        return (best.Value, bound);
    }

    private static AuctionSolver SolveLeastTravel(SchedulingProblem problem)
    {
        var context = new OptimizationContext(problem, new BalanceObjective(0, 1));
        var costs = new DriveCosts(problem, MostServed.FromNearest(context), ignoresTravel: false);
        var auction = new AuctionSolver(context, costs, problem.Limits, Precision, timeShare: 1);
        auction.Solve(new FreeLoads()).Should().BeTrue();
        return auction;
    }

    private static long WorkToBalance(ScheduleBuilder builder)
    {
        var problem = builder.BuildProblem();
        var context = new OptimizationContext(problem, new BalanceObjective());
        var model = new CountModel(context, problem.Vehicles.Count, weight: 1e4, everyoneIsServed: true);
        var costs = new DriveCosts(problem, problem.Nearest, ignoresTravel: false);
        var auction = new AuctionSolver(context, costs, model.Most, precision: 1e-5, timeShare: 1);
        auction.Solve(new SpreadCosts(model, EvenCounts.Find(model, context)[0])).Should().BeTrue();
        return auction.Work;
    }

    // Four vehicles and four square kilometres for each station.
    private static ScheduleBuilder Country(int stations, double? rangeKm = null)
    {
        var random = new Random(1);
        double sideKm = 2 * Math.Sqrt(stations);
        Position Place() => Position.Planar(sideKm * random.NextDouble(), sideKm * random.NextDouble());
        return new ScheduleBuilder()
            .AddStations(Enumerable.Range(0, stations).Select(s => new Station($"S{s}", Place(), 1 + random.Next(2))))
            .AddVehicles(
                Enumerable.Range(0, 4 * stations).Select(v => new Vehicle($"V{v}", Place()) { RangeKm = rangeKm })
            );
    }
}
