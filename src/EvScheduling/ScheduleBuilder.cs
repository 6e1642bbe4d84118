using System.Runtime.CompilerServices;
using EvScheduling.Dispatch;
using EvScheduling.Objectives;
using EvScheduling.Optimization;
using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// Composes a router, an objective and an optimiser into a run. By default it drives in straight lines, minimises total
/// time, and uses <see cref="AutoOptimizer"/>. A builder may be changed and solved again, and routes again only when
/// the problem has changed. It is not thread-safe.
/// </summary>
public sealed class ScheduleBuilder
{
    private readonly List<Station> _stations = [];
    private readonly List<Vehicle> _vehicles = [];
    private IRouter _router = new StraightLineRouter();
    private ModelOptions _model = new();
    private PlanCalendar _calendar = PlanCalendar.Default;
    private TimedValue[] _prices = [];
    private TimedValue[] _traffic = [];
    private RunSettings _run = new();
    private ProblemSource? _source;

    /// <summary>Adds stations.</summary>
    public ScheduleBuilder AddStations(params IEnumerable<Station> stations) =>
        ChangeProblem(() => _stations.AddRange(NotNull(stations)));

    /// <summary>Adds vehicles.</summary>
    public ScheduleBuilder AddVehicles(params IEnumerable<Vehicle> vehicles) =>
        ChangeProblem(() => _vehicles.AddRange(NotNull(vehicles)));

    /// <summary>Drives on roads, with the default <see cref="RoadRouter"/>.</summary>
    public ScheduleBuilder WithRoads(RoadNetwork roads) => WithRouter(new RoadRouter(roads));

    /// <summary>Takes the trips from the user's own table. A pair that is absent from it is unreachable.</summary>
    /// <exception cref="InvalidInputException">
    /// A time or length is negative or not finite, or a pair stands twice.
    /// </exception>
    public ScheduleBuilder WithTravelTimes(IEnumerable<TravelTime> times) => WithRouter(new TravelTimeRouter(times));

    /// <summary>Takes the trips from any router.</summary>
    public ScheduleBuilder WithRouter(IRouter router) => ChangeProblem(() => _router = NotNull(router));

    /// <summary>Sets what the model assumes where the input is silent, such as the default speed.</summary>
    public ScheduleBuilder WithModel(ModelOptions options) => ChangeProblem(() => _model = NotNull(options));

    /// <summary>
    /// Ties the minutes to the clock, for opening hours and daily prices. By default minute 0 is a Monday at 00:00.
    /// </summary>
    public ScheduleBuilder WithCalendar(PlanCalendar calendar) => ChangeProblem(() => _calendar = NotNull(calendar));

    /// <summary>
    /// Sets the price of a kWh over time. A station's own prices come first, then its tariff's, then those for all.
    /// </summary>
    public ScheduleBuilder WithPrices(params IEnumerable<TimedValue> prices) =>
        ChangeProblem(() => _prices = [.. NotNull(prices)]);

    /// <summary>
    /// Sets factors over time, above 0, that multiply the minutes of every drive that starts then: to a station at the
    /// request, and on to a destination at the end of the charge. Routes and lengths stay those of free roads.
    /// </summary>
    public ScheduleBuilder WithTraffic(params IEnumerable<TimedValue> factors) =>
        ChangeProblem(() => _traffic = [.. NotNull(factors)]);

    /// <summary>
    /// Minimises the mean time from request until done, with lateness weighted by 4. This is the default.
    /// </summary>
    public ScheduleBuilder MinimizeTotalTime() => WithObjective(new TotalTimeObjective());

    /// <summary>Minimises the mean of total time + <paramref name="lateWeight"/> × lateness.</summary>
    /// <exception cref="InvalidInputException">The weight is negative or not finite.</exception>
    public ScheduleBuilder MinimizeTotalTime(double lateWeight) => WithObjective(new TotalTimeObjective(lateWeight));

