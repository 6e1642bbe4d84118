using EvScheduling.Objectives;
using EvScheduling.Optimization;
using EvScheduling.Scenarios;
using Google.OrTools.LinearSolver;

namespace EvScheduling.Tests.Optimization;

public class RelaxationTests
{
    [Fact]
    public void The_cheapest_start_is_no_dearer_than_any_start_in_small_steps()
    {
        var pool = new ScheduleBuilder().AddStations(new Station("S", default, 2)).BuildProblem().StationSet[0].Pools[
            0
        ];
        var random = new Random(0);
        for (int trial = 0; trial < 300; trial++)
        {
            var time = new PoolTime(
                new SlotGrid(10, 200, wantedSlotMinutes: 1 + random.Next(20), mostSlots: 400),
                pool
            );
            double scale = trial % 2 == 0 ? 1 : 0.2;
            double level = 10 * random.NextDouble();
            for (int slot = 0; slot < time.Values.Length; slot++)
            {
                level = Math.Max(0, level + random.NextDouble() - 0.55);
                time.Values[slot] = scale * level;
            }

            time.Commit();
            double ready = 10 + (200 * random.NextDouble());
            double minutes = 250 * Math.Pow(random.NextDouble(), 3);
            double SumAt(double start) => start - ready + time.PaymentFor(start, start + minutes);
            double least = Enumerable.Range(0, 2000).Min(step => SumAt(ready + (0.1 * step)));

            var (start, sum) = time.CheapestStart(ready, minutes, cutoff: double.PositiveInfinity);

            time.CheapestStart(ready, minutes, cutoff: sum + 1e-6).Sum.Should().BeApproximately(sum, 1e-9);
            start.Should().BeGreaterThanOrEqualTo(ready);
            sum.Should().BeApproximately(SumAt(start), 1e-9).And.BeLessThanOrEqualTo(least + 1e-9, $"trial {trial}");
        }
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(400, 2)]
    public void The_ascent_comes_within_two_per_cent_of_the_linear_programme_of_its_relaxation(
        int busyMinutes,
        int seed
    )
    {
        var problem = Crowded(vehicles: 70, stations: 3, chargers: 2, busyMinutes, seed).BuildProblem();
        var (relaxation, _) = Relax(problem, passes: 128, sampleStride: 1);

        double optimum = OptimumOfLinearProgramme(problem, relaxation.Multipliers.Grid);

        relaxation.Finish().Value.Should().BeInRange(0.98 * optimum, optimum + 1e-6);
    }

    [Fact]
    public void An_ascent_on_samples_gives_a_bound_near_that_on_all_vehicles()
    {
        var problem = Crowded(vehicles: 6000, stations: 6, chargers: 60, busyMinutes: 600, seed: 0).BuildProblem();
        var (whole, knownValue) = Relax(problem, passes: 32, sampleStride: 1);

        double sampled = Relax(problem, passes: 32, sampleStride: 7).Relaxation.Finish().Value;

        sampled.Should().BeInRange(0.97 * whole.Finish().Value, knownValue);
    }

    [Fact]
    public void Long_queues_are_planned_within_a_fifth_of_the_bound()
    {
        var schedule = Crowded(vehicles: 500, stations: 8, chargers: 2, busyMinutes: 300, seed: 3)
            .UseAuto(0.05)
            .Solve();

        schedule.Metrics.MeanWaitMinutes.Should().BeGreaterThan(100);
        schedule.Gap.Should().BeInRange(0, 0.2);
    }

    [Fact]
    public void A_fluid_estimate_is_near_the_exact_price_in_a_long_queue()
    {
        var problem = Crowded(vehicles: 201, stations: 1, chargers: 3, busyMinutes: 100, seed: 4).BuildProblem();
        var queue = new StationQueue(problem.StationSet[0], int.MaxValue);
        var editor = new QueueEditor(new VisitCosts(new TotalTimeObjective(), problem));
        Enumerable.Range(1, 200).ToList().ForEach(v => editor.Insert(queue, problem.ArrivalAt(v, 0)));
        var added = problem.ArrivalAt(0, 0);
        int insertAt = queue.PositionOf(added);
        double scale = editor.PriceInsertion(queue, added, double.PositiveInfinity);

        FluidEstimates.OfInsertion(queue, insertAt, added).Should().BeApproximately(scale, 0.05 * scale);
        for (int removeAt = 10; removeAt < 200; removeAt += 19)
        {
            double replacement = editor.PriceReplacement(queue, removeAt, insertAt, added, double.PositiveInfinity);
            FluidEstimates
                .OfRemoval(queue, removeAt)
                .Should()
                .BeApproximately(editor.PriceRemoval(queue, removeAt), 0.1 * scale);
            FluidEstimates
                .OfReplacement(queue, removeAt, insertAt, added)
                .Should()
                .BeApproximately(replacement, 0.1 * scale);
        }
    }

