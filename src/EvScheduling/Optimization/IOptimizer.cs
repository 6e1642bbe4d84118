namespace EvScheduling.Optimization;

/// <summary>Chooses a station for each vehicle.</summary>
public interface IOptimizer
{
    /// <summary>A short name for summaries and reports.</summary>
    string Name { get; }

    /// <summary>Makes a plan that keeps every constraint of the problem.</summary>
    OptimizationResult Optimize(OptimizationContext context);
}
