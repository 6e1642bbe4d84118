using EvScheduling.Routing;

namespace EvScheduling.Tests.Routing;

public class TurnRestrictionTests
{
    private const int Side = 5;

    [Fact]
    public void Both_routers_equal_a_search_of_every_lawful_walk_in_both_directions()
    {
        int lengthened = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var roads = RandomGrid(new Random(seed));
            var request = Everywhere(roads);
            var unrestricted = new RoadRouter(roads).Route(request);
            roads = roads.WithTurnRestrictions(RandomRestrictions(roads, new Random(seed)));
            var tables = Array.ConvertAll(Routers.On(roads), router => router.Route(request));
            var reversed = new RoadRouter(roads.Reversed).Route(request);
            var walks = new LawfulWalks(roads);
            foreach (var (from, vehicle) in request.Vehicles.Index())
            {
                var minutes = walks.MinutesFrom(vehicle.Id);
                foreach (var (to, station) in request.Stations.Index())
                {
                    double expected = minutes.GetValueOrDefault(station.Id, double.PositiveInfinity);
                    Trip[] trips = [.. tables.Select(table => table.GetTrip(from, to)), reversed.GetTrip(to, from)];
                    if (trips.Any(trip => Math.Abs(trip.Minutes - expected) > 1e-4))
                    {
                        Assert.Fail(
                            $"Seed {seed}, {vehicle.Id} to {station.Id}: {expected}, {string.Join(", ", trips)}"
                        );
                    }

                    lengthened += expected > unrestricted.GetTrip(from, to).Minutes + 1e-3 ? 1 : 0;
                }
            }
        }

