using EvScheduling.IO;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.IO;

public class RealVehicleFileTests
{
    private const string Models = """
        {"data":[
          {"id":"a1","brand":"Acme","model":"Volt","variant":"Long ","release_year":2020,"usable_battery_size":50,
           "ac_charger":{"ports":["type2"],"max_power":7.4},"energy_consumption":{"average_consumption":170},
           "dc_charger":{"ports":["ccs"],"max_power":90,"charging_curve":[{"percentage":0,"power":90},{"percentage":100,"power":0}]}},
          {"id":"a2","brand":"Acme","model":"Volt","variant":"Long","release_year":2022,"usable_battery_size":60,
           "ac_charger":{"ports":["type1"],"max_power":3.6},"dc_charger":null},
          {"id":"a3","brand":"Acme","model":"Ghost","usable_battery_size":0}]}
        """;

    private static readonly ReadOptions InBerlin = new() { TimeZone = RealProblem.Berlin };

    [Fact]
    public void Generated_vehicles_and_prices_read_back_equal()
    {
        using var scratch = new Scratch();
        var scenario = Scenario.Generate(50, 5, ScenarioKind.Real);
        TimedValue[] prices =
        [
            .. scenario.Prices,
            TimedValue.Daily(new(6, 0, 30), -0.1, DayOfWeek.Sunday),
            TimedValue.From(5, 1) with
            {
                StationId = "=x",
            },
        ];

        VehicleFile.Write(scenario.Vehicles, scratch["v.csv"]);
        PriceFile.Write(prices, scratch["p.csv"]);

        VehicleFile.Read(scratch["v.csv"]).Value.Should().Equal(scenario.Vehicles);
        PriceFile.Read(scratch["p.csv"]).Value.Should().Equal(prices);
    }

    [Fact]
    public void Implausible_models_are_corrected_or_skipped_with_a_warning()
    {
        var models = VehicleModelFile.Read(Scratch.Input(Models));

        models
            .Value[0]
            .Should()
            .Be(
                new VehicleModel("a1", "Acme Volt Long", 50)
                {
                    Year = 2020,
                    ConsumptionKwhPer100Km = 17,
                    Connectors = ["Type 2", "CCS"],
                    MaxPowerKw = 90,
                    MaxAcKw = 7.4,
                    ChargeCurve = ChargeCurve.Parse("0:90 100:1"),
                }
            );
        models.Value.Should().HaveCount(2);
        models.Warnings.Should().HaveCount(3);
        Expect.Error(() => VehicleModelFile.Read(Scratch.Input("{}"))).Should().Contain("no vehicle model");
    }

    [Fact]
    public void A_model_is_named_by_id_or_name_and_the_row_wins()
    {
        var options = new ReadOptions { VehicleModels = VehicleModelFile.Read(Scratch.Input(Models)).Value };
        const string Header = "id,x,y,model,soc,max_ac_kw\n";

        var read = VehicleFile.Read(Scratch.Input(Header + "A,0,0,a1,0.5,22\nB,0,0,acme volt  long,0.5,\n"), options);

        read.Value.Select(one => (one.Battery!.CapacityKwh, one.MaxAcKw, one.MaxPowerKw))
            .Should()
            .Equal((50, 22, 90), (60, 3.6, 3.6));
        read.Warnings.Should().Contain(warning => warning.Contains("newest"));
        Expect
            .Error(() => VehicleFile.Read(Scratch.Input(Header + "A,0,0,Acme Volt,0.5,\n"), options))
            .Should()
            .Be("file, line 2, column 'model': no model has the id or name 'Acme Volt'; there are 'Acme Volt Long'");
    }

    [SkippableFact]
    public void Open_EV_Data_reads_whole_and_every_model_can_fill_up()
    {
        var models = VehicleModelFile.Read(Repository.Reference("data/vehicles/open-ev-data.json"));
        var cars = models.Value.Select(model => model.CreateVehicle(model.Id, default, stateOfCharge: 0));

        var schedule = new ScheduleBuilder()
            .AddStations(new Station("s", default, 300, 350))
            .AddVehicles(cars)
            .UseNearest()
            .Solve();

        schedule.Metrics.Served.Should().Be(293);
        models.Value.Max(model => model.ConsumptionKwhPer100Km).Should().Be(35);
        models
            .Warnings.Should()
            .SatisfyRespectively(
                first => first.Should().Contain("per km: 10,"),
                second => second.Should().Contain("was taken: 1,")
            );
    }

    [Fact]
    public void Columns_that_release_1_ignored_may_hold_other_content()
    {
        const string Text =
            "id,x,y,model,max_ac_kw,charge_curve,dest_x,dest_y,due_time\nA,1,2,Zoe,yes,steep,home,home,soon\n";

        var read = VehicleFile.Read(Scratch.Input(Text));

        read.Value.Should().Equal(new Vehicle("A", Position.Planar(1, 2)));
        read.Warnings.Should().HaveCount(6);
    }