    /// <summary>Minimises the mean of money + the value of time.</summary>
    /// <inheritdoc cref="CostObjective(double, double)" path="/param|/exception"/>
    public ScheduleBuilder MinimizeCost(
        double valueOfTimePerHour = 20,
        double lateWeight = CostRates.DefaultLateWeight
    ) => WithObjective(new CostObjective(valueOfTimePerHour, lateWeight));

    /// <summary>Minimises the paper's weighted sum of load imbalance and mean drive.</summary>
    /// <exception cref="InvalidInputException">A weight is negative or not finite.</exception>
    public ScheduleBuilder BalanceLoad(double balanceWeight = 0.6, double travelWeight = 0.4) =>
        WithObjective(new BalanceObjective(balanceWeight, travelWeight));

    /// <summary>Minimises any objective, such as your own <see cref="VisitObjective"/>.</summary>
    public ScheduleBuilder WithObjective(IObjective objective) => Change(_run with { Objective = NotNull(objective) });

    /// <summary>Makes the best plan that the library can, with a lower bound. This is the default.</summary>
    /// <param name="effort">Scales the work that the search may do.</param>
    public ScheduleBuilder UseAuto(double effort = 1) => UseOptimizer(new AutoOptimizer(effort));

    /// <summary>Sends each vehicle on its shortest drive: uncoordinated charging.</summary>
    public ScheduleBuilder UseNearest() => UseOptimizer(new NearestOptimizer());

    /// <summary>Lets each vehicle, in request order, book the charger that would finish it first.</summary>
    public ScheduleBuilder UseEarliestFinish() => UseOptimizer(new EarliestFinishOptimizer());

    /// <summary>Runs the paper's baseline: a genetic search with one gene per vehicle.</summary>
    public ScheduleBuilder UseGenetic(GeneticSettings? settings = null) =>
        UseOptimizer(new GeneticOptimizer(new GeneticEngine(settings)));

    /// <summary>Runs the paper's method: two-stage clustering, then a genetic search with one gene per group.</summary>
    /// <param name="settings">The settings of the search.</param>
    /// <param name="groupSize">The paper's q. Null takes it from the stations' charger counts.</param>
    public ScheduleBuilder UseClusteredGenetic(GeneticSettings? settings = null, int? groupSize = null) =>
        UseOptimizer(new ClusteredGeneticOptimizer(new GeneticEngine(settings), groupSize));

    /// <summary>
    /// Runs the paper's method until it levels off, and then improves its plan by moving single vehicles.
    /// </summary>
    /// <inheritdoc cref="UseClusteredGenetic" path="/param"/>
    public ScheduleBuilder UseRefinedClusteredGenetic(GeneticSettings? settings = null, int? groupSize = null) =>
        UseOptimizer(new ClusteredGeneticOptimizer(new GeneticEngine(settings), groupSize) { Refines = true });

    /// <summary>Plans as the live <see cref="Dispatcher"/> would have, with no sight of later requests.</summary>
    /// <param name="effort">Scales the work that goes into requests that are made at one time.</param>
    public ScheduleBuilder UseReplay(double effort = 1) => UseOptimizer(new ReplayOptimizer(effort));

    /// <summary>The same as a dispatcher without <see cref="DispatcherOptions.PricesChargerTime"/>.</summary>
    /// <param name="effort">Scales the work that goes into requests that are made at one time.</param>
    public ScheduleBuilder UseReplayWithoutPricing(double effort = 1) =>
        UseOptimizer(new ReplayOptimizer(effort, pricesChargerTime: false));

    /// <summary>Runs any optimiser. Its plan is checked against every constraint.</summary>
    public ScheduleBuilder UseOptimizer(IOptimizer optimizer) => Change(_run with { Optimizer = NotNull(optimizer) });

    /// <summary>
    /// Sets the order in which stations serve. With <see cref="QueueOrder.Planned"/>, a stage after the optimiser
    /// chooses each vehicle's charger and turn. The result is never worse than with the default, the order of arrival.
    /// </summary>
    public ScheduleBuilder WithQueueOrder(QueueOrder order) => Change(_run with { QueueOrder = order });

