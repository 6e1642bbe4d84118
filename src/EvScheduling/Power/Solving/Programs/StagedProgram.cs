namespace EvScheduling.Power;

/// <summary>A term weight × (variable + offset)² of a cost.</summary>
internal readonly record struct Square(int Variable, double Weight, double Offset = 0);

/// <summary>
/// A linear programme that is solved for one aim after another. After each it keeps to the solutions that are as good:
/// by complementary slackness, those that leave every variable and constraint with a price at its bound.
/// </summary>
internal sealed class StagedProgram(ILinearSolver solver, string owner, CancellationToken cancellation)
{
    // A price under this share of the greatest cost is a rounding error.
    private const double PriceRounding = 1e-8;

    // A square is drawn with so many straight pieces on each side of the last solution, and more finely each round.
    private const int PiecesOnSide = 8;
    private const double Narrowing = 8;

    // A bound that is set to a solution's own value leaves this much play for the solver's rounding.
    private const double Play = 1e-9;

    private readonly List<LinearVariable> _variables = [];
    private readonly List<LinearConstraint> _constraints = [];
    private double[]? _values;

    /// <summary>A variable's value in the last solution, or in any if no aim has needed one yet.</summary>
    public double this[int variable]
    {
        get
        {
            if (_values is null)
            {
                Solve(_variables, _constraints);
            }

            return Math.Clamp(_values![variable], _variables[variable].Least, _variables[variable].Most);
        }
    }

    public int AddVariable(double least, double most)
    {
        _variables.Add(new LinearVariable(least, most, Cost: 0));
        return _variables.Count - 1;
    }

    public void AddEquation(double sum, params IReadOnlyList<LinearTerm> terms) =>
        _constraints.Add(new(sum, sum, terms));

    public void AddAtMost(double most, params IReadOnlyList<LinearTerm> terms) =>
        _constraints.Add(new LinearConstraint(double.NegativeInfinity, most, terms));

    /// <summary>Minimises a sum, and keeps it at that.</summary>
    public void Minimize(IEnumerable<LinearTerm> costs)
    {
        var variables = _variables.ToArray();
        foreach (var (variable, cost) in costs)
        {
            variables[variable] = variables[variable] with { Cost = variables[variable].Cost + cost };
        }

        double largest = variables.Where(IsOpen).Aggregate(0.0, (most, each) => Math.Max(most, Math.Abs(each.Cost)));
        if (largest > 0 && Solve(variables, _constraints) is { } solution)
        {
            KeepOptimum(variables, solution, PriceRounding * largest);
        }
    }

    /// <summary>
    /// Nearly minimises a sum of squares, and keeps those variables at their values. Each round is about eight times
    /// as precise as the one before.
    /// </summary>
    public void Minimize(IEnumerable<Square> squares, int rounds)
    {
        Square[] open = [.. squares.Where(square => IsOpen(_variables[square.Variable]))];
        for (int round = 0; round < rounds && open.Length > 0; round++)
        {
            List<LinearVariable> variables = [.. _variables];
            List<LinearConstraint> constraints = [.. _constraints];
            foreach (var square in open)
            {
                constraints.Add(AddPieces(square, round, variables));
            }

            Solve(variables, constraints);
        }

        foreach (int variable in open.Select(square => square.Variable))
        {
            var (least, most, _) = _variables[variable];
            double value = this[variable];
            _variables[variable] = new(Math.Max(least, value - Play), Math.Min(most, value + Play), Cost: 0);
        }
    }

    private static bool IsOpen(LinearVariable variable) => variable.Most - variable.Least > 3 * Play;

    // The variable is its least value plus pieces, each of which costs the slope of the square's chord over it.
    private LinearConstraint AddPieces(Square square, int round, List<LinearVariable> variables)
    {
        var (least, most, _) = _variables[square.Variable];
        double centre = round == 0 ? (least + most) / 2 : this[square.Variable];
        double width = (most - least) / (2 * PiecesOnSide) / Math.Pow(Narrowing, round);
        var near = Enumerable.Range(-PiecesOnSide, (2 * PiecesOnSide) + 1).Select(i => centre + (i * width));
        List<LinearTerm> terms = [new(square.Variable, 1)];
        double from = least;
        foreach (double to in near.Where(end => end > least + Play && end < most - Play).Append(most))
        {
            terms.Add(new LinearTerm(variables.Count, -1));
            variables.Add(new LinearVariable(0, to - from, square.Weight * (from + to + (2 * square.Offset))));
            from = to;
        }

        return new LinearConstraint(least, least, terms);
    }

    // Every stage but the first has the last solution to fall back on, should rounding leave it with none.
    private LinearSolution? Solve(IReadOnlyList<LinearVariable> variables, List<LinearConstraint> constraints)
    {
        var solution = solver.Minimize(new LinearProgram(variables, constraints), cancellation);
        _values = solution?.Values.Take(_variables.Count).ToArray()
            ?? _values
            ?? throw new InvalidInputException(
                owner,
                "the linear solver found no plan; its quantities may differ too much in size"
            );
        return solution;
    }

    private void KeepOptimum(LinearVariable[] variables, LinearSolution solution, double tolerance)
    {
        double[] prices = Array.ConvertAll(variables, variable => variable.Cost);
        for (int row = 0; row < _constraints.Count; row++)
        {
            var constraint = _constraints[row];
            double dual = solution.Duals[row];
            foreach (var (variable, factor) in dual == 0 ? [] : constraint.Terms)
            {
                prices[variable] -= dual * factor;
            }

            _constraints[row] = dual < -tolerance ? constraint with { Least = constraint.Most } : constraint;
        }

        for (int variable = 0; variable < prices.Length; variable++)
        {
            if (Math.Abs(prices[variable]) > tolerance)
            {
                _variables[variable] = new LinearVariable(this[variable], this[variable], Cost: 0);
            }
        }
    }
}
