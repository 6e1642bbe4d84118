using EvScheduling.Objectives;
using EvScheduling.Optimization;
using EvScheduling.Scenarios;
using EvScheduling.Tests.Optimization;

namespace EvScheduling.Tests.Problem;

public class RealTimelineTests
{
    [Theory]
    [MemberData(nameof(Expect.Methods), MemberType = typeof(Expect))]
    public void Every_method_gives_the_timeline_of_a_small_step_simulator(string method)
    {
        int firstSeed = 100 * method.Length;
        for (int seed = firstSeed; seed < firstSeed + 30; seed++)
        {
            var input = RealProblem.Create(seed, 12, 3);
            var builder = seed % 2 == 0 ? input.ToBuilder() : input.ToBuilder().MinimizeCost();

            var schedule = builder.Use(method).Solve();

            Array.ForEach(input.Stations, station => ShouldMatchSteps(schedule, input, station, $"seed {seed}"));
        }
    }

    [Fact]
    public void A_vehicle_with_fewer_phases_than_its_charger_charges_more_slowly_and_the_bound_holds()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var input = RealProblem.Create(seed, 12, 3);
            input = input with
            {
                Vehicles =
                [
                    .. input.Vehicles.Select((one, i) => one with { Phases = 1 + (i % 3), ChargeCurve = null }),
                ],
            };

            var schedule = input.ToBuilder().Use("auto").Solve();

