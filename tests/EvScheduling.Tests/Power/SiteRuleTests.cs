using EvScheduling.Power;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Power;

/// <summary>Each rule of a site in one example that can be worked out by hand.</summary>
public class SiteRuleTests
{
    private const double Precision = 1e-6;

    private static readonly ChargingSession Van = new("a", 0, 120, EnergyKwh: 10, MaxPowerKw: 11);
    private static readonly ChargingSession Bus = new("night", 0, 120, EnergyKwh: 0, MaxPowerKw: 100)
    {
        VehicleId = "bus",
        BatteryKwh = 200,
    };
    private static readonly TimedValue[] DearThenCheap = [TimedValue.From(0, 0.4), TimedValue.From(60, 0.1)];

    [Fact]
    public void A_vehicle_gets_its_share_of_the_charger_on_the_lines_that_it_is_wired_to()
    {
        var hungry = Van with { EnergyKwh = 100, Phases = 1 };
        var builder = Builder(
                hungry with
                {
                    ChargerId = "C1",
                },
                hungry with
                {
                    Id = "b",
                    ChargerId = "C2",
                },
                hungry with
                {
                    Id = "c",
                    ChargerId = "C3",
                }
            )
            .AddCircuits(new Circuit("board") { LimitAmps = 20 })
            .AddChargers(
                Enumerable
                    .Range(1, 3)
                    .Select(i => new SiteCharger($"C{i}", 12) { CircuitId = "board", FirstLine = i == 3 ? 2 : 1 })
            )
            .WithVoltage(250);

        var exact = builder.UseOrTools().Solve();

        exact.Sessions.Select(one => Math.Round(one.DeliveredKwh, 3)).Should().Equal(5, 5, 8);
        exact
            .Sites[0]
            .Circuits[0]
            .LimitUse.Should()
            .Match<LimitUse>(use => use.MinutesAtLimit == 120 && use.ShortKwh > 281);
    }

    [Fact]
    public void Without_a_solver_mixed_phases_get_a_safe_plan_with_its_gap_and_a_battery_an_error()
    {
        var builder = Builder(
                Van with
                {
                    ChargerId = "C1",
                    Phases = 1,
                    EnergyKwh = 4,
                },
                Van with
                {
                    Id = "b",
                    ChargerId = "C2",
                    EnergyKwh = 6,
                }
            )
            .AddCircuits(new Circuit("board") { LimitAmps = 16 })
            .AddChargers(new("C1", 22) { CircuitId = "board" }, new("C2", 22) { CircuitId = "board" })
            .WithPrices(DearThenCheap);

        var plan = builder.Solve();

        (plan.ShortSessions, plan.Gap > 0).Should().Be((0, true));
        plan.Sites[0].Circuits[0].LimitUse.PeakShare.Should().BeApproximately(1, Precision);
        plan.Warnings.Should().ContainSingle().Which.Should().Contain("EvScheduling.OrTools");
        Expect
            .Error(() => builder.WithBattery(new SiteBattery(10, 5)).Solve())
            .Should()
            .Contain("EvScheduling.OrTools");
    }

    [Fact]
    public void Solar_power_that_is_left_over_costs_what_it_would_have_earned()
    {
        var builder = Builder(Van)
            .WithPrices(DearThenCheap)
            .WithBaseLoad(TimedValue.From(0, -6), TimedValue.From(60, 0));

        var asBefore = builder.Solve();
        var withFeedIn = builder
            .WithFeedInPrice(0.05)
            .WithSurcharges(TimedValue.From(0, 0.1))
            .WithPriceFactor(2)
            .Solve();

        asBefore.Bill.Should().BeApproximately(1, Precision);
        asBefore.Warnings.Should().ContainSingle().Which.Should().Contain("--feed-in-price");
        withFeedIn.Bill.Should().BeApproximately((6 * 0.05) + (4 * 2 * 0.2), Precision);
        withFeedIn.Sessions[0].Bill.Should().BeApproximately(withFeedIn.Bill, Precision);
    }

    [Fact]
    public void Demand_windows_lie_on_the_clock_and_only_the_peak_above_the_paid_one_costs()
    {
        var plan = Builder(Van with { DepartureMinute = 60 })
            .WithCalendar(PlanCalendar.OnMonday(new TimeOnly(18, 30)))
            .WithDemandCharge(1)
            .WithDemandWindow(TimeSpan.FromHours(1))
            .WithPaidPeak(2)
            .Solve();

        plan.Sites[0].BilledPeakKw.Should().BeApproximately(5, Precision);
        plan.Bill.Should().BeApproximately(3, Precision);
    }

