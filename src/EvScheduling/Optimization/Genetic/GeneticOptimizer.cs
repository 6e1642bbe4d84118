namespace EvScheduling.Optimization;

/// <summary>The paper's baseline: a genetic search with one gene per vehicle.</summary>
/// <param name="engine">The engine, or null for the built-in one with its default settings.</param>
public sealed class GeneticOptimizer(IGeneticEngine? engine = null) : IOptimizer
{
    private readonly IGeneticEngine _engine = engine ?? new GeneticEngine();

    /// <summary>"genetic", and the engine's name where it has one.</summary>
    public string Name => NameWith("genetic", _engine);

    /// <inheritdoc/>
    public OptimizationResult Optimize(OptimizationContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        if (NearStationsRun.IsNeeded(context))
        {
            return NearStationsRun.Optimize(this, context);
        }

        int[] nearest = context.Problem.Nearest;
        int[] groupOfVehicle = Arrays.Filled(nearest.Length, -1);
        int groupCount = 0;
        for (int vehicle = 0; vehicle < nearest.Length; vehicle++)
        {
            // Each vehicle that can use some station is a group of its own.
            if (nearest[vehicle] >= 0)
            {
                groupOfVehicle[vehicle] = groupCount;
                groupCount++;
            }
        }

        return Search(context, _engine, groupOfVehicle, groupCount);
    }

    internal static string NameWith(string method, IGeneticEngine engine) =>
        engine.Name.Length == 0 ? method : $"{method}-{engine.Name}";

    /// <summary>The result of a run whose time ran out before its search could begin.</summary>
    internal static OptimizationResult OutOfTime(OptimizationContext context) =>
        new(Incumbent.NoWorseThanStart(context, MostServed.FromNearest(context)))
        {
            StopReason = StopReason.TimeLimit,
            Warnings = ["The time ran out before the genetic search began."],
        };

    /// <summary>Searches with one gene per group. A vehicle in group -1 stays unserved.</summary>
    internal static OptimizationResult Search(
        OptimizationContext context,
        IGeneticEngine engine,
        int[] groupOfVehicle,
        int groupCount,
        bool endsOnceLevel = false
    )
    {
        if (groupCount == 0)
        {
            return new OptimizationResult(Arrays.Filled(groupOfVehicle.Length, SchedulingProblem.Unserved));
        }

        var genes = context.PrepareInTime(workers => new GeneTable(context, groupOfVehicle, groupCount, workers));
        if (genes is null)
        {
            return OutOfTime(context);
        }

        var search = new GeneticSearch(context, genes) { EndsOnceLevel = endsOnceLevel };
        engine.Evolve(search);
        return search.Result();
    }
}
