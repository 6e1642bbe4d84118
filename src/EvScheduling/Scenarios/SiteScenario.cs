using EvScheduling.Power;

namespace EvScheduling.Scenarios;

/// <summary>
/// A ready-made site as it is really built: a depot on a day in June, with a charger for each van, boards and feeders,
/// a solar roof and an office. A quarter of the vans stand there by day, and the others overnight. A seed always gives
/// the same one.
/// </summary>
public sealed class SiteScenario
{
    private const int Hours = 36;
    private const double LimitKwPerVan = 3;
    private const double LeastLimitKw = 22;

    private const double ChargerKw = 11;
    private const int ChargersOnBoard = 8;
    private const int BoardsOnFeeder = 4;
    private const double BoardAmps = 63;
    private const double FeederAmps = 160;

    private const int OneInSoManyByDay = 4;
    private const int LeastEnergyKwh = 10;
    private const int MostEnergyKwh = 40;

    private const double SolarKwPerVan = 2.5;
    private const double SunriseHour = 5.5;
    private const double DaylightHours = 15;
    private const double NightKwPerVan = 0.2;
    private const double OfficeKwPerVan = 0.6;
    private const int OfficeOpens = 7;
    private const int OfficeCloses = 18;
    private const int HoursPerDay = 24;

    private static readonly DateTimeOffset Midnight = new(2026, 6, 1, 0, 0, 0, TimeSpan.FromHours(2));

    private readonly int _vans;
    private Rng _random;

    private SiteScenario(int vans, int seed)
    {
        _vans = vans;
        _random = new Rng(seed);
        int boards = (vans + ChargersOnBoard - 1) / ChargersOnBoard;
        int feeders = (boards + BoardsOnFeeder - 1) / BoardsOnFeeder;
        Circuits = [.. Arrays.Of(feeders, FeederOf), .. Arrays.Of(boards, BoardOf)];
        Chargers = Arrays.Of(vans, ChargerOf).AsReadOnly();
        SiteLimits = [TimedValue.From(Midnight, Math.Max(LeastLimitKw, LimitKwPerVan * vans))];
        Prices = Hourly(hour => DepotScenario.DrawPrice(hour, ref _random));
        Solar = Hourly(SolarKwIn);
        BaseLoad = Hourly(hour =>
            vans * (hour % HoursPerDay is >= OfficeOpens and < OfficeCloses ? OfficeKwPerVan : NightKwPerVan)
        );
        Sessions = Arrays.Of(vans, DrawSession).AsReadOnly();
    }

    /// <summary>The vans' stays, each on its own charger.</summary>
    public IReadOnlyList<ChargingSession> Sessions { get; }

    /// <summary>The chargers.</summary>
    public IReadOnlyList<SiteCharger> Chargers { get; }

    /// <summary>The feeders and their boards.</summary>
    public IReadOnlyList<Circuit> Circuits { get; }

    /// <summary>The limit of the grid connection.</summary>
    public IReadOnlyList<TimedValue> SiteLimits { get; }

    /// <summary>The price of a kWh in each hour.</summary>
    public IReadOnlyList<TimedValue> Prices { get; }

    /// <summary>The solar power in each hour.</summary>
    public IReadOnlyList<TimedValue> Solar { get; }

    /// <summary>The office's load in each hour.</summary>
    public IReadOnlyList<TimedValue> BaseLoad { get; }

    /// <summary>A site of any size.</summary>
    /// <exception cref="InvalidInputException">The number of vans is under 1 or over 100,000.</exception>
    public static SiteScenario Generate(int vans, int seed = 0)
    {
        DepotScenario.CheckSize(vans);
        return new SiteScenario(vans, seed);
    }

    /// <summary>A new builder that holds the whole site.</summary>
    public PowerPlanBuilder ToBuilder() =>
        new PowerPlanBuilder()
            .AddSessions(Sessions)
            .AddChargers(Chargers)
            .AddCircuits(Circuits)
            .WithSiteLimits(SiteLimits)
            .WithPrices(Prices)
            .WithSolar(Solar)
            .WithBaseLoad(BaseLoad);

    private static TimedValue[] Hourly(Func<int, double> valueIn) =>
        Arrays.Of(Hours, hour =>
            TimedValue.From(Midnight.AddHours(hour), Math.Round(valueIn(hour), DepotScenario.PriceDecimals))
        );

    private static Circuit FeederOf(int index) => new($"feeder{index + 1}") { LimitAmps = FeederAmps };

    private static Circuit BoardOf(int index) =>
        new($"board{index + 1}") { LimitAmps = BoardAmps, ParentId = FeederOf(index / BoardsOnFeeder).Id };

    private static SiteCharger ChargerOf(int index) =>
        new($"C{index + 1}", ChargerKw)
        {
            CircuitId = BoardOf(index / ChargersOnBoard).Id,
            FirstLine = 1 + (index % Phases.All),
        };

    private double SolarKwIn(int hour)
    {
        double shareOfDaylight = ((hour % HoursPerDay) + 0.5 - SunriseHour) / DaylightHours;
        return _vans * SolarKwPerVan * Math.Pow(Math.Sin(Math.PI * Math.Clamp(shareOfDaylight, 0, 1)), 2);
    }

    private ChargingSession DrawSession(int index)
    {
        bool isByDay = index % OneInSoManyByDay == OneInSoManyByDay - 1;
        var arrival = isByDay ? DrawTime(firstHour: 7, lastHour: 10) : DrawTime(firstHour: 16, lastHour: 21);
        var departure = isByDay ? DrawTime(firstHour: 15, lastHour: 18) : DrawTime(firstHour: 29, lastHour: 32);
        double energyKwh = LeastEnergyKwh + _random.Next(MostEnergyKwh - LeastEnergyKwh + 1);
        return new ChargingSession($"V{index + 1}", arrival, departure, energyKwh, ChargerKw)
        {
            ChargerId = Chargers[index].Id,
        };
    }

    private DateTimeOffset DrawTime(double firstHour, double lastHour) =>
        Midnight.AddMinutes(DepotScenario.DrawMinute(firstHour, lastHour, ref _random));
}
