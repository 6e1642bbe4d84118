using EvScheduling.Scenarios;

namespace EvScheduling.Benchmarks;

/// <summary>The three genetic searches on <c>time</c>, over generated days. Values and times are means.</summary>
internal static class RefinementStudy
{
    private const int Seeds = 3;
    private const int VehiclesPerStation = 40;
    private const int FewestStations = 4;

    public static void Run()
    {
        Markdown.Header(Console.Out, "vehicles", "method", "mean total, min", "seconds");
        foreach (int vehicles in (int[])[100, 1000, 5000])
        {
            var runs = Enumerable.Range(0, Seeds).SelectMany(seed => SolveEach(vehicles, seed));
            foreach (var method in runs.GroupBy(schedule => schedule.Method))
            {
                double value = method.Average(schedule => schedule.ObjectiveValue);
                double seconds = method.Average(schedule => schedule.Seconds());
                Markdown.Row(Console.Out, $"{vehicles}", method.Key, $"{value:F3}", $"{seconds:F2}");
            }
        }
    }

    private static Schedule[] SolveEach(int vehicles, int seed)
    {
        int stations = Math.Max(FewestStations, vehicles / VehiclesPerStation);
        var day = Scenario.Generate(vehicles, stations, ScenarioKind.Day, seed).ToBuilder().WithSeed(seed);
        return [day.UseGenetic().Solve(), day.UseClusteredGenetic().Solve(), day.UseRefinedClusteredGenetic().Solve()];
    }
}