    [Theory]
    [InlineData("2026-03-28 22:00,2026-03-29 06:00", false, 480)]
    [InlineData("2026-03-28 22:00,2026-03-29 06:00", true, 420)]
    [InlineData("2026-03-28 22:00,06:00", true, 420)]
    [InlineData("2026-10-24T20:00Z,06:00", true, 540)]
    [InlineData("2026-07-01T22:00+02:00,23:30", false, 90)]
    [InlineData("22:00,06:00", false, 480)]
    [InlineData("01/02/2026 22:00,13/02/2026 22:00", false, 12 * 1440)]
    public void A_due_time_counts_real_minutes_from_the_request(string times, bool inBerlin, double dueMinute)
    {
        var read = VehicleFile.Read(
            Scratch.Input($"id,x,y,request_time,due_time\nA,0,0,{times}\n"),
            inBerlin ? InBerlin : null
        );

        (read.Value[0].RequestMinute, read.Value[0].DueMinute).Should().Be((0, dueMinute));
        read.Calendar.TimeOfDayAtZero.Should().Be(new TimeOnly(22, 0));
    }

    [Fact]
    public void A_plan_has_clock_times_where_the_calendar_is_known()
    {
        var read = VehicleFile.Read(Scratch.Input("id,x,y,request_time\nA,0,0,2026-03-29 01:30\n"), InBerlin);
        var builder = new ScheduleBuilder().AddStations(new Station("s", default, 1)).AddVehicles(read.Value);
        using var scratch = new Scratch();

        PlanFile.Write(builder.WithCalendar(read.Calendar).Solve(), scratch["plan.csv"]);

        string[] lines = File.ReadAllLines(scratch["plan.csv"]);
        lines[0].Should().EndWith(",money,arrival_time,start_time,end_time");
        lines[1].Should().EndWith(",2026-03-29T01:30:00+01:00,2026-03-29T03:30:00+02:00");
    }

    [Fact]
    public void Dated_prices_follow_the_calendar_through_the_hour_that_comes_twice()
    {
        const string Text =
            "from_time;price_per_mwh\n25.10.2026 01:00;80,5\n25.10.2026 02:00;-3\n25.10.2026 02:00;7\n25.10.2026 03:00;9\n";

        var midnight = new DateTime(2026, 10, 25);

        var prices = PriceFile.Read(Scratch.Input(Text), InBerlin with { TimeZero = midnight }).Value;

        prices
            .Should()
            .Equal(
                TimedValue.From(60, 0.0805),
                TimedValue.From(120, -0.003),
                TimedValue.From(180, 0.007),
                TimedValue.From(240, 0.009)
            );
        Expect
            .Error(() => PriceFile.Read(Scratch.Input(Text), new() { TimeZero = midnight }))
            .Should()
            .Contain("line 4")
            .And.Contain("--time-zone");
        Expect
            .Error(() => PriceFile.Read(Scratch.Input(Text), new ReadOptions { Calendar = PlanCalendar.Default }))
            .Should()
            .Contain("--time-zero")
            .And.NotContain("\n");
    }

    [Theory]
    [InlineData("07:00,,", "line 2, column 'price_per_kwh': it is blank")]
    [InlineData(",,0.3", "line 2: it needs exactly one of")]
    [InlineData("07:00,Funday,0.3", "line 2, column 'days': 'Funday' is not a list of days")]
    [InlineData("07:00,Mo-Fr,0.3\n07:00,friday,0.4", "line 3: those for all stations have another")]
    public void A_faulty_price_is_named_by_its_line(string rows, string expected) =>
        Expect
            .Error(() => PriceFile.Read(Scratch.Input($"from,days,price_per_kwh\n{rows}\n")))
            .Should()
            .Contain(expected);

    [Fact]
    public void Damaged_files_are_refused_or_read()
    {
        Mutants.Survive(System.Text.Encoding.UTF8.GetBytes(Models), bytes =>
            VehicleModelFile.Read(Scratch.Input(bytes))
        );
        Mutants.Survive(
            "station_id,from,days,price_per_kwh\nA,07:00,Mo-Fr,0.3\nB,2026-03-29T02:30+01:00,,1\n"u8.ToArray(),
            bytes => PriceFile.Read(Scratch.Input(bytes), InBerlin with { TimeZero = new DateTime(2026, 3, 1) })
        );
        Mutants.Survive(
            "id,x,y,request_time,due_time,charge_curve,dest_x,dest_y\nA,0,0,2026-03-29T02:30+01:00,07:00,0:50 80:9,1,2\n"u8.ToArray(),
            bytes => VehicleFile.Read(Scratch.Input(bytes), InBerlin)
        );
    }
}
