using System.Diagnostics;
using EvScheduling.IO;
using EvScheduling.Power;
using Google.OrTools.LinearSolver;

namespace EvScheduling.Benchmarks;

/// <summary>
/// The reference sites, warm, and the largest beside GLOP on the plain linear programme over quarter hours.
/// </summary>
internal static class SiteStudy
{
    private const int WarmUpRuns = 3;
    private const int Runs = 5;
    private const double StepMinutes = 15;
    private const double StepHours = StepMinutes / 60;

    // The tariff and the losses of circuits-2000 and battery-300.
    private const double FeedInPrice = 0.07;
    private const double Efficiency = 0.9;
    private const double DemandCharge = 0.3;
    private const int StepsInWindow = 4;

    private const double LargeLimitKw = 5400;
    private const double LargePaidPeakKw = 3000;
    private const double Reserve = 0.1;

    public static void Run()
    {
        var battery = new SiteBattery(CapacityKwh: 1800, PowerKw: 450) { StateOfCharge = 0.2, Efficiency = 0.88 };
        Markdown.Header(Console.Out, "case", "bill", "gap", "seconds");
        double seconds = Show("circuits-2000", LargeLimitKw, site => WithTariff(site).WithPaidPeak(LargePaidPeakKw));
        Show("battery-300", limitKw: 810, site => WithTariff(site).WithPaidPeak(450).WithBattery(battery).UseOrTools());
        Show("phases-120", limitKw: 324, site => site.UseOrTools());
        Show("phases-120", limitKw: 324, site => site, " without OR-Tools");
        Show("buses-200", limitKw: 9000, site => site.WithReserve(Reserve));
        Show("bus-curves-60", limitKw: 2700, site => site.WithReserve(Reserve).UseOrTools());
        Show("bus-curves-60", limitKw: 2700, site => site.WithReserve(Reserve), " without OR-Tools");
        Show("shared-60", limitKw: 220, site => site);
        Show("shared-600", limitKw: 2200, site => site);

        var peer = Glop("circuits-2000");
        Console.WriteLine(
            $"GLOP on circuits-2000: {peer.Value:F4} in {peer.Seconds:F1} s, or {peer.Seconds / seconds:F0} times as long"
        );
    }

    public static PowerPlanBuilder Load(string name) =>
        new PowerPlanBuilder()
            .AddSessions(Read(name, "sessions", SessionFile.Read))
            .AddChargers(Read(name, "chargers", ChargerFile.Read))
            .AddCircuits(Read(name, "circuits", CircuitFile.Read))
            .WithPrices(Read(name, "prices", PriceFile.Read))
            .WithBaseLoad(Read(name, "base", BaseLoadFile.Read))
            .WithSolar(Read(name, "solar", SolarFile.Read));

    private static PowerPlanBuilder WithTariff(PowerPlanBuilder site) =>
        site.WithFeedInPrice(FeedInPrice)
            .WithEfficiency(Efficiency)
            .WithDemandCharge(DemandCharge)
            .WithDemandWindow(TimeSpan.FromMinutes(StepsInWindow * StepMinutes));

    private static IReadOnlyList<T> Read<T>(
        string name,
        string file,
        Func<InputFile, ReadOptions?, CancellationToken, ReadResult<IReadOnlyList<T>>> read
    )
    {
        string path = Path.Combine(Inputs.Folder, "cases", name, $"{file}.csv");
        return File.Exists(path) ? read(path, null, default).Value : [];
    }

    private static double Show(
        string name,
        double limitKw,
        Func<PowerPlanBuilder, PowerPlanBuilder> complete,
        string note = ""
    )
    {
        var builder = complete(Load(name).WithSiteLimit(limitKw));
        var plans = Enumerable.Range(0, WarmUpRuns + Runs).Select(_ => builder.Solve()).ToList();
        double seconds = plans.Skip(WarmUpRuns).Select(plan => plan.SolveTime.TotalSeconds).Median();
        Markdown.Row(Console.Out, name + note, $"{plans[0].Bill:F4}", $"{plans[0].Gap:P3}", $"{seconds:F3}");
        return seconds;
    }

    private static PeerResult Glop(string name)
    {
        var sessions = Read(name, "sessions", SessionFile.Read);
        var chargers = Read(name, "chargers", ChargerFile.Read).ToDictionary(charger => charger.Id);
        var circuits = Read(name, "circuits", CircuitFile.Read).ToDictionary(circuit => circuit.Id);
        var site = new GridSite(name, sessions, Read(name, "prices", PriceFile.Read), LargeLimitKw, StepMinutes);
        double[] prices = site.StepPrices();
        double[] baseKw = (site with { Prices = Read(name, "base", BaseLoadFile.Read) }).StepPrices();
        double[] solarKw = (site with { Prices = Read(name, "solar", SolarFile.Read) }).StepPrices();

        using var solver = Solver.CreateSolver("GLOP");
        var bill = solver.Objective();
        var abovePaid = solver.MakeNumVar(0, double.PositiveInfinity, "");
        bill.SetCoefficient(abovePaid, DemandCharge);
        var balances = new Constraint[site.Steps];
        Constraint? window = null;
        for (int t = 0; t < site.Steps; t++)
        {
            double ownKw = baseKw[t] - solarKw[t];
            double feedIn = Math.Min(FeedInPrice, prices[t]);
            var bought = solver.MakeNumVar(0, LargeLimitKw, "");
            var sold = solver.MakeNumVar(0, double.PositiveInfinity, "");
            bill.SetCoefficient(bought, prices[t] * StepHours);
            bill.SetCoefficient(sold, -feedIn * StepHours);
            bill.SetOffset(bill.Offset() - (ownKw * StepHours * (ownKw < 0 ? feedIn : prices[t])));
            balances[t] = solver.MakeConstraint(-ownKw, -ownKw);
            balances[t].SetCoefficient(bought, -1);
            balances[t].SetCoefficient(sold, 1);
            window = t % StepsInWindow == 0 ? solver.MakeConstraint(double.NegativeInfinity, LargePaidPeakKw) : window!;
            window.SetCoefficient(abovePaid, -1);
            window.SetCoefficient(bought, 1.0 / StepsInWindow);
            window.SetCoefficient(sold, -1.0 / StepsInWindow);
        }

        var limits = circuits.Values.ToDictionary(
            circuit => circuit.Id,
            circuit =>
                Array.ConvertAll(prices, _ => solver.MakeConstraint(double.NegativeInfinity, circuit.LimitKw!.Value))
        );
        foreach (var session in sessions)
        {
            var energy = solver.MakeConstraint(session.EnergyKwh / Efficiency, session.EnergyKwh / Efficiency);
            foreach (int t in site.StepsOf(session))
            {
                var kw = solver.MakeNumVar(0, session.MaxPowerKw, "");
                energy.SetCoefficient(kw, StepHours);
                balances[t].SetCoefficient(kw, 1);
                for (string? id = chargers[session.ChargerId!].CircuitId; id is not null; id = circuits[id].ParentId)
                {
                    limits[id][t].SetCoefficient(kw, 1);
                }
            }
        }

        var clock = Stopwatch.StartNew();
        return solver.Solve() == Solver.ResultStatus.OPTIMAL
            ? new PeerResult(bill.Value(), clock.Elapsed.TotalSeconds)
            : throw new InvalidOperationException($"GLOP found no optimum of {name}.");
    }
}
