namespace EvScheduling.Power;

/// <summary>All that a <see cref="PowerPlanBuilder"/> sets besides the sessions.</summary>
internal sealed record PowerSettings
{
    public Station[] Stations { get; init; } = [];

    public SiteCharger[] Chargers { get; init; } = [];

    public Circuit[] Circuits { get; init; } = [];

    public double Volts { get; init; } = 230;

    public double? SiteLimitKw { get; init; }

    public TimedValue[] SiteLimits { get; init; } = [];

    public TimedValue[] BaseLoad { get; init; } = [];

    public TimedValue[] Solar { get; init; } = [];

    public SiteBattery? Battery { get; init; }

    public TimedValue[] Prices { get; init; } = [];

    public TimedValue[] Surcharges { get; init; } = [];

    public double PriceFactor { get; init; } = 1;

    public double? FeedInPrice { get; init; }

    public TimedValue[] FeedInPrices { get; init; } = [];

    public double DemandChargePerKw { get; init; }

    public double? DemandMinutes { get; init; }

    public double PaidPeakKw { get; init; }

    public double Efficiency { get; init; } = 1;

    public double ReserveStateOfCharge { get; init; }

    public double ReadyMinutes { get; init; }

    public double HandoverMinutes { get; init; }

    /// <summary>Null where the plan is not made for chargers' profiles.</summary>
    public ProfileLimits? Profiles { get; init; }

    public double? MinAmps { get; init; }

    public PowerGoal? Goal { get; init; }

    public double? SlotMinutes { get; init; }

    public bool IsOnline { get; init; }

    /// <summary>Null until <see cref="PlanTimes"/> has taken it from the sessions or the series.</summary>
    public PlanCalendar? Calendar { get; init; }

    public TimeZoneInfo? TimeZone { get; init; }

    public ILinearSolver? Solver { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The values of all the series.</summary>
    public IEnumerable<TimedValue> TimedValues =>
        new[] { Prices, Surcharges, FeedInPrices, SiteLimits, BaseLoad, Solar }.SelectMany(series => series);

    /// <summary>Whether a load below zero earns a feed-in price, and not the full price.</summary>
    public bool HasFeedIn => Solar.Length > 0 || FeedInPrices.Length > 0 || FeedInPrice is not null;

    public bool PeakCostsFor(PowerGoal goal) => goal == PowerGoal.Cost && DemandChargePerKw > 0;

    public PowerSettings WithEachValue(Converter<TimedValue, TimedValue> change) =>
        this with
        {
            Prices = Array.ConvertAll(Prices, change),
            Surcharges = Array.ConvertAll(Surcharges, change),
            FeedInPrices = Array.ConvertAll(FeedInPrices, change),
            SiteLimits = Array.ConvertAll(SiteLimits, change),
            BaseLoad = Array.ConvertAll(BaseLoad, change),
            Solar = Array.ConvertAll(Solar, change),
        };
}
