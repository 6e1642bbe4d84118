using EvScheduling.Routing;

namespace EvScheduling.Tests;

/// <summary>Seeded problems with every feature, and with enough stations for a table to list the near ones.</summary>
public static class ListingProblem
{
    public static TheoryData<string> Tables => ["straight lines", "transit nodes", "outward search"];

    /// <summary>The same problem on a table of whole rows, and on one that lists.</summary>
    public static (ScheduleBuilder Whole, ScheduleBuilder Listing) Builders(
        string table,
        int seed,
        int mostVehicles = 12
    )
    {
        var input = RealProblem.Create(seed, mostVehicles, 60).WithTraffic(seed % 3 == 0 ? seed : null);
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