    [Fact]
    public void A_battery_buys_cheaply_covers_the_dear_hour_and_loses_while_it_charges()
    {
        var plan = Builder(Van with { DepartureMinute = 60 }, Van with { Id = "b", EnergyKwh = 0 })
            .WithPrices(DearThenCheap)
            .WithBattery(new SiteBattery(CapacityKwh: 16, PowerKw: 20) { Efficiency = 0.8 })
            .UseOrTools()
            .Solve();

        plan.Sites[0].BatteryPower.Select(step => Math.Round(step.EnergyKwh, 5)).Should().Equal(-8, 10);
        plan.Bill.Should().BeApproximately((2 * 0.4) + (10 * 0.1), Precision);
    }

    [Fact]
    public void A_battery_does_not_burn_energy_when_prices_are_negative()
    {
        var plan = Builder(Van)
            .WithPrices(TimedValue.From(0, -1))
            .WithBattery(new SiteBattery(10, 50) { Efficiency = 0.5 })
            .UseOrTools()
            .Solve();

        plan.Bill.Should().BeApproximately(-20, Precision);
        plan.Gap.Should().BePositive();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bus_charges_at_night_for_what_its_stay_at_noon_is_too_short(bool isOnline)
    {
        var night = Bus with { StateOfCharge = 0.1, TripKwh = 80 };
        var noon = Bus with { Id = "noon", ArrivalMinute = 300, DepartureMinute = 330, TripKwh = 100 };

        var plan = Builder(night, noon)
            .WithReserve(0.1)
            .WithPrices(TimedValue.From(0, 0.4), TimedValue.From(300, 0.1))
            .Online(isOnline)
            .Solve();

        plan.ShortSessions.Should().Be(0);
        plan.Sessions.Select(one => Math.Round(one.DepartureStateOfCharge!.Value, 6)).Should().Equal(0.75, 0.6);
    }

    [Fact]
    public void A_bus_that_leaves_short_makes_that_up_in_its_next_stay()
    {
        var brief = Bus with { DepartureMinute = 30, StateOfCharge = 0.25, TargetStateOfCharge = 1, TripKwh = 60 };
        var next = Bus with { Id = "next", ArrivalMinute = 300, DepartureMinute = 600, TargetStateOfCharge = 0.9 };

        var plan = Builder(brief, next).Solve();

        plan.Sessions.Select(one => (Math.Round(one.DeliveredKwh, 6), Math.Round(one.ShortKwh, 6)))
            .Should()
            .Equal((50, 100), (140, 0));
    }

    [Fact]
    public void A_bus_carries_its_charge_to_another_site()
    {
        var first = Bus with { StationId = "A", StateOfCharge = 0.1, TripKwh = 80 };
        var second = Bus with
        {
            Id = "noon",
            StationId = "B",
            ArrivalMinute = 300,
            DepartureMinute = 330,
            TargetStateOfCharge = 0.5,
        };

        var plan = Builder(first, second).AddStations(new("A", default, 1), new("B", default, 1)).Solve();

        plan.Sessions.Select(one => Math.Round(one.DeliveredKwh, 6)).Should().Equal(110, 50);
        (plan.ShortSessions, plan.Gap).Should().Be((0, null));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_higher_priority_is_served_first_and_equals_share(double minPowerKw)
    {
        var van = Van with { MinPowerKw = minPowerKw };

        var plan = Builder(van, van with { Id = "b", Priority = 1 }, van with { Id = "c" }).WithSiteLimit(7).Solve();

        // Under a minimum power they take turns in steps of five minutes.
        double precisionKwh = minPowerKw == 0 ? Precision : 1;
        plan.Sessions[0].DeliveredKwh.Should().BeApproximately(2, precisionKwh);
        plan.Sessions[2].DeliveredKwh.Should().BeApproximately(2, precisionKwh);
        plan.Sessions[1].ShortKwh.Should().Be(0);
    }

    [Fact]
    public void A_ready_margin_is_kept_wherever_that_costs_no_energy()
    {
        var plan = Builder(Van, Van with { Id = "b", EnergyKwh = 20 })
            .WithPrices(DearThenCheap)
            .WithReadyMargin(TimeSpan.FromMinutes(30))
            .Solve();

        plan.ShortSessions.Should().Be(0);
        plan.Sessions[0].Power[^1].EndMinute.Should().Be(90);
        plan.Sessions[1].Power[^1].EnergyKwh.Should().BeApproximately(3.5, Precision);
    }

    [Fact]
    public void Vehicles_take_turns_on_a_charger_with_a_pause_between()
    {
        var urgent = Van with { Id = "urgent", DepartureMinute = 60, EnergyKwh = 11 };

        var plan = Builder(Van with { DepartureMinute = 180 }, urgent)
            .AddChargers(new SiteCharger("C1", 11))
            .WithHandover(TimeSpan.FromMinutes(10))
            .Solve();

        plan.ShortSessions.Should().Be(0);
        plan.Sessions.Select(one => (one.ChargerId, one.PlugInMinute, one.UnplugMinute))
            .Should()
            .Equal(("C1", 70, 180), ("C1", 0, 60));
    }

    [Theory]
    [InlineData(11, 0.005)]
    [InlineData(6.5, 0.01)]
    public void Three_vans_to_a_charger_pay_little_more_than_if_they_shared_all_freely(
        double limitKwPerCharger,
        double mostGap
    )
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var depot = DepotScenario.Generate(vans: 30, seed);
            var vans = depot.Sessions.Select(one => one with { EnergyKwh = one.EnergyKwh * limitKwPerCharger / 15 });

            var plan = Builder([.. vans])
                .AddChargers(Enumerable.Range(0, 10).Select(i => new SiteCharger($"C{i}", 11)))
                .WithPrices(depot.Prices)
                .WithSiteLimit(10 * limitKwPerCharger)
                .Solve();

            plan.ShortSessions.Should().Be(0, $"seed {seed}");
            plan.Gap.Should().BeLessThan(mostGap, $"seed {seed}");
        }
    }

