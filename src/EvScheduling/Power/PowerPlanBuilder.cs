using System.Runtime.CompilerServices;

namespace EvScheduling.Power;

/// <summary>
/// Plans how fast vehicles charge that stand at their chargers. A plan first delivers as much energy as the stays and
/// the limits allow, and then meets its goal exactly. A builder may be changed and solved again. It is not thread-safe.
/// </summary>
public sealed class PowerPlanBuilder
{
    private readonly List<ChargingSession> _sessions = [];
    private readonly Schedule? _schedule;
    private PowerSettings _settings = new();

    /// <summary>Begins with no sessions.</summary>
    public PowerPlanBuilder() { }

    /// <summary>
    /// Takes the sessions, stations, prices and calendar of a schedule. A vehicle with a due time may then charge more
    /// slowly or later, until it must leave or the next takes its charger. All others charge as scheduled.
    /// </summary>
    public PowerPlanBuilder(Schedule schedule)
    {
        _schedule = NotNull(schedule);
        _settings = new PowerSettings { Calendar = schedule.Problem.Calendar };
    }

    /// <summary>Adds sessions.</summary>
    public PowerPlanBuilder AddSessions(params IEnumerable<ChargingSession> sessions)
    {
        _sessions.AddRange(NotNull(sessions));
        return this;
    }

    /// <summary>
    /// Makes each station a site of its own, with its <see cref="Station.SiteLimitKw"/> and its tariff's price per kWh.
    /// Every session must then name one, or a charger of one. The stations' own chargers are only counted, and their
    /// hours are not looked at.
    /// </summary>
    public PowerPlanBuilder AddStations(params IEnumerable<Station> stations) =>
        Change(_settings with { Stations = [.. _settings.Stations, .. NotNull(stations)] });

    /// <summary>
    /// Adds chargers. A session that names none is given one, and holds it once, without a break. Where vehicles
    /// outnumber chargers, the plan also chooses their turns.
    /// </summary>
    public PowerPlanBuilder AddChargers(params IEnumerable<SiteCharger> chargers) =>
        Change(_settings with { Chargers = [.. _settings.Chargers, .. NotNull(chargers)] });

    /// <summary>Adds circuits, each of which limits the chargers below it.</summary>
    public PowerPlanBuilder AddCircuits(params IEnumerable<Circuit> circuits) =>
        Change(_settings with { Circuits = [.. _settings.Circuits, .. NotNull(circuits)] });

    /// <summary>Sets the voltage between a line and neutral, which turns amperes into kW. The default is 230.</summary>
    public PowerPlanBuilder WithVoltage(double volts) => Change(_settings with { Volts = volts });

    /// <summary>Sets the pause between two vehicles on a charger. The default is none.</summary>
    public PowerPlanBuilder WithHandover(TimeSpan pause) =>
        Change(_settings with { HandoverMinutes = pause.TotalMinutes });

    /// <summary>Sets the most load of every site. Of several limits, the lowest holds.</summary>
    public PowerPlanBuilder WithSiteLimit(double kw) => Change(_settings with { SiteLimitKw = kw });

    /// <summary>Sets limits in kW that change with time. Of several limits, the lowest holds.</summary>
    public PowerPlanBuilder WithSiteLimits(params IEnumerable<TimedValue> kw) =>
        Change(_settings with { SiteLimits = [.. NotNull(kw)] });

    /// <inheritdoc cref="ScheduleBuilder.WithPrices"/>
    public PowerPlanBuilder WithPrices(params IEnumerable<TimedValue> prices) =>
        Change(_settings with { Prices = [.. NotNull(prices)] });

    /// <summary>Sets what is added to each price, such as a grid fee that changes with the time of day.</summary>
    public PowerPlanBuilder WithSurcharges(params IEnumerable<TimedValue> perKwh) =>
        Change(_settings with { Surcharges = [.. NotNull(perKwh)] });

    /// <summary>Sets a factor on price and surcharge together, such as 1.19 for a tax. The default is 1.</summary>
    public PowerPlanBuilder WithPriceFactor(double factor) => Change(_settings with { PriceFactor = factor });

