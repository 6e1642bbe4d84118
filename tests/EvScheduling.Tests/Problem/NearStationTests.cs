using EvScheduling.Dispatch;
using EvScheduling.Objectives;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Problem;

/// <summary>Tables that list near stations, against tables that give every trip at once.</summary>
public class NearStationTests
{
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
    [MemberData(nameof(ListingProblem.Tables), MemberType = typeof(ListingProblem))]
    public void The_rings_give_each_usable_station_once_and_no_later_one_is_under_their_floor(string table)
    {
        int mostRings = 0;
        for (int seed = 0; seed < 25; seed++)
        {
            var (whole, listing) = ListingProblem.Builders(table, seed);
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
    [MemberData(nameof(ListingProblem.Tables), MemberType = typeof(ListingProblem))]
    public void The_baselines_and_the_reasons_of_the_unserved_do_not_depend_on_the_table(string table)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var (whole, listing) = ListingProblem.Builders(table, seed);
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
    [MemberData(nameof(ListingProblem.Tables), MemberType = typeof(ListingProblem))]
    public void The_bound_stays_under_the_best_plan_on_all_stations(string table)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var (whole, listing) = ListingProblem.Builders(table, seed);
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

        bool looksFarIfNeeded = method is "nearest" or "earliest-finish" or "replay" || near.Gap <= 1e-4;
        near.Warnings.Count(warning => warning.Contains("near stations alone")).Should().Be(looksFarIfNeeded ? 0 : 1);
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
}