    [Fact]
    public void Vans_take_turns_on_free_chargers_where_their_own_would_share_a_small_fuse()
    {
        var vans = Enumerable.Range(0, 6).Select(i => new ChargingSession($"V{i}", 0, 600, 40, 11));
        var chargers = Enumerable
            .Range(0, 6)
            .Select(i => new SiteCharger($"C{i}", 11) { CircuitId = i < 4 ? "board" : null });

        var plan = Builder([.. vans])
            .AddChargers(chargers)
            .AddCircuits(new Circuit("board") { LimitAmps = 16 })
            .Solve();

        plan.ShortSessions.Should().Be(0);
    }

    [Fact]
    public void Turns_lie_where_there_is_room_for_the_minimum_power()
    {
        var van = new ChargingSession("a", 0, 600, 15, 11) { MinPowerKw = 4.1 };
        var builder = Builder(van, van with { Id = "b" }).AddChargers(new SiteCharger("C1", 11));

        builder
            .WithSiteLimit(7)
            .WithBaseLoad(TimedValue.From(0, 4), TimedValue.From(300, 0))
            .Solve()
            .ShortSessions.Should()
            .Be(0);
        builder
            .AddChargers(new SiteCharger("weak", 11) { CircuitId = "fuse" })
            .AddCircuits(new Circuit("fuse") { LimitKw = 4 })
            .Solve()
            .ShortSessions.Should()
            .Be(0);
    }

    [Fact]
    public void Turns_give_up_no_energy_for_a_price_where_the_site_is_weaker_than_the_charger()
    {
        ChargingSession[] vans = [new("a", 0, 300, 30, 22), new("b", 0, 600, 40, 22), new("c", 200, 600, 20, 22)];

        var plan = Builder(vans)
            .AddChargers(new SiteCharger("C1", 22))
            .WithSiteLimit(11)
            .WithPrices(TimedValue.From(0, 0.4), TimedValue.From(120, 0.1), TimedValue.From(480, 0.4))
            .Solve();

        plan.ShortSessions.Should().Be(0);
    }

    [Fact]
    public void A_plan_that_loses_energy_to_its_turns_is_not_called_exact()
    {
        var van = Van with { EnergyKwh = 11 };

        var plan = Builder(van, van with { Id = "b" })
            .AddChargers(new SiteCharger("C1", 11))
            .WithHandover(TimeSpan.FromMinutes(12))
            .Solve();

        plan.Gap.Should().BeGreaterThanOrEqualTo(0.099);
        plan.Warnings.Should().ContainMatch("Taking turns*2.2 kWh*");
    }

    [Fact]
    public void Sessions_that_outnumber_the_chargers_of_their_station_get_a_warning()
    {
        var van = Van with { StationId = "S" };
        var station = new Station("S", default, chargers: 1);

        Builder(van, van with { Id = "b" })
            .AddStations(station)
            .Solve()
            .Warnings.Should()
            .ContainSingle()
            .Which.Should()
            .Contain("outnumber");
        Builder(van, van with { Id = "b", ArrivalMinute = 120, DepartureMinute = 240 })
            .AddStations(station)
            .Solve()
            .Warnings.Should()
            .BeEmpty();
    }