    /// <summary>
    /// Sets the load in kW besides the vehicles'. It counts against the limit, towards the peak and in the squared
    /// load, but its energy is not in the bill. Where it alone passes the limit, vehicles draw nothing.
    /// </summary>
    public PowerPlanBuilder WithBaseLoad(params IEnumerable<TimedValue> kw) =>
        Change(_settings with { BaseLoad = [.. NotNull(kw)] });

    /// <summary>
    /// Sets the site's solar power in kW, which is positive. What is left over earns the feed-in price.
    /// </summary>
    public PowerPlanBuilder WithSolar(params IEnumerable<TimedValue> kw) =>
        Change(_settings with { Solar = [.. NotNull(kw)] });

    /// <summary>
    /// Sets what a kWh earns while the grid load is below zero, unless buying one costs less. With solar power the
    /// default is 0. With neither, such a kWh earns the full price.
    /// </summary>
    public PowerPlanBuilder WithFeedInPrice(double perKwh) => Change(_settings with { FeedInPrice = perKwh });

    /// <summary>
    /// Sets feed-in prices that change with time. Before the first, <see cref="WithFeedInPrice"/> holds.
    /// </summary>
    public PowerPlanBuilder WithFeedInPrices(params IEnumerable<TimedValue> perKwh) =>
        Change(_settings with { FeedInPrices = [.. NotNull(perKwh)] });

    /// <summary>Gives every site a battery. That needs a <see cref="WithLinearSolver">linear solver</see>.</summary>
    public PowerPlanBuilder WithBattery(SiteBattery battery) => Change(_settings with { Battery = NotNull(battery) });

    /// <summary>Sets what each kW of a site's peak costs, once for the whole plan.</summary>
    public PowerPlanBuilder WithDemandCharge(double perKw) => Change(_settings with { DemandChargePerKw = perKw });

    /// <summary>
    /// Bills the highest mean load over windows of this length, which start at its multiples on the clock. By default
    /// the load of any moment counts.
    /// </summary>
    public PowerPlanBuilder WithDemandWindow(TimeSpan length) =>
        Change(_settings with { DemandMinutes = length.TotalMinutes });

    /// <summary>
    /// Sets a peak that this month's bill has already. Only what lies above it costs the demand charge.
    /// </summary>
    public PowerPlanBuilder WithPaidPeak(double kw) => Change(_settings with { PaidPeakKw = kw });

    /// <summary>
    /// Sets the share of the energy at the plug that reaches the battery, for sessions that give none. The default is
    /// 1.
    /// </summary>
    public PowerPlanBuilder WithEfficiency(double share) => Change(_settings with { Efficiency = share });

    /// <summary>
    /// Sets the share of its battery that a vehicle must have left after each trip. The default is 0.
    /// </summary>
    public PowerPlanBuilder WithReserve(double stateOfCharge) =>
        Change(_settings with { ReserveStateOfCharge = stateOfCharge });

    /// <summary>Ends each charge so long before its departure, wherever that costs no energy.</summary>
    public PowerPlanBuilder WithReadyMargin(TimeSpan margin) =>
        Change(_settings with { ReadyMinutes = margin.TotalMinutes });

    /// <summary>
    /// Makes a plan that chargers can be told as it is: in their unit, in whole seconds, with no more periods than they
    /// take, and with few starts. An AC session that has no minimum power then draws at least 6 A or nothing.
    /// </summary>
    public PowerPlanBuilder ForProfiles(ProfileLimits? limits = null) =>
        Change(_settings with { Profiles = limits ?? new() });

    /// <summary>
    /// Sets the least current on each phase: an AC session draws nothing, or at least this. The default is 0, or
    /// <see cref="ForProfiles">for profiles</see> 6.
    /// </summary>
    public PowerPlanBuilder WithMinimumCurrent(double amps) => Change(_settings with { MinAmps = amps });

    /// <summary>
    /// Sets the goal. The default is the cost where there are prices or a demand charge. Otherwise it is a flat load,
    /// or online under a limit, charging soonest.
    /// </summary>
    public PowerPlanBuilder WithGoal(PowerGoal goal) => Change(_settings with { Goal = goal });

