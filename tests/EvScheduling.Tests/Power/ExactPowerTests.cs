using EvScheduling.Power;

namespace EvScheduling.Tests.Power;

public class ExactPowerTests
{
    private static readonly double[] NoPrices = new double[RandomSite.Steps];

    [Fact]
    public void The_energy_and_the_bill_are_those_of_a_linear_programme()
    {
        for (int seed = 0; seed < 1200; seed++)
        {
            var site = RandomSite.Create(seed);
            var (kwh, bill) = site.Optimum(site.Prices, site.DemandCharge);

            var plan = (seed % 7 == 0 ? site.ToBuilder().WithSlots(RandomSite.StepMinutes) : site.ToBuilder()).Solve();

            plan.DeliveredKwh.Should().BeApproximately(kwh, 1e-6, $"seed {seed}");
            plan.Bill.Should().BeApproximately(bill, 1e-6, $"seed {seed}");
            plan.Gap.Should().Be(0);
            plan.ShouldKeepAllRules($"seed {seed}");
        }
    }

    // A convex cost is least where no plan is cheaper at its gradient, which for the squared load is the load.
    [Fact]
    public void The_flat_plan_has_the_least_squared_load_and_the_least_peak()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var site = RandomSite.Create(seed);

            var plan = site.ToBuilder().WithGoal(PowerGoal.Flat).Solve();

            double[] load =
            [
                .. Enumerable
                    .Range(0, RandomSite.Steps)
                    .Select(t => plan.Sites[0].Load.KwAt((t + 0.5) * RandomSite.StepMinutes)),
            ];
            double atGradient = site.Horizon.Sum(t => load[t] * (load[t] - site.BaseKw[t]) * RandomSite.StepHours);
            atGradient.Should().BeApproximately(site.Optimum(load, perPeakKw: 0).Value, 1e-5, $"seed {seed}");
            plan.PeakKw.Should().BeApproximately(site.Optimum(NoPrices, perPeakKw: 1).Value, 1e-6, $"seed {seed}");
            plan.ShouldKeepAllRules($"seed {seed}");
        }
    }

    // The fairest shares are those with the least sum of asked × share², whose gradient is the share.
    [Fact]
    public void A_shortfall_is_shared_as_evenly_as_the_stays_allow()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var site = RandomSite.Create(seed);

            var plan = site.ToBuilder().Solve();

            double[] shares = [.. plan.Sessions.Select(one => one.DeliveredKwh / Math.Max(1, one.Session.EnergyKwh))];
            double atGradient = plan.Sessions.Zip(shares, (one, share) => one.DeliveredKwh * share).Sum();
            atGradient.Should().BeApproximately(site.Optimum(NoPrices, 0, shares).Value, 1e-6, $"seed {seed}");
        }
    }

    [Fact]
    public void The_plan_says_who_is_short_and_what_charging_at_once_would_do()
    {
        var plan = new PowerPlanBuilder()
            .AddSessions(new("a", 0, 60, 10, 11), new("b", 0, 60, 30, 22))
            .WithSiteLimit(20)
            .Solve();

        plan.Sessions.Select(one => Math.Round(one.ShortKwh, 6)).Should().Equal(5, 15);
        plan.Warnings.Should()
            .Equal(
                "Sessions that get less energy than they ask for: 2, by 20 kWh in all. The most is 15 kWh, for 'b'."
            );
        (plan.Uncontrolled.PeakKw, plan.Uncontrolled.DeliveredKwh).Should().Be((33, 32));
    }

    [Fact]
    public void In_slots_power_changes_only_on_their_grid()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var site = RandomSite.Create(seed);
            site = site with { Sessions = Array.ConvertAll(site.Sessions, one => one with { MinPowerKw = seed % 3 }) };

            var plan = site.ToBuilder().WithSlots(25).Online(seed % 4 == 0).Solve();

            plan.Sessions.SelectMany(one => one.Power)
                .Where(step => step.StartMinute % 25 != 0 || step.EndMinute % 25 != 0)
                .Should()
                .BeEmpty($"seed {seed}");
            plan.ShouldKeepAllRules($"seed {seed}");
        }
    }

    [Fact]
    public void Sites_side_by_side_get_the_plans_that_they_would_alone()
    {
        var sessions = Enumerable
            .Range(0, 6)
            .SelectMany(s =>
                RandomSite.Create(s).Sessions.Select(one => one with { Id = $"{s}{one.Id}", StationId = $"S{s}" })
            )
            .ToList();
        var stations = Enumerable
            .Range(0, 7)
            .Select(s => new Station($"S{s}", default, 1) { SiteLimitKw = 10 + s })
            .ToList();

        var plan = new PowerPlanBuilder().AddSessions(sessions).AddStations(stations).Solve();

        plan.Sessions.Select(one => one.Session).Should().Equal(sessions);
        plan.Sites.Should().HaveCount(6);
        foreach (var site in plan.Sites)
        {
            var alone = new PowerPlanBuilder()
                .AddSessions(site.Sessions.Select(one => one.Session))
                .WithSiteLimit(site.Station!.SiteLimitKw!.Value);
            site.Load.Should().Equal(alone.Solve().Sites[0].Load);
        }
    }

    [Theory]
    [InlineData("order", "session 'a': its departure is before its arrival")]
    [InlineData("least", "session 'a': its minimum power is above its maximum power")]
    [InlineData("price", "session 'a': there is no price at its arrival in minute 0; the first is at minute 30")]
    [InlineData("station", "session 'a': it names no station")]
    [InlineData("slots", "the site: its time falls into more than")]
    public void Bad_input_gets_an_error_that_names_the_item_and_the_cause(string fault, string expected)
    {
        var session = new ChargingSession("a", 0, fault == "order" ? -5 : 60, 10, 11)
        {
            MinPowerKw = fault == "least" ? 12 : 0,
        };
        var builder = new PowerPlanBuilder().AddSessions(session);
        _ = fault switch
        {
            "price" => builder.WithPrices(TimedValue.From(30, 1)),
            "station" => builder.AddStations(new Station("s", default, 1)),
            "slots" => builder.WithSlots(1e-6),
            _ => builder,
        };

        Expect.Error(() => builder.Solve()).Should().StartWith(expected);
    }

    [Fact]
    public void No_sessions_and_stays_of_no_length_make_an_empty_plan()
    {
        new PowerPlanBuilder().Solve().PeakKw.Should().Be(0);
        new PowerPlanBuilder()
            .AddSessions(new ChargingSession("a", 5, 5, 1, 1))
            .WithDemandCharge(1)
            .Solve()
            .ShortSessions.Should()
            .Be(1);
        new PowerPlanBuilder()
            .AddSessions(new ChargingSession("a", 5, 9, 1, 1))
            .WithSlots(15)
            .Solve()
            .ShortSessions.Should()
            .Be(1);
    }
}
