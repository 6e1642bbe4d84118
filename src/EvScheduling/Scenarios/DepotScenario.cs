using EvScheduling.Power;

namespace EvScheduling.Scenarios;

/// <summary>
/// A ready-made depot: vans that come back in the afternoon and evening, and leave the next morning, with a grid
/// connection that is too small for them to charge at once. A seed always gives the same one.
/// </summary>
public sealed class DepotScenario
{
    internal const int PriceDecimals = 4;

    private const int MostVans = Faults.MostChargersAtStation;
    private const string DepotId = "depot";
    private const double StepMinutes = 15;
    private const int PriceHours = 36;

    private const double LimitKwPerVan = 5.5;
    private const double ChargerKw = 22;
    private const int LeastEnergyKwh = 15;
    private const int MostEnergyKwh = 70;
    private const double FirstReturnHour = 14;
    private const double LastReturnHour = 21;
    private const double FirstLeavingHour = 29;
    private const double LastLeavingHour = 33;

    // The price swings twice a day, and is highest at 07:00 and 19:00.
    private const double MeanPrice = 0.2;
    private const double PriceSwing = 0.08;
    private const double PriceNoise = 0.015;
    private const double DearestHour = 7;
    private const double HoursPerSwing = 12;

    private static readonly double[] VanPowersKw = [11, 11, 22];

    private Rng _random;

    private DepotScenario(int vans, int seed)
    {
        _random = new Rng(seed);
        Station = new Station(DepotId, Position.Planar(0, 0), vans, ChargerKw)
        {
            SiteLimitKw = Math.Max(ChargerKw, LimitKwPerVan * vans),
        };
        Prices = Arrays
            .Of(PriceHours, hour => TimedValue.From(hour * Units.MinutesPerHour, DrawPrice(hour, ref _random)))
            .AsReadOnly();
        Sessions = Arrays.Of(vans, DrawSession).AsReadOnly();
    }

    /// <summary>The depot, with a charger for each van, and its site limit.</summary>
    public Station Station { get; }

    /// <summary>The vans' stays.</summary>
    public IReadOnlyList<ChargingSession> Sessions { get; }

    /// <summary>The price of a kWh in each hour.</summary>
    public IReadOnlyList<TimedValue> Prices { get; }

    /// <summary>A depot of any size.</summary>
    /// <exception cref="InvalidInputException">The number of vans is under 1 or over 100,000.</exception>
    public static DepotScenario Generate(int vans, int seed = 0)
    {
        CheckSize(vans);
        return new DepotScenario(vans, seed);
    }

    /// <summary>A new builder that holds the depot, its sessions and its prices.</summary>
    public PowerPlanBuilder ToBuilder() =>
        new PowerPlanBuilder().AddStations(Station).AddSessions(Sessions).WithPrices(Prices);

    internal static void CheckSize(int vans)
    {
        var faults = new Faults();
        faults.Within("scenario", "the number of vans", vans, 1, MostVans);
        faults.ThrowIfAny();
    }

    internal static double DrawPrice(int hour, ref Rng random)
    {
        double swing = PriceSwing * Math.Cos(Math.Tau * (hour - DearestHour) / HoursPerSwing);
        return Math.Round(MeanPrice + swing + (PriceNoise * random.NextGaussian()), PriceDecimals);
    }

    internal static double DrawMinute(double firstHour, double lastHour, ref Rng random) =>
        StepMinutes * Math.Round(random.Between(firstHour, lastHour) * Units.MinutesPerHour / StepMinutes);

    private ChargingSession DrawSession(int index) =>
        new(
            $"V{index + 1}",
            DrawMinute(FirstReturnHour, LastReturnHour, ref _random),
            DrawMinute(FirstLeavingHour, LastLeavingHour, ref _random),
            LeastEnergyKwh + _random.Next(MostEnergyKwh - LeastEnergyKwh + 1),
            VanPowersKw[_random.Next(VanPowersKw.Length)]
        )
        {
            StationId = DepotId,
        };
}
