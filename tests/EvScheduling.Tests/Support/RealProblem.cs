namespace EvScheduling.Tests;

/// <summary>
/// Small seeded problems in which every feature of real charging is mixed. Half of them start in Berlin shortly before
/// a clock change, and their hours and prices change around it.
/// </summary>
internal sealed record RealProblem(Station[] Stations, Vehicle[] Vehicles, TimedValue[] Prices, PlanCalendar Calendar)
{
    /// <summary>Each text of opening hours, with what it means.</summary>
    public static Dictionary<string, Func<DateTime, bool>> Hours { get; } =
        new()
        {
            ["24/7"] = _ => true,
            ["02:30-22:00"] = time => time.TimeOfDay.TotalHours is >= 2.5 and < 22,
            ["23:00-01:00,03:00-04:30"] = time => time.TimeOfDay.TotalHours is >= 23 or < 1 or (>= 3 and < 4.5),
            ["Mo-Sa 00:30-03:15; Su off"] = time =>
                time.DayOfWeek != DayOfWeek.Sunday && time.TimeOfDay.TotalHours is >= 0.5 and < 3.25,
        };

    public TimedValue[] Traffic { get; init; } = [];

    public static TimeZoneInfo Berlin => TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    public static RealProblem Create(int seed, int mostVehicles, int mostStations) =>
        new Generator(new Random(seed)).Problem(mostVehicles, mostStations);

    public ScheduleBuilder ToBuilder() =>
        new ScheduleBuilder()
            .AddStations(Stations)
            .AddVehicles(Vehicles)
            .WithPrices(Prices)
            .WithCalendar(Calendar)
            .WithTraffic(Traffic);

    /// <summary>The same with factors that jump up and down, or with no seed as it is.</summary>
    public RealProblem WithTraffic(int? seed)
    {
        var random = new Random(seed ?? 0);
        var factors = Enumerable.Range(1, 12).Select(i => TimedValue.From(23 * i, 0.5 + (0.5 * random.Next(6))));
        return seed is null ? this : this with { Traffic = [.. factors] };
    }

    private sealed class Generator(Random random)
    {
        private static readonly string[][] Groups =
        [
            [],
            [],
            [],
            ["taxi"],
            ["taxi", "vans"],
            ["vans"],
        ];
        private static readonly string[][] Plugs =
        [
            [],
            ["CCS2", "Type 2"],
            ["CCS2", "Type 2"],
            ["Type 2"],
        ];
        private static readonly string?[] Curves = [null, "typical", "0:125 43:140 80:37 100:12", "30:20 50:90 90:15"];

        public RealProblem Problem(int mostVehicles, int mostStations)
        {
            Station[] stations = [.. Enumerable.Range(0, 1 + random.Next(mostStations)).Select(s => Station($"S{s}"))];
            Vehicle[] vehicles = [.. Enumerable.Range(0, 1 + random.Next(mostVehicles)).Select(v => Vehicle($"V{v}"))];
            var own = stations.Where(_ => OneIn(3)).SelectMany(station => Prices(station.Id));
            return new RealProblem(stations, vehicles, [.. Prices(stationId: null), .. own], Calendar());
        }

        private PlanCalendar Calendar() =>
            random.Next(4) switch
            {
                0 => new PlanCalendar(new DateTimeOffset(2026, 3, 29, 0, 15, 0, TimeSpan.FromHours(1)), Berlin),
                1 => new PlanCalendar(new DateTimeOffset(2026, 10, 25, 1, 0, 0, TimeSpan.FromHours(2)), Berlin),
                _ => PlanCalendar.Default,
            };

        private IEnumerable<TimedValue> Prices(string? stationId)
        {
            bool isDaily = OneIn(2);
            int step = 20 + (10 * random.Next(6));
            TimedValue At(int minute, double price) =>
                isDaily
                    ? TimedValue.Daily(default(TimeOnly).AddMinutes(minute), price)
                    : TimedValue.From(minute, price);

            return
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(i => At(i * step, random.Next(-2, 10) / 10.0) with { StationId = stationId }),
            ];
        }

        private Station Station(string id) =>
            new(id, Place(), [.. Enumerable.Range(0, 1 + random.Next(3)).Select(_ => Charger())])
            {
                SiteLimitKw = OneIn(2) ? 30 + (20 * random.Next(6)) : null,
                OpeningHours = OneIn(2) ? OneOf([.. Hours.Keys]) : null,
                Access = OneOf(Groups),
                Tariff = OneIn(2) ? Tariff() : null,
                MaxVehicles = OneIn(8) ? 3 : null,
            };

        private Tariff Tariff() =>
            new()
            {
                PricePerKwh = OneIn(3) ? 0.45 : null,
                PricePerMinute = 0.02 * random.Next(3),
                SessionFee = random.Next(2),
            };

        private Charger Charger() =>
            new(OneOf([22.0, 50, 150]))
            {
                Connectors = OneOf<string[]>([
                    [],
                    ["CCS2"],
                    ["Type 2"],
                ]),
                Current = OneIn(4) ? OneOf([CurrentKind.Ac, CurrentKind.Dc]) : null,
                BusyUntilMinute = OneIn(6) ? 10 * random.Next(6) : null,
                OpeningHours = OneIn(10) ? OneOf([.. Hours.Keys]) : null,
                Tariff = OneIn(10) ? Tariff() : null,
            };

        private Vehicle Vehicle(string id)
        {
            double requestMinute = 150 * random.NextDouble();
            return new Vehicle(id, Place())
            {
                RequestMinute = requestMinute,
                Battery = new Battery(20 + (10 * random.Next(4)), 0.1 + (0.4 * random.NextDouble()))
                {
                    TargetStateOfCharge = OneOf([0.3, 0.8, 0.9, 1]),
                    ConsumptionKwhPer100Km = OneIn(5) ? null : 15 + random.Next(25),
                },
                EnergyKwh = OneIn(6) ? 5 + random.Next(5) : null,
                MaxPowerKw = OneOf([45.0, 100, 170]),
                MaxAcKw = OneIn(3) ? null : 11,
                ChargeCurve = OneOf(Curves) is { } text ? ChargeCurve.Parse(text) : null,
                Connectors = OneOf(Plugs),
                Access = OneOf(Groups),
                Destination = OneIn(2) ? Position.Planar(random.Next(-15, 35), random.Next(20)) : null,
                DueMinute = OneIn(2) ? requestMinute + random.Next(150) : null,
            };
        }

        private Position Place() => Position.Planar(random.NextDouble() * 15, random.NextDouble() * 15);

        private T OneOf<T>(T[] choices) => choices[random.Next(choices.Length)];

        private bool OneIn(int count) => random.Next(count) == 0;
    }
}
