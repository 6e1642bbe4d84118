using EvScheduling.Objectives;
using EvScheduling.Routing;

namespace EvScheduling.Dispatch;

/// <summary>What a <see cref="Dispatcher"/> works with.</summary>
/// <param name="Stations">
/// The stations. <see cref="Station.MaxVehicles"/> limits the bookings that are open at once, and
/// <see cref="Charger.BusyUntilMinute"/> counts from <see cref="TimeZero"/>.
/// </param>
public sealed record DispatcherOptions(IReadOnlyList<Station> Stations)
{
    /// <summary>
    /// Finds the trips, and is called from several threads. The default drives in straight lines; for roads, give a
    /// <see cref="RoadRouter"/>.
    /// </summary>
    public IRouter Router { get; init; } = new StraightLineRouter();

    /// <summary>What each visit costs. The default is its total time.</summary>
    public VisitObjective Objective { get; init; } = new TotalTimeObjective();

    /// <summary>What the model assumes where a request is silent.</summary>
    public ModelOptions Model { get; init; } = new();

    /// <inheritdoc cref="ScheduleBuilder.WithPrices"/>
    public IReadOnlyList<TimedValue> Prices { get; init; } = [];

    /// <inheritdoc cref="ScheduleBuilder.WithTraffic"/>
    public IReadOnlyList<TimedValue> Traffic { get; init; } = [];

    /// <summary>
    /// The zone in which opening hours and daily prices are read. Null keeps the offset of <see cref="TimeZero"/>, or
    /// without that is UTC.
    /// </summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>
    /// Whether vehicles arrive, start and finish at their expected times without being reported, as in a simulation.
    /// By default only reports move a booking on, and the times of one that is overdue slide with the clock.
    /// </summary>
    public bool AssumeOnTime { get; init; }

    /// <summary>
    /// The moment that all minutes count from, such as <see cref="Charger.BusyUntilMinute"/>,
    /// <see cref="Vehicle.DueMinute"/> and those of a <see cref="Visit"/>. Null is when the dispatcher is made.
    /// </summary>
    public DateTimeOffset? TimeZero { get; init; }

    /// <summary>
    /// How long the id of a finished or cancelled request is remembered, so that a late retry books nothing. The
    /// default is ten minutes, and <see cref="Timeout.InfiniteTimeSpan"/> is for ever.
    /// </summary>
    public TimeSpan RetryWindow { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// How long after its expected arrival a request expires whose vehicle has not been reported there. An update of
    /// its position sets a new expected arrival. The default, null, is never.
    /// </summary>
    public TimeSpan? NoShowAfter { get; init; }

    /// <summary>
    /// How long <see cref="Dispatcher.GetReassignments"/> keeps a reassignment. The default is an hour.
    /// </summary>
    public TimeSpan ReassignmentWindow { get; init; } = TimeSpan.FromHours(1);

    /// <summary>
    /// Whether a request also pays for the charger time that it takes from those still to come, which is learnt from
    /// recent demand. The default is true. Without it, a request counts only itself and those already booked.
    /// </summary>
    public bool PricesChargerTime { get; init; } = true;

    /// <summary>
    /// Scales the work that goes into a batch, during which other changes wait. From 0 to 10,000, and 1 by default.
    /// </summary>
    public double Effort { get; init; } = 1;

    /// <summary>The seed of the search on batches.</summary>
    public int Seed { get; init; }

    internal double RetryWindowMinutes => MinutesOf(RetryWindow);

    internal double ReassignmentWindowMinutes => MinutesOf(ReassignmentWindow);

    /// <summary>These options with their time zero set, and safe from later changes to their lists.</summary>
    internal DispatcherOptions FrozenAt(DateTimeOffset now)
    {
        ArgumentNullException.ThrowIfNull(Router);
        ArgumentNullException.ThrowIfNull(Model);
        ArgumentNullException.ThrowIfNull(Objective);
        ArgumentNullException.ThrowIfNull(Prices);
        ArgumentNullException.ThrowIfNull(Traffic);
        return this with
        {
            Stations = [.. Stations ?? []],
            Prices = [.. Prices],
            Traffic = [.. Traffic],
            TimeZero = TimeZero ?? now.ToUniversalTime(),
            NoShowAfter = NoShowAfter == Timeout.InfiniteTimeSpan ? null : NoShowAfter,
        };
    }

    internal void Check(Station[] stations)
    {
        var faults = new Faults();
        bool? geographic = (Router as IRoadRouter)?.Roads.IsGeographic;
        faults.Check(Model);
        faults.Check(stations, ref geographic);
        faults.Check("price", Prices);
        faults.CheckTraffic(Traffic);
        faults.Within("options", "the effort", Effort, 0, BatchPlanner.MostEffort);
        faults.Within("options", "the retry window in minutes", RetryWindowMinutes, 0, double.PositiveInfinity);
        faults.Within(
            "options",
            "the reassignment window in minutes",
            ReassignmentWindowMinutes,
            0,
            double.PositiveInfinity
        );
        faults.Within("options", "the minutes until a no-show", NoShowAfter?.TotalMinutes, 0, double.PositiveInfinity);
        faults.ThrowIfAny();
    }

    private static double MinutesOf(TimeSpan span) =>
        span == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : span.TotalMinutes;
}
