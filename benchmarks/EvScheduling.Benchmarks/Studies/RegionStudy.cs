using System.Diagnostics;
using EvScheduling.Dispatch;
using EvScheduling.IO;
using EvScheduling.Routing;
using MathNet.Numerics.Statistics;

namespace EvScheduling.Benchmarks;

/// <summary>Plans and live requests where a table of every junction and station would not fit in memory.</summary>
internal static class RegionStudy
{
    private const int Requests = 20_000;

    public static void Run(string tool)
    {
        Markdown.Header(Console.Out, "problem", "read", "route", "solve", "MiB", "gap");
        if (Inputs.HasReferences)
        {
            Plan("Porto, 100,000 × 5,000", tool, LargeCases.Porto(100_000, 5000, fewestChargers: 1, mostChargers: 4));
        }

        var region = LargeCases.Region();
        string roads = LargeCases.WriteRegionRoads();
        Plan("a million junctions, 200,000 × 20,000", tool, [.. LargeCases.Write(region), "--roads", roads]);
        Dispatch(region, RoadFile.Read(roads).Value);
    }

    private static void Plan(string name, string tool, string[] arguments)
    {
        var run = ToolRun.Plan(tool, arguments);
        Markdown.Row(
            Console.Out,
            name,
            $"{run.Read:F1}",
            $"{run.Route:F1}",
            $"{run.Solve:F1}",
            $"{run.PeakMebibytes}",
            $"{run.Gap:P2}"
        );
    }

    // The requests come at once, so the later ones find many chargers booked.
    private static void Dispatch(Input region, RoadNetwork roads)
    {
        long started = Stopwatch.GetTimestamp();
        using var dispatcher = new Dispatcher(new(region.Stations) { Router = new RoadRouter(roads) });
        double startSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        double[] milliseconds = [.. region.Vehicles.Take(Requests).Select(Time)];

        Markdown.Header(Console.Out, "dispatcher: start, s", "median, ms", "99th percentile, ms");
        Markdown.Row(
            Console.Out,
            $"{startSeconds:F1}",
            $"{milliseconds.Median():F2}",
            $"{milliseconds.Percentile(99):F2}"
        );

        double Time(Vehicle vehicle)
        {
            long asked = Stopwatch.GetTimestamp();
            dispatcher.Submit(vehicle);
            return Stopwatch.GetElapsedTime(asked).TotalMilliseconds;
        }
    }
}
