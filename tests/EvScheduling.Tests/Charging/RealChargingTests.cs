using EvScheduling.Objectives;
using EvScheduling.Routing;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Charging;

public class RealChargingTests
{
    private static readonly Station Fast = new("fast", default, chargers: 1, powerKw: 150);
    private static readonly Vehicle Car = new("car", default) { Battery = new Battery(60, 0.2), MaxPowerKw = 100 };

    public static TheoryData<string, string> BadInputs =>
        new()
        {
            { "order", "vehicle 'car': its charge curve is out of order: 40% follows 50%" },
            { "stall", "vehicle 'car': its charge curve has no power at 90%" },
            { "battery", "vehicle 'car': it has a charge curve, but no battery" },
            { "typical", "vehicle 'car': its charge curve is a share of its maximum power" },
            { "limit", "station 'fast': the site limit is 0, but must be above 0" },
            { "fee", "station 'fast': the session fee is -1" },
            { "late price", "station 'fast': there is no price at minute 0" },
            { "two prices", "price number 2: those for all stations have another that starts at the same time" },
            { "unpriced", "station 'other': there is no price, though other stations have one" },
        };

    [Theory]
    [MemberData(nameof(BadInputs))]
    public void Bad_input_gets_one_error_that_names_the_item_and_the_cause(string fault, string expected)
    {
        var builder = fault switch
        {
            "order" => Build(Fast, Car with { ChargeCurve = ChargeCurve.Parse("50:100 40:50") }),
            "stall" => Build(Fast, Car with { ChargeCurve = ChargeCurve.Parse("0:100 90:0") }),
            "battery" => Build(Fast, Car with { ChargeCurve = ChargeCurve.Typical, Battery = null }),
            "typical" => Build(Fast, Car with { ChargeCurve = ChargeCurve.Typical, MaxPowerKw = null }),
            "limit" => Build(Fast with { SiteLimitKw = 0 }, Car),
            "fee" => Build(Fast with { Tariff = new() { SessionFee = -1 } }, Car),
            "late price" => Build(Fast, Car).WithPrices(TimedValue.From(60, 0.3)),
            "two prices" => Build(Fast, Car).WithPrices(TimedValue.From(0, 0.3), TimedValue.From(0, 0.4)),
            _ => Build(Fast with { Tariff = new() { PricePerKwh = 1 } }, Car)
                .AddStations(Fast with { Id = "other" })
                .MinimizeCost(),
        };

        Expect.Error(() => builder.Solve()).Should().StartWith(expected).And.NotContain("\n");
    }

    [Fact]
    public void Filling_up_on_fast_dc_with_no_curve_warns_and_names_the_remedy()
    {
        var toEighty = Car with { Battery = Car.Battery! with { TargetStateOfCharge = 0.8 } };

        Build(Fast, Car)
            .Solve()
            .Warnings.Should()
            .ContainSingle()
            .Which.Should()
            .Contain("too short")
            .And.Contain("--typical-curves");
        Build(Fast, toEighty).Solve().Warnings.Should().BeEmpty();
        Build(new Station("slow", default, 1, 22), Car).Solve().Warnings.Should().BeEmpty();
        Build(Fast, Car).WithModel(new() { UseTypicalCurves = true }).Solve().Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("06:00-22:00", 0, 6 * 60)]
    [InlineData("06:00-22:00", (22 * 60) - 1, (22 * 60) - 1)]
    [InlineData("06:00-22:00", 22 * 60, 30 * 60)]
    [InlineData("22:00-02:00", 60, 60)]
    [InlineData("Mo-Fr 08:00-18:00; Su off", ((4 * 24) + 19) * 60, ((7 * 24) + 8) * 60)]
    [InlineData("Mo-Su 08:00-18:00; Mo off", 0, 32 * 60)]
    [InlineData("Sa,Su 10:00-12:00,14:00-16:00", ((5 * 24) + 13) * 60, ((5 * 24) + 14) * 60)]
    [InlineData("sunrise-sunset", 5, 5)]
    public void A_vehicle_waits_until_the_station_opens(string hours, double arrival, double start)
    {
        var schedule = Build(
                Fast with
                {
                    OpeningHours = hours,
                },
                new Vehicle("car", default) { RequestMinute = arrival }
            )
            .Solve();

        schedule.Assignments[0].StartMinute.Should().Be(start);
        schedule.Warnings.Any(warning => warning.Contains("cannot be read")).Should().Be(hours == "sunrise-sunset");
    }