    /// <summary>
    /// Starts the search from an earlier schedule, which may be of another problem with the same ids.
    /// </summary>
    /// <inheritdoc cref="StartFrom(IReadOnlyDictionary{string, string})" path="/remarks"/>
    public ScheduleBuilder StartFrom(Schedule schedule)
    {
        var served = NotNull(schedule).Assignments.Where(assignment => assignment.IsServed);
        return StartFrom(
            served.ToDictionary(assignment => assignment.Vehicle.Id, assignment => assignment.Station!.Id)
        );
    }

    /// <summary>Starts the search from a plan that gives the id of a station for the ids of some vehicles.</summary>
    /// <remarks>
    /// The default and the genetic methods end no worse than this plan, and the others ignore it. Entries that no
    /// longer hold are counted in a warning. Their vehicles, and those without an entry, first book their earliest
    /// finish.
    /// </remarks>
    public ScheduleBuilder StartFrom(IReadOnlyDictionary<string, string> stationIdOfVehicleId)
    {
        var served = NotNull(stationIdOfVehicleId).Where(entry => entry.Value is not null);
        return Change(_run with { Start = served.ToDictionary() });
    }

    /// <summary>
    /// Sets the seed, 0 by default. The same input and seed give the same schedule on any number of threads.
    /// </summary>
    public ScheduleBuilder WithSeed(int seed) => Change(_run with { Seed = seed });

    /// <summary>Sets the most threads to use. The default is one per core.</summary>
    public ScheduleBuilder WithThreads(int threads) => Change(_run with { Threads = threads });

    /// <summary>
    /// Ends the search at this time from the start of a run, with the best plan so far. Routing and a first plan always
    /// finish. <see cref="Timeout.InfiniteTimeSpan"/> means no limit, which is the default.
    /// </summary>
    public ScheduleBuilder WithTimeLimit(TimeSpan limit) =>
        Change(_run with { TimeLimit = limit == Timeout.InfiniteTimeSpan ? null : limit });

    /// <summary>
    /// Lets the default method stop once its <see cref="Schedule.Gap"/> is this share or less, from 0 to 1. The
    /// default is 0.0001 on a cost per visit, and 0 on other objectives.
    /// </summary>
    public ScheduleBuilder WithGap(double share) => Change(_run with { Gap = share });

    /// <summary>Reports each stage and how far it has come.</summary>
    public ScheduleBuilder WithProgress(IProgress<ScheduleProgress> progress) =>
        Change(_run with { Progress = NotNull(progress) });

    /// <summary>Checks the input and finds the trips, without making a plan.</summary>
    /// <exception cref="InvalidInputException">The input has faults. The error lists them together.</exception>
    public SchedulingProblem BuildProblem(CancellationToken cancellationToken = default) =>
        _run.Route(Source(), cancellationToken).Problem;

    /// <summary>Makes the schedule.</summary>
    /// <exception cref="InvalidInputException">The input has faults. The error lists them together.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Schedule Solve(CancellationToken cancellationToken = default) => _run.Solve(Source(), cancellationToken);

    /// <summary>Makes the schedule on the thread pool. Later changes to the builder do not affect the run.</summary>
    /// <exception cref="InvalidInputException">The input has faults. The error lists them together.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Task<Schedule> SolveAsync(CancellationToken cancellationToken = default)
    {
        var run = _run;
        var source = Source();
        return Task.Run(() => run.Solve(source, cancellationToken), cancellationToken);
    }

    private static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value ?? throw new ArgumentNullException(name);

    private ProblemSource Source() =>
        _source ??= new ProblemSource(
            new ProblemInput([.. _stations], [.. _vehicles], _router, _model, _calendar, _prices, _traffic)
        );

    private ScheduleBuilder Change(RunSettings run)
    {
        _run = run;
        return this;
    }

    private ScheduleBuilder ChangeProblem(Action change)
    {
        _source = null;
        change();
        return this;
    }
}
