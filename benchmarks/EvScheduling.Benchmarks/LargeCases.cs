using EvScheduling.IO;
using EvScheduling.Scenarios;

namespace EvScheduling.Benchmarks;

/// <summary>Large generated problems. Those for the tool are written to files, and given as its arguments.</summary>
internal static class LargeCases
{
    private const int GridSide = 1000;
    private const double GridStepDegrees = 1e-3;
    private const int StreetsPerMainRoad = 20;
    private const double MinutesPerDay = 1440;
    private const double SquareKmPerCountryStation = 4;

    private static readonly double[] Powers = [22, 50, 150];

    public static string PortoRoads => Path.Combine(Inputs.Folder, "data/roads/porto.osm.pbf");

    /// <summary>A day on Porto's roads, with stations and vehicles near junctions drawn at random.</summary>
    public static string[] Porto(int vehicles, int stations, int fewestChargers, int mostChargers)
    {
        Position[] junctions = [.. RoadFile.Read(PortoRoads).Value.Junctions.Values];
        var input = Uniform("porto", vehicles, stations, fewestChargers, mostChargers, MinutesPerDay, Near);
        return [.. Write(input), "--roads", PortoRoads];

        Position Near(Random random)
        {
            const double MostOffsetDegrees = 5e-4;
            var junction = junctions[random.Next(junctions.Length)];
            double Offset() => MostOffsetDegrees * random.NextDouble();
            return Position.Geographic(junction.Latitude + Offset(), junction.Longitude + Offset());
        }
    }

    /// <summary>Two busy hours in a country with a small station for every 4 km².</summary>
    public static string[] Country(int vehicles, int stations)
    {
        double sideKm = Math.Sqrt(SquareKmPerCountryStation * stations);
        Position Anywhere(Random random) => Position.Planar(sideKm * random.NextDouble(), sideKm * random.NextDouble());
        return Write(
            Uniform("country", vehicles, stations, fewestChargers: 1, mostChargers: 2, minutes: 120, Anywhere)
        );
    }

    /// <summary>A city whose stations may take only a tenth more vehicles than there are.</summary>
    public static Input Limited()
    {
        var plain = Inputs.Generated(100_000, 100, ScenarioKind.Plain);
        double perCharger = 1.1 * plain.Vehicles.Count / plain.Stations.Sum(station => station.Chargers.Count);
        var stations = plain.Stations.Select(station =>
            station with
            {
                MaxVehicles = (int)Math.Ceiling(perCharger * station.Chargers.Count),
            }
        );
        return plain with { Name = $"{plain.Name} limited", Stations = [.. stations] };
    }

    /// <summary>Eight hours in a region of streets 110 m apart, which has a million junctions.</summary>
    public static Input Region()
    {
        static Position Anywhere(Random random) =>
            OnGrid((GridSide - 1) * random.NextDouble(), (GridSide - 1) * random.NextDouble());
        return Uniform("region", 200_000, 20_000, fewestChargers: 1, mostChargers: 4, minutes: 480, Anywhere);
    }

    /// <summary>Writes the region's streets as OpenStreetMap XML, and returns the path.</summary>
    public static string WriteRegionRoads()
    {
        const double MostShift = 0.3;
        var random = new Random(0);
        var line = Enumerable.Range(0, GridSide);
        string Node(int id)
        {
            var place = OnGrid(
                (id / GridSide) + (MostShift * random.NextDouble()),
                (id % GridSide) + (MostShift * random.NextDouble())
            );
            return FormattableString.Invariant(
                $"<node id='{id + 1}' lat='{place.Latitude:F7}' lon='{place.Longitude:F7}'/>"
            );
        }

        static string Way(int id, IEnumerable<int> nodes)
        {
            string kind = id % StreetsPerMainRoad == 0 ? "primary" : "residential";
            string members = string.Concat(nodes.Select(node => $"<nd ref='{node + 1}'/>"));
            return $"<way id='{id + 1}'>{members}<tag k='highway' v='{kind}'/></way>";
        }

        var rows = line.Select(row => Way(row, line.Select(column => (row * GridSide) + column)));
        var columns = line.Select(column => Way(GridSide + column, line.Select(row => (row * GridSide) + column)));
        string path = PathOf("region.osm");
        var nodes = Enumerable.Range(0, GridSide * GridSide).Select(Node);
        File.WriteAllLines(path, nodes.Concat(rows).Concat(columns).Prepend("<osm>").Append("</osm>"));
        return path;
    }

    public static string[] Write(Input input)
    {
        string stations = PathOf($"{input.Name} stations.csv");
        string vehicles = PathOf($"{input.Name} vehicles.csv");
        StationFile.Write(input.Stations, stations);
        VehicleFile.Write(input.Vehicles, vehicles);
        return ["--stations", stations, "--vehicles", vehicles];
    }

    private static string PathOf(string name) =>
        Path.Combine(Directory.CreateDirectory(".artifacts/cases").FullName, name);

    private static Position OnGrid(double row, double column) =>
        Position.Geographic(row * GridStepDegrees, column * GridStepDegrees);

    private static Input Uniform(
        string name,
        int vehicles,
        int stations,
        int fewestChargers,
        int mostChargers,
        double minutes,
        Func<Random, Position> place
    )
    {
        var random = new Random(0);
        Station NewStation(int s)
        {
            var charger = new Charger(Powers[random.Next(Powers.Length)]);
            return new Station(
                $"S{s}",
                place(random),
                [.. Enumerable.Repeat(charger, random.Next(fewestChargers, mostChargers + 1))]
            );
        }

        Vehicle NewVehicle(int v) =>
            new($"V{v}", place(random))
            {
                EnergyKwh = random.Next(10, 61),
                RequestMinute = Math.Round(minutes * random.NextDouble(), 1),
            };

        return new Input(
            $"{name} {vehicles}x{stations}",
            [.. Enumerable.Range(0, stations).Select(NewStation)],
            [.. Enumerable.Range(0, vehicles).Select(NewVehicle)]
        );
    }
}
