using EvScheduling.Power;

namespace EvScheduling.Tests;

/// <summary>The features that a seeded site may have.</summary>
[Flags]
public enum SiteFeatures
{
    /// <summary>
    /// Circuits in kW, solar power, tariffs, losses, several stays, priorities and margins: all a flow.
    /// </summary>
    Flow = 0,
    Phases = 1,
    Curves = 2,
    Battery = 4,
    MinimumPower = 8,
    Turns = 16,
    Slots = 32,
    Profiles = 64,
    All = Profiles | Phases | Curves | Battery | MinimumPower | Turns | Slots,
}

/// <summary>
/// A small seeded site as it is really built. Each feature that is allowed is there in about half of the seeds. Its
/// series have a value for each step of ten minutes, and its numbers are coarse, so that ties are common.
/// </summary>
internal sealed record BuiltSite
{
    public const int Steps = 48;
    public const double StepMinutes = 10;

    private static readonly ChargeCurve[] Curves =
    [
        ChargeCurve.Parse("0:22 50:22 100:3"),
        ChargeCurve.Parse("0:6 30:20 60:20 65:8 100:5"),
        ChargeCurve.Typical,
    ];

    public required ChargingSession[] Sessions { get; init; }

    public SiteCharger[] Chargers { get; init; } = [];

    public Circuit[] Circuits { get; init; } = [];

    public double[] LimitKw { get; init; } = Constant(1e6);

    public double[] BaseKw { get; init; } = Constant(0);

    public double[] SolarKw { get; init; } = Constant(0);

    public double[] Prices { get; init; } = Constant(0.2);

    public double[] Surcharges { get; init; } = Constant(0);

    public double[] FeedIn { get; init; } = Constant(0);

    public double PriceFactor { get; init; } = 1;

    public double DemandCharge { get; init; }

    public double? DemandMinutes { get; init; }

    public double PaidPeakKw { get; init; }

    public double Efficiency { get; init; } = 1;

    public double Reserve { get; init; }

    public double ReadyMinutes { get; init; }

    public double HandoverMinutes { get; init; }

    public double? SlotMinutes { get; init; }

    public SiteBattery? Battery { get; init; }

    public ProfileLimits? Profiles { get; init; }

