using EvScheduling.Clustering;
using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling;

/// <summary>A plan with its queue timeline and its figures. It is immutable and thread-safe.</summary>
public sealed class Schedule
{
    private readonly PlanSimulator _timeline;
    private readonly int[] _plan;
    private readonly int[] _chargers;
    private readonly UnservedReason?[] _reasons;
    private readonly SchedulePower _power;
    private readonly Lazy<double> _peakKw;

    internal Schedule(OptimizationContext context, string method, OptimizationResult result, TimeSpan routing)
    {
        Problem = context.Problem;
        Objective = context.Objective;
        Seed = context.Seed;
        Method = method;
        _plan = [.. result.StationOfVehicle];
        QueueOrder = result.Turns is null ? QueueOrder.Arrival : QueueOrder.Planned;
        _timeline = Problem.Simulators.Borrow();
        _reasons = FindReasons(context.Workers);
        _timeline.Run(_plan, context.Workers);
        int[][] queues = _timeline.GetQueues(context.Workers);
        if (result.Turns is not null)
        {
            _timeline.Follow(result.Turns, queues);
        }

        Metrics = _timeline.Metrics;
        _chargers = _timeline.NameChargers(queues, context.Workers);
        _power = new SchedulePower(Problem.StationSet, _timeline, queues, QueueOrder);
        _peakKw = new Lazy<double>(() => GetFleetLoad().Select(step => step.PowerKw).DefaultIfEmpty().Max());
        VehiclesPerStation = _timeline.Counts.AsReadOnly();
        Assignments = new ComputedList<Assignment>(_plan.Length, AssignmentOf);

        ObjectiveValue = Evaluator.For(Problem, Objective).ValueOf(_plan, _timeline);
        IsProvenOptimal = Proofs.BoundMeets(ObjectiveValue, result.LowerBound);
        LowerBound = IsProvenOptimal ? ObjectiveValue : result.LowerBound;
        StopReason = IsProvenOptimal ? EvScheduling.StopReason.Proof : WithoutProof(result.StopReason);
        Grouping = result.Grouping;
        Convergence = result.Convergence;
        Warnings = [.. ScheduleWarnings.Of(Problem, Objective, _timeline, _reasons), .. result.Warnings];
        Timings = new StageTimings
        {
            Routing = routing,
            Clustering = result.ClusteringTime,
            Solving = context.Elapsed - result.ClusteringTime,
        };
    }

    /// <summary>The problem that this plan solves.</summary>
    public SchedulingProblem Problem { get; }

    /// <summary>The name of the optimiser that made it.</summary>
    public string Method { get; }

    /// <summary>
    /// The order in which its stations serve. Its bound, and so a proof, is for plans that serve in that way.
    /// </summary>
    public QueueOrder QueueOrder { get; }

    /// <summary>The seed that it was made with.</summary>
    public int Seed { get; }

    /// <summary>One entry per vehicle, in input order.</summary>
    public IReadOnlyList<Assignment> Assignments { get; }

    /// <summary>How many vehicles each station gets, in input order: the paper's S.</summary>
    public IReadOnlyList<int> VehiclesPerStation { get; }

    /// <summary>The usual figures, whatever the objective.</summary>
    public PlanMetrics Metrics { get; }

    /// <summary>The maximum power that the whole fleet draws at once. It is worked out when first asked for.</summary>
    public double PeakKw => _peakKw.Value;

    /// <summary>What was minimised.</summary>
    public IObjective Objective { get; }

    /// <summary>The objective's value for this plan.</summary>
    public double ObjectiveValue { get; }

    /// <summary>A value that no plan serving as many vehicles can beat, or null if the method gives none.</summary>
    public double? LowerBound { get; }

    /// <summary>
    /// The most that a better plan could gain, as a share of <see cref="ObjectiveValue"/>. Null without a bound.
    /// </summary>
    public double? Gap => IsProvenOptimal ? 0 : (ObjectiveValue - LowerBound) / Math.Abs(ObjectiveValue);

    /// <summary>Whether the bound meets the value, to nine digits.</summary>
    public bool IsProvenOptimal { get; }

    /// <summary>
    /// Why the search ended, or null if the method ran to its end without searching, as a baseline does.
    /// </summary>
    public StopReason? StopReason { get; }