        lengthened.Should().BeGreaterThan(500);
    }

    [Fact]
    public void A_route_that_may_not_turn_left_drives_on_to_the_dead_end_and_back()
    {
        var roads = Crossing().AddTurnRestriction(TurnRestriction.Forbid("south", "middle", "west")).Build();
        var table = Table(roads, Position.Planar(0, -0.5), Position.Planar(-0.5, 0));

        table.GetTrip(0, 0).Km.Should().BeApproximately(5, 1e-6);
        table.GetRoute(0, 0).Should().Contain(Position.Planar(0, 2));
    }

    [Fact]
    public void A_prescribed_u_turn_is_taken_where_there_is_no_dead_end()
    {
        var roads = Crossing()
            .AddTurnRestriction(TurnRestriction.Forbid("south", "middle", "west"))
            .AddTurnRestriction(TurnRestriction.Prescribe("middle", "bend", "middle"))
            .Build();

        Table(roads, Position.Planar(0, -0.5), Position.Planar(-0.5, 0)).GetTrip(0, 0).Km.Should().Be(3);
    }

    [Fact]
    public void A_restriction_by_roads_leaves_a_parallel_road_open()
    {
        var curve = new Road("middle", "west") { Shape = [Position.Planar(-0.5, 0.1)], LengthKm = 1.5 };
        var straightOn = TurnRestriction.Forbid(new Road("south", "middle"), new Road("middle", "west"));
        var roads = Crossing().AddRoad(curve).AddTurnRestriction(straightOn).Build();

        Table(roads, Position.Planar(0, -1), Position.Planar(-1, 0)).GetTrip(0, 0).Km.Should().Be(2.5);
    }

    [Theory]
    [InlineData("*forbidden turn through 'south', 'middle'*3 junctions or more*", "south", "middle")]
    [InlineData("*no such road leads from 'middle' to 'north'*", "south", "middle", "north")]
    [InlineData("*no such road leads from 'moon' to 'middle'*", "moon", "middle", "west")]
    public void A_restriction_that_is_no_path_is_refused(string message, params string[] junctions)
    {
        var builder = Crossing().AddTurnRestriction(TurnRestriction.Forbid(junctions));

        builder.Invoking(roads => roads.Build()).Should().Throw<InvalidInputException>().WithMessage(message);
    }

    [Fact]
    public void A_ferry_takes_its_time_and_no_range_and_is_no_place_to_stand()
    {
        var roads = Crossing()
            .AddJunction("quay", Position.Planar(0, 12))
            .AddJunction("town", Position.Planar(0, 13))
            .AddRoad(new Road("north", "quay") { IsFerry = true, Minutes = 25 })
            .AddRoad("quay", "town", 60)
            .Build();

        Table(roads, Position.Planar(0, 1), Position.Planar(0, 13)).GetTrip(0, 0).Should().Be(new Trip(27, 2));
        Table(roads, Position.Planar(0, 11.5), Position.Planar(0, 13)).GetTrip(0, 0).Km.Should().Be(1.5);
    }

    private static TravelTable Table(RoadNetwork roads, Position from, Position to) =>
        new RoadRouter(roads).Route(new RoutingRequest([new Station("S", to, 1)], [new Vehicle("V", from)]));

    private static RoadNetworkBuilder Crossing() =>
        new RoadNetworkBuilder()
            .AddJunction("south", Position.Planar(0, -1))
            .AddJunction("middle", Position.Planar(0, 0))
            .AddJunction("west", Position.Planar(-1, 0))
            .AddJunction("bend", Position.Planar(0, 1))
            .AddJunction("north", Position.Planar(0, 2))
            .AddRoad(new Road("south", "middle") { IsOneWay = true, SpeedKmh = 60 })
            .AddRoad("middle", "west", 60)
            .AddRoad("middle", "bend", 60)
            .AddRoad("bend", "north", 60);

    private static RoutingRequest Everywhere(RoadNetwork roads)
    {
        string[] ids = [.. roads.Roads.SelectMany(road => new[] { road.Source, road.Target }).Distinct()];
        var stations = ids.Select(id => new Station(id, roads.Junctions[id], 1));
        var vehicles = ids.Select(id => new Vehicle(id, roads.Junctions[id]));
        return new RoutingRequest([.. stations], [.. vehicles]) { Options = new ModelOptions { MaxSnapKm = 0 } };
    }

    private static RoadNetwork RandomGrid(Random random)
    {
        var builder = new RoadNetworkBuilder();
        double share = 0.6 + (0.4 * random.NextDouble());
        for (int x = 0; x < Side; x++)
        {
            for (int y = 0; y < Side; y++)
            {
                builder.AddJunction($"{x},{y}", Position.Planar(x, y));
                if (x > 0)
                {
                    MaybeJoin($"{x},{y}", $"{x - 1},{y}");
                }

                if (y > 0)
                {
                    MaybeJoin($"{x},{y}", $"{x},{y - 1}");
                }
            }
        }

        return builder.Build();

        void MaybeJoin(string one, string other)
        {
            var road = random.Next(2) == 0 ? new Road(one, other) : new Road(other, one);
            if (random.NextDouble() < share)
            {
                builder.AddRoad(road with { IsOneWay = random.Next(5) == 0, Minutes = random.Next(1, 20) });
            }
        }
    }

    // No two start on the same road, and none turns round.
    private static TurnRestriction[] RandomRestrictions(RoadNetwork roads, Random random)
    {
        Road[] edges = [.. roads.ToGraph().Edges];
        random.Shuffle(edges);
        List<TurnRestriction> restrictions = [];
        foreach (var first in edges.Take(random.Next(1, 12)))
        {
            List<string> path = [first.Source, first.Target];
            for (int steps = random.Next(1, 4); steps > 0; steps--)
            {
                var onward = Array.FindAll(edges, edge => edge.Source == path[^1] && edge.Target != path[^2]);
                path.AddRange(onward.Length == 0 ? [] : [onward[random.Next(onward.Length)].Target]);
            }

            if (path.Count > 2)
            {
                string[] ids = [.. path];
                restrictions.Add(random.Next(3) == 0 ? TurnRestriction.Prescribe(ids) : TurnRestriction.Forbid(ids));
            }
        }

        return [.. restrictions];
    }

    /// <summary>Dijkstra's search in which a state is the last few junctions, and each rule is read off them.</summary>
    private sealed class LawfulWalks(RoadNetwork roads)
    {
        private const int JunctionsKept = 4;

        private readonly ILookup<string, Road> _leaving = roads.ToGraph().Edges.ToLookup(edge => edge.Source);

        public Dictionary<string, double> MinutesFrom(string start)
        {
            var best = new Dictionary<string, double>();
            var seen = new HashSet<string>();
            var frontier = new PriorityQueue<string[], double>([([start], 0)]);
            while (frontier.TryDequeue(out string[]? walk, out double minutes))
            {
                if (!seen.Add(string.Join(' ', walk)))
                {
                    continue;
                }

                best.TryAdd(walk[^1], minutes);
                foreach (var edge in _leaving[walk[^1]].Where(edge => IsLawful(walk, edge.Target)))
                {
                    frontier.Enqueue([.. walk.TakeLast(JunctionsKept - 1), edge.Target], minutes + edge.Minutes!.Value);
                }
            }

            return best;
        }

        private static bool Breaks(TurnRestriction restriction, string[] walk, string next)
        {
            var path = restriction.Junctions;
            bool HasDriven(int count) => walk.TakeLast(count).SequenceEqual(path.Take(count));
            return restriction.IsPrescribed
                ? Enumerable.Range(2, path.Count - 2).Any(count => HasDriven(count) && next != path[count])
                : next == path[^1] && HasDriven(path.Count - 1);
        }

        private bool IsLawful(string[] walk, string next)
        {
            bool turnsRound = walk.Length > 1 && walk[^2] == next;
            if (turnsRound && roads.Roads.Count(road => road.Source == walk[^1] || road.Target == walk[^1]) > 1)
            {
                return false;
            }

            return !roads.TurnRestrictions.Any(restriction => Breaks(restriction, walk, next));
        }
    }
}