    [Fact]
    public void Where_the_base_load_alone_passes_the_limit_vehicles_wait()
    {
        var plan = Builder(Van).WithSiteLimit(10).WithBaseLoad(TimedValue.From(0, 12), TimedValue.From(60, 0)).Solve();

        plan.Sessions[0].Power.Should().Equal(new PowerStep(60, 120, 10));
        plan.Warnings.Should().ContainSingle().Which.Should().ContainAll("60 minutes", "12 kW against 10 kW");
    }

    [Fact]
    public void In_slots_the_base_load_of_a_broken_slot_sets_the_peak()
    {
        var plan = Builder(Van with { DepartureMinute = 150 })
            .WithPrices(TimedValue.From(0, 0.1), TimedValue.From(60, 0.5))
            .WithBaseLoad(TimedValue.From(0, 0), TimedValue.From(120, 10))
            .WithDemandCharge(1)
            .WithSlots(TimeSpan.FromHours(1))
            .Solve();

        plan.Bill.Should().BeApproximately(11, Precision);
    }

    [Fact]
    public void In_slots_a_price_that_repeats_changes_nothing()
    {
        for (int minute = 1; minute < 30; minute++)
        {
            var plan = Builder(new ChargingSession("a", 0, 30, 24, 50))
                .WithPrices(TimedValue.From(0, 0.1), TimedValue.From(minute, 0.1))
                .WithSlots(15)
                .Solve();

            plan.PeakKw.Should().BeApproximately(48, Precision);
        }
    }

    [Fact]
    public void In_slots_the_flat_plan_has_the_least_peak()
    {
        var plan = Builder(Van)
            .WithBaseLoad(TimedValue.From(0, 0), TimedValue.From(50, 12), TimedValue.From(60, 4))
            .WithSlots(60)
            .Solve();

        plan.PeakKw.Should().BeApproximately(13, Precision);
    }

    [Theory]
    [InlineData("loop", "circuit 'a': its parents form a loop: 'a' under 'b' under 'a'")]
    [InlineData("parent", "circuit 'a': there is no circuit 'x'")]
    [InlineData("limit", "circuit 'a': it has no limit, neither in kW nor in amperes")]
    [InlineData("twins", "charger 'C1': its id is a duplicate")]
    [InlineData("charger", "session 'a': there is no charger 'C9'")]
    [InlineData("at once", "session 'b': it overlaps session 'a' on the same charger 'C1'")]
    [InlineData("stays", "session 'b': it overlaps session 'night' of the same vehicle 'bus'")]
    [InlineData("trip", "session 'night': its trip of 201 kWh is more than its battery of 200 kWh holds")]
    [InlineData(
        "level",
        "session 'night': it needs a state of charge or an energy, since no earlier stay carries its charge over"
    )]
    [InlineData("windows", "options: of the slot length and the demand window, one must be a multiple of the other")]
    public void A_bad_site_gets_one_error_that_names_the_item_and_the_cause(string fault, string expected)
    {
        var board = new Circuit("a") { LimitKw = 10 };
        var named = Van with { ChargerId = "C1" };
        var builder = fault switch
        {
            "loop" => Builder(Van).AddCircuits(board with { ParentId = "b" }, board with { Id = "b", ParentId = "a" }),
            "parent" => Builder(Van).AddCircuits(board with { ParentId = "x" }),
            "limit" => Builder(Van).AddCircuits(new Circuit("a")),
            "twins" => Builder(Van).AddChargers(new SiteCharger("C1", 22)),
            "charger" => Builder(Van with { ChargerId = "C9" }),
            "at once" => Builder(named, named with { Id = "b", ArrivalMinute = 60 }),
            "stays" => Builder(Bus with { StateOfCharge = 0.5 }, Bus with { Id = "b", ArrivalMinute = 60 }),
            "trip" => Builder(Bus with { StateOfCharge = 0.5, TripKwh = 201 }),
            "level" => Builder(Bus),
            _ => Builder(Van).WithSlots(25).WithDemandWindow(TimeSpan.FromHours(1)),
        };

        Expect.Error(() => builder.AddChargers(new SiteCharger("C1", 11)).Solve()).Should().Be(expected);
    }

    private static PowerPlanBuilder Builder(params ChargingSession[] sessions) =>
        new PowerPlanBuilder().AddSessions(sessions);
}
