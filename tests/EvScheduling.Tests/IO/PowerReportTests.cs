using EvScheduling.IO;
using EvScheduling.Power;
using PuppeteerSharp;

namespace EvScheduling.Tests.IO;

public sealed class PowerReportTests
{
    private const string Markup = "</script><b>{{data}}";
    private const int MostBytes = 10_000_000;

    /// <summary>At once it charges for the first of its two hours.</summary>
    private static readonly ChargingSession Van = new("V", 0, 120, EnergyKwh: 10, MaxPowerKw: 10);

    private static readonly TimedValue[] DearThenCheap = [TimedValue.From(0, 0.4), TimedValue.From(60, 0.1)];

    [SkippableFact]
    public async Task The_figures_stand_beside_charging_at_once()
    {
        await using var browser = await ReportBrowser.Start();

        var page = await browser.Open(Builder(Van).WithPrices(DearThenCheap).Solve());

        (await Text(page, "#figures")).Should().ContainAll("of 10 kWh asked", "at once 4.00", "75.0%", "is exact");
        (await Text(page, "main")).Should().NotContainAny("limit", "like for like", "base load");
        (await Tip(page, "#price-chart svg")).Should().Contain("0.4 per kWh");
        browser.Problems.Should().BeEmpty();
    }

    [SkippableFact]
    public async Task A_broken_limit_and_a_different_energy_are_pointed_out()
    {
        var limits = new[] { TimedValue.From(0, 4), TimedValue.From(30, 2) };
        await using var browser = await ReportBrowser.Start();

        var page = await browser.Open(Builder(Van).WithPrices(DearThenCheap).WithSiteLimits(limits).Solve());

        (await Text(page, "#caveats")).Should().ContainAll("breaks the limit, by up to 8 kW", "5 kWh less");
        (await Text(page, "#figures")).Should().Contain("not for the same energy");
        (await Text(page, "#site-facts")).Should().Contain("for 60 min");
        (await Tip(page, ".session.short")).Should().Contain("5 short: 5 of 10 kWh");
        browser.Problems.Should().BeEmpty();
    }

    [SkippableFact]
    public async Task A_load_may_be_negative_and_a_limit_may_start_late()
    {
        var builder = Builder(Van).WithBaseLoad(TimedValue.From(0, -20)).WithSiteLimits(TimedValue.From(60, 5));
        await using var browser = await ReportBrowser.Start();

        var page = await browser.Open(builder.Solve());

        string tip = await Tip(page, "#power-chart svg");
        tip.Should().ContainAll("up to -15 kW", "base load up to -20 kW").And.NotContain("limit");
        (await page.QuerySelectorAllAsync("#power-chart .limit")).Should().ContainSingle();
        (await Text(page, "#figures")).Should().NotContain("Bill");
        browser.Problems.Should().BeEmpty();
    }

    [SkippableFact]
    public async Task Sites_can_be_chosen_and_users_text_stays_text()
    {
        var builder = Builder(Van with { StationId = "A" }, Van with { Id = Markup, StationId = "B", EnergyKwh = 30 })
            .AddStations(StationOf("A"), StationOf("B") with { Name = Markup });
        await using var browser = await ReportBrowser.Start();

        var page = await browser.Open(builder.Solve(), new ReportOptions { Title = Markup, Warnings = [Markup] });

        (await Text(page, "#site-menu")).Should().StartWith($"{Markup} (B): 1 session, 1 short");
        (await Text(page, "#warnings")).Should().ContainAll(Markup, "less energy");
        (await Ids(page)).Should().Equal(Markup);
        await page.SelectAsync("#site-menu", "1");
        (await Ids(page)).Should().Equal("V");
        (await page.QuerySelectorAllAsync("b")).Should().BeEmpty();
        browser.Problems.Should().BeEmpty();
    }