    [Fact]
    public void Only_the_vehicles_of_the_busy_hour_are_picked()
    {
        var stations = Enumerable.Range(0, 2).Select(s => new Station($"S{s}", Position.Planar(s, 0), 1));
        var quiet = Enumerable.Range(1, 50).Select(v => new Vehicle($"quiet{v}", default) { RequestMinute = 1000 * v });
        var busy = Enumerable.Range(0, 3).Select(v => new Vehicle($"busy{v}", default));
        var problem = new ScheduleBuilder().AddStations(stations).AddVehicles([.. quiet, .. busy]).BuildProblem();
        var context = new OptimizationContext(problem, new TotalTimeObjective());
        var costs = new VisitCosts(new TotalTimeObjective(), problem);
        var best = new Incumbent(context);
        best.Offer(problem.Nearest);
        var shortlists = new Shortlists(53, 2);
        Array.ForEach(problem.Servable(), v => shortlists.Set(v, [0, 1]));

        var annealing = new RegionAnnealing(
            context,
            costs,
            best,
            shortlists,
            new SimpleBounds(problem, costs, problem.Servable(), context.Workers).CostsAlone
        );

        annealing.CountDiscontent().Should().Be(3);
    }

    [Fact]
    public void By_default_a_search_on_time_stops_a_hundredth_of_a_per_cent_from_its_bound()
    {
        var stations = Enumerable.Range(0, 2).Select(s => new Station($"S{s}", Position.Planar(s, 0), 1));
        var vehicles = Enumerable
            .Range(0, 400)
            .Select(v => new Vehicle($"V{v}", default) { RequestMinute = 100 * Math.Max(1, v) });
        var builder = new ScheduleBuilder().AddStations(stations).AddVehicles(vehicles).UseAuto(0.01);

        var byDefault = builder.Solve();
        var toTheEnd = builder.WithGap(0).Solve();

        byDefault.StopReason.Should().Be(StopReason.Gap);
        byDefault.Gap.Should().BeInRange(1e-6, 1e-4);
        toTheEnd.StopReason.Should().NotBe(StopReason.Gap);
    }

    [Fact]
    public void A_country_is_searched_in_another_order_and_reported_in_its_own()
    {
        var country = Scenario.Generate(3000, RenumberedRun.LeastStations, ScenarioKind.Burst);
        var stations = country.Stations.Select(station => station with { MaxVehicles = 1 });
        var vehicles = country.Vehicles.Select((vehicle, v) => v % 100 == 0 ? vehicle with { RangeKm = 0 } : vehicle);
        var builder = new ScheduleBuilder().AddStations(stations).AddVehicles(vehicles);
        var greedy = builder.UseEarliestFinish().Solve();

        var schedule = builder.StartFrom(greedy).UseAuto(0.02).Solve();

        schedule
            .Assignments.Where(one => !one.IsServed)
            .Select(one => one.Index % 100)
            .Should()
            .HaveCount(30)
            .And.AllBeEquivalentTo(0);
        schedule.ObjectiveValue.Should().BeInRange(schedule.LowerBound!.Value, greedy.ObjectiveValue);
    }

    [Theory]
    [InlineData(101, 99, QueueOrder.Arrival)]
    [InlineData(99, 101, QueueOrder.Arrival)]
    [InlineData(101, 102, QueueOrder.Planned)]
    [InlineData(102, 101, QueueOrder.Planned)]
    public void In_a_country_ties_and_a_planned_order_give_what_they_give_in_a_town(int x1, int x2, QueueOrder order)
    {
        Schedule Among(int stations) =>
            new ScheduleBuilder()
                .AddStations(
                    Enumerable
                        .Range(0, stations)
                        .Select(s => new Station($"S{s}", Position.Planar(100 * (s % 64), 100 * (s / 64)), 1, 60))
                )
                .AddVehicles([
                    new Vehicle("long", Position.Planar(x1, 100)) { EnergyKwh = 100, RangeKm = 10 },
                    new Vehicle("short", Position.Planar(x2, 100)) { EnergyKwh = 1, RangeKm = 10 },
                ])
                .WithQueueOrder(order)
                .Solve();
        var town = Among(RenumberedRun.LeastStations - 1);

        var country = Among(RenumberedRun.LeastStations);

        country.ObjectiveValue.Should().BeApproximately(town.ObjectiveValue, 1e-9);
        country.LowerBound.Should().BeApproximately(town.LowerBound, 1e-9);
        country.StopReason.Should().Be(town.StopReason);
    }

