using EvScheduling.OrTools;

namespace EvScheduling.Power;

/// <summary>Puts OR-Tools behind a power plan.</summary>
public static class OrToolsExtensions
{
    /// <summary>
    /// Plans sites with a battery, curves or mixed phases exactly. All other sites are still planned by the library's
    /// own flows, and for those OR-Tools is never loaded.
    /// </summary>
    public static PowerPlanBuilder UseOrTools(this PowerPlanBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.WithLinearSolver(new OrToolsSolver());
    }
}
