using EvScheduling.Objectives;
using EvScheduling.Optimization;
using Google.OrTools.Graph;
using Google.OrTools.LinearSolver;

namespace EvScheduling.Tests.Optimization;

public class TransportTests
{
    [Theory]
    [InlineData(MoveTable.MostEntries)]
    [InlineData(30)]
    [InlineData(null)]
    public void Least_travel_by_paths_and_by_auction_equals_the_min_cost_flow_of_OR_Tools(int? tableEntries)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var (stations, vehicles) = RandomProblem.Create(seed, 1500, 25);
            stations =
            [
                .. stations.Select(
                    (station, s) =>
                        station with
                        {
                            MaxVehicles = vehicles.Length * (2 + ((s + seed) % 5)) / (3 + (seed % 2)) / stations.Length,
                        }
                ),
            ];
            var problem = new RandomProblem(stations, vehicles).ToBuilder().BuildProblem();
            using var flow = new MinCostFlow();
            int sink = vehicles.Length + stations.Length;
            foreach (var (s, station) in stations.Index())
            {
                flow.AddArcWithCapacityAndUnitCost(vehicles.Length + s, sink, station.MaxVehicles!.Value, 0);
                foreach (var (v, vehicle) in vehicles.Index().Where(entry => Obvious.CanUse(entry.Item, station)))
                {
                    flow.AddArcWithCapacityAndUnitCost(
                        v,
                        vehicles.Length + s,
                        1,
                        (long)Math.Round(Obvious.Drive(vehicle, station) * 1e7)
                    );
                    flow.SetNodeSupply(v, 1);
                }
            }

            flow.SetNodeSupply(sink, -vehicles.Length);
            flow.SolveMaxFlowWithMinCost();
            var context = new OptimizationContext(problem, new BalanceObjective(0, 1));
            int[] plan = MostServed.FromNearest(context);
            int served = plan.Count(station => station >= 0);
            var costs = new DriveCosts(problem, plan, ignoresTravel: false);
            ITransportSolver solver = tableEntries is null
                ? new AuctionSolver(context, costs, problem.Limits, precision: 1e-10, timeShare: 1)
                : new PathSolver(context, costs) { MostTableEntries = tableEntries.Value };

            solver.Solve(new FreeLoads()).Should().BeTrue();

            served.Should().Be((int)flow.MaximumFlow(), $"seed {seed}");
            (problem.Measure(costs.Plan(solver.Assignment)).MeanDriveMinutes * served)
                .Should()
                .BeApproximately(flow.OptimalCost() / 1e7, 1e-3, $"seed {seed}");
        }
    }

    [Fact]
    public void Balance_equals_the_optimum_of_SCIP_on_problems_beyond_brute_force()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var problem = RandomProblem.Create(seed, 50, 7);
            var schedule = problem.ToBuilder().BalanceLoad(0.3, 0.7).Solve();
            using var scip = Solver.CreateSolver("SCIP");
            var goes = problem
                .Vehicles.Select(vehicle =>
                    Array.ConvertAll(problem.Stations, station =>
                        scip.MakeIntVar(0, Obvious.CanUse(vehicle, station) ? 1 : 0, "")
                    )
                )
                .ToArray();
            var counts = problem
                .Stations.Select(station => scip.MakeIntVar(0, station.MaxVehicles ?? 1000, ""))
                .ToArray();
            Array.ForEach(goes, row => scip.Add(row.Sum() <= 1));
            scip.Add(counts.Sum() == schedule.Metrics.Served);
            foreach (var (s, station) in problem.Stations.Index())
            {
                scip.Add(goes.Select(row => row[s]).ToArray().Sum() == counts[s]);
                for (int v = 0; v < goes.Length; v++)
                {
                    scip.Objective()
                        .SetCoefficient(
                            goes[v][s],
                            0.7 * Obvious.Drive(problem.Vehicles[v], station) / Math.Max(1, schedule.Metrics.Served)
                        );
                }

                for (int other = 0; other < s; other++)
                {
                    var (gap, difference) = (
                        scip.MakeNumVar(0, 1e6, ""),
                        (counts[s] / station.Chargers.Count) - (counts[other] / problem.Stations[other].Chargers.Count)
                    );
                    scip.Add(gap >= difference);
                    scip.Add(gap >= -difference);
                    scip.Objective().SetCoefficient(gap, 0.3);
                }
            }

            scip.Solve().Should().Be(Solver.ResultStatus.OPTIMAL);
            schedule
                .ObjectiveValue.Should()
                .BeInRange(scip.Objective().BestBound() - 1e-5, scip.Objective().Value() + 1e-5, $"seed {seed}");
            schedule.IsProvenOptimal.Should().BeTrue($"seed {seed}");
        }
    }
}
