using System.Diagnostics;
using EvScheduling.Scenarios;
using Google.OrTools.Graph;
using Google.OrTools.LinearSolver;

namespace EvScheduling.Benchmarks;

/// <summary>
/// The default method beside OR-Tools, solve time against solve time. Building the peer's model is not counted.
/// </summary>
internal static class PeerStudy
{
    private const double TicksPerMinute = 1e6;

    // The runtime goes on optimising the code during the first several runs.
    private const int WarmUps = 8;
    private const int Runs = 5;

    /// <summary>
    /// Besides warm runs in this process, it times cold runs of each of the given builds of the tool.
    /// </summary>
    public static void Run(string[] tools)
    {
        Markdown.Header(
            Console.Out,
            "problem",
            "peer",
            "peer's value",
            "peer's bound",
            "peer's seconds",
            "auto's value",
            "auto's bound",
            "auto's seconds",
            "times faster"
        );
        var limited = LargeCases.Limited();
        double flowSeconds = Compare(limited.Name, "min-cost flow", limited.ToBuilder().BalanceLoad(0, 1), MinCostFlow);
        string[] arguments = [.. LargeCases.Write(limited), "--alpha1", "0", "--alpha2", "1"];
        foreach (string tool in tools)
        {
            double cold = Enumerable.Range(0, Runs).Select(_ => ToolRun.Plan(tool, arguments).Solve).Median();
            Markdown.Row(
                Console.Out,
                $"the same, cold: {tool}",
                "",
                "",
                "",
                "",
                "",
                "",
                $"{cold:F3}",
                $"{flowSeconds / cold:F0}"
            );
        }
        var open = Inputs.Case("open-2000x30", 2000, 30, ScenarioKind.Plain);
        Compare(open.Name, "SCIP, 90 s", open.ToBuilder().BalanceLoad(), Scip);
    }

    // Returns the peer's seconds.
    private static double Compare(
        string name,
        string peer,
        ScheduleBuilder builder,
        Func<SchedulingProblem, (double Value, double Bound, double Seconds)> solve
    )
    {
        var runs = Enumerable.Range(0, WarmUps + Runs).Select(_ => builder.Solve()).ToList()[WarmUps..];
        var (value, bound, seconds) = solve(builder.BuildProblem());
        double own = runs.Select(run => run.Seconds()).Median();
        Markdown.Row(
            Console.Out,
            name,
            peer,
            $"{value:F6}",
            $"{bound:F6}",
            $"{seconds:F2}",
            $"{runs[0].ObjectiveValue:F6}",
            $"{runs[0].LowerBound:F6}",
            $"{own:F3}",
            $"{seconds / own:F0}"
        );
        return seconds;
    }

    private static (double, double, double) MinCostFlow(SchedulingProblem problem)
    {
        using var flow = new MinCostFlow();
        int vehicles = problem.Vehicles.Count,
            sink = vehicles + problem.Stations.Count;
        for (int v = 0; v < vehicles; v++)
        {
            flow.SetNodeSupply(v, 1);
            for (int s = 0; s < problem.Stations.Count; s++)
            {
                flow.AddArcWithCapacityAndUnitCost(
                    v,
                    vehicles + s,
                    1,
                    (long)Math.Round(problem.Travel.GetTrip(v, s).Minutes * TicksPerMinute)
                );
            }
        }

        foreach (var (s, station) in problem.Stations.Index())
        {
            flow.AddArcWithCapacityAndUnitCost(vehicles + s, sink, station.MaxVehicles!.Value, 0);
        }

        flow.SetNodeSupply(sink, -vehicles);
        var clock = Stopwatch.StartNew();
        double value =
            flow.Solve() == MinCostFlowBase.Status.OPTIMAL
                ? flow.OptimalCost() / TicksPerMinute / vehicles
                : throw new InvalidOperationException("The flow was not solved.");
        return (value, value, clock.Elapsed.TotalSeconds);
    }

    // Only the counts need be whole: for given counts the rest is a flow, whose optimum is whole by itself. This is the
    // easier model for SCIP.
    private static (double, double, double) Scip(SchedulingProblem problem)
    {
        using var scip = Solver.CreateSolver("SCIP");
        var (vehicles, stations) = (problem.Vehicles.Count, problem.Stations);
        var counts = stations.Select(_ => scip.MakeIntVar(0, vehicles, "")).ToArray();
        var arrivals = Array.ConvertAll(counts, _ => scip.MakeConstraint(0, 0));
        for (int v = 0; v < vehicles; v++)
        {
            var once = scip.MakeConstraint(1, 1);
            for (int s = 0; s < stations.Count; s++)
            {
                var goes = scip.MakeNumVar(0, 1, "");
                once.SetCoefficient(goes, 1);
                arrivals[s].SetCoefficient(goes, 1);
                scip.Objective().SetCoefficient(goes, 0.4 * problem.Travel.GetTrip(v, s).Minutes / vehicles);
            }
        }

        for (int s = 0; s < stations.Count; s++)
        {
            arrivals[s].SetCoefficient(counts[s], -1);
            foreach (
                var difference in Enumerable
                    .Range(0, s)
                    .Select(other =>
                        (counts[s] / stations[s].Chargers.Count) - (counts[other] / stations[other].Chargers.Count)
                    )
            )
            {
                var size = scip.MakeNumVar(0, vehicles, "");
                scip.Add(size + difference >= 0);
                scip.Add(size - difference >= 0);
                scip.Objective().SetCoefficient(size, 0.6);
            }
        }

        scip.SetTimeLimit(90_000);
        var clock = Stopwatch.StartNew();
        bool found = scip.Solve() is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
        return (
            found ? scip.Objective().Value() : double.NaN,
            found ? scip.Objective().BestBound() : double.NaN,
            clock.Elapsed.TotalSeconds
        );
    }
}