            Array.ForEach(input.Stations, station => ShouldMatchSteps(schedule, input, station, $"seed {seed}"));
            (schedule.LowerBound > schedule.ObjectiveValue + 1e-9).Should().BeFalse($"seed {seed}");
        }
    }

    [Fact]
    public void A_vehicle_can_use_the_stations_that_the_rules_allow()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var input = RealProblem.Create(seed, 10, 9);
            var problem = input.ToBuilder().BuildProblem();
            foreach (var (v, vehicle) in input.Vehicles.Index())
            {
                bool[] expected = Array.ConvertAll(input.Stations, station => SteppedStation.CanUse(vehicle, station));

                input.Stations.Select((_, s) => problem.CanUse(v, s)).Should().Equal(expected, $"seed {seed}");
                problem.Drives(v, problem.NewRow()).ToArray().Select(double.IsFinite).Should().Equal(expected);
            }
        }
    }

    [Fact]
    public void The_power_of_each_charge_gives_its_energy_and_the_loads_are_their_sums()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var input = RealProblem.Create(seed, 15, 3);
            var schedule = input.ToBuilder().UseNearest().Solve();
            foreach (var assignment in schedule.Assignments)
            {
                var power = schedule.GetPower(assignment);
                power.Sum(step => step.EnergyKwh).Should().BeApproximately(assignment.EnergyKwh, 1e-6);
                power
                    .Where(step =>
                        step.StartMinute < assignment.StartMinute || step.EndMinute > assignment.EndMinute + 1e-9
                    )
                    .Should()
                    .BeEmpty();
            }

            foreach (var (s, station) in input.Stations.Index())
            {
                var here = schedule.Assignments.Where(assignment => assignment.Station?.Id == station.Id);
                ShouldBeSumOf([.. schedule.GetStationLoad(s)], [.. here.SelectMany(schedule.GetPower)]);
                schedule.GetStationLoad(s).Where(step => step.PowerKw > station.SiteLimitKw + 1e-9).Should().BeEmpty();
            }

            PowerStep[] fleet = [.. schedule.GetFleetLoad()];
            ShouldBeSumOf(fleet, [.. schedule.Assignments.SelectMany(schedule.GetPower)]);
            schedule.PeakKw.Should().Be(fleet.Max(step => (double?)step.PowerKw) ?? 0);
        }
    }

    [Fact]
    public void The_load_of_a_fleet_too_large_for_one_batch_is_still_the_sum()
    {
        var schedule = Scenario
            .Generate(15_000, 40, ScenarioKind.Real)
            .ToBuilder(onRoads: false)
            .UseEarliestFinish()
            .Solve();

        PowerStep[] load = [.. schedule.GetFleetLoad()];

        load.Length.Should().BeGreaterThan(1 << 16);
        load.Sum(step => step.EnergyKwh).Should().BeApproximately(schedule.Metrics.EnergyKwh, 1e-3);
        load.Zip(load.Skip(1)).Where(pair => pair.First.EndMinute > pair.Second.StartMinute).Should().BeEmpty();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Simulating_part_of_a_queue_prices_a_change_as_the_whole_timeline_does(bool countsMoney)
    {
        VisitObjective objective = countsMoney ? new CostObjective() : new TotalTimeObjective();
        for (int seed = 0; seed < 200; seed++)
        {
            var input = RealProblem.Create(seed, 25, 1);
            var problem = (input with { Stations = [input.Stations[0] with { MaxVehicles = null }] })
                .ToBuilder()
                .BuildProblem();

            QueueEditorTests.EditAtRandom(problem, objective, plan => Total(problem, objective, plan), seed);
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(20.0)]
    [InlineData(2.0)]
    [InlineData(0.0)]
    public void The_bound_is_never_above_the_exact_optimum_even_where_waiting_for_a_price_pays(double? valueOfTime)
    {
        VisitObjective objective = valueOfTime is null
            ? new TotalTimeObjective()
            : new CostObjective(valueOfTime.Value);
        List<double> excesses = [];
        for (int seed = 0; seed < 100; seed++)
        {
            var input = RealProblem.Create(seed, 8, 3);
            var builder = input.ToBuilder().WithObjective(objective).WithThreads(1);
            var (served, optimum) = Optimum(input, builder.BuildProblem(), objective);

            var schedule = builder.UseOptimizer(new AutoOptimizer(0.01) { TriesAllPlans = false }).Solve();

            schedule.Metrics.Served.Should().Be(served, $"seed {seed}");
            schedule.LowerBound.Should().BeLessThanOrEqualTo(optimum + 1e-7, $"seed {seed}");
            schedule.ObjectiveValue.Should().BeGreaterThanOrEqualTo(optimum - 1e-7, $"seed {seed}");
            excesses.Add(schedule.ObjectiveValue - optimum);
        }

        excesses.Count(excess => excess < 1e-7).Should().BeGreaterThan(85);
    }

    [SkippableTheory]
    [InlineData("curves-2600x50", false, 410.625)]
    [InlineData("full-2000x50", false, 1791.200)]
    [InlineData("full-2000x50", true, 618.258)]
    public void Nearest_agrees_with_an_independent_simulator_on_the_reference_cases(
        string name,
        bool countsMoney,
        double expected
    )
    {
        var builder = Repository.Case($"cases/{name}").UseNearest();
        if (countsMoney)
        {
            builder
                .WithPrices(EvScheduling.IO.PriceFile.Read(Repository.Reference($"cases/{name}/prices.csv")).Value)
                .MinimizeCost();
        }

        builder.Solve().ObjectiveValue.Should().BeApproximately(expected, 0.002 * expected);
    }

    internal static double Total(SchedulingProblem problem, VisitObjective objective, int[] plan) =>
        objective.Evaluate(problem, plan) * plan.Count(station => station >= 0);

    internal static (int Served, double Value) Optimum(
        RealProblem input,
        SchedulingProblem problem,
        VisitObjective objective
    )
    {
        double CostOfQueue(Station station, Vehicle[] members)
        {
            int index = Array.IndexOf(input.Stations, station);
            return Total(
                problem,
                objective,
                Array.ConvertAll(input.Vehicles, vehicle => members.Contains(vehicle) ? index : -1)
            );
        }

        return ExactSolver.Solve(new RandomProblem(input.Stations, input.Vehicles), CostOfQueue, SteppedStation.CanUse);
    }

    private static void ShouldBeSumOf(PowerStep[] load, PowerStep[] parts)
    {
        load.Sum(step => step.EnergyKwh).Should().BeApproximately(parts.Sum(step => step.EnergyKwh), 1e-6);
        foreach (var step in load.Where(step => step.EndMinute - step.StartMinute > 1e-6))
        {
            double middle = (step.StartMinute + step.EndMinute) / 2;
            double sum = parts
                .Where(part => part.StartMinute <= middle && middle < part.EndMinute)
                .Sum(part => part.PowerKw);
            step.PowerKw.Should().BeApproximately(sum, 1e-6);
        }
    }

    // The simulator follows the schedule's choice of charger and its ends, so that a near tie cannot part the two.
    private static void ShouldMatchSteps(Schedule schedule, RealProblem input, Station station, string because)
    {
        var stepped = new SteppedStation(input, station);
        foreach (
            var actual in schedule
                .Assignments.Where(one => one.Station?.Id == station.Id)
                .OrderBy(one => one.ArrivalMinute)
        )
        {
            var vehicle = actual.Vehicle;
            var offers = Enumerable
                .Range(0, station.Chargers.Count)
                .Where(charger => Obvious.Fits(vehicle, station.Chargers[charger]))
                .ToDictionary(charger => charger, charger => stepped.Try(vehicle, charger));
            var expected = offers[actual.ChargerNumber - 1];
            double minutes = 0.05 + (0.003 * (expected.End - expected.Start));
            double onward = SteppedStation.OnwardMinutes(vehicle, station);

            actual.StartMinute.Should().BeApproximately(expected.Start, 1e-6, because);
            actual.EndMinute.Should().BeApproximately(expected.End, minutes, because);
            actual.EndMinute.Should().BeApproximately(offers.Values.Min(offer => offer.End), minutes, because);
            actual.EnergyKwh.Should().BeApproximately(expected.EnergyKwh, 1e-9, because);
            actual.Money.Should().BeApproximately(expected.Money, 0.005 * (expected.EnergyKwh + 1), because);
            actual.OnwardMinutes.Should().BeApproximately(onward, 1e-9, because);
            actual
                .LateMinutes.Should()
                .BeApproximately(Math.Max(0, expected.End + onward - vehicle.DueMinute ?? 0), minutes, because);
            stepped.Book(expected, actual.ChargerNumber - 1, actual.EndMinute);
        }
    }
}
