using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Optimization;

public class BaselineTests
{
    [Fact]
    public void Nearest_equals_its_definition()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var problem = RandomProblem.Create(seed, 25, 12);
            int[] plan = [.. problem.Vehicles.Select(_ => SchedulingProblem.Unserved)];
            foreach (var (v, vehicle) in problem.Vehicles.Index().OrderBy(entry => entry.Item.RequestMinute))
            {
                plan[v] = WithRoom(problem, plan, vehicle)
                    .OrderBy(s => Obvious.Drive(vehicle, problem.Stations[s]))
                    .FirstOrDefault(SchedulingProblem.Unserved);
            }

            problem.ToBuilder().UseNearest().Solve().Plan().Should().Equal(plan, $"seed {seed}");
        }
    }

    [Fact]
    public void The_timeline_of_a_large_fleet_does_not_depend_on_the_threads()
    {
        var city = Scenario.Generate(25_000, 100);
        var builder = new ScheduleBuilder().AddStations(city.Stations).AddVehicles(city.Vehicles).UseNearest();

        var shared = builder.WithThreads(4).Solve();

        shared.Metrics.Should().Be(shared.Problem.Measure(shared.Plan()));
        shared.Assignments.Should().Equal(builder.WithThreads(1).Solve().Assignments);
    }

    [Fact]
    public void Earliest_finish_equals_its_definition()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var problem = RandomProblem.Create(seed, 25, 12);
            int[] plan = [.. problem.Vehicles.Select(_ => SchedulingProblem.Unserved)];
            var bookedUntil = new Dictionary<(int Station, int Charger), double>();
            foreach (var (v, vehicle) in problem.Vehicles.Index().OrderBy(entry => entry.Item.RequestMinute))
            {
                var offers =
                    from s in WithRoom(problem, plan, vehicle)
                    let station = problem.Stations[s]
                    from charger in station.Chargers.Index()
                    where Obvious.Fits(vehicle, charger.Item)
                    let busyUntil = charger.Item.BusyUntilMinute ?? double.NegativeInfinity
                    let free = bookedUntil.GetValueOrDefault((s, charger.Index), busyUntil)
                    let start = Math.Max(free, Obvious.Arrival(vehicle, station))
                    let end = start + Obvious.ChargeMinutes(vehicle, station, charger.Item)
                    orderby end, free, s, charger.Item.PowerKw ?? 0, Obvious.Kind(station, charger.Item)
                    select (s, charger.Index, end);
                foreach (var (s, charger, end) in offers.Take(1))
                {
                    plan[v] = s;
                    bookedUntil[(s, charger)] = end;
                }
            }

            problem.ToBuilder().UseEarliestFinish().Solve().Plan().Should().Equal(plan, $"seed {seed}");
        }
    }

    [Fact]
    public void Their_timelines_are_those_of_release_1_0_to_the_last_digit()
    {
        var lines =
            from seed in Enumerable.Range(0, 60)
            from method in (string[])["nearest", "earliest-finish"]
            from row in RandomProblem.Create(seed, 16, 4).ToBuilder().Use(method).Solve().Assignments
            let place = row.IsServed ? $"{row.Station.Id},{row.ChargerNumber}" : $"{row.UnservedReason},0"
            select FormattableString.Invariant(
                $"{seed},{method},{row.Vehicle.Id},{place},{row.StartMinute:R},{row.EndMinute:R}"
            );

        lines.Should().Equal(File.ReadLines(Path.Combine("Stored", "timelines-1.0.csv")).Skip(1));
    }

    [SkippableTheory]
    [InlineData("burst-300x30", 356.643667, 84.369463)]
    [InlineData("day-2000x50", 945.957512, 38.764813)]
    public void The_baselines_match_the_references(string name, double nearest, double earliest)
    {
        var builder = Repository.Case($"cases/{name}");

        builder.UseNearest().Solve().ObjectiveValue.Should().BeApproximately(nearest, 1e-6);
        builder.UseEarliestFinish().Solve().ObjectiveValue.Should().BeApproximately(earliest, 1e-6);
    }

    private static IEnumerable<int> WithRoom(RandomProblem problem, int[] plan, Vehicle vehicle) =>
        from station in problem.Stations.Index()
        where Obvious.CanUse(vehicle, station.Item)
        where !(plan.Count(chosen => chosen == station.Index) >= station.Item.MaxVehicles)
        select station.Index;
}