    /// <summary>The merge graph and the groups, where the method clusters.</summary>
    public Grouping? Grouping { get; }

    /// <summary>The best value over the course of the search, where the method records it.</summary>
    public IReadOnlyList<ConvergencePoint> Convergence { get; }

    /// <summary>What was assumed, or looks wrong, in sentences for the user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How long each stage took.</summary>
    public StageTimings Timings { get; }

    /// <summary>
    /// Works out the line that a vehicle follows to its station. It is empty for an unserved vehicle.
    /// </summary>
    /// <param name="assignment">One of this schedule's <see cref="Assignments"/>.</param>
    public IReadOnlyList<Position> GetRoute(Assignment assignment)
    {
        int vehicle = IndexOf(assignment);
        return assignment.IsServed ? Problem.Travel.GetRoute(vehicle, _plan[vehicle]) : [];
    }

    /// <summary>
    /// Works out what a vehicle draws over time, as stretches of constant power above 0. A curve comes in short steps,
    /// each with its mean power. It is empty for an unserved vehicle, and where neither energy nor power is known.
    /// </summary>
    /// <param name="assignment">One of this schedule's <see cref="Assignments"/>.</param>
    public IReadOnlyList<PowerStep> GetPower(Assignment assignment)
    {
        int vehicle = IndexOf(assignment);
        return assignment.IsServed ? _power.OfVehicle(vehicle).AsReadOnly() : [];
    }

    /// <summary>
    /// Works out what a station's vehicles draw together, in order, as stretches of constant power above 0.
    /// </summary>
    /// <param name="station">The station's place in the input.</param>
    public IEnumerable<PowerStep> GetStationLoad(int station)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(station);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(station, Problem.Stations.Count);
        return _power.OfStation(station);
    }

    /// <summary>Works out what all vehicles draw together, in order, as stretches of constant power above 0.</summary>
    public IEnumerable<PowerStep> GetFleetLoad() => _power.OfFleet();

    /// <summary>The visit of a served vehicle.</summary>
    internal Visit VisitOf(int vehicle) => _timeline.VisitOf(vehicle);

    // A proof for the order of arrival is none for a planned order.
    private StopReason? WithoutProof(StopReason? reason) =>
        QueueOrder == QueueOrder.Planned && reason == EvScheduling.StopReason.Proof
            ? EvScheduling.StopReason.Effort
            : reason;

    private int IndexOf(Assignment assignment)
    {
        ArgumentNullException.ThrowIfNull(assignment);
        if (assignment.Index >= Assignments.Count || Assignments[assignment.Index] != assignment)
        {
            throw new ArgumentException("The assignment belongs to another schedule.", nameof(assignment));
        }

        return assignment.Index;
    }

    private UnservedReason?[] FindReasons(Workers workers)
    {
        var reasons = new UnservedReason?[_plan.Length];
        void Find(int vehicle, UnservedReasons finder)
        {
            if (_plan[vehicle] == SchedulingProblem.Unserved)
            {
                bool canUseAny = Problem.Nearest[vehicle] != SchedulingProblem.Unserved;
                reasons[vehicle] = canUseAny ? UnservedReason.StationsFull : finder.Of(Problem.Fleet, vehicle);
            }
        }

        UnservedReasons NewFinder() => new(Problem.Eligibility, Problem.Stations.Count);
        workers.For(reasons.Length, SchedulingProblem.RowsPerChunk, NewFinder, Find);
        return reasons;
    }

    private Assignment AssignmentOf(int vehicle)
    {
        if (!_timeline.IsServed(vehicle))
        {
            return new Assignment(vehicle, Problem.Vehicles[vehicle]) { UnservedReason = _reasons[vehicle] };
        }

        var visit = _timeline.VisitOf(vehicle);
        return new Assignment(vehicle, visit.Vehicle)
        {
            Station = visit.Station,
            ChargerNumber = _chargers[vehicle] + 1,
            DistanceKm = visit.DistanceKm,
            DriveMinutes = visit.DriveMinutes,
            ArrivalMinute = visit.ArrivalMinute,
            StartMinute = visit.StartMinute,
            EndMinute = visit.EndMinute,
            EnergyKwh = visit.EnergyKwh,
            OnwardMinutes = visit.OnwardMinutes,
            LateMinutes = visit.LateMinutes,
            Money = visit.Money,
        };
    }
}
