namespace EvScheduling.Power;

/// <summary>
/// Solves the linear programmes of sites that are no flow: those with a battery, with curves, or with mixed phases
/// under a limit in amperes. The package EvScheduling.OrTools has one. It must be thread-safe.
/// </summary>
public interface ILinearSolver
{
    /// <summary>Finds the least cost. It returns null if the programme has no solution.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    LinearSolution? Minimize(LinearProgram program, CancellationToken cancellationToken);
}

/// <summary>Variables with a cost each, and constraints on their weighted sums. Bounds may be infinite.</summary>
/// <param name="Variables">The variables, which terms name by their index.</param>
/// <param name="Constraints">The constraints.</param>
public sealed record LinearProgram(
    IReadOnlyList<LinearVariable> Variables,
    IReadOnlyList<LinearConstraint> Constraints
);

/// <summary>One unknown of a <see cref="LinearProgram"/>.</summary>
/// <param name="Least">Its lower bound.</param>
/// <param name="Most">Its upper bound.</param>
/// <param name="Cost">What each unit of it costs.</param>
public readonly record struct LinearVariable(double Least, double Most, double Cost);

/// <summary>Bounds on a sum of terms.</summary>
/// <param name="Least">The least sum.</param>
/// <param name="Most">The greatest sum.</param>
/// <param name="Terms">The terms, each of another variable.</param>
public readonly record struct LinearConstraint(double Least, double Most, IReadOnlyList<LinearTerm> Terms);

/// <summary>A multiple of one variable.</summary>
/// <param name="Variable">The variable's index.</param>
/// <param name="Factor">What it is multiplied by.</param>
public readonly record struct LinearTerm(int Variable, double Factor);

/// <summary>An optimum of a <see cref="LinearProgram"/>.</summary>
/// <param name="Values">The value of each variable.</param>
/// <param name="Duals">For each constraint, what the least cost rises by if its bounds rise by one.</param>
public sealed record LinearSolution(IReadOnlyList<double> Values, IReadOnlyList<double> Duals);
