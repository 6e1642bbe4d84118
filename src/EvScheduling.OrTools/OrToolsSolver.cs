using System.Runtime.InteropServices;
using EvScheduling.Power;
using Google.OrTools.ModelBuilder;

namespace EvScheduling.OrTools;

/// <summary>Solves linear programmes with GLOP, the simplex solver of OR-Tools. It is thread-safe.</summary>
/// <remarks>Making one loads nothing. OR-Tools and its native libraries are loaded by the first solve.</remarks>
public sealed class OrToolsSolver : ILinearSolver
{
    // A solution that misses GLOP's own tolerances by a little is still far more precise than any meter. Its presolve
    // can find no room in a programme that is pinned to an earlier optimum, so a second attempt does without.
    private static readonly string[] Attempts =
    [
        "change_status_to_imprecise: false use_dual_simplex: true",
        "change_status_to_imprecise: false use_preprocessing: false primal_feasibility_tolerance: 1e-7",
    ];

    /// <inheritdoc/>
    public LinearSolution? Minimize(LinearProgram program, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(program);
        cancellationToken.ThrowIfCancellationRequested();
        using var model = NewModel();
        Fill(model, program);
        return Attempts
            .Select(parameters => Solve(model, parameters, cancellationToken))
            .FirstOrDefault(found => found is not null);
    }

    private static LinearSolution? Solve(
        ModelBuilderHelper model,
        string parameters,
        CancellationToken cancellationToken
    )
    {
        using var solver = new ModelSolverHelper("glop");
        solver.SetSolverSpecificParameters(parameters);
        using (cancellationToken.Register(() => solver.InterruptSolve()))
        {
            solver.Solve(model);
        }

        cancellationToken.ThrowIfCancellationRequested();
        if (solver.Status() != SolveStatus.OPTIMAL)
        {
            return null;
        }

        return new LinearSolution(
            [.. Enumerable.Range(0, model.VariablesCount()).Select(solver.VariableValue)],
            [.. Enumerable.Range(0, model.ConstraintsCount()).Select(solver.DualValue)]
        );
    }

    private static ModelBuilderHelper NewModel()
    {
        try
        {
            return new ModelBuilderHelper();
        }
        catch (TypeInitializationException failure)
        {
            throw new InvalidInputException(
                "OR-Tools",
                $"this site needs its solver, whose native library for {RuntimeInformation.RuntimeIdentifier} "
                    + "cannot be loaded; build or pack the app on this kind of system",
                failure
            );
        }
    }

    private static void Fill(ModelBuilderHelper model, LinearProgram program)
    {
        foreach (var (least, most, cost) in program.Variables)
        {
            int variable = model.AddVar();
            model.SetVarLowerBound(variable, least);
            model.SetVarUpperBound(variable, most);
            model.SetVarObjectiveCoefficient(variable, cost);
        }

        foreach (var (least, most, terms) in program.Constraints)
        {
            int constraint = model.AddLinearConstraint();
            model.SetConstraintLowerBound(constraint, least);
            model.SetConstraintUpperBound(constraint, most);
            foreach (var (variable, factor) in terms)
            {
                model.AddConstraintTerm(constraint, variable, factor);
            }
        }
    }
}
