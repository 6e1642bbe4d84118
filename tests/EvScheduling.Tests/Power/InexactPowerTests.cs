using EvScheduling.Power;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Power;

public class InexactPowerTests
{
    [Theory]
    [InlineData(PowerGoal.Cost)]
    [InlineData(PowerGoal.Flat)]
    [InlineData(PowerGoal.Soonest)]
    public void With_a_least_power_all_rules_hold_and_little_energy_is_lost(PowerGoal goal)
    {
        double exactKwh = 0;
        double deliveredKwh = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var site = RandomSite.Create(seed);
            var withLeast = site with
            {
                Sessions = Array.ConvertAll(site.Sessions, one => one with { MinPowerKw = 4 }),
            };

            var plan = withLeast.ToBuilder().WithGoal(goal).Solve();

            plan.ShouldKeepAllRules($"seed {seed}");
            deliveredKwh += plan.DeliveredKwh;
            exactKwh += site.ToBuilder().Solve().DeliveredKwh;
        }

        deliveredKwh.Should().BeInRange(0.96 * exactKwh, exactKwh);
    }

    [Fact]
    public void With_a_least_power_the_gap_is_to_the_exact_bill()
    {
        var depot = DepotScenario.Generate(100);
        var sessions = depot.Sessions.Select(one => one with { MinPowerKw = 4.1 });
        double exactBill = depot.ToBuilder().Solve().Bill;

        var plan = new PowerPlanBuilder()
            .AddStations(depot.Station)
            .AddSessions(sessions)
            .WithPrices(depot.Prices)
            .Solve();

        plan.ShortSessions.Should().Be(0);
        plan.Gap.Should().BeApproximately((plan.Bill / exactBill) - 1, 1e-9).And.BeInRange(1e-9, 0.01);
    }

    [Theory]
    [InlineData(PowerGoal.Cost, 0)]
    [InlineData(PowerGoal.Flat, 3)]
    [InlineData(PowerGoal.Soonest, 0)]
    [InlineData(PowerGoal.Soonest, 3)]
    public void Online_all_rules_hold_and_a_later_arrival_changes_nothing_before_it(PowerGoal goal, double leastKw)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var site = RandomSite.Create(seed);
            site = site with { Sessions = Array.ConvertAll(site.Sessions, one => one with { MinPowerKw = leastKw }) };
            double last = site.Sessions.Max(one => one.ArrivalMinute);
            var earlier = site with { Sessions = Array.FindAll(site.Sessions, one => one.ArrivalMinute < last) };

            var plan = site.ToBuilder().WithGoal(goal).Online().Solve();

            plan.ShouldKeepAllRules($"seed {seed}");
            foreach (var blind in earlier.ToBuilder().WithGoal(goal).Online().Solve().Sessions)
            {
                var seeing = plan.Sessions.Single(one => one.Session == blind.Session);
                var minutes = Enumerable.Range(0, (int)last).Select(minute => minute + 0.37);
                minutes
                    .Where(minute => Math.Abs(seeing.Power.KwAt(minute) - blind.Power.KwAt(minute)) > 1e-6)
                    .Should()
                    .BeEmpty($"seed {seed}");
            }
        }
    }

    [Fact]
    public void After_a_schedule_every_vehicle_gets_its_energy_on_its_curve_and_nobody_is_later()
    {
        double saving = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var schedule = RealProblem.Create(seed, 12, 3).ToBuilder().UseEarliestFinish().Solve();

            var plan = new PowerPlanBuilder(schedule).Solve();

            plan.ShouldKeepAllRules($"seed {seed}");
            plan.ShortSessions.Should().Be(0, $"seed {seed}");
            plan.Bill.Should().BeLessThanOrEqualTo(plan.Uncontrolled.Bill + 1e-6, $"seed {seed}");
            saving += plan.Uncontrolled.Bill - plan.Bill;
            foreach (var (charge, power) in schedule.Assignments.Where(one => one.IsServed).Zip(plan.Sessions))
            {
                var onCharger = schedule.Assignments.Where(other =>
                    other.Station == charge.Station && other.ChargerNumber == charge.ChargerNumber
                );
                double next = onCharger
                    .Where(other => other.Index != charge.Index && other.StartMinute >= charge.EndMinute)
                    .Min(other => (double?)other.StartMinute)
                    ?? double.MaxValue;
                double mustLeave = Math.Min(next, charge.Vehicle.DueMinute - charge.OnwardMinutes ?? 0);
                power.Session.ArrivalMinute.Should().Be(charge.StartMinute);
                power.Session.DepartureMinute.Should().Be(Math.Max(charge.EndMinute, mustLeave));
                ShouldKeepToCurve(schedule.VisitOf(charge.Index).Draw, power.Power, $"seed {seed}");
            }
        }

        saving.Should().BeGreaterThan(100);
    }

    [Fact]
    public void After_its_scheduled_end_a_vehicle_draws_no_more_than_its_curve_ends_with()
    {
        var car = new Vehicle("car", default)
        {
            Battery = new Battery(CapacityKwh: 60, StateOfCharge: 0.5),
            ChargeCurve = ChargeCurve.Parse("0:125 43:140 80:37 100:12"),
            DueMinute = 600,
        };
        var schedule = new ScheduleBuilder()
            .AddStations(new Station("depot", default, chargers: 1, powerKw: 150))
            .AddVehicles(car)
            .WithPrices(TimedValue.From(0, 0.5), TimedValue.From(480, 0.1))
            .Solve();

        var plan = new PowerPlanBuilder(schedule).Solve();

        plan.Sessions[0].Power.KwAt(minute: 599).Should().BeApproximately(12, 1e-9);
    }

    [Theory]
    [InlineData(PowerGoal.Cost)]
    [InlineData(PowerGoal.Flat)]
    [InlineData(PowerGoal.Soonest)]
    public void Under_a_minimum_power_vans_take_turns_and_none_is_short_while_there_is_room(PowerGoal goal)
    {
        var van = new ChargingSession("a", 0, 600, EnergyKwh: 20, MaxPowerKw: 11) { MinPowerKw = 4.1 };
        new PowerPlanBuilder()
            .AddSessions(van, van with { Id = "b" })
            .WithSiteLimit(7)
            .WithGoal(goal)
            .Solve()
            .ShortSessions.Should()
            .Be(0);
        for (int seed = 0; seed < 40; seed++)
        {
            var depot = DepotScenario.Generate(4 + (seed % 9), seed);
            double limitKw = depot.Sessions.Count * (1.6 + (seed % 3));
            var builder = new PowerPlanBuilder().WithPrices(depot.Prices).WithSiteLimit(limitKw).WithGoal(goal);

            var plan = builder.AddSessions(depot.Sessions.Select(one => one with { MinPowerKw = 4.1 })).Solve();

            plan.ShouldKeepAllRules($"seed {seed}");
            var unused =
                from one in plan.Sessions
                where one.ShortKwh > 0
                from minute in Enumerable.Range(
                    (int)one.Session.ArrivalMinute / 5,
                    (int)(one.Session.DepartureMinute - one.Session.ArrivalMinute) / 5
                )
                let ownKw = one.Power.KwAt((5 * minute) + 0.001)
                let roomKw = limitKw - plan.Sites[0].Load.KwAt((5 * minute) + 0.001)
                where ownKw == 0 ? roomKw >= 4.1 : Math.Min(roomKw, one.Session.MaxPowerKw - ownKw) > 1e-6
                select one.Session.Id;
            unused.Should().BeEmpty($"seed {seed}");
        }
    }

    [Fact]
    public void Where_only_one_van_can_draw_at_a_time_all_bear_the_loss()
    {
        var depot = DepotScenario.Generate(vans: 6, seed: 1);
        var vans = depot.Sessions.Select(one => one with { MinPowerKw = 11 });

        var plan = new PowerPlanBuilder().AddSessions(vans).WithPrices(depot.Prices).WithSiteLimit(15.6).Solve();

        plan.DeliveredKwh.Should().BeGreaterThan(181);
        plan.Sessions.Should().OnlyContain(one => one.DeliveredKwh > one.AskedKwh / 2);
    }

    // The curve's own steps are held to the small-step simulator elsewhere.
    private static void ShouldKeepToCurve(Draw draw, IReadOnlyList<PowerStep> power, string because)
    {
        double curveKwh = 0;
        foreach (var allowed in draw)
        {
            double drawnKwh = 0;
            foreach (var step in power)
            {
                bool overlaps =
                    drawnKwh + 1e-6 < curveKwh + allowed.EnergyKwh && drawnKwh + step.EnergyKwh > curveKwh + 1e-6;
                (overlaps && step.PowerKw > allowed.PowerKw + 1e-6).Should().BeFalse(because);
                drawnKwh += step.EnergyKwh;
            }

            curveKwh += allowed.EnergyKwh;
        }
    }
}
