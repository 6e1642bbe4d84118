using EvScheduling.Clustering;
using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The paper's method: two-stage clustering of the vehicles, then a genetic search with one gene per group.
/// </summary>
/// <param name="engine">The engine, or null for the built-in one with its default settings.</param>
/// <param name="groupSize">
/// The paper's q. Null takes the smallest station's charger count, or where that is 1, the mean count and 2 at least.
/// </param>
/// <exception cref="InvalidInputException">The group size is under 1.</exception>
public sealed class ClusteredGeneticOptimizer(IGeneticEngine? engine = null, int? groupSize = null) : IOptimizer
{
    // Groups of one would make this the plain genetic search.
    private const int LeastDefaultGroupSize = 2;
    private const int GroupsPerChunk = 64;

    private readonly IGeneticEngine _engine = engine ?? new GeneticEngine();
    private readonly int? _groupSize = CheckGroupSize(groupSize);

    /// <summary>
    /// Whether it goes on to move single vehicles, once the search on groups has levelled off. On a cost per visit, it
    /// then also groups vehicles by when they ask. The default is false, which is the paper's method.
    /// </summary>
    public bool Refines { get; init; }

    /// <summary>"clustered-genetic" or "clustered-genetic-refined", and the engine's name where it has one.</summary>
    public string Name =>
        GeneticOptimizer.NameWith(Refines ? "clustered-genetic-refined" : "clustered-genetic", _engine);

    /// <inheritdoc/>
    public OptimizationResult Optimize(OptimizationContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        if (NearStationsRun.IsNeeded(context))
        {
            return NearStationsRun.Optimize(this, context);
        }

        var started = context.Elapsed;
        context.Progress?.Report(new ScheduleProgress(ScheduleStage.Clustering, 0));
        var grouping = context.PrepareInTime(workers => Group(context, workers));
        var clusteringTime = context.Elapsed - started;
        if (grouping is null)
        {
            return GeneticOptimizer.OutOfTime(context) with { ClusteringTime = clusteringTime };
        }

        var result = GeneticOptimizer.Search(
            context,
            _engine,
            [.. grouping.GroupOf],
            grouping.GroupCount,
            endsOnceLevel: Refines
        );
        result = Refines ? Refinement.Improve(context, result) : result;
        return result with
        {
            Grouping = grouping,
            ClusteringTime = clusteringTime,
            Warnings = [.. WarningsOf(grouping), .. result.Warnings],
        };
    }

    private static int? CheckGroupSize(int? groupSize)
    {
        if (groupSize < 1)
        {
            throw new InvalidInputException("options", $"the group size is {groupSize}, but must be at least 1");
        }

        return groupSize;
    }

    private static int DefaultGroupSize(SchedulingProblem problem)
    {
        int fewestChargers = problem.ChargerCounts.Min();
        if (fewestChargers > 1)
        {
            return fewestChargers;
        }

        int meanChargers = (int)Math.Round(problem.ChargerCounts.Average());
        return Math.Max(LeastDefaultGroupSize, meanChargers);
    }

    private static IReadOnlyList<string> WarningsOf(Grouping grouping)
    {
        if (grouping.MergeGraph.IsExact)
        {
            return [];
        }

        int cells = grouping.MergeGraph.DistancesKm.Count + 1;
        return [$"The vehicles are many, so the first stage clustered {cells} weighted grid cells in their place."];
    }

    // A group with no station that all its members can use is split by each member's nearest usable station. The first
    // part keeps the group's number, and the others get new ones.
    private static void SplitGroupsWithoutCommonStation(
        SchedulingProblem problem,
        int[] groupOf,
        int groupCount,
        Workers workers
    )
    {
        var members = new Buckets(groupOf, groupCount);
        bool[] hasCommonStation = FindGroupsWithCommonStation(problem, members, workers);
        int nextGroup = groupCount;
        for (int group = 0; group < groupCount; group++)
        {
            if (hasCommonStation[group])
            {
                continue;
            }

            var parts = members[group].ToArray().GroupBy(vehicle => problem.Nearest[vehicle]);
            foreach (var part in parts.Skip(1))
            {
                foreach (int vehicle in part)
                {
                    groupOf[vehicle] = nextGroup;
                }

                nextGroup++;
            }
        }
    }

    // The sum of the members' drives to a station is finite only if all of them can use it.
    private static bool[] FindGroupsWithCommonStation(SchedulingProblem problem, Buckets members, Workers workers)
    {
        bool[] hasCommonStation = new bool[members.Count];
        workers.For(members.Count, GroupsPerChunk, NewScratch, (group, scratch) =>
        {
            int likeliest = problem.Nearest[members[group][0]];
            if (members[group].ToArray().All(vehicle => problem.CanUse(vehicle, likeliest)))
            {
                hasCommonStation[group] = true;
                return;
            }

            Array.Clear(scratch.SummedDrives);
            foreach (int vehicle in members[group])
            {
                Simd.Add(scratch.SummedDrives, problem.Drives(vehicle, scratch.Row));
            }

            hasCommonStation[group] = Simd.ArgMin(scratch.SummedDrives) >= 0;
        });
        return hasCommonStation;

        Scratch NewScratch() => new(problem.NewRow(), new double[problem.Stations.Count]);
    }

    // Vehicles that can use no station are in no cluster and no group, which is written as -1.
    private Grouping Group(OptimizationContext context, Workers workers)
    {
        var problem = context.Problem;
        int size = _groupSize ?? DefaultGroupSize(problem);
        int[] servable = problem.Servable();
        var positions = Array.ConvertAll(servable, vehicle => problem.Vehicles[vehicle].Position);
        bool timeCounts = Refines && context.Objective is VisitObjective;
        double[]? minutes = timeCounts
            ? Array.ConvertAll(servable, vehicle => problem.Vehicles[vehicle].RequestMinute)
            : null;
        var ofServable = TwoStageClustering.Group(positions, size, context.Seed, workers, minutes);

        int[] clusterOf = Arrays.Filled(problem.Vehicles.Count, -1);
        int[] groupOf = Arrays.Filled(problem.Vehicles.Count, -1);
        for (int i = 0; i < servable.Length; i++)
        {
            clusterOf[servable[i]] = ofServable.ClusterOf[i];
            groupOf[servable[i]] = ofServable.GroupOf[i];
        }

        SplitGroupsWithoutCommonStation(problem, groupOf, ofServable.GroupCount, workers);
        return new Grouping(ofServable.MergeGraph, size, clusterOf, groupOf);
    }

    private readonly record struct Scratch(TripRow Row, double[] SummedDrives);
}
