namespace EvScheduling.Optimization;

/// <summary>
/// Tries every plan of a tiny problem, or of one that has only one plan, which proves the best one under any objective.
/// </summary>
internal sealed class ExhaustiveSearch
{
    private const int MostVehicles = 20;

    // The number of plans, times the vehicles and chargers that each takes to evaluate.
    private const double MostWork = 2e6;

    private readonly OptimizationContext _context;
    private readonly Incumbent _best;
    private readonly int[] _vehicles;
    private readonly int[][] _options;
    private readonly int[] _plan;
    private readonly int[] _placesLeft;

    private ExhaustiveSearch(OptimizationContext context, Incumbent best)
    {
        var problem = context.Problem;
        int[] stations = Arrays.Indices(problem.Stations.Count);
        _context = context;
        _best = best;
        _vehicles = problem.RequestOrder();
        _options = Array.ConvertAll(_vehicles, v => Array.FindAll(stations, s => problem.CanUse(v, s)));
        _plan = problem.EmptyPlan();
        _placesLeft = [.. problem.Limits];
    }

    /// <summary>Whether the problem was small enough, and every plan was tried in time.</summary>
    public static bool Run(OptimizationContext context, Incumbent best)
    {
        int servable = context.Problem.Nearest.Count(nearest => nearest != SchedulingProblem.Unserved);
        if (best.Served == servable && !HasChoice(context.Problem))
        {
            return true;
        }

        if (servable > MostVehicles)
        {
            return false;
        }

        var search = new ExhaustiveSearch(context, best);
        int leftOut = servable - best.Served;
        return search.Work(leftOut) <= MostWork && search.Extend(0, leftOut);
    }

    // In nearly every problem, the first vehicle already has one.
    private static bool HasChoice(SchedulingProblem problem)
    {
        var good = new GoodStations(problem, count: 2);
        return problem.Servable().Any(vehicle => good.Nearest(vehicle).Length > 1);
    }

    private double Work(int leftOut)
    {
        int unservedOption = Math.Min(1, leftOut);
        double plans = _options.Aggregate(1.0, (product, options) => product * (options.Length + unservedOption));
        return plans * (_plan.Length + _context.Problem.ChargerCounts.Sum());
    }

    // Tries all ways to place the vehicles from one on, of which some may stay unserved. False means that time ran out.
    private bool Extend(int depth, int mayLeaveOut)
    {
        if (depth == _vehicles.Length)
        {
            _best.Offer(_plan);
            return !_context.ShouldStop();
        }

        foreach (int station in _options[depth].Where(station => _placesLeft[station] > 0))
        {
            _plan[_vehicles[depth]] = station;
            _placesLeft[station]--;
            bool isInTime = Extend(depth + 1, mayLeaveOut);
            _placesLeft[station]++;
            if (!isInTime)
            {
                return false;
            }
        }

        _plan[_vehicles[depth]] = SchedulingProblem.Unserved;
        return mayLeaveOut == 0 || Extend(depth + 1, mayLeaveOut - 1);
    }
}
