using EvScheduling.Scenarios;

namespace EvScheduling.Benchmarks;

/// <summary>Cold runs of the tool among very many stations, on the balance objective and under time limits.</summary>
internal static class StationsStudy
{
    private static readonly string[] Balance = ["--objective", "balance"];

    public static void Run(string tool)
    {
        string[] country = LargeCases.Country(200_000, 50_000);
        Markdown.Header(Console.Out, "problem", "value", "gap", "read", "route and solve", "MiB");
        Plan("a country, 20,000 × 5,000, balance", tool, [.. LargeCases.Country(20_000, 5000), .. Balance]);
        Plan("a country, 200,000 × 50,000, balance", tool, [.. country, .. Balance]);
        Plan("the same in 5 s", tool, [.. country, .. Balance, "--time-limit", "5"]);
        Plan("the same on time in 5 s", tool, [.. country, "--time-limit", "5"]);
        if (Inputs.HasReferences)
        {
            string[] porto = LargeCases.Porto(100_000, 5000, fewestChargers: 1, mostChargers: 4);
            Plan("Porto, 100,000 × 5,000, balance", tool, [.. porto, .. Balance]);
        }

        string[] day = LargeCases.Write(Inputs.Generated(200_000, 1000, ScenarioKind.Day));
        foreach (string method in (string[])["auto", "genetic", "clustered-genetic"])
        {
            Plan(
                $"a day, 200,000 × 1,000, {method} in 0.5 s",
                tool,
                [.. day, "--method", method, "--time-limit", "0.5"]
            );
        }
    }

    private static void Plan(string name, string tool, string[] arguments)
    {
        var run = ToolRun.Plan(tool, arguments);
        Markdown.Row(
            Console.Out,
            name,
            $"{run.Value:F2}",
            $"{run.Gap:P2}",
            $"{run.Read:F1}",
            $"{run.Route + run.Solve:F1}",
            $"{run.PeakMebibytes}"
        );
    }
}
