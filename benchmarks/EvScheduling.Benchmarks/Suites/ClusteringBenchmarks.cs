using BenchmarkDotNet.Attributes;
using EvScheduling.Clustering;
using EvScheduling.Scenarios;

namespace EvScheduling.Benchmarks;

/// <summary>Both stages of clustering in the paper's city, with groups of ten.</summary>
public class ClusteringBenchmarks
{
    private Position[] _points = [];

    [Params(1000, 100_000, 1_000_000)]
    public int Vehicles { get; set; }

    [GlobalSetup]
    public void Generate() => _points = [.. Scenario.PaperCity(Vehicles).Vehicles.Select(vehicle => vehicle.Position)];

    [Benchmark]
    public Grouping TwoStage() => TwoStageClustering.Group(_points, groupSize: 10);
}
