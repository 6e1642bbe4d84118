using System.Text.Json;
using EvScheduling.Cli;

namespace EvScheduling.Tests.Cli;

public sealed class ToolTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Compare_prints_every_method_and_writes_their_summaries()
    {
        var (code, output, error) = Run("compare --example --objective balance --summary @s.json --report @r.html");

        (code, error).Should().Be((0, ""));
        output
            .Split('\n')
            .Select(line => line.Split(' ')[0])
            .Should()
            .Equal(
                "method",
                "nearest",
                "earliest-finish",
                "genetic",
                "clustered-genetic",
                "auto",
                "clustered-genetic-refined",
                ""
            );
        Summary()
            .EnumerateArray()
            .Select(plan => plan.GetProperty("proven_optimal").GetBoolean())
            .Should()
            .Equal(false, false, false, false, true, false);
        File.ReadAllText(_scratch["r.html"]).Should().Contain("earliest-finish");
    }

    [Theory]
    [InlineData("plan --method earliest-finish", "earliest-finish")]
    [InlineData("replay", "replay")]
    public void A_generated_problem_gives_a_plan_and_a_summary(string command, string method)
    {
        Run("generate --out @ --vehicles 60 --stations 5").Code.Should().Be(0);

        Run(
            $"{command} --stations @stations.csv --vehicles @vehicles.csv --roads @roads.json --out @plan.csv --summary @s.json --seed 4"
        )
            .Code.Should()
            .Be(0);

        File.ReadAllLines(_scratch["plan.csv"]).Should().HaveCount(61);
        Summary()
            .EnumerateObject()
            .Select(field => field.Name)
            .Should()
            .Contain([
                "method",
                "seed",
                "vehicles",
                "stations",
                "chargers",
                "served",
                "unserved",
                "objective",
                "f1",
                "f2",
                "mean_wait_min",
                "mean_total_min",
                "lower_bound",
                "proven_optimal",
                "seconds",
            ]);
        Summary()
            .GetProperty("seconds")
            .EnumerateObject()
            .Select(field => field.Name)
            .Should()
            .Equal("read", "route", "cluster", "solve");
        (
            Summary().GetProperty("method").GetString(),
            Summary().GetProperty("seed").GetInt32(),
            Summary().GetProperty("served").GetInt32()
        )
            .Should()
            .Be((method, 4, 60));
        Run("generate --out @").Error.Should().Contain("--force");
    }

    [Fact]
    public void Model_options_apply_and_an_unserved_vehicle_is_no_failure()
    {
        _scratch.Write("s.csv", "id,x,y,chargers,note\nS,0,0,1,\n");
        _scratch.Write("v.csv", "id,x,y,range_km\nV,3,4,\nW,3,4,1\n");

        var (code, output, error) = Run("plan --stations @s.csv --vehicles @v.csv --speed 30 --charge-minutes 5");

        code.Should().Be(0);
        output.Should().ContainAll("15.000000 (time)", "1 out_of_range").And.NotContain("warning");
        error.Should().StartWith("warning:").And.Contain("'note'");
    }

    [Theory]
    [InlineData("plan", "give --stations FILE and --vehicles FILE, or --example")]
    [InlineData("plan --example --method best", "--method is 'best', but must be one of nearest, earliest-finish")]
    [InlineData("plan --example --alpha1 0,6", "--alpha1 is '0,6'")]
    [InlineData("plan --example --time-limit NaN", "--time-limit is 'NaN'")]
    [InlineData("plan --example --threads 0", "--threads is '0'")]
    [InlineData("plan --example --time-zero 07:00", "is not a date and time")]
    [InlineData("plan --example --frobnicate", "--frobnicate")]
    [InlineData("plan --example --out @plan.xlsx", "must end in .csv, .json or .geojson")]
    [InlineData("plan --example --summary @missing/s.json", "its folder does not exist")]
    [InlineData("plan --stations @bad.csv --vehicles @bad.csv --out @bad.csv", "also an input")]
    [InlineData(
        "plan --stations @none.csv --vehicles @bad.csv --out @kept.csv",
        "none.csv: there is no such file*bad.csv, line 2, column 'y': 'north' is not a finite number"
    )]
    public void Bad_usage_or_input_exits_with_2_and_touches_no_file(string command, string message)
    {
        _scratch.Write("bad.csv", "id,x,y\nV,1,north\n");
        _scratch.Write("kept.csv", "kept");

        var (code, output, error) = Run(command);

        (code, output).Should().Be((2, ""));
        error.Should().Match($"error: *{message}*").And.NotContain("   at ");
        _scratch.Names.Should().Equal("bad.csv", "kept.csv");
        File.ReadAllText(_scratch["kept.csv"]).Should().Be("kept");
    }

    [SkippableFact]
    public void The_papers_method_serves_all_of_Manhattan()
    {
        string folder = Repository.Reference("data/manhattan");

        Run(
            "plan --method clustered-genetic --time-limit 2",
            "--roads",
            $"{folder}/roads.json",
            "--stations",
            $"{folder}/stations.csv",
            "--vehicles",
            $"{folder}/vehicles.csv"
        )
            .Output.Should()
            .Contain("5000 of 5000 vehicles");
    }

    [SkippableTheory]
    [InlineData("roads/porto.osm.pbf", "stations/ocpi-22-feed-evio.json", "41.15,-8.61")]
    [InlineData("roads/lauf-2020.osm.pbf", "roads/lauf-2020.osm.pbf", "49.51,11.28")]
    public void A_real_map_and_station_list_give_a_plan_from_one_command(string roads, string stations, string place)
    {
        _scratch.Write(
            "v.csv",
            $"id,lat,lon,battery_kwh,soc,connector\nV,{place},60,20%,Type 2\nat sea,45,-20,60,20%,\n"
        );

        Run(
            "plan --vehicles @v.csv",
            "--roads",
            Repository.Reference($"data/{roads}"),
            "--stations",
            Repository.Reference($"data/{stations}")
        )
            .Output.Should()
            .ContainAll("1 of 2 vehicles", "1 off_network");
    }

    [Fact]
    public void A_run_starts_from_a_stored_plan_and_says_why_it_ended()
    {
        Run("plan --example --effort 0.05 --out @good.json --summary @s.json");
        double good = Summary().GetProperty("objective").GetDouble();

        var warm = Run("plan --example --time-limit 0 --start-from @good.json --summary @s.json");

        warm.Output.Should().Contain("at the time limit");
        Summary().GetProperty("objective").GetDouble().Should().Be(good);
        Summary().GetProperty("stop_reason").GetString().Should().Be("time_limit");
        Run("plan --example --gap 0.5").Output.Should().Contain("within the gap");
        Run("plan --example --start-from @s.json").Error.Should().Contain("not a plan");
    }

    [Fact]
    public void A_generated_problem_with_all_of_real_charging_is_planned_on_cost_with_clock_times()
    {
        Run("generate --out @ --kind real --vehicles 80 --stations 8").Code.Should().Be(0);
        const string Plan = "plan --stations @stations.csv --vehicles @vehicles.csv --prices @prices.csv --effort 0.01";

        var (code, output, error) = Run(
            $"{Plan} --objective cost --time-zero 2026-03-29 --time-zone Europe/Berlin --out @plan.csv --summary @s.json"
        );

        (code, error).Should().Be((0, ""));
        output.Should().Contain("(cost)").And.Contain("mean money").And.Contain("with a peak of");
        File.ReadAllText(_scratch["plan.csv"]).Should().Contain("2026-03-29T").And.Contain("+02:00");
        double Figure(string name) => Summary().GetProperty(name).GetDouble();
        double minutes = Figure("mean_total_min") + (4 * Figure("mean_late_min"));
        Figure("objective").Should().BeApproximately(Figure("mean_money") + (minutes / 3), 1e-9);
        Run($"{Plan} --time-zone Mars/Olympus")
            .Error.Should()
            .StartWith("error: --time-zone: 'Mars/Olympus' is not a time zone");
    }

    [Fact]
    public void A_generated_depot_gives_a_power_plan_and_a_report()
    {
        Run("generate --out @ --kind depot --vehicles 40").Code.Should().Be(0);

        var (code, _, error) = Run(
            "power --sessions @sessions.csv --stations @stations.csv --prices @prices.csv --report @r.html --summary @s.json"
        );

        (code, error).Should().Be((0, ""));
        Summary().GetProperty("peak_kw").GetDouble().Should().Be(220);
        File.ReadAllText(_scratch["r.html"]).Should().Contain("V40");
    }

    private JsonElement Summary() => JsonElement.Parse(File.ReadAllText(_scratch["s.json"]));

    // A word that starts with @ is a path in the scratch folder.
    private (int Code, string Output, string Error) Run(string command, params string[] more)
    {
        using StringWriter output = new(),
            error = new();
        int code = Tool.Run(
            [.. command.Split(' ').Select(word => word.StartsWith('@') ? _scratch[word[1..]] : word), .. more],
            new Terminal(output, error),
            default
        );
        return (code, output.ToString(), error.ToString());
    }
}