    // Before .NET 9, a NaN cast to an integer is the least one.
    [Theory]
    [InlineData(0)]
    [InlineData(int.MinValue)]
    public void A_pace_with_no_rounds_ends_after_one(int rounds)
    {
        var problem = Scenario.Generate(3, 2).ToBuilder().BuildProblem();
        var pace = new Pace(new OptimizationContext(problem, new TotalTimeObjective()), rounds);

        double?[] progress = [pace.Next(), pace.Next()];

        progress.Should().Equal(1, null);
    }

    private static ScheduleBuilder Crowded(int vehicles, int stations, int chargers, int busyMinutes, int seed)
    {
        var random = new Random(seed);
        Position Place() => Position.Planar(15 * random.NextDouble(), 15 * random.NextDouble());
        Vehicle NewVehicle(int v) =>
            new($"V{v}", Place())
            {
                EnergyKwh = random.Next(10, 60),
                RequestMinute = busyMinutes * random.NextDouble(),
            };
        return new ScheduleBuilder()
            .AddStations(
                Enumerable
                    .Range(0, stations)
                    .Select(s => new Station($"S{s}", Place(), chargers, s % 2 == 0 ? 50 : 100))
            )
            .AddVehicles(Enumerable.Range(0, vehicles).Select(NewVehicle));
    }

    private static (LagrangianRelaxation Relaxation, double KnownValue) Relax(
        SchedulingProblem problem,
        int passes,
        int sampleStride
    )
    {
        var objective = new TotalTimeObjective();
        var context = new OptimizationContext(problem, objective);
        var costs = new VisitCosts(objective, problem);
        var known = new Incumbent(context);
        known.Offer(EarliestFinishOptimizer.Plan(problem, default));
        var relaxation = new LagrangianRelaxation(context, costs, known, PlanScales.Of(problem, costs, known.Plan));
        relaxation.Ascend(passes, sampleStride, timeShare: 1, _ => { });
        return (relaxation, known.Value);
    }

    // Each vehicle takes shares of charges that start on arrival, or start or end on a boundary of the slots.
    private static double OptimumOfLinearProgramme(SchedulingProblem problem, SlotGrid grid)
    {
        using var solver = Solver.CreateSolver("GLOP");
        double[] boundaries = Arrays.Of(grid.Count + 1, grid.MinuteOf);
        var capacities = Array.ConvertAll(problem.ChargerCounts, chargers =>
            Arrays.Of(grid.Count, _ => solver.MakeConstraint(0, chargers * grid.SlotMinutes))
        );
        for (int v = 0; v < problem.Vehicles.Count; v++)
        {
            var once = solver.MakeConstraint(1, 1);
            for (int s = 0; s < problem.Stations.Count; s++)
            {
                var arrival = problem.ArrivalAt(v, s);
                double minutes = arrival.ShortestChargeMinutes;
                var starts = boundaries
                    .Concat(boundaries.Select(end => end - minutes))
                    .Where(start => start > arrival.Minute);
                foreach (double start in starts.Append(arrival.Minute))
                {
                    var share = solver.MakeNumVar(0, 1, "");
                    once.SetCoefficient(share, 1);
                    solver.Objective().SetCoefficient(share, start + minutes - arrival.Vehicle.RequestMinute);
                    for (int slot = (int)grid.SlotsBefore(start); slot < grid.SlotsBefore(start + minutes); slot++)
                    {
                        double overlap =
                            Math.Min(start + minutes, boundaries[slot + 1]) - Math.Max(start, boundaries[slot]);
                        capacities[s][slot].SetCoefficient(share, overlap < 1e-7 ? 0 : overlap);
                    }
                }
            }
        }

        solver.Solve().Should().Be(Solver.ResultStatus.OPTIMAL);
        return solver.Objective().Value() / problem.Vehicles.Count;
    }
}
