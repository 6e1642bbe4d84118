using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// A Lagrangian heuristic. Each vehicle in turn books the station of its shortlist that is cheapest given the bookings
/// so far, and pays a share of the multipliers for the charger time that it takes from those still to come.
/// </summary>
internal sealed class GuidedBooking(
    OptimizationContext context,
    VisitCosts costs,
    LagrangianRelaxation relaxation,
    double multiplierShare
)
{
    private readonly SchedulingProblem _problem = context.Problem;
    private readonly StationSimulator[] _simulators = StationSimulator.ForEach(context.Problem.StationSet);
    private readonly Room _room = new(context.Problem);

    /// <summary>Books the vehicles in the given order, or returns null once the time is up.</summary>
    public int[]? Plan(int[] vehicles)
    {
        int[] plan = _problem.EmptyPlan();
        foreach (int v in _problem.Fleet.ReadingAhead(vehicles))
        {
            if (context.ShouldStop())
            {
                return null;
            }

            plan[v] = _room.TakeNearest(v, CheapestWithRoom(v));
            if (plan[v] != SchedulingProblem.Unserved)
            {
                _simulators[plan[v]].Serve(_problem.ArrivalAt(v, plan[v]));
            }
        }

        return plan;
    }

    private int CheapestWithRoom(int vehicle)
    {
        int cheapest = SchedulingProblem.Unserved;
        double leastCost = double.PositiveInfinity;
        foreach (int station in relaxation.Shortlists[vehicle])
        {
            double cost = _room.Has(station) ? CostAt(vehicle, station) : double.PositiveInfinity;
            if (cost < leastCost)
            {
                cheapest = station;
                leastCost = cost;
            }
        }

        return cheapest;
    }

    private double CostAt(int vehicle, int station)
    {
        var arrival = _problem.ArrivalAt(vehicle, station);
        var charge = _simulators[station].FirstToFinish(arrival);
        double payment = relaxation.Multipliers.ForTime(station, charge) + relaxation.Multipliers.ForPlace(station);
        return costs.Of(_problem.StationSet[station], arrival, charge) + (multiplierShare * payment);
    }
}
