using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// Two lower bounds on the mean cost that need no search: one for light loads, and one for long queues.
/// </summary>
internal sealed class SimpleBounds
{
    private readonly SchedulingProblem _problem;
    private readonly VisitCosts _costs;
    private readonly int[] _vehicles;

    // A floor on each vehicle's cost, in the order of the vehicles that can be served.
    private readonly double[] _floors;

    /// <summary>Takes the vehicles that can use some station.</summary>
    public SimpleBounds(SchedulingProblem problem, VisitCosts costs, int[] vehicles, Workers workers)
    {
        _problem = problem;
        _costs = costs;
        _vehicles = vehicles;
        _floors = new double[vehicles.Length];
        CostsAlone = new double[_problem.Vehicles.Count];
        CandidateStations NewCandidates() => new(_problem.StationSet, _problem.Eligibility, costs);
        workers.For(vehicles.Length, SchedulingProblem.RowsPerChunk, NewCandidates, Measure);
    }

    /// <summary>
    /// What each vehicle's best visit would cost with no other about. Where far trips are slow, its best near one.
    /// </summary>
    public double[] CostsAlone { get; }

    /// <summary>The better of the two bounds, or minus infinity where the objective allows none.</summary>
    public double OnMean(int served)
    {
        if (!_costs.HasTrueFloors)
        {
            return double.NegativeInfinity;
        }

        bool boundsQueues = _costs.IsAtLeastTotalTime && served == _vehicles.Length;
        return Math.Max(Arrays.SumOfLeast(_floors, served), boundsQueues ? LeastTotalTime() : double.NegativeInfinity)
            / served;
    }

    /// <summary>The mean cost if nobody met another vehicle, whether or not that is a bound.</summary>
    public double EstimateOfMean(int served) =>
        Arrays.SumOfLeast(Array.ConvertAll(_vehicles, v => CostsAlone[v]), served) / served;

    // Nobody pays less than for the best station with no queue, unless a delay can pay.
    private void Measure(int i, CandidateStations candidates)
    {
        int vehicle = _vehicles[i];
        double leastFloor = double.PositiveInfinity;
        double alone = double.PositiveInfinity;
        candidates.Start(_problem.Fleet, vehicle);
        while (candidates.MoveNext(alone))
        {
            var arrival = _problem.ArrivalAt(vehicle, candidates.Station, candidates.Journey);
            alone = Math.Min(alone, _costs.WithNoQueue(_problem.StationSet[candidates.Station], arrival));
            leastFloor = Math.Min(leastFloor, candidates.Floor);
        }

        CostsAlone[vehicle] = alone;
        _floors[i] = Math.Min(_costs.DelayCanPay ? leastFloor : alone, candidates.FloorOfRest);
    }

    private double LeastTotalTime()
    {
        var fleet = _problem.Fleet;
        double[] releases = Array.ConvertAll(_vehicles, v =>
            fleet.Vehicles[v].RequestMinute + fleet.Travel.GetTrip(v, _problem.Nearest[v]).Minutes
        );
        double[] chargeMinutes = Array.ConvertAll(_vehicles, v =>
            _problem.StationSet.ChargeFloors.Anywhere(fleet.Vehicles[v])
        );
        double ends = CompletionTimeBound.Of(releases, chargeMinutes, _problem.ChargerCounts.Sum());
        return ends - _vehicles.Sum(v => fleet.Vehicles[v].RequestMinute);
    }
}