    [Theory]
    [InlineData(3, 29, 1, 5 * 60)]
    [InlineData(10, 25, 2, 7 * 60)]
    public void Opening_hours_follow_a_clock_change(int month, int day, int offsetHours, double start)
    {
        var midnight = new DateTimeOffset(2026, month, day, 0, 0, 0, TimeSpan.FromHours(offsetHours));
        var builder = Build(Fast with { OpeningHours = "06:00-22:00" }, Car);

        var schedule = builder.WithCalendar(new PlanCalendar(midnight, RealProblem.Berlin)).Solve();

        schedule.Assignments[0].StartMinute.Should().BeApproximately(start, 1e-6);
        schedule.Problem.Calendar.TimeOf(start)!.Value.Hour.Should().Be(6);
    }

    [Fact]
    public void A_station_is_for_its_groups_and_a_private_one_can_be_opened_to_all()
    {
        var kept = Fast with { Access = ["Private"] };
        UnservedReason? ReasonOf(ScheduleBuilder builder) => builder.Solve().Assignments[0].UnservedReason;

        ReasonOf(Build(kept, Car)).Should().Be(UnservedReason.NoAccess);
        ReasonOf(Build(kept, Car with { Access = ["private"] })).Should().BeNull();
        ReasonOf(Build(kept, Car).WithModel(new() { IncludePrivate = true })).Should().BeNull();
        ReasonOf(Build(Fast with { Access = ["public"] }, Car)).Should().BeNull();
        ReasonOf(Build(Fast with { OpeningHours = "off" }, Car)).Should().Be(UnservedReason.OutOfService);
    }

    [Theory]
    [InlineData("roads")]
    [InlineData("dijkstra")]
    [InlineData("own")]
    public void The_onward_drive_obeys_one_way_roads_with_every_router(string name)
    {
        var ring = new RoadNetworkBuilder()
            .AddJunction("a", Position.Planar(0, 0))
            .AddJunction("b", Position.Planar(3, 0))
            .AddJunction("c", Position.Planar(3, 4))
            .AddRoad(new Road("a", "b") { IsOneWay = true })
            .AddRoad(new Road("b", "c") { IsOneWay = true })
            .AddRoad(new Road("c", "a") { IsOneWay = true })
            .Build();
        IRouter router = name switch
        {
            "roads" => new RoadRouter(ring),
            "dijkstra" => new DijkstraRouter(ring),
            _ => new OwnRouter(new RoadRouter(ring)),
        };
        var car = new Vehicle("car", Position.Planar(1, 0)) { Destination = Position.Planar(0.5, 0) };

        var schedule = Build(Fast with { Position = Position.Planar(2, 0) }, car).WithRouter(router).Solve();

        schedule.Assignments[0].OnwardMinutes.Should().BeApproximately(10.5, 1e-3);
        schedule.Metrics.MeanDriveMinutes.Should().BeApproximately(1, 1e-3);
        schedule.ObjectiveValue.Should().BeApproximately(71.5, 1e-3);
    }

    [Fact]
    public void A_vehicle_with_onward_times_uses_only_the_stations_that_have_one()
    {
        var builder = Build(Fast, new Vehicle("car", default)).AddStations(Fast with { Id = "far" });

        var schedule = builder
            .WithTravelTimes([new("car", "fast", 1), new("car", "far", 9) { OnwardMinutes = 4 }])
            .Solve();

        schedule.Assignments[0].Station!.Id.Should().Be("far");
        schedule.ObjectiveValue.Should().Be(73);
    }

    [Fact]
    public void The_real_scenario_has_every_feature_and_serves_everybody()
    {
        var scenario = Scenario.Generate(300, 30, ScenarioKind.Real);

        var schedule = scenario.ToBuilder().MinimizeCost().UseEarliestFinish().Solve();

        schedule.Warnings.Should().BeEmpty();
        schedule.Metrics.Should().Match<PlanMetrics>(all => all.Unserved == 0 && all.MeanMoney > 0 && all.Late > 0);
        scenario
            .Stations.Should()
            .Contain(one => one.SiteLimitKw > 0)
            .And.Contain(one => one.OpeningHours != null)
            .And.Contain(one => one.Access.Count > 0);
    }

    private static ScheduleBuilder Build(Station station, Vehicle vehicle) =>
        new ScheduleBuilder().AddStations(station).AddVehicles(vehicle);

    private sealed class OwnRouter(IRouter inner) : IRouter
    {
        public TravelTable Route(RoutingRequest request, CancellationToken cancellationToken = default) =>
            inner.Route(request, cancellationToken);
    }
}
