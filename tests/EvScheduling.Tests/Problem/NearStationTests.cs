using EvScheduling.Dispatch;
using EvScheduling.Objectives;
using EvScheduling.Routing;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Problem;

/// <summary>Tables that list near stations, against tables that give every trip at once.</summary>
public class NearStationTests
{
    public static TheoryData<string> Tables => ["straight lines", "transit nodes", "outward search"];

    [Fact(Timeout = 60_000)]
    public async Task The_rings_end_at_the_farthest_coordinates_that_are_allowed()
    {
        const double Farthest = 1e9;
        Station NewStation(int s) => new($"S{s}", Position.Planar(Farthest - (7 * s), 0), 1, 60);
        Vehicle NewVehicle(int v) => new($"V{v}", Position.Planar(-Farthest, 0)) { EnergyKwh = 200 };
        var builder = new ScheduleBuilder()
            .AddStations(Enumerable.Range(0, 500).Select(NewStation))
            .AddVehicles(Enumerable.Range(0, 30).Select(NewVehicle))
            .UseEarliestFinish();

        var schedule = await Task.Run(() => builder.Solve());

        schedule.Assignments.Should().OnlyContain(one => one.IsServed);
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_rings_give_each_usable_station_once_and_no_later_one_is_under_their_floor(string table)
    {
        int mostRings = 0;
        for (int seed = 0; seed < 25; seed++)
        {
            var (whole, listing) = Builders(table, seed);
            var expected = whole.BuildProblem();
            var problem = listing.BuildProblem();
            var rings = problem.NewRings();
            for (int v = 0; v < problem.Vehicles.Count; v++)
            {
                List<(int Station, Journey Journey)> given = [];
                List<double> floors = [0];
                rings.Start(problem.Fleet, v);
                while (rings.MoveNext(double.PositiveInfinity))
                {
                    var ring = Enumerable
                        .Range(0, rings.Row.Count)
                        .Where(place => rings.Row[place].IsPossible)
                        .ToList();
                    ring.Where(place => rings.Row.Minutes[place] < floors.Max()).Should().BeEmpty($"seed {seed}");
                    given.AddRange(ring.Select(place => (rings.Row.StationAt(place), rings.Row[place])));
                    floors.Add(rings.RestMinutes);
                }

                var usable = Enumerable.Range(0, problem.Stations.Count).Where(s => expected.CanUse(v, s));
                given
                    .OrderBy(one => one.Station)
                    .Should()
                    .Equal(usable.Select(s => (s, expected.UsableJourney(v, s))), $"seed {seed}");
                mostRings = Math.Max(mostRings, floors.Count - 1);
            }

            problem.Travel.FarTripsAreSlow.Should().Be(table == "outward search");
        }

        mostRings.Should().BeGreaterThan(1);
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_baselines_and_the_reasons_of_the_unserved_do_not_depend_on_the_table(string table)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var (whole, listing) = Builders(table, seed);
            foreach (string method in (string[])["nearest", "earliest-finish"])
            {
                listing
                    .Use(method)
                    .Solve()
                    .Assignments.Should()
                    .Equal(whole.Use(method).Solve().Assignments, $"seed {seed}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_bound_stays_under_the_best_plan_on_all_stations(string table)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var (whole, listing) = Builders(table, seed);
            IObjective objective = seed % 2 == 0 ? new TotalTimeObjective() : new CostObjective();

            var best = whole.WithObjective(objective).UseAuto(0.05).WithThreads(1).Solve();
            var schedule = listing.WithObjective(objective).UseAuto(0.01).WithThreads(1).Solve();

            schedule.Metrics.Served.Should().Be(best.Metrics.Served);
            (schedule.LowerBound > best.ObjectiveValue + 1e-7).Should().BeFalse($"seed {seed}");
            (schedule.LowerBound is null && table != "outward search").Should().BeFalse();
        }
    }

    [Theory]
    [MemberData(nameof(Expect.Methods), MemberType = typeof(Expect))]
    public void Every_method_plans_a_city_about_as_well_from_near_stations_alone(string method)
    {
        var city = Scenario.Generate(300, 90);
        var whole = city.ToBuilder().Use(method).Solve();

        var near = city.ToBuilder().WithRouter(Routers.SearchingOutward(city.Roads, nearCount: 32)).Use(method).Solve();

        near.Metrics.Served.Should().Be(300);
        near.ObjectiveValue.Should().BeLessThan(1.1 * whole.ObjectiveValue);
    }

    [Fact]
    public void A_balance_on_near_stations_alone_says_so_and_claims_no_bound()
    {
        var city = Scenario.Generate(200, 20, ScenarioKind.Plain);

        var schedule = city.ToBuilder()
            .WithRouter(Routers.SearchingOutward(city.Roads))
            .BalanceLoad()
            .UseAuto(0.01)
            .Solve();

        schedule.LowerBound.Should().BeNull();
        schedule.StopReason.Should().Be(StopReason.Effort);
        schedule.Warnings.Should().ContainMatch("*near stations alone*");
    }

    [Fact]
    public void A_dispatcher_looks_beyond_the_near_stations_when_those_are_full()
    {
        var city = Scenario.Generate(31, 30);
        Station[] stations = [.. city.Stations.Select(station => station with { MaxVehicles = 1 })];
        using var dispatcher = new Dispatcher(new(stations) { Router = Routers.SearchingOutward(city.Roads) });

        var bookings = city
            .Vehicles.Select(vehicle => dispatcher.Submit(vehicle with { Position = stations[0].Position }))
            .ToList();

        bookings[..30].Select(booking => booking.Station).Should().BeEquivalentTo(stations);
        bookings[30].UnservedReason.Should().Be(UnservedReason.StationsFull);
    }

    [Fact]
    public void A_network_is_prepared_once_for_each_default_speed_in_turn()
    {
        var roads = Scenario.Generate(1, 1).Roads;

        var first = roads.PreparedFor(60);

        roads.PreparedFor(60).Should().BeSameAs(first);
        first.HierarchyWith(96, default).Should().BeSameAs(first.HierarchyWith(96, default));
        roads.PreparedFor(30).Should().NotBeSameAs(first);
    }

    // The same problem with every feature, on a table of whole rows and on one that lists.
    private static (ScheduleBuilder Whole, ScheduleBuilder Listing) Builders(string table, int seed)
    {
        var input = RealProblem.Create(seed, 12, 60).WithTraffic(seed % 3 == 0 ? seed : null);
        var more = Enumerable
            .Range(0, 48)
            .Select(i => RealProblem.Create((100 * seed) + i, 1, 1).Stations[0] with { Id = $"more{i}" });
        var random = new Random(seed);
        Vehicle Varied(Vehicle vehicle) =>
            vehicle with
            {
                SpeedKmh = random.Next(4) == 0 ? 45 : null,
                RangeKm = random.Next(3) == 0 ? 3 * random.NextDouble() : null,
                Connectors = random.Next(10) == 0 ? ["CHAdeMO"] : vehicle.Connectors,
            };
        input = input with
        {
            Stations = [.. input.Stations, .. more],
            Vehicles = Array.ConvertAll(input.Vehicles, Varied),
        };
        if (table == "straight lines")
        {
            return (input.ToBuilder(), input.ToBuilder().WithRouter(Routers.ListingStraightLines));
        }

        var roads = Grid(random);
        var lean =
            table == "transit nodes" ? Routers.ByTransitNodes(roads, costs: 1500) : Routers.SearchingOutward(roads);
        var wide = new ModelOptions { MaxSnapKm = 12 };
        return (input.ToBuilder().WithModel(wide).WithRoads(roads), input.ToBuilder().WithModel(wide).WithRouter(lean));
    }

    private static RoadNetwork Grid(Random random)
    {
        const int Side = 7;
        var builder = new RoadNetworkBuilder();
        for (int junction = 0; junction < Side * Side; junction++)
        {
            builder.AddJunction($"{junction}", Position.Planar(2.5 * (junction % Side), 2.5 * (junction / Side)));
            int[] earlier = [junction % Side > 0 ? junction - 1 : -1, junction - Side];
            foreach (int other in earlier.Where(other => other >= 0))
            {
                var road =
                    random.Next(2) == 0 ? new Road($"{junction}", $"{other}") : new Road($"{other}", $"{junction}");
                builder.AddRoad(
                    road with
                    {
                        IsOneWay = random.Next(5) == 0,
                        IsAccessOnly = random.Next(12) == 0,
                        SpeedKmh = 20 * (1 + random.Next(5)),
                    }
                );
            }
        }

        return builder.Build();
    }
}
