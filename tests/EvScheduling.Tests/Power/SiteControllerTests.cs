using EvScheduling.Power;
using Microsoft.Extensions.Time.Testing;

namespace EvScheduling.Tests.Power;

public class SiteControllerTests
{
    private static readonly DateTimeOffset Evening = new(2026, 6, 1, 18, 0, 0, TimeSpan.FromHours(2));
    private readonly FakeTimeProvider _clock = new(Evening);

    public static TheoryData<string, string> BadCalls =>
        new()
        {
            { "backwards", "*session 'a'*meter runs backwards, from 2 to 1 kWh*" },
            { "absurd", "*session 'a'*cannot have gone from 2 to 12345 kWh*" },
            { "older", "*session 'a'*older than*" },
            { "future", "*session 'a'*future*" },
            { "no number", "*session 'a'*meter reading*" },
            { "unknown meter", "*session 'x'*not plugged in*" },
            { "unknown unplug", "*session 'x'*not plugged in*" },
            { "unknown refusal", "*session 'x'*not plugged in*" },
            { "twice", "*session 'a'*plugged in already*" },
            { "charger in use", "*session 'b'*'a' has not been unplugged from charger 'C0'*" },
            { "unknown charger", "*session 'b'*'C9'*" },
            { "no charger", "*session 'b'*which charger*" },
            { "not yet there", "*session 'b'*has not come yet*" },
            { "gone", "*session 'a'*has passed*" },
            { "bad price", "*price*" },
            { "bad peak", "*paid peak*" },
            { "no battery", "*no battery*" },
        };

    [Fact]
    public void No_limit_is_passed_in_nights_in_which_much_goes_wrong()
    {
        List<ControlledNight> nights =
        [
            .. Enumerable.Range(0, 12).Select(seed => new ControlledNight(seed, vans: 12 + seed)),
        ];

        nights.ForEach(night => night.Play());

        nights
            .SelectMany((night, seed) => night.Faults.Take(2).Select(fault => $"seed {seed}: {fault}"))
            .Should()
            .BeEmpty();
        nights.Sum(night => night.Refusals).Should().BeGreaterThan(2 * nights.Count);
        double[] shares = [.. nights.SelectMany(night => night.Shares)];
        shares.Average().Should().BeGreaterThan(0.99);
    }

