namespace EvScheduling.Optimization;

/// <summary>
/// A lower bound by Lagrangian relaxation, which ignores that counts are whole. F1 is at least λ · loads for every λ in
/// the <see cref="Permutohedron"/> of the rank weights. With that in the place of F1, and with multipliers in the place
/// of the limits, each station has one Lagrange multiplier per vehicle, and every vehicle takes its cheapest station.
/// <para>
/// Projected subgradient steps with the step size of Polyak (1969) improve λ, which is called the load multipliers
/// here. The multipliers of the limits stay as they start.
/// </para>
/// </summary>
internal sealed class LagrangianBound(
    CountModel model,
    ITransportSolver transport,
    OptimizationContext context,
    double effort
)
{
    // At an effort of 1: the work of all passes over the vehicles, and the most passes.
    private const double WorkBudget = 1e9;
    private const int MostPasses = 300;

    // The search ends once the bound is within this share of the best value.
    private const double GapTolerance = 1e-6;

    // The factor on Polyak's step grows after a pass that raises the bound, and shrinks after any other.
    private const double StepGrowth = 1.1;
    private const double StepShrinkage = 0.8;

    // The share of the last direction that the next one keeps, which damps zigzags.
    private const double Momentum = 0.5;

    // Keeps the step finite where the direction vanishes.
    private const double LeastSquaredLength = 1e-9;

    private readonly Permutohedron _hull = new(Permutohedron.RankWeights(model.Stations));
    private readonly double[] _loadMultipliers = new double[model.Stations];
    private readonly double[] _direction = new double[model.Stations];

    // In minutes per vehicle: one for each station's limit, and last, where they have a column, one for the unserved.
    private readonly double[] _limitMultipliers = new double[transport.Costs.Columns];

    private long _work;

    private bool HasUnservedColumn => transport.Costs.LeftOut > 0;

    private int UnservedColumn => model.Stations;

    /// <summary>Returns the best bound and its cut, starting from the potentials of a solve at good counts.</summary>
    public Result Find(double[] potentials, int[] bestCounts, double bestValue)
    {
        SplitPotentials(potentials, bestCounts);
        CentreOnZero();
        var best = new Result(0, model.Cuts[^1]);
        double closeEnough = bestValue * (1 - GapTolerance);
        double stepFactor = 1;
        for (int pass = 0; HasBudgetFor(pass) && best.Bound < closeEnough; pass++)
        {
            _hull.Project(_loadMultipliers);
            var result = SolveRelaxation(out int[] counts);
            if (result.Bound > best.Bound)
            {
                best = result;
                stepFactor *= StepGrowth;
            }
            else
            {
                stepFactor *= StepShrinkage;
            }

            UpdateDirection(counts);
            TakeStep(Math.Min(1, stepFactor), bestValue - result.Bound);
        }

        return best;
    }

    private bool HasBudgetFor(int pass) =>
        pass < MostPasses * Math.Max(1, effort) && _work < effort * WorkBudget && !context.ShouldStop();

    // A station's potential is put down to F1. Only at a full station is what exceeds the slope of F1 put down to the
    // limit. Stations of one load share their ranks' weights evenly at the mean of the slopes on its two sides.
    private void SplitPotentials(double[] potentials, int[] bestCounts)
    {
        double sinkPotential = potentials[^1];
        var spread = new SpreadCosts(model, bestCounts);
        for (int station = 0; station < model.Stations; station++)
        {
            double potential = potentials[station] - sinkPotential;
            double imbalancePart = potential;
            if (bestCounts[station] >= model.Most[station])
            {
                double ofLast = spread.Marginal(station, bestCounts[station]);
                double ofNext = spread.Marginal(station, bestCounts[station] + 1);
                imbalancePart = Math.Min(potential, (ofLast + ofNext) / 2);
            }

            _loadMultipliers[station] = imbalancePart * model.Chargers[station] / model.Weight;
            _limitMultipliers[station] = potential - imbalancePart;
        }

        if (HasUnservedColumn)
        {
            _limitMultipliers[UnservedColumn] = potentials[UnservedColumn] - sinkPotential;
        }
    }

    // Points of the hull sum to 0. A common shift of all columns gets there, and changes no vehicle's choice.
    private void CentreOnZero()
    {
        double shift = _loadMultipliers.Sum() / model.Chargers.Sum();
        for (int station = 0; station < model.Stations; station++)
        {
            _loadMultipliers[station] -= shift * model.Chargers[station];
        }

        if (HasUnservedColumn)
        {
            _limitMultipliers[UnservedColumn] -= shift * model.Weight;
        }
    }

    // Sends every vehicle to its column of least drive plus multiplier, and counts the vehicles in each column.
    private Result SolveRelaxation(out int[] counts)
    {
        double[] multipliers = ColumnMultipliers();
        int[] columns = transport.CheapestColumns(multipliers, out long work);
        _work += work;
        counts = transport.Costs.ColumnCounts(columns);

        double constant = transport.Costs.Total(columns, context.Workers) + MultiplierTerms(multipliers, counts);
        double limitTerms = Enumerable
            .Range(0, model.Stations)
            .Sum(station => _limitMultipliers[station] * model.Most[station]);
        return new Result(constant - limitTerms, new DriveCut(constant, multipliers[..model.Stations]));
    }

    private double[] ColumnMultipliers()
    {
        double[] multipliers = [.. _limitMultipliers];
        for (int station = 0; station < model.Stations; station++)
        {
            multipliers[station] += _loadMultipliers[station] * model.Weight / model.Chargers[station];
        }

        return multipliers;
    }

    // What the multipliers add to the vehicles' drives. The number of unserved is fixed, so only a departure from it
    // counts.
    private double MultiplierTerms(double[] multipliers, int[] counts)
    {
        double sum = 0;
        for (int station = 0; station < model.Stations; station++)
        {
            sum += multipliers[station] * counts[station];
        }

        if (HasUnservedColumn)
        {
            sum += multipliers[UnservedColumn] * (counts[UnservedColumn] - transport.Costs.LeftOut);
        }

        return sum;
    }

    // The subgradient is the loads of the relaxed solution. Their mean is taken off, so that λ still sums to 0.
    private void UpdateDirection(int[] counts)
    {
        double[] loads = Arrays.Of(model.Stations, station => model.Load(station, counts[station]));
        double meanLoad = loads.Average();
        for (int station = 0; station < model.Stations; station++)
        {
            double subgradient = loads[station] - meanLoad;
            _direction[station] = (Momentum * _direction[station]) + ((1 - Momentum) * subgradient);
        }
    }

    // Polyak's step is the one that would close the gap if the bound were linear in λ.
    private void TakeStep(double stepFactor, double gap)
    {
        double squaredLength = _direction.Sum(part => part * part);
        double step = stepFactor * gap / model.Weight / Math.Max(squaredLength, LeastSquaredLength);
        for (int station = 0; station < model.Stations; station++)
        {
            _loadMultipliers[station] += step * _direction[station];
        }
    }

    /// <summary>A lower bound on the value, and the Benders cut that the same multipliers give.</summary>
    internal readonly record struct Result(double Bound, DriveCut Cut);
}
