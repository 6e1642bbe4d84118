using EvScheduling.Power;

namespace EvScheduling.Tests;

/// <summary>A depot whose vans each have a charger, on one, two or three phases under fuses.</summary>
internal sealed record Depot(
    IReadOnlyList<ChargingSession> Sessions,
    IReadOnlyList<SiteCharger> Chargers,
    IReadOnlyList<Circuit> Circuits,
    IReadOnlyList<TimedValue> Prices,
    double LimitKw
)
{
    private const int VansOnBoard = 6;

    /// <summary>A night that begins at minute 0, in which all vans can be served.</summary>
    public static Depot Seeded(int seed, int vans)
    {
        var random = new Random(seed);
        ChargingSession VanOf(int i)
        {
            int phases = 1 + random.Next(3);
            return new($"V{i}", random.Next(240), 600 + random.Next(180), phases * random.Next(3, 9), phases * 3.68)
            {
                Phases = phases,
                ChargerId = $"C{i}",
            };
        }

        SiteCharger ChargerOf(int i) =>
            new($"C{i}", 11.04) { CircuitId = $"board{i / VansOnBoard}", FirstLine = 1 + (i % 3) };
        var boards = Enumerable
            .Range(0, 1 + ((vans - 1) / VansOnBoard))
            .Select(i => new Circuit($"board{i}") { LimitAmps = 40, ParentId = "main" });
        double PriceAt(int quarter) =>
            Math.Round(0.22 - (0.1 * Math.Sin(quarter * Math.PI / 60)) + (0.02 * random.NextDouble()), 4);
        return new Depot(
            [.. Enumerable.Range(0, vans).Select(VanOf)],
            [.. Enumerable.Range(0, vans).Select(ChargerOf)],
            [new Circuit("main") { LimitAmps = 5 * vans }, .. boards],
            [.. Enumerable.Range(0, 96).Select(quarter => TimedValue.From(15 * quarter, PriceAt(quarter)))],
            LimitKw: 3 * vans
        );
    }

    /// <summary>The site, with no sessions.</summary>
    public PowerPlanBuilder ToSite() =>
        new PowerPlanBuilder().AddChargers(Chargers).AddCircuits(Circuits).WithPrices(Prices).WithSiteLimit(LimitKw);

    public PowerPlanBuilder ToBuilder() => ToSite().AddSessions(Sessions);

    /// <summary>What one kW costs over so many minutes.</summary>
    public double CostOfKw(double start, double minutes)
    {
        double CostIn(TimedValue price, int i)
        {
            double end = i + 1 < Prices.Count ? Prices[i + 1].FromMinute!.Value : double.MaxValue;
            return price.Value
                * Math.Max(0, Math.Min(end, start + minutes) - Math.Max(price.FromMinute!.Value, start))
                / 60;
        }

        return Prices.Select(CostIn).Sum();
    }
}
