using System.Diagnostics;
using EvScheduling.Power;
using EvScheduling.Scenarios;

namespace EvScheduling.Benchmarks;

/// <summary>The online plan beside the offline one, and the time of each call to a controller.</summary>
internal static class OnlineStudy
{
    private const int Runs = 5;
    private const int Vans = 200;
    private const int MeterMinutes = 15;

    // This share of the vans takes only part of what it may, so that readings change the plan.
    private const int SlowEvery = 10;
    private const double SlowShare = 0.6;

    public static void Run()
    {
        Markdown.Header(Console.Out, "case", "offline bill", "online bill", "offline seconds", "online seconds");
        Compare("night-2000", SiteStudy.Load("night-2000").WithSiteLimit(6900));
        Compare("phases-120", SiteStudy.Load("phases-120").WithSiteLimit(324).UseOrTools().ForProfiles());

        Console.WriteLine();
        Markdown.Header(Console.Out, "call", "calls", "median ms", "99th percentile ms", "profiles in a call");
        Night(seed: 0);
        var calls = Night(seed: 1).FindAll(call => call.Present >= Vans);
        foreach (var kind in calls.GroupBy(call => call.Kind).Concat(calls.GroupBy(_ => "all")))
        {
            double[] ms = [.. kind.Select(call => call.Ms).Order()];
            Markdown.Row(
                Console.Out,
                kind.Key,
                $"{ms.Length}",
                $"{ms.Median():F2}",
                $"{ms[ms.Length * 99 / 100]:F1}",
                $"{kind.Average(call => call.Profiles):F1}"
            );
        }
    }

    private static void Compare(string name, PowerPlanBuilder builder)
    {
        (double Bill, double Seconds) Measure(bool isOnline)
        {
            var plans = Enumerable.Range(0, Runs).Select(_ => builder.Online(isOnline).Solve()).ToList();
            return (plans[0].Bill, plans.Select(plan => plan.SolveTime.TotalSeconds).Median());
        }

        var (offline, online) = (Measure(isOnline: false), Measure(isOnline: true));
        Markdown.Row(
            Console.Out,
            name,
            $"{offline.Bill:F2}",
            $"{online.Bill:F2}",
            $"{offline.Seconds:F2}",
            $"{online.Seconds:F2}"
        );
    }

    // Some of the vans come by day, so the site needs more than are to be present at night.
    private static List<Call> Night(int seed)
    {
        var site = SiteScenario.Generate(Vans * 3 / 2, seed);
        var start = site.Sessions.Min(van => van.Arrival)!.Value;
        var clock = new SetClock { Now = start };
        var controller = new PowerPlanBuilder()
            .AddChargers(site.Chargers)
            .AddCircuits(site.Circuits)
            .WithSiteLimits(site.SiteLimits)
            .WithPrices(site.Prices)
            .WithSolar(site.Solar)
            .WithBaseLoad(site.BaseLoad)
            .BuildController(clock);
        List<Call> calls = [];
        Dictionary<string, double> meterKwh = [];
        void Time(string kind, Func<ProfileUpdate> call)
        {
            long start = Stopwatch.GetTimestamp();
            int profiles = call().Profiles.Count;
            calls.Add(new Call(kind, meterKwh.Count, Stopwatch.GetElapsedTime(start).TotalMilliseconds, profiles));
        }

        for (int minute = 0; minute <= (site.Sessions.Max(van => van.Departure) - start)?.TotalMinutes; minute++)
        {
            clock.Now = start.AddMinutes(minute);
            var expected = controller
                .GetSessions()
                .ToDictionary(status => status.Session.Id, status => status.DeliveredKwh);
            foreach (var (index, van) in site.Sessions.Index())
            {
                if (clock.Now == van.Arrival)
                {
                    meterKwh[van.Id] = 0;
                    Time("plug in", () => controller.PlugIn(van));
                }
                else if (clock.Now == van.Departure)
                {
                    Time("unplug", () => controller.Unplug(van.Id));
                    meterKwh.Remove(van.Id);
                }
                else if (meterKwh.TryGetValue(van.Id, out double kwh) && (minute + index) % MeterMinutes == 0)
                {
                    double mostKwh = van.MaxPowerKw * (index % SlowEvery == 0 ? SlowShare : 1) * MeterMinutes / 60;
                    meterKwh[van.Id] = Math.Clamp(expected[van.Id], kwh, kwh + mostKwh);
                    Time("meter", () => controller.ReportMeter(van.Id, meterKwh[van.Id]));
                }
            }
        }

        return calls;
    }

    private sealed record Call(string Kind, int Present, double Ms, int Profiles);

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