    [SkippableFact]
    public async Task Short_sessions_come_first_and_any_other_can_be_found()
    {
        var builder = Builder([.. Enumerable.Range(0, 50).Select(i => Van with { Id = $"V{i}" })])
            .AddSessions(Van with { Id = "late", ArrivalMinute = 110 });
        await using var browser = await ReportBrowser.Start();

        var page = await browser.Open(builder.Solve());

        (await Ids(page)).Should().HaveCount(40).And.StartWith("late");
        await page.ClickAsync("#next-rows");
        (await Text(page, "#session-note")).Should().Contain("Rows 41 to 51 of 51");
        await page.TypeAsync("#session-search", "v17");
        (await Ids(page)).Should().Equal("V17");
        browser.Problems.Should().BeEmpty();
    }

    [SkippableFact]
    public async Task Plans_with_no_session_or_no_time_have_no_NaN()
    {
        await using var browser = await ReportBrowser.Start();
        foreach (var builder in new[] { Builder(), Builder(Van with { DepartureMinute = 0 }) })
        {
            var page = await browser.Open(builder.WithDemandCharge(1).Solve());

            string markup = await page.EvaluateExpressionAsync<string>("document.querySelector('main').innerHTML");
            markup.Should().Contain("Energy delivered").And.NotContainAny("NaN", "Infinity", "undefined");
        }

        browser.Problems.Should().BeEmpty();
    }

    [SkippableTheory]
    [InlineData(1, "#session-note", "0 of them short")]
    [InlineData(3_000, "#omitted-sites", "1,000 of 3,000 sites")]
    public async Task A_large_plan_stays_small_and_says_what_is_left_out(int siteCount, string note, string words)
    {
        string longText = new('<', 60);
        var stations = Enumerable.Range(0, siteCount).Select(i => StationOf($"{i}") with { Name = longText });
        var sessions = Enumerable
            .Range(0, 20_000)
            .Select(i => new ChargingSession($"{i}{longText}", i * 2, (i * 2) + 1.5, 0.1, 11)
            {
                StationId = $"{i % siteCount}",
            });
        var plan = Builder([.. sessions]).AddStations(stations).Solve();
        using var stream = new MemoryStream();
        await using var browser = await ReportBrowser.Start();

        PowerReport.WriteTo(plan, stream);
        var page = await browser.Open(plan);

        stream.Length.Should().BeLessThan(MostBytes);
        (await Text(page, note)).Should().Contain(words);
        browser.Problems.Should().BeEmpty();
    }

    [SkippableFact]
    public async Task Solar_power_battery_and_the_circuit_that_holds_the_plan_back_are_shown()
    {
        await using var browser = await ReportBrowser.Start();
        var plan = Builder(Van with { ChargerId = "C1" })
            .AddChargers(new SiteCharger("C1", PowerKw: 11) { CircuitId = Markup })
            .AddCircuits(new(Markup) { LimitKw = 4, ParentId = "feeder" }, new("feeder") { LimitAmps = 32 })
            .WithSiteLimit(20)
            .WithPrices(DearThenCheap)
            .WithSolar(TimedValue.From(0, 1))
            .WithBattery(new SiteBattery(CapacityKwh: 10, PowerKw: 5))
            .UseOrTools()
            .Solve();

        var page = await browser.Open(plan);

        (await Text(page, "#flows")).Should().ContainAll("solar power", "battery (below 0", "grid");
        (await Text(page, "#limit-verdict")).Should().ContainAll($"Circuit {Markup} holds the plan back", "lack 2");
        (await Text(page, "#limit-chart")).Should().ContainAll("feeder: 32 A on each line", "up to 18%", "the site");
        (await Tip(page, ".session")).Should().Contain("holds charger C1");
        browser.Problems.Should().BeEmpty();
    }

    private static PowerPlanBuilder Builder(params ChargingSession[] sessions) =>
        new PowerPlanBuilder().AddSessions(sessions);

    private static Station StationOf(string id) => new(id, Position.Planar(0, 0), chargers: 1, powerKw: 50);

    private static Task<string[]> Ids(IPage page) =>
        page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('.id')].map(id => id.textContent)");

    private static Task<string> Text(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).innerText", selector);

    private static async Task<string> Tip(IPage page, string selector)
    {
        const string Point =
            "selector => document.querySelector(selector).dispatchEvent(new PointerEvent('pointermove'))";
        await page.EvaluateFunctionAsync(Point, selector);
        return await Text(page, "#tip");
    }
}