    /// <summary>
    /// Lets power change only at multiples of so many minutes. A session draws in its whole slots alone.
    /// </summary>
    public PowerPlanBuilder WithSlots(double minutes) => Change(_settings with { SlotMinutes = minutes });

    /// <inheritdoc cref="WithSlots(double)"/>
    public PowerPlanBuilder WithSlots(TimeSpan length) => WithSlots(length.TotalMinutes);

    /// <summary>Plans again at each arrival, with no sight of later ones.</summary>
    public PowerPlanBuilder Online(bool isOnline = true) => Change(_settings with { IsOnline = isOnline });

    /// <summary>
    /// Ties the plan's minutes to the clock. The default is the calendar that the sessions carry: that of their file,
    /// or one that starts at the first arrival.
    /// </summary>
    public PowerPlanBuilder WithCalendar(PlanCalendar calendar) =>
        Change(_settings with { Calendar = NotNull(calendar) });

    /// <summary>
    /// Sets the most sites to plan side by side. The default is one per core. The plan does not depend on it.
    /// </summary>
    public PowerPlanBuilder WithThreads(int threads) => Change(_settings with { Threads = threads });

    /// <summary>Sets the zone of the site's local time, by which daily prices and demand windows go.</summary>
    public PowerPlanBuilder WithTimeZone(TimeZoneInfo zone) => Change(_settings with { TimeZone = NotNull(zone) });

    /// <summary>
    /// Sets the solver for sites that are no flow. The package EvScheduling.OrTools has one, and <c>UseOrTools</c> sets
    /// it. Without one, curves and mixed phases are met by a heuristic, and a battery is an error.
    /// </summary>
    public PowerPlanBuilder WithLinearSolver(ILinearSolver solver) =>
        Change(_settings with { Solver = NotNull(solver) });

    /// <summary>Makes the plan.</summary>
    /// <exception cref="InvalidInputException">The input has faults. The error lists them together.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public PowerPlan Solve(CancellationToken cancellationToken = default) => Prepare(cancellationToken)();

    /// <summary>Makes the plan on the thread pool. Later changes to the builder do not affect the run.</summary>
    /// <exception cref="InvalidInputException">The input has faults. The error lists them together.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Task<PowerPlan> SolveAsync(CancellationToken cancellationToken = default) =>
        Task.Run(Prepare(cancellationToken), cancellationToken);

    /// <summary>
    /// Makes a controller of this builder's one site, which plans online and <see cref="ForProfiles">for
    /// profiles</see>. It begins with no vehicles. Daily prices go by the zone or the calendar that is set, and else by
    /// UTC.
    /// </summary>
    /// <param name="timeProvider">The clock, or null for the system's.</param>
    /// <exception cref="InvalidInputException">The site has faults, or the builder has sessions or slots.</exception>
    public SiteController BuildController(TimeProvider? timeProvider = null) =>
        _sessions.Count == 0 && _schedule is null
            ? new SiteController(_settings, timeProvider ?? TimeProvider.System)
            : throw new InvalidInputException(
                "options",
                "a controller begins with no sessions, and is told of each by PlugIn"
            );

    /// <summary>The checked sites, as a plan would see them.</summary>
    internal PowerProblem ToProblem() => Resolve([.. _sessions], _settings, _schedule);

    private static PowerProblem Resolve(ChargingSession[] sessions, PowerSettings settings, Schedule? schedule)
    {
        PowerChecks.Check(settings, sessions, isOfSchedule: schedule is not null);
        return schedule is null ? SessionSites.Of(sessions, settings) : ScheduleSites.Of(schedule, settings);
    }

    private static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value ?? throw new ArgumentNullException(name);

    private Func<PowerPlan> Prepare(CancellationToken cancellation)
    {
        ChargingSession[] sessions = [.. _sessions];
        var settings = _settings;
        return () =>
            PowerRun.Solve(() => Resolve(sessions, settings, _schedule), new Workers(settings.Threads, cancellation));
    }

    private PowerPlanBuilder Change(PowerSettings settings)
    {
        _settings = settings;
        return this;
    }
}
