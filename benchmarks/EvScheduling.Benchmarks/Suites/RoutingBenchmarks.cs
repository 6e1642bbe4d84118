using BenchmarkDotNet.Attributes;
using EvScheduling.Routing;

namespace EvScheduling.Benchmarks;

/// <summary>The whole travel table: preparation, snapping, the search, and then reading every trip.</summary>
public abstract class RoutingBenchmarks(Func<Input> load)
{
    public IEnumerable<Input> Inputs => [load()];

    [ParamsSource(nameof(Inputs))]
    public Input Input { get; set; } = null!;

    [Benchmark(Baseline = true)]
    public double QuikGraphOneThread() => WholeTable(new DijkstraRouter(Unprepared), threads: 1);

    [Benchmark]
    public double DefaultOneThread() => WholeTable(new RoadRouter(Unprepared), threads: 1);

    [Benchmark]
    public double Default() => WholeTable(new RoadRouter(Unprepared), Environment.ProcessorCount);

    [Benchmark]
    public double DefaultAgain() => WholeTable(new RoadRouter(Input.Roads!), Environment.ProcessorCount);

    // A copy of the network that has none of the work of earlier runs.
    private RoadNetwork Unprepared => Input.Roads!.WithTurnRestrictions();

    private double WholeTable(IRouter router, int threads)
    {
        var table = router.Route(new RoutingRequest(Input.Stations, Input.Vehicles) { Threads = threads });
        double[] minutes = new double[Input.Stations.Count],
            km = new double[Input.Stations.Count];
        double sum = 0;
        for (int v = 0; v < Input.Vehicles.Count; v++)
        {
            table.GetTrips(v, minutes, km);
            sum += minutes[v % minutes.Length];
        }

        return sum;
    }
}

public class ManhattanRouting() : RoutingBenchmarks(Benchmarks.Inputs.Manhattan);

public class PortoRouting() : RoutingBenchmarks(Benchmarks.Inputs.Porto);
