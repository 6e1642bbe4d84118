using System.Globalization;
using EvScheduling.IO;
using EvScheduling.Routing;
using QuikGraph;

namespace EvScheduling.Tests.Routing;

public class RoadRouterTests
{
    [Fact]
    public void Both_routers_equal_a_plain_search_between_junctions()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var roads = RandomRoads(seed, accessOnly: false);
            string[] ids = [.. roads.Roads.SelectMany(road => new[] { road.Source, road.Target }).Distinct()];
            var request = new RoutingRequest(
                [.. ids.Select(id => new Station(id, roads.Junctions[id], 1))],
                [.. ids.Select(id => new Vehicle(id, roads.Junctions[id]))]
            )
            {
                Options = new ModelOptions { MaxSnapKm = 0 },
            };
            var edges = roads.ToGraph().Edges.ToList();
            var tables = Routers.On(roads).Select(router => router.Route(request)).ToList();
            foreach (var (v, from) in ids.Index())
            {
                var minutes = ids.ToDictionary(id => id, id => id == from ? 0 : double.PositiveInfinity);
                foreach (var edge in ids.SelectMany(_ => edges))
                {
                    minutes[edge.Target] = Math.Min(
                        minutes[edge.Target],
                        minutes[edge.Source] + (edge.LengthKm!.Value / edge.SpeedKmh!.Value * 60)
                    );
                }

                foreach (var (table, s) in tables.SelectMany(table => ids.Select((_, s) => (table, s))))
                {
                    Math.Min(table.GetTrip(v, s).Minutes, 1e9)
                        .Should()
                        .BeApproximately(Math.Min(minutes[ids[s]], 1e9), 1e-4, $"seed {seed}");
                }
            }
        }
    }

    [Fact]
    public void The_routers_agree_to_the_bit_for_any_points_and_routes_are_as_long_as_trips()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var (roads, random) = (RandomRoads(seed, accessOnly: true), new Random(seed));
            Position Anywhere() => Position.Planar(random.NextDouble() * 10, random.NextDouble() * 10);
            var request = new RoutingRequest(
                [.. Enumerable.Range(0, 21).Select(s => new Station($"S{s}", Anywhere(), 1))],
                [
                    .. Enumerable
                        .Range(0, 12)
                        .Select(v => new Vehicle($"V{v}", Anywhere()) { SpeedKmh = v % 3 == 0 ? 40 : null }),
                ]
            );
            var tables = Routers.On(roads).Select(router => router.Route(request)).ToList();
            double[] minutes = new double[21],
                km = new double[21];
            for (int v = 0; v < 12; v++)
            {
                tables[v % tables.Count].GetTrips(v, minutes, km);
                for (int s = 0; s < 21; s++)
                {
                    tables
                        .Select(table => table.GetTrip(v, s))
                        .Should()
                        .AllBeEquivalentTo(
                            new Trip(minutes[s], km[s]),
                            options => options.ComparingByValue<Trip>(),
                            $"seed {seed}"
                        );
                    var route = tables[1].GetRoute(v, s);
                    route
                        .Zip(route.Skip(1), (a, b) => a.DistanceKmTo(b))
                        .Sum()
                        .Should()
                        .BeApproximately(double.IsFinite(km[s]) ? km[s] : 0, 1e-4, $"seed {seed}");
                }
            }
        }
    }

    [Fact]
    public void A_point_snaps_to_the_nearest_point_of_any_road()
    {
        var (roads, random) = (RandomRoads(1, accessOnly: false), new Random(1));
        var tree = new SegmentTree(roads.Layout, Array.ConvertAll(roads.Layout.Points, Point3.Of));
        for (int i = 0; i < 200; i++)
        {
            var point = Position.Planar(random.NextDouble() * 10, random.NextDouble() * 10);
            double sampled = roads.Roads.Min(road =>
                Enumerable
                    .Range(0, 501)
                    .Min(step =>
                        point.DistanceKmTo(
                            Point3.Between(roads.Junctions[road.Source], roads.Junctions[road.Target], step / 500.0)
                        )
                    )
            );

            Math.Sqrt(tree.Nearest(Point3.Of(point), 100, null).SquaredKm)
                .Should()
                .BeInRange(sampled - 0.015, sampled + 1e-9);
        }
    }

    [Theory]
    [InlineData(2, 6, 1 + 8 + 1, 6)]
    [InlineData(6, 2, 1 + 8 + 10 + 4 + 1, 18)]
    public void Two_points_on_one_road_use_the_stretch_only_in_its_direction(
        double from,
        double to,
        double minutes,
        double km
    )
    {
        var roads = Line(10)
            .AddRoad(new Road("0", "10") { IsOneWay = true, SpeedKmh = 30 })
            .AddRoad(
                new Road("10", "0")
                {
                    IsOneWay = true,
                    LengthKm = 10,
                    Shape = [Position.Planar(5, -9)],
                }
            )
            .Build();

        var trip = TripOn(roads, new Vehicle("V", Position.Planar(from, 1)), Position.Planar(to, 1));

        (trip.Minutes, trip.Km).Should().Be((minutes, km));
    }

    [Fact]
    public void A_vehicle_with_its_own_speed_takes_the_length_over_that_speed() =>
        TripOn(
            Line(10).AddRoad("0", "10", 120).Build(),
            new Vehicle("V", Position.Planar(0, 2)) { SpeedKmh = 30 },
            Position.Planar(10, 0)
        )
            .Minutes.Should()
            .Be(24);

    [Fact]
    public void An_access_only_road_reaches_a_station_but_is_no_short_cut()
    {
        var roads = Line(1, 9, 10)
            .AddRoad("0", "1")
            .AddRoad("9", "10")
            .AddRoad(new Road("1", "9") { IsAccessOnly = true })
            .AddRoad(new Road("1", "9") { Shape = [Position.Planar(5, 3)] })
            .Build();

        TripOn(roads, new Vehicle("V", default), Position.Planar(10, 0)).Km.Should().Be(12);
        TripOn(roads, new Vehicle("V", default), Position.Planar(5, 0)).Km.Should().Be(5);
    }

    [Theory]
    [InlineData(0.1, 0.05, true)]
    [InlineData(3, 0.05, false)]
    [InlineData(0.1, 8, false)]
    public void A_station_beside_a_detached_car_park_snaps_to_the_main_network_but_an_island_keeps_its_own(
        double gapKm,
        double lengthKm,
        bool reached
    )
    {
        var roads = Line(20)
            .AddRoad("0", "20")
            .AddJunction("a", Position.Planar(5, gapKm))
            .AddJunction("b", Position.Planar(5 + lengthKm, gapKm))
            .AddRoad("a", "b")
            .Build();

        TripOn(roads, new Vehicle("V", default), Position.Planar(5, gapKm)).IsPossible.Should().Be(reached);
    }

    [Fact]
    public void A_vehicle_at_sea_is_off_the_network_and_spoils_nothing_else()
    {
        var builder = new ScheduleBuilder()
            .WithRoads(Line(10).AddRoad("0", "10").Build())
            .AddStations(new Station("S", default, 1))
            .AddVehicles(new Vehicle("V", Position.Planar(4, 0)));
        double alone = builder.Solve().ObjectiveValue;

        var schedule = builder.AddVehicles(new Vehicle("boat", Position.Planar(4, 5.1))).Solve();

        (schedule.ObjectiveValue, schedule.Assignments[1].UnservedReason)
            .Should()
            .Be((alone, UnservedReason.OffNetwork));
        schedule.GetRoute(schedule.Assignments[0]).Should().Equal(Position.Planar(4, 0), default);
    }

    [Fact]
    public void A_QuikGraph_graph_becomes_one_way_roads()
    {
        var graph = new[] { new Edge<int>(0, 3), new Edge<int>(3, 7) }.ToAdjacencyGraph<int, Edge<int>>();
        var roads = RoadNetwork.FromGraph(graph, vertex => Position.Planar(vertex, 0), speedKmh: _ => 30);

        TripOn(roads, new Vehicle("V", default), Position.Planar(7, 0)).Should().Be(new Trip(14, 7));
        TripOn(roads, new Vehicle("V", Position.Planar(7, 0)), default).IsPossible.Should().BeFalse();
    }

    [Fact]
    public void A_network_gives_back_its_junctions_and_roads_as_they_were_added_whatever_the_builder_does_next()
    {
        Road[] roads =
        [
            new("b", "a")
            {
                Shape = [Position.Planar(2, 1), Position.Planar(1, 1)],
                IsOneWay = true,
                Minutes = 4,
            },
            new("a", "b")
            {
                Shape = [Position.Planar(1, 1), Position.Planar(2, 1)],
                LengthKm = 7,
                IsAccessOnly = true,
            },
            new("a", "b") { IsFerry = true, SpeedKmh = 9 },
        ];
        var builder = roads.Aggregate(new RoadNetworkBuilder(), (sofar, road) => sofar.AddRoad(road));

        var network = builder.AddJunction("a", default).AddJunction("b", Position.Planar(3, 0)).Build();
        builder.AddJunction("c", default).AddRoad("a", "c");

        network.Roads.Should().Equal(roads);
        network.Roads[0].Should().BeSameAs(network.Roads[0]);
        network.Junctions.Keys.Should().Equal("a", "b");
        network.Junctions["b"].Should().Be(Position.Planar(3, 0));
        network.Junctions.ContainsKey("c").Should().BeFalse();
    }

    [Fact]
    public void Bad_roads_are_listed_together() =>
        Expect
            .Error(Line(1).AddRoad(new Road("0", "1") { LengthKm = -1 }).AddRoad("0", "2", double.NaN).Build)
            .Should()
            .ContainAll("the length is -1", "the speed is NaN", "no junction '2'");

    [SkippableFact]
    public void Both_routers_match_the_Manhattan_route_checks()
    {
        var roads = RoadFile.Read(Repository.Reference("data/manhattan/roads.json")).Value;
        double[][] checks =
        [
            .. File.ReadLines(Repository.Reference("data/manhattan/route-checks.csv"))
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
                ),
        ];
        var request = new RoutingRequest(
            [.. checks.Select((check, i) => new Station($"S{i}", Position.Geographic(check[2], check[3]), 1))],
            [.. checks.Select((check, i) => new Vehicle($"V{i}", Position.Geographic(check[0], check[1])))]
        );

        checks.Should().HaveCount(40);
        foreach (
            var (table, i) in Routers
                .On(roads)
                .Select(router => router.Route(request))
                .SelectMany(table => checks.Select((_, i) => (table, i)))
        )
        {
            table.GetTrip(i, i).Minutes.Should().BeApproximately(checks[i][4], 1e-4);

            // Of equally fast routes the reference has any, and the routers the shortest.
            table.GetTrip(i, i).Km.Should().BeInRange(checks[i][5] - 0.01, checks[i][5] + 0.001);
        }
    }

    private static RoadNetworkBuilder Line(params int[] xs) =>
        xs.Prepend(0)
            .Aggregate(new RoadNetworkBuilder(), (builder, x) => builder.AddJunction($"{x}", Position.Planar(x, 0)));

    private static Trip TripOn(RoadNetwork roads, Vehicle vehicle, Position station)
    {
        var trip = new RoadRouter(roads)
            .Route(new RoutingRequest([new Station("S", station, 1)], [vehicle]))
            .GetTrip(0, 0);
        return new Trip(Math.Round(trip.Minutes, 5), Math.Round(trip.Km, 5));
    }

    private static RoadNetwork RandomRoads(int seed, bool accessOnly)
    {
        var (random, builder) = (new Random(seed), new RoadNetworkBuilder());
        Position[] places =
        [
            .. Enumerable
                .Range(0, 3 + random.Next(20))
                .Select(_ => Position.Planar(random.NextDouble() * 10, random.NextDouble() * 10)),
        ];
        foreach (var (index, place) in places.Index())
        {
            builder.AddJunction($"{index}", place);
        }

        for (int i = 0; i < 2 * places.Length; i++)
        {
            int from = random.Next(places.Length),
                to = random.Next(places.Length);
            builder.AddRoad(
                new Road($"{from}", $"{to}")
                {
                    IsOneWay = random.Next(2) == 0,
                    LengthKm = places[from].DistanceKmTo(places[to]),
                    SpeedKmh = 30 * (1 + random.Next(3)),
                    IsAccessOnly = accessOnly && random.Next(5) == 0,
                }
            );
        }

        return builder.Build();
    }
}
