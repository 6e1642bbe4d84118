using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling.Tests.Optimization;

public class QueueEditorTests
{
    [Theory]
    [MemberData(nameof(TestCost.Names), MemberType = typeof(TestCost))]
    public void Simulating_part_of_a_queue_prices_a_change_as_the_whole_timeline_does(string costName)
    {
        var cost = TestCost.Named(costName);
        for (int seed = 0; seed < 150; seed++)
        {
            var input = RandomProblem.Create(seed, 30, 1);
            double Total(int[] plan) => Obvious.Charges(input, plan).OfType<ObviousCharge>().Sum(cost.Obvious);

            EditAtRandom(input.ToBuilder().BuildProblem(), cost.Objective, Total, seed);
        }
    }

    [Theory]
    [InlineData(13)]
    [InlineData(30)]
    [InlineData(140)]
    public void It_does_so_at_a_station_with_many_chargers(int chargers)
    {
        var cost = TestCost.Named("time");
        var random = new Random(chargers);
        Vehicle NewVehicle(int v) =>
            new($"V{v}", default) { RequestMinute = random.Next(50), EnergyKwh = 1 + random.Next(60) };
        var input = new RandomProblem(
            [new Station("S", default, chargers, powerKw: 60)],
            [.. Enumerable.Range(0, 4 * chargers).Select(NewVehicle)]
        );
        double Total(int[] plan) => Obvious.Charges(input, plan).OfType<ObviousCharge>().Sum(cost.Obvious);

        EditAtRandom(input.ToBuilder().BuildProblem(), cost.Objective, Total, chargers, queuedAtFirst: 3 * chargers);
    }

    /// <summary>Makes random changes to the queue of a problem's one station, and checks the price of each.</summary>
    internal static void EditAtRandom(
        SchedulingProblem problem,
        VisitObjective objective,
        Func<int[], double> total,
        int seed,
        int queuedAtFirst = 0
    )
    {
        var random = new Random(seed);
        var queue = new StationQueue(problem.StationSet[0], int.MaxValue);
        var queues = new QueueSet(problem.Fleet, [queue], problem.Eligibility, new VisitCosts(objective, problem));
        var editor = queues.NewEditor();
        int[] plan = problem.EmptyPlan();
        for (int vehicle = 0; vehicle < queuedAtFirst; vehicle++)
        {
            plan[vehicle] = 0;
            editor.Insert(queue, queues.ArrivalAt(vehicle, 0));
        }

        for (int step = 0; step < 60; step++)
        {
            int coming = random.Next(plan.Length);
            bool comes = queues.TryArrive(coming, 0, out var target) && plan[coming] < 0;
            var arrival = target.Arrival;
            bool leaves = random.Next(2) == 0 && queue.Count > 0;
            int leaveAt = random.Next(queue.Count);
            double before = total(plan);

            double price = (comes, leaves) switch
            {
                (true, true) => editor.PriceReplacement(
                    queue,
                    leaveAt,
                    queue.PositionOf(arrival),
                    arrival,
                    double.MaxValue
                ),
                (true, false) => editor.PriceInsertion(queue, arrival, double.MaxValue),
                (false, true) => editor.PriceRemoval(queue, leaveAt),
                (false, false) => 0,
            };

            if (leaves)
            {
                plan[queues.MovableVehicleOf(queue.Entries[leaveAt])!.Value] = SchedulingProblem.Unserved;
                editor.Remove(queue, leaveAt);
            }

            if (comes)
            {
                plan[coming] = 0;
                editor.Insert(queue, arrival);
            }

            price.Should().BeApproximately(total(plan) - before, 1e-6, $"seed {seed}, step {step}");
        }
    }
}