    [Fact]
    public void A_call_returns_only_the_profiles_that_must_change()
    {
        var controller = Site(limitKw: 22).BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0));

        var second = controller.PlugIn(Van("b", charger: 1));
        _clock.Advance(TimeSpan.FromMinutes(30));
        var reading = controller.ReportMeter("a", controller.GetSessions()[0].DeliveredKwh);

        second.Profiles.Select(profile => profile.SessionId).Should().Equal("b");
        reading.Profiles.Should().BeEmpty();
        controller.Update().Profiles.Should().BeEmpty();
    }

    [Fact]
    public void A_van_that_must_leave_soon_changes_few_other_profiles()
    {
        var chargers = Enumerable.Range(0, 41).Select(i => new SiteCharger($"C{i}", 11));
        var site = new PowerPlanBuilder().AddChargers(chargers).WithSiteLimit(110).WithGoal(PowerGoal.Soonest);
        var controller = site.WithCalendar(new PlanCalendar(Evening)).BuildController(_clock);
        Enumerable
            .Range(0, 40)
            .ToList()
            .ForEach(i => controller.PlugIn(Van($"V{i}", i, kwh: 11) with { DepartureMinute = 600 - i }));

        var update = controller.PlugIn(Van("urgent", 40, kwh: 11) with { DepartureMinute = 60 });

        controller.GetSessions().Should().OnlyContain(status => status.ShortKwh == 0);
        update.Profiles.Select(profile => profile.SessionId).Distinct().Count().Should().BeInRange(2, 7);
    }

    [Fact]
    public void A_load_is_lowered_before_another_is_raised()
    {
        var controller = Site(limitKw: 11).BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0, kwh: 200));

        var update = controller.PlugIn(Van("b", charger: 1, kwh: 200) with { Priority = 1 });

        update
            .Profiles.Select(profile => (profile.SessionId, profile.Periods[0].PowerKw))
            .Should()
            .Equal(("a", 0), ("b", 11));
    }

    [Fact]
    public void Power_that_a_vehicle_does_not_take_goes_to_the_others()
    {
        var controller = Site(limitKw: 16).BuildController(_clock);
        controller.PlugIn(Van("slow", charger: 0, kwh: 200) with { Priority = 1 });
        controller.PlugIn(Van("other", charger: 1, kwh: 200));
        _clock.Advance(TimeSpan.FromMinutes(15));

        controller.ReportMeter("slow", kwh: 4.4 / 4);

        var kw = controller.GetSessions().Select(status => status.Profile.Periods[0].PowerKw).ToList();
        kw[0].Should().BeInRange(4.4, 5);
        kw[1].Should().Be(11);
    }

    [Fact]
    public void A_refusing_charger_keeps_its_power_and_is_asked_again_later()
    {
        var controller = Site(limitKw: 11).BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0, kwh: 200));
        controller.PlugIn(Van("b", charger: 1, kwh: 200) with { Priority = 1 });

        var update = controller.ReportRefused("a");

        update.Profiles.SelectMany(profile => profile.Periods).Should().NotContain(period => period.PowerKw > 0);
        update.Warnings.Should().ContainMatch("*'a' keeps its earlier profile*");
        _clock.SetUtcNow(update.NextUpdate!.Value);
        controller
            .Update()
            .Profiles.Select(profile => (profile.SessionId, profile.Periods[0].PowerKw))
            .Should()
            .Equal(("a", 0), ("b", 11));
    }

    [Theory]
    [InlineData(0.95, 5, 0)]
    [InlineData(0.9, 5, 0)]
    [InlineData(0.8, 0, 0)]
    [InlineData(0.5, 0, 0)]
    [InlineData(1, 0, 1)]
    public void A_van_that_takes_a_share_of_its_limit_sleeps_or_has_a_coarse_meter_is_charged(
        double share,
        int sleepMinutes,
        double meterKwh
    )
    {
        var controller = Site(limitKw: 15).BuildController(_clock);
        var van = Van("a", charger: 0, kwh: 40);
        var charger = new ObedientCharger(new SiteCharger("C0", 11), van);
        var profiles = controller.PlugIn(van).Profiles.ToList();
        double kwh = 0;

        for (int minute = 1; minute < van.DepartureMinute; minute++)
        {
            charger.Take(profiles[^1]);
            kwh += minute <= sleepMinutes ? 0 : share * charger.KwAt(_clock.GetUtcNow()) / 60;
            _clock.Advance(TimeSpan.FromMinutes(1));
            profiles.AddRange(controller.ReportMeter("a", meterKwh == 0 ? kwh : Math.Floor(kwh)).Profiles);
        }

        kwh.Should().BeGreaterThan(0.98 * van.EnergyKwh);
        profiles.Should().HaveCountLessThan(40);
    }

    [Fact]
    public void After_a_crash_the_update_that_was_saved_and_not_sent_comes_again()
    {
        var controller = Site(limitKw: 11).BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0, kwh: 200));
        var unsent = controller.PlugIn(Van("b", charger: 1, kwh: 200) with { Priority = 1 });

        var update = Site(limitKw: 11)
            .BuildController(_clock)
            .Restore(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Saved(controller))));

        update.Profiles.Should().BeEquivalentTo(unsent.Profiles, options => options.WithStrictOrdering());
    }

    [Fact]
    public void A_series_that_starts_later_leaves_the_old_one_until_then()
    {
        var controller = Site(limitKw: 22).WithSiteLimits(TimedValue.From(Evening, 5)).BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0, kwh: 200));

        controller.SetSiteLimits(TimedValue.From(Evening.AddHours(2), 8));

        controller
            .GetSessions()[0]
            .Profile.Periods.Select(period => (period.Offset.TotalHours, period.PowerKw))
            .Should()
            .Equal((0, 5), (2, 8), (10, 0));
    }

    [Fact]
    public void The_battery_gives_way_to_a_refusing_charger_and_true_readings_of_it_change_nothing()
    {
        var controller = Site(limitKw: 11).WithBattery(new SiteBattery(40, 11)).UseOrTools().BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0, kwh: 21) with { DepartureMinute = 120 });
        controller.ReportBattery(0.5).Profiles.Should().BeEmpty();
        controller.ReportBattery(0.1).Profiles.Should().NotBeEmpty();

        var update = controller.ReportRefused("a");

        var profile = controller.GetSessions()[0].Profile;
        double VanKw(DateTimeOffset time) =>
            profile.Periods.Last(period => profile.Start + period.Offset <= time).PowerKw;
        update.BatteryPower.Max(period => period.PowerKw + VanKw(period.Start)).Should().BeLessThan(11 + 1e-6);
    }

    [Fact]
    public void Its_next_update_is_due_at_the_very_time_that_it_gives()
    {
        for (int second = 1; second < 200; second++)
        {
            _clock.Advance(TimeSpan.FromSeconds(1));
            var controller = Site(limitKw: 11).BuildController(_clock);
            controller.PlugIn(Van("a", charger: 0) with { DepartureMinute = 2000 });

            _clock.SetUtcNow(controller.ReportRefused("a").NextUpdate!.Value);

            controller.Update().NextUpdate.Should().BeNull();
        }
    }

    [Fact]
    public void It_remembers_the_peak_that_is_paid()
    {
        var controller = Site(limitKw: 22).WithDemandCharge(10).BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0, kwh: 11) with { DepartureMinute = 60 });
        _clock.Advance(TimeSpan.FromHours(1));
        controller.Unplug("a");
        controller.SetPrices(TimedValue.From(Evening, 0.1), TimedValue.From(Evening.AddHours(3), 0.3));

        var update = controller.PlugIn(Van("b", charger: 1, kwh: 22));

        controller.PaidPeakKw.Should().BeApproximately(11, 1e-6);
        update.Profiles.Single().Periods[0].PowerKw.Should().BeApproximately(11, 0.01);
        controller.SetPaidPeak(0).Profiles.Single().Periods.Max(period => period.PowerKw).Should().BeLessThan(5);
    }

    [Theory]
    [MemberData(nameof(BadCalls))]
    public void A_bad_call_is_named_and_changes_nothing(string call, string message)
    {
        var controller = Site(limitKw: 11).BuildController(_clock);
        controller.PlugIn(Van("a", charger: 0));
        _clock.Advance(TimeSpan.FromMinutes(20));
        controller.ReportMeter("a", 2);
        string before = Saved(controller);

        Func<ProfileUpdate> bad = call switch
        {
            "backwards" => () => controller.ReportMeter("a", 1),
            "absurd" => () => controller.ReportMeter("a", 12_345),
            "older" => () => controller.ReportMeter("a", 3, Evening.AddMinutes(10)),
            "future" => () => controller.ReportMeter("a", 3, Evening.AddHours(1)),
            "no number" => () => controller.ReportMeter("a", double.NaN),
            "unknown meter" => () => controller.ReportMeter("x", 1),
            "unknown unplug" => () => controller.Unplug("x"),
            "unknown refusal" => () => controller.ReportRefused("x"),
            "twice" => () => controller.PlugIn(Van("a", charger: 1)),
            "charger in use" => () => controller.PlugIn(Van("b", charger: 0)),
            "unknown charger" => () => controller.PlugIn(Van("b", charger: 9)),
            "no charger" => () => controller.PlugIn(Van("b", charger: 1) with { ChargerId = null }),
            "not yet there" => () => controller.PlugIn(Van("b", charger: 1) with { ArrivalMinute = 100 }),
            "gone" => () => controller.ChangeDeparture("a", Evening),
            "bad price" => () => controller.SetPrices(TimedValue.From(Evening, double.NaN)),
            "bad peak" => () => controller.SetPaidPeak(-1),
            _ => () => controller.ReportBattery(0.5),
        };

        bad.Should().Throw<InvalidInputException>().WithMessage(message);
        Saved(controller).Should().Be(before);
    }

    [Fact]
    public void With_no_price_or_forecast_for_the_present_it_keeps_the_limit_and_says_what_it_lacks()
    {
        static IEnumerable<TimedValue> Yesterday(params double[] values) =>
            values.Select((value, hour) => TimedValue.From(Evening.AddHours(hour - 24), value));
        var site = Site(limitKw: 15)
            .WithPrices(Yesterday(0.1, 0.2, 0.3))
            .WithBaseLoad(Yesterday(2, 8, 3))
            .WithSolar(Yesterday(0, 5, 9));

        var update = site.BuildController(_clock).PlugIn(Van("a", charger: 0, kwh: 200));

        update.Profiles.Single().Periods.Max(period => period.PowerKw).Should().Be(15 - 8);
        update
            .Warnings.Should()
            .ContainMatch("*no price from 2026-05-31 21:00 +02:00 on*")
            .And.ContainMatch("*no base load*highest*")
            .And.ContainMatch("*no solar power*");
    }

    [Fact]
    public void Calls_from_many_threads_keep_the_limit()
    {
        var depot = Depot.Seeded(seed: 1, vans: 24);
        var controller = depot.ToSite().WithCalendar(new PlanCalendar(Evening)).BuildController(_clock);
        _clock.Advance(TimeSpan.FromHours(4));

        Parallel.ForEach(depot.Sessions, van =>
        {
            controller.PlugIn(van);
            controller.ReportMeter(van.Id, 0);
        });

        var chargers = controller
            .GetSessions()
            .Select(status =>
            {
                var charger = new ObedientCharger(
                    depot.Chargers.Single(each => each.Id == status.Session.ChargerId),
                    status.Session
                );
                charger.Take(status.Profile);
                return charger;
            })
            .ToList();
        chargers.Should().HaveCount(24);
        chargers
            .SelectMany(charger => charger.Changes)
            .SelectMany(time => ObedientCharger.Overloads(chargers, depot.Circuits, depot.LimitKw, time))
            .Should()
            .BeEmpty();
    }

    [Fact]
    public void A_state_of_format_1_opens_whole()
    {
        _clock.SetUtcNow(Evening.AddMinutes(30));
        string stored = File.ReadAllText("Stored/controller-1.json");
        var controller = Site(limitKw: 16).WithDemandCharge(1).BuildController(_clock);

        var update = controller.Restore(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(stored)));

        update.Profiles.Should().NotBeEmpty("the last update may not have been sent");
        controller
            .GetSessions()
            .Select(status => (status.Session.Id, status.DeliveredKwh, status.Profile.TransactionId))
            .Should()
            .Equal(("slow", 1.5, "17"), ("bus", 2.5, null));
        controller
            .GetSessions()
            .Select(status => status.Profile.Periods.Max(period => period.Limit))
            .Should()
            .Equal(9750, 5501);
        controller.PaidPeakKw.Should().Be(11);
        controller.Update().Warnings.Should().BeEmpty("it has its prices");
    }

    [Fact]
    public void A_damaged_state_is_refused_or_used_and_never_crashes()
    {
        _clock.SetUtcNow(Evening.AddMinutes(40));
        Mutants.Survive(
            File.ReadAllBytes("Stored/controller-1.json"),
            bytes =>
            {
                var controller = Site(limitKw: 16).WithDemandCharge(1).BuildController(_clock);
                controller.Restore(new MemoryStream(bytes));
                controller.SetPaidPeak(0);
                controller.GetSessions();
            },
            count: 800
        );
    }

    private static PowerPlanBuilder Site(double limitKw) =>
        new PowerPlanBuilder()
            .AddChargers(new SiteCharger("C0", 11), new SiteCharger("C1", 11))
            .WithSiteLimit(limitKw)
            .WithCalendar(new PlanCalendar(Evening));

    private static ChargingSession Van(string id, int charger, double kwh = 50) =>
        new(id, 0, 600, kwh, 11) { ChargerId = $"C{charger}" };

    private static string Saved(SiteController controller)
    {
        using var stream = new MemoryStream();
        controller.Save(stream);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }
}
