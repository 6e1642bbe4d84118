namespace EvScheduling.Power;

/// <summary>One grid connection with all that a plan of it must know. It is immutable and thread-safe.</summary>
internal sealed class Site(
    Station? station,
    Member[] members,
    TermsOverTime terms,
    SiteWiring wiring,
    PowerSettings settings
)
{
    public Station? Station => station;

    public Member[] Members => members;

    public TermsOverTime Terms => terms;

    public SiteWiring Wiring => wiring;

    public PowerSettings Settings => settings;

    public DemandMeter Meter { get; } = new(terms, settings);

    public Slots? Slots { get; } = Power.Slots.Of(settings);

    /// <summary>
    /// The times at which alone power may change: the slots, or for profiles whole seconds. Otherwise null.
    /// </summary>
    public Slots? Ticks { get; } =
        Power.Slots.Of(settings) ?? (settings.Profiles is null ? null : Power.Slots.Seconds(settings.Calendar!));

    public Stay[] Stays { get; } = [.. members.SelectMany(member => member.Stays)];

    public double FirstArrival { get; } = members.Min(member => (double?)member.Session.ArrivalMinute) ?? 0;

    public double LastDeparture { get; } = members.Max(member => (double?)member.Session.DepartureMinute) ?? 0;

    /// <summary>What errors call it.</summary>
    public string Name => station is null ? "the site" : $"station '{station.Id}'";

    /// <summary>The whole time of the site, before any of which has passed.</summary>
    public Horizon Horizon => SitePast.Of(settings).HorizonOf(FirstArrival, LastDeparture);
}

/// <summary>The time that a plan covers, and what the time before has left.</summary>
/// <param name="Start">Its first minute.</param>
/// <param name="End">Its last minute.</param>
/// <param name="PaidPeakKw">A peak that is paid for in any case.</param>
/// <param name="BatteryKwh">What the site's battery holds at the start.</param>
internal sealed record Horizon(double Start, double End, double PaidPeakKw, double BatteryKwh)
{
    /// <summary>What vehicles and battery have drawn already in the demand window that is under way.</summary>
    public double WindowKwh { get; init; }

    /// <summary>The minute at which each charger that has been used is free again, by its index.</summary>
    public IReadOnlyDictionary<int, double>? ChargerFreeAt { get; init; }
}
