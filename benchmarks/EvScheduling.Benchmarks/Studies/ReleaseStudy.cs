using EvScheduling.Scenarios;

namespace EvScheduling.Benchmarks;

/// <summary>
/// This build of the tool beside a released one, on the reference data. The two take turns, each run cold and with a
/// seed of its own. Values and gaps are means, and times are medians.
/// </summary>
internal static class ReleaseStudy
{
    private const int SeedsIfQuick = 5;
    private static readonly string[] Balance = ["--objective", "balance"];

    /// <summary>Runs the problems whose names contain a text.</summary>
    public static void Run(string releasedTool, string tool, string filter)
    {
        string[] figures = ["value", "gap", "read", "route", "solve", "MiB"];
        Markdown.Header(Console.Out, ["problem", "tool", .. figures]);
        foreach (var problem in Problems().Where(problem => problem.Name.Contains(filter, StringComparison.Ordinal)))
        {
            string[] arguments = problem.Arguments();
            List<ToolRun> released = [];
            List<ToolRun> current = [];
            for (int seed = 0; seed < problem.Seeds; seed++)
            {
                released.Add(ToolRun.Plan(releasedTool, [.. arguments, "--seed", $"{seed}"]));
                current.Add(ToolRun.Plan(tool, [.. arguments, "--seed", $"{seed}"]));
            }

            Markdown.Row(Console.Out, [problem.Name, "released", .. Cells(released)]);
            Markdown.Row(Console.Out, [problem.Name, "this", .. Cells(current)]);
        }
    }

    private static IEnumerable<Problem> Problems()
    {
        foreach (string name in (string[])["open-500x10", "ranged-1000x20", "open-2000x30", "open-5000x400"])
        {
            yield return new Problem(name, () => [.. Files($"cases/{name}"), .. Balance]);
        }

        foreach (string name in (string[])["burst-300x30", "day-2000x50", "heavy-6000x50", "country-20000x5000"])
        {
            yield return new Problem(name, () => Files($"cases/{name}"));
        }

        yield return new Problem("Manhattan", () =>
            [.. Files("data/manhattan"), "--roads", PathOf("data/manhattan/roads.json")]
        );
        yield return new Problem("Porto's table", () =>
            [.. LargeCases.Porto(10_000, 1000, 4, 4), "--method", "nearest"]
        );
        yield return new Problem("large: ample Porto", () => LargeCases.Porto(100_000, 1000, 20, 40), Seeds: 1);
        yield return new Problem("large: country", () => LargeCases.Country(200_000, 50_000), Seeds: 1);
        yield return new Problem(
            "large: million",
            () => LargeCases.Write(Inputs.Generated(1_000_000, 1000, ScenarioKind.Day)),
            Seeds: 1
        );
    }

    private static string PathOf(string file) => Path.Combine(Inputs.Folder, file);

    private static string[] Files(string folder) =>
        ["--stations", PathOf($"{folder}/stations.csv"), "--vehicles", PathOf($"{folder}/vehicles.csv")];

    private static string[] Cells(List<ToolRun> runs) =>
        [
            $"{runs.Average(run => run.Value):F4}",
            $"{runs.Average(run => run.Gap):P2}",
            $"{runs.Select(run => run.Read).Median():F2}",
            $"{runs.Select(run => run.Route).Median():F2}",
            $"{runs.Select(run => run.Solve).Median():F2}",
            $"{runs.Max(run => run.PeakMebibytes)}",
        ];

    private sealed record Problem(string Name, Func<string[]> Arguments, int Seeds = SeedsIfQuick);
}
