using System.Text;
using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Tests.IO;

public sealed class SiteFileTests : IDisposable
{
    private const string Chargers =
        "id,power_kw,circuit_id,current,phases,first_line\nC1,11,board,AC,3,L2\nC2,150,,DC,,\n";
    private const string Circuits = "id,parent_id,Limit (W),Limit (A)\nfeeder,,108000,\nboard,feeder,,63\n";
    private const string Buses = """
        vehicle_id,arrival_min,departure_min,battery_kwh,soc,trip_kwh,target_soc,charge_curve,charger_id,efficiency,priority
        B1,0,300,350,40,168,,0:150 100:20,C2,90%,2
        B1,600,900,350,,,95,,,0.9,
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Chargers_and_circuits_are_read_with_their_units()
    {
        ChargerFile
            .Read(Scratch.Input(Chargers))
            .Value.Should()
            .Equal(
                new SiteCharger("C1", 11)
                {
                    CircuitId = "board",
                    Current = CurrentKind.Ac,
                    Phases = 3,
                    FirstLine = 2,
                },
                new SiteCharger("C2", 150) { Current = CurrentKind.Dc }
            );
        CircuitFile
            .Read(Scratch.Input(Circuits))
            .Value.Should()
            .Equal(
                new Circuit("feeder") { LimitKw = 108 },
                new Circuit("board") { ParentId = "feeder", LimitAmps = 63 }
            );
    }

    [Fact]
    public void A_vehicle_that_comes_again_needs_no_ids_and_takes_the_power_of_its_charger()
    {
        var options = new ReadOptions { Chargers = ChargerFile.Read(Scratch.Input(Chargers)).Value };
        var bus = new ChargingSession("B1", 0, 300, 0, 150)
        {
            VehicleId = "B1",
            BatteryKwh = 350,
            Efficiency = 0.9,
        };

        SessionFile
            .Read(Scratch.Input(Buses), options)
            .Value.Should()
            .Equal(
                bus with
                {
                    StateOfCharge = 0.4,
                    TripKwh = 168,
                    ChargeCurve = ChargeCurve.Parse("0:150 100:20"),
                    ChargerId = "C2",
                    Priority = 2,
                },
                bus with
                {
                    Id = "B1#2",
                    ArrivalMinute = 600,
                    DepartureMinute = 900,
                    TargetStateOfCharge = 0.95,
                }
            );
    }

    [Theory]
    [InlineData("C1", 7.4, false)]
    [InlineData("C2", 100, true)]
    public void A_model_gives_the_battery_and_the_power_for_the_chargers_current(
        string charger,
        double kw,
        bool hasCurve
    )
    {
        var model = new VehicleModel("m", "Maker Van", BatteryKwh: 60)
        {
            MaxAcKw = 7.4,
            MaxPowerKw = 100,
            ChargeCurve = ChargeCurve.Typical,
        };
        var options = new ReadOptions
        {
            VehicleModels = [model],
            Chargers = ChargerFile.Read(Scratch.Input(Chargers)).Value,
        };

        var session = SessionFile
            .Read(
                Scratch.Input($"arrival_min,departure_min,model,soc,charger_id\n0,60,maker van,0.2,{charger}\n"),
                options
            )
            .Value[0];

        (session.BatteryKwh, session.MaxPowerKw, session.ChargeCurve is not null).Should().Be((60, kw, hasCurve));
    }

    [Fact]
    public void A_log_with_columns_of_its_own_under_our_new_names_means_what_it_meant()
    {
        const string Log =
            "id,arrival_min,departure_min,energy_kwh,max_power_kw,soc,priority,phases\na,0,60,5,11,n/k,high,three\n";

        SessionFile.Read(Scratch.Input(Log)).Value.Should().Equal(new ChargingSession("a", 0, 60, 5, 11));
    }

    [Fact]
    public void An_energy_that_is_given_rules_whatever_the_battery_beside_it()
    {
        const string Log = """
            id,vehicle_id,arrival_min,departure_min,energy_kwh,max_power_kw,battery_kwh,soc,target_soc
            a,V,0,600,10,11,60,0.2,0.9
            b,V,300,900,0,11,60,0.5,
            c,V,400,900,5,11,60,,
            d,W,0,600,0,11,0,,
            """;

        var plan = new PowerPlanBuilder().AddSessions(SessionFile.Read(Scratch.Input(Log)).Value).Solve();

        plan.Sessions.Select(one => Math.Round(one.DeliveredKwh, 6)).Should().Equal(10, 0, 5, 0);
    }

    [Fact]
    public void Every_part_of_a_site_reads_back_as_it_was_written()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var site = BuiltSite.Create(seed, SiteFeatures.All);

            SessionFile.Write(site.Sessions, _scratch["sessions.csv"]);
            ChargerFile.Write(site.Chargers, _scratch["chargers.csv"]);
            CircuitFile.Write([new Circuit("top") { LimitKw = 1 }, .. site.Circuits], _scratch["circuits.csv"]);

            SessionFile.Read(_scratch["sessions.csv"]).Value.Should().Equal(site.Sessions);
            ChargerFile.Read(_scratch["chargers.csv"]).Value.Should().Equal(site.Chargers);
            CircuitFile.Read(_scratch["circuits.csv"]).Value.Skip(1).Should().Equal(site.Circuits);
        }
    }

    [Theory]
    [InlineData("id,power_kw,first_line\nC1,11,4\n", "line 2, column 'first_line': '4' is not one of the lines")]
    [InlineData("id,power_kw,phases\nC1,11,0\n", "line 2, column 'phases'")]
    [InlineData("id,limit_kw,limit_a\nboard,,\n", "line 2: it needs a limit")]
    public void A_bad_cell_is_named(string text, string expected) =>
        Expect
            .Error<object>(() =>
                text.Contains("limit") ? CircuitFile.Read(Scratch.Input(text)) : ChargerFile.Read(Scratch.Input(text))
            )
            .Should()
            .Contain(expected);

    [Fact]
    public void Damaged_files_of_a_site_give_a_plan_or_the_input_error()
    {
        static PowerPlan Plan(string chargers, string circuits, string sessions) =>
            new PowerPlanBuilder()
                .AddChargers(ChargerFile.Read(Scratch.Input(chargers)).Value)
                .AddCircuits(CircuitFile.Read(Scratch.Input(circuits)).Value)
                .AddSessions(SessionFile.Read(Scratch.Input(sessions), new ReadOptions { MaxPowerKw = 150 }).Value)
                .Solve();

        Mutants.Survive(Encoding.UTF8.GetBytes(Chargers), bytes =>
            Plan(Encoding.UTF8.GetString(bytes), Circuits, Buses)
        );
        Mutants.Survive(Encoding.UTF8.GetBytes(Circuits), bytes =>
            Plan(Chargers, Encoding.UTF8.GetString(bytes), Buses)
        );
        Mutants.Survive(Encoding.UTF8.GetBytes(Buses), bytes =>
            Plan(Chargers, Circuits, Encoding.UTF8.GetString(bytes))
        );
    }
}
