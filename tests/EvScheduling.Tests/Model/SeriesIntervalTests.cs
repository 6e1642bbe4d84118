using EvScheduling.Power;

namespace EvScheduling.Tests.Model;

public class SeriesIntervalTests
{
    private static readonly ChargingSession Van = new("van", 0, 300, 1000, 12);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Where_values_overlap_the_shorter_holds(bool isDaily)
    {
        const int Day = 1440;
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var rows = Enumerable
                .Range(0, 1 + random.Next(6))
                .Select(i =>
                    (
                        Start: (60 * random.Next(24)) + i,
                        Minutes: random.Next(3) == 0 ? (int?)null : (60 * random.Next(1, 12)) + i,
                        Value: i
                    )
                )
                .ToList();
            var values = rows.ConvertAll(row =>
                (
                    isDaily
                        ? TimedValue.Daily(TimeOnly.MinValue.AddMinutes(row.Start), row.Value)
                        : TimedValue.From(row.Start, row.Value)
                ) with
                {
                    Duration = row.Minutes * TimeSpan.FromMinutes(1),
                }
            );

            var steps = StepFunction.Of(
                values,
                new LocalClock(PlanCalendar.Default),
                before: StepFunction.Constant(-1)
            )!;

            for (int minute = 0; minute < 2 * Day; minute += 17)
            {
                int Since(int start) => isDaily ? (minute - start + Day) % Day : minute - start;
                var begun = rows.Where(row => Since(row.Start) >= 0);
                var windows = begun.Where(row => Since(row.Start) < row.Minutes).OrderBy(row => row.Minutes);
                var open = begun.Where(row => row.Minutes is null).OrderBy(row => Since(row.Start));
                steps
                    .At(minute)
                    .Value.Should()
                    .Be(
                        windows.Concat(open).Select(row => row.Value).FirstOrDefault(-1),
                        $"of seed {seed} at {minute}"
                    );
            }
        }
    }

    [Fact]
    public void Outside_its_windows_a_series_of_limits_sets_none()
    {
        var plan = new PowerPlanBuilder()
            .AddSessions(Van)
            .WithSiteLimits(TimedValue.From(60, 2) with { Duration = TimeSpan.FromHours(1) })
            .Solve();

        plan.DeliveredKwh.Should().BeApproximately((4 * 12) + 2, 1e-9);
        plan.Warnings.Should().NotContainMatch("*no limit*");
    }

    [Theory]
    [InlineData(new[] { 0, 30, 60, 90 }, "*beyond the end at minute 120*no base load*")]
    [InlineData(new[] { 0, 10, 20, 30, 40, 50, 280, 290, 300, 310, 320 }, "*hole from minute 60 to minute 280*")]
    [InlineData(new[] { 0, 30, 100 }, null)]
    [InlineData(new[] { 0, 100, 200 }, null)]
    public void A_plan_says_once_where_an_even_series_has_no_value(int[] starts, string? warning)
    {
        var builder = new PowerPlanBuilder().AddSessions(
            Van with
            {
                EnergyKwh = 5,
            },
            Van with
            {
                Id = "other",
                EnergyKwh = 5,
            }
        );

        var plan = builder.WithBaseLoad(starts.Select(minute => TimedValue.From(minute, 1))).Solve();

        plan.Warnings.Should().HaveCount(warning is null ? 0 : 1);
        plan.Warnings.ToList().ForEach(text => text.Should().Match(warning));
    }

    [Fact]
    public void After_its_last_row_there_is_no_solar_power()
    {
        var solar = Enumerable.Range(0, 3).Select(hour => TimedValue.From(60 * hour, 5));

        var plan = new PowerPlanBuilder().AddSessions(Van).WithSiteLimit(1).WithSolar(solar).Solve();

        plan.DeliveredKwh.Should().BeApproximately(5 + (3 * 5), 1e-9);
    }

    [Fact]
    public void A_schedule_says_so_too_and_that_its_tariff_is_read_in_utc()
    {
        var builder = new ScheduleBuilder()
            .AddStations(new Station("s", Position.Planar(0, 0), chargers: 1, powerKw: 50))
            .AddVehicles(new Vehicle("v", Position.Planar(0, 0)) { EnergyKwh = 10, RequestMinute = 500 })
            .WithCalendar(new PlanCalendar(new DateTimeOffset(2026, 1, 12, 0, 0, 0, TimeSpan.Zero)));

        builder
            .WithPrices(TimedValue.From(0, 1), TimedValue.From(60, 2), TimedValue.From(120, 1))
            .Solve()
            .Warnings.Should()
            .ContainMatch("*beyond the end at 2026-01-12 03:00*");
        builder
            .WithPrices(TimedValue.Daily(new TimeOnly(7, 0), 1))
            .Solve()
            .Warnings.Should()
            .ContainMatch("*read as UTC*");
    }
}
