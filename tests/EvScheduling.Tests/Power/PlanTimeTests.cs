using System.Text.Json;
using EvScheduling.IO;
using EvScheduling.Power;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Power;

public class PlanTimeTests
{
    private const string Log =
        "id,arrival_time,departure_time,energy_kwh,max_power_kw\na,2026-01-12T18:00,2026-01-13T06:00,10,10\n";

    private static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
    private static readonly DateTimeOffset Evening = new(2026, 3, 28, 18, 0, 0, TimeSpan.FromHours(1));
    private static readonly TimedValue[] CheapAtFour =
    [
        TimedValue.Daily(new(4, 0), 0.1),
        TimedValue.Daily(new(5, 0), 0.4),
    ];

    [Fact]
    public void Sessions_from_a_file_bring_their_calendar()
    {
        var plan = new PowerPlanBuilder()
            .AddSessions(SessionFile.Read(Scratch.Input(Log)).Value)
            .WithPrices(CheapAtFour)
            .Solve();

        plan.Sessions[0]
            .GetPeriods()
            .Should()
            .ContainSingle()
            .Which.Start.DateTime.Should()
            .Be(new DateTime(2026, 1, 13, 4, 0, 0));
        plan.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Sessions_from_a_file_keep_their_minutes_on_another_calendar_with_a_warning()
    {
        var plan = new PowerPlanBuilder()
            .AddSessions(SessionFile.Read(Scratch.Input(Log)).Value)
            .WithCalendar(new PlanCalendar(Evening))
            .Solve();

        plan.Sessions[0].Session.Arrival.Should().Be(Evening);
        plan.Warnings.Should().ContainSingle().Which.Should().Contain("another calendar");
    }

    [Fact]
    public async Task Moments_go_in_and_come_out_across_a_clock_change()
    {
        var first = new ChargingSession("a", Evening, TimeSpan.FromHours(12), energyKwh: 10, maxPowerKw: 10);
        var second = new ChargingSession(
            "b",
            Evening.AddHours(1).ToUniversalTime(),
            Evening.AddHours(3),
            energyKwh: 5,
            maxPowerKw: 10
        );
        var builder = new PowerPlanBuilder()
            .AddSessions(second, first)
            .WithPrices(CheapAtFour)
            .WithSiteLimits(TimedValue.From(Evening.AddHours(2), 0), TimedValue.From(Evening.AddHours(3), 50));

        var withoutZone = await builder.SolveAsync();
        var plan = await builder.WithTimeZone(Berlin).SolveAsync();

        withoutZone.Warnings.Should().ContainSingle().Which.Should().Contain("WithTimeZone");
        plan.Sessions[0].GetPeriods().Should().Equal(new PowerPeriod(Evening.AddHours(1), Evening.AddHours(2), 5));
        plan.Sessions[1]
            .ChargedTime.Should()
            .BeExactly(new DateTimeOffset(2026, 3, 29, 5, 0, 0, TimeSpan.FromHours(2)));
        (first == new ChargingSession("a", Evening.AddDays(1), TimeSpan.FromHours(12), 10, 10)).Should().BeFalse();
    }

    [Fact]
    public void A_moment_in_a_plan_with_no_date_is_an_error()
    {
        var builder = new PowerPlanBuilder()
            .AddSessions(new ChargingSession("a", 0, 60, 1, 1))
            .WithPrices(TimedValue.From(Evening, 1));

        Expect.Error(() => builder.Solve()).Should().Contain("it has a date, but the plan has none");
    }

    [Theory]
    [InlineData(JsonSerializerDefaults.General)]
    [InlineData(JsonSerializerDefaults.Web)]
    public void A_plan_passes_through_json_whole(JsonSerializerDefaults defaults)
    {
        var options =
            defaults == JsonSerializerDefaults.Web ? JsonSerializerOptions.Web : JsonSerializerOptions.Default;
        var site = SiteScenario
            .Generate(vans: 9)
            .ToBuilder()
            .WithTimeZone(Berlin)
            .WithBattery(new SiteBattery(40, 20))
            .UseOrTools();
        foreach (
            var plan in new[]
            {
                site.Solve(),
                DepotScenario.Generate(3).ToBuilder().Solve(),
                site.WithSiteLimits().Solve(),
            }
        )
        {
            string json = JsonSerializer.Serialize(plan, options);

            var copy = JsonSerializer.Deserialize<PowerPlan>(json, options)!;

            JsonSerializer.Serialize(copy, options).Should().Be(json);
            (copy.Bill, copy.Calendar, copy.Uncontrolled.PeakKw)
                .Should()
                .Be((plan.Bill, plan.Calendar, plan.Uncontrolled.PeakKw));
            copy.Sites[0].GetFlows().Should().Equal(plan.Sites[0].GetFlows());
            ReportOf(copy).Should().Equal(ReportOf(plan));
        }
    }

    private static byte[] ReportOf(PowerPlan plan)
    {
        using var stream = new MemoryStream();
        PowerReport.WriteTo(plan, stream);
        return stream.ToArray();
    }
}