    public static BuiltSite Create(int seed, SiteFeatures allowed)
    {
        var random = new Random(seed);
        bool Has(SiteFeatures feature = SiteFeatures.Flow) => allowed.HasFlag(feature) & random.Next(2) == 0;
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
        double[] Series(int least, int most, double unit)
        {
            int length = 1 + random.Next(8);
            double[] values = [.. Enumerable.Range(0, Steps).Select(_ => unit * random.Next(least, most))];
            return [.. Enumerable.Range(0, Steps).Select(t => values[t / length])];
        }

        bool hasPhases = Has(SiteFeatures.Phases);
        bool hasTurns = Has(SiteFeatures.Turns);
        bool hasCurves = Has(SiteFeatures.Curves);
        bool hasPriorities = Has();
        bool hasBatteries = hasCurves | Has();
        double minPowerKw = Has(SiteFeatures.MinimumPower) ? OneOf(1.4, 3.6) : 0;
        int vehicles = 1 + random.Next(9);
        Circuit CircuitOf(int i) =>
            new($"K{i}")
            {
                ParentId = i > 0 && Has() ? $"K{random.Next(i)}" : null,
                LimitKw = hasPhases && i % 2 == 0 ? null : 3 * random.Next(2, 12),
                LimitAmps = hasPhases ? OneOf(10, 16, 25, 40) : null,
            };
        Circuit[] circuits = [.. Enumerable.Range(0, random.Next(4)).Select(CircuitOf)];
        SiteCharger ChargerOf(int i) =>
            new($"C{i}", OneOf(7.4, 11, 22, 50))
            {
                CircuitId = circuits.Length > 0 && random.Next(5) > 0 ? OneOf(circuits).Id : null,
                FirstLine = 1 + random.Next(3),
            };
        SiteCharger[] chargers =
        [
            .. Enumerable.Range(0, hasTurns ? 1 + random.Next(vehicles) : vehicles).Select(ChargerOf),
        ];

        IEnumerable<ChargingSession> StaysOf(int vehicle)
        {
            bool hasBattery = hasBatteries && Has();
            int count = hasBattery ? 1 + random.Next(3) : 1;
            int[] times = [.. Enumerable.Range(0, 2 * count).Select(_ => random.Next((2 * Steps) + 1)).Order()];
            bool isNamed = !hasTurns || (vehicle < chargers.Length && random.Next(4) == 0);
            var common = new ChargingSession("", 0, 0, 0, OneOf(3.7, 11, 22))
            {
                VehicleId = $"V{vehicle}",
                ChargerId = isNamed ? chargers[vehicle].Id : null,
                Phases = hasPhases ? OneOf<int?>(null, 1, 2, 3) : 3,
                Priority = hasPriorities ? random.Next(3) : 0,
                Efficiency = OneOf<double?>(null, null, 0.8),
                MinPowerKw = minPowerKw,
                BatteryKwh = hasBattery ? OneOf(20, 40) : null,
                ChargeCurve = hasBattery && hasCurves ? OneOf(Curves) : null,
            };
            return Enumerable
                .Range(0, count)
                .Select(i =>
                    common with
                    {
                        Id = $"V{vehicle}-{i}",
                        ArrivalMinute = times[2 * i] * StepMinutes / 2,
                        DepartureMinute = times[(2 * i) + 1] * StepMinutes / 2,
                        EnergyKwh = hasBattery ? 0 : random.Next(20),
                        StateOfCharge = hasBattery && i == 0 ? 0.1 * random.Next(10) : null,
                        TripKwh = hasBattery && i + 1 < count ? random.Next(18) : null,
                        TargetStateOfCharge = hasBattery && (i + 1 == count || Has()) ? 0.1 * random.Next(4, 11) : null,
                    }
                );
        }

        double? slotMinutes = Has(SiteFeatures.Slots) && Has() ? OneOf(15, 30) : null;
        return new BuiltSite
        {
            Sessions = [.. Enumerable.Range(0, vehicles).SelectMany(StaysOf)],
            Chargers = chargers,
            Circuits = circuits,
            LimitKw = Has() ? Series(2, 8 + random.Next(12), 3) : Constant(OneOf(20, 1e6)),
            BaseKw = Has() ? Series(0, 4, 3) : Constant(0),
            SolarKw = Has() ? Series(0, 5, 4) : Constant(0),
            Prices = Series(-2, 8, 0.05),
            Surcharges = Has() ? Series(0, 3, 0.04) : Constant(0),
            FeedIn = Has() ? Series(-1, 4, 0.03) : Constant(0.07),
            PriceFactor = OneOf(1, 1.25),
            DemandCharge = Has() ? 0.02 * random.Next(1, 20) : 0,
            DemandMinutes = OneOf<double?>(null, 15, 30, 60),
            PaidPeakKw = OneOf(0, 0, 8, 15),
            Efficiency = OneOf(1, 0.9),
            Reserve = OneOf(0, 0.1),
            ReadyMinutes = OneOf(0, 0, 25),
            HandoverMinutes = OneOf(0, 0, 7),
            SlotMinutes = slotMinutes,
            Battery = Has(SiteFeatures.Battery)
                ? new SiteBattery(OneOf(5, 30), OneOf(6, 20))
                {
                    StateOfCharge = OneOf(0, 0.5, 1),
                    Efficiency = OneOf(0.8, 1),
                }
                : null,
            Profiles = Has(SiteFeatures.Profiles)
                ? new ProfileLimits
                {
                    Unit = OneOf(ProfileUnit.Watts, ProfileUnit.Amperes),
                    MostPeriods = OneOf(3, 6, 24),
                }
                : null,
        };
    }

    public static double[] Constant(double value) => [.. Enumerable.Repeat(value, Steps)];

    /// <summary>The value of a series at a minute. The first and the last go on for ever.</summary>
    public static double At(double[] series, double minute) =>
        series[(int)Math.Clamp(minute / StepMinutes, 0, Steps - 1)];

    public bool HasSeveralStays(ChargingSession session) =>
        Sessions.Count(each => each.VehicleId == session.VehicleId) > 1;

    public PowerPlanBuilder ToBuilder()
    {
        static IEnumerable<TimedValue> Timed(double[] values) =>
            values
                .Select((value, t) => TimedValue.From(t * StepMinutes, value))
                .Where((_, t) => t == 0 || values[t] != values[t - 1]);

        var builder = new PowerPlanBuilder()
            .AddSessions(Sessions)
            .AddChargers(Chargers)
            .AddCircuits(Circuits)
            .WithSiteLimits(Timed(LimitKw))
            .WithBaseLoad(Timed(BaseKw))
            .WithSolar(
                Enumerable
                    .Range(0, 2 * Steps)
                    .Select(t => TimedValue.From(t * StepMinutes, At(SolarKw, t * StepMinutes)))
            )
            .WithPrices(Timed(Prices))
            .WithSurcharges(Timed(Surcharges))
            .WithFeedInPrices(Timed(FeedIn))
            .WithPriceFactor(PriceFactor)
            .WithDemandCharge(DemandCharge)
            .WithPaidPeak(PaidPeakKw)
            .WithEfficiency(Efficiency)
            .WithReserve(Reserve)
            .WithReadyMargin(TimeSpan.FromMinutes(ReadyMinutes))
            .WithHandover(TimeSpan.FromMinutes(HandoverMinutes))
            .WithThreads(1);
        builder = DemandMinutes is { } window ? builder.WithDemandWindow(TimeSpan.FromMinutes(window)) : builder;
        builder = SlotMinutes is { } slot ? builder.WithSlots(slot) : builder;
        builder = Profiles is null ? builder : builder.ForProfiles(Profiles);
        return Battery is null ? builder : builder.WithBattery(Battery);
    }
}
