using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling.Tests.Optimization;

public class LevelBranchingTests
{
    [Fact]
    public void The_bound_is_never_above_the_least_imbalance_of_any_counts_and_mostly_near_it()
    {
        List<double> shares = [];
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            int mostChargers = seed % 4 == 0 ? 70 : 5;
            Station NewStation(int s) =>
                new($"S{s}", default, 1 + random.Next(mostChargers))
                {
                    MaxVehicles = s > 0 && random.Next(6) == 0 ? random.Next(5) : null,
                };
            var problem = new ScheduleBuilder()
                .AddStations(Enumerable.Range(0, 2 + random.Next(4)).Select(NewStation))
                .AddVehicles(Enumerable.Range(0, 1 + random.Next(22)).Select(v => new Vehicle($"V{v}", default)))
                .BuildProblem();
            var context = new OptimizationContext(problem, new BalanceObjective());
            var model = new CountModel(context, problem.Vehicles.Count, weight: 1, everyoneIsServed: true);
            double least = AllCounts(problem.Limits, problem.Vehicles.Count)
                .Min(counts => Imbalance.Of(counts, model.Chargers));

            double bound = new LevelBranching(model, context, effort: 0.05).Raise(0, ofPlan: (2 * least) + 1);

            bound.Should().BeLessThanOrEqualTo(least + 1e-9, $"seed {seed}");
            shares.Add(least > 0 ? bound / least : 1);
        }

        shares.Average().Should().BeGreaterThan(0.6);
    }

    [Theory]
    [InlineData(0.96)]
    [InlineData(1.05)]
    [InlineData(2.04)]
    public void A_mean_load_beside_a_whole_number_is_bounded_within_two_per_cent(double load)
    {
        var random = new Random(1);
        Position Place() => Position.Planar(random.NextDouble(), random.NextDouble());
        Station[] stations =
        [
            .. Enumerable.Range(0, 120).Select(s => new Station($"S{s}", Place(), random.Next(4, 21))),
        ];
        int vehicles = (int)(load * stations.Sum(station => station.Chargers.Count));

        var schedule = new ScheduleBuilder()
            .AddStations(stations)
            .AddVehicles(Enumerable.Range(0, vehicles).Select(v => new Vehicle($"V{v}", Place())))
            .BalanceLoad()
            .UseAuto(0.3)
            .Solve();

        schedule.Gap.Should().BeInRange(0, 0.02);
    }

    private static IEnumerable<int[]> AllCounts(int[] limits, int total)
    {
        if (limits is [int last])
        {
            return total <= last
                ?
                [
                    [total],
                ]
                : [];
        }

        var firsts = Enumerable.Range(0, Math.Min(limits[0], total) + 1);
        return firsts.SelectMany(first =>
            AllCounts(limits[1..], total - first).Select(int[] (rest) => [first, .. rest])
        );
    }
}
