using System.Globalization;
using System.Text.Json;
using EvScheduling.Cli;
using EvScheduling.IO;
using EvScheduling.Power;
using EvScheduling.Scenarios;

namespace EvScheduling.Tests.Cli;

public sealed class PowerToolTests : IDisposable
{
    private const string Power = "power --sessions @sessions.csv --max-power 10";
    private const string Depot = "--stations @stations.csv --vehicles @vehicles.csv --effort 0.01";

    private readonly Scratch _scratch = new();

    public PowerToolTests()
    {
        _scratch.Write("sessions.csv", "id,arrival_min,departure_min,energy_kwh\na,0,120,10\nb,0,30,8\n");
        _scratch.Write("prices.csv", "from_min,Spot\n0,300\n60,100\n");
        _scratch.Write("stations.csv", "id,x,y,chargers,power_kw\nS,0,0,1,10\n");
        _scratch.Write("vehicles.csv", "id,x,y,energy_kwh,due_min\nlong,0,0,10,240\nshort,0,0,5,240\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Plan_drives_in_traffic_and_inspect_knows_its_file()
    {
        _scratch.Write("far.csv", "id,x,y\nV,10,0\n");
        _scratch.Write("traffic.csv", "from,Stau\n00:00,2.5\n");
        const string Column = "--traffic-column factor=Stau";

        Run($"plan --stations @stations.csv --vehicles @far.csv --traffic @traffic.csv {Column} --out @p.json");

        PlanFile.Read(_scratch["p.json"]).Summary.MeanDriveMinutes.Should().Be(25);
        Run($"inspect @traffic.csv {Column}").Output.Should().Contain("traffic").And.Contain("2.5");
    }

    [Fact]
    public void A_generated_site_is_planned_with_its_solar_power_and_a_battery()
    {
        Run("generate --kind site --vehicles 12 --out @site").Code.Should().Be(0);
        string[] names = ["sessions", "chargers", "circuits", "site-limits", "prices", "solar", "base-load"];
        string files = string.Join(' ', names.Select(name => $"--{name} @site/{name}.csv"));

        var run = Run(
            $"power {files} --battery-kwh 40 --battery-kw 20 --efficiency 0.9 --site-out @site.csv --out @p.csv --summary @s.json"
        );

        run.Code.Should().Be(0);
        var inLibrary = SiteScenario
            .Generate(12)
            .ToBuilder()
            .WithBattery(new(40, 20))
            .WithEfficiency(0.9)
            .UseOrTools()
            .Solve();
        JsonElement
            .Parse(File.ReadAllText(_scratch["s.json"]))
            .GetProperty("bill")
            .GetDouble()
            .Should()
            .BeApproximately(inLibrary.Bill, 1e-5);
        File.ReadLines(_scratch["p.csv"]).ElementAt(1).Should().StartWith("V1,").And.EndWith(",C1");
        string[] rows = File.ReadAllLines(_scratch["site.csv"]);
        rows[0].Should().Be("station_id,start_min,end_min,vehicles_kw,battery_kw,solar_kw,base_kw,grid_kw");
        var flows = rows.Skip(1)
            .Select(row =>
                Array.ConvertAll(row.Split(',')[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture))
            )
            .ToList();
        flows
            .Should()
            .OnlyContain(row => Math.Abs(row[2] + row[3] - row[4] + row[5] - row[6]) < 1e-5)
            .And.Contain(row => row[3] < 0);
        flows.Sum(row => (row[1] - row[0]) * row[2] / 60).Should().BeApproximately(inLibrary.DeliveredKwh / 0.9, 1e-3);
        Run("inspect @site/circuits.csv").Output.Should().Contain("63 to 160 A");
        Run($"power {files} --battery-kw 20").Error.Should().Contain("needs both --battery-kwh and --battery-kw");
    }

    [SkippableTheory]
    [InlineData("circuits-2000", 8116.1173, 1e-4)]
    [InlineData("battery-300", 1091.5337, 1e-4)]
    [InlineData("phases-120", 387.3185, 1e-4)]
    [InlineData("buses-200", 19546.8940, 1e-4)]
    [InlineData("bus-curves-60", 6056.6716, 0.01)]
    [InlineData("shared-60", 284.0799, 0.001)]
    [InlineData("shared-600", 2756.1665, 0.001)]
    public void The_reference_sites_get_their_least_bills(string name, double bill, double share)
    {
        string folder = Repository.Reference($"cases/{name}");
        foreach (string file in Directory.GetFiles(folder, "*.csv"))
        {
            _scratch.Write(Path.GetFileName(file), File.ReadAllText(file));
        }

        var options = File.ReadAllText(Path.Combine(folder, "options.txt")).Trim().Split(' ');

        Run(
            $"power {string.Join(' ', options.Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? $"@{word}" : word))} --summary @s.json"
        );

        var summary = JsonElement.Parse(File.ReadAllText(_scratch["s.json"]));
        summary.GetProperty("short").GetInt32().Should().Be(0);
        summary.GetProperty("bill").GetDouble().Should().BeApproximately(bill, share * bill);
    }

    [Fact]
    public void Refine_implies_the_clustered_search_and_goes_with_no_other()
    {
        Run($"plan {Depot} --refine").Output.Should().Contain("clustered-genetic-refined");

        var run = Run($"plan {Depot} --refine --method auto");

        run.Code.Should().Be(2);
        run.Error.Should().Contain("--refine goes only with");
    }

    [Fact]
    public void Power_prints_the_saving_and_who_is_short_and_writes_its_files()
    {
        const string Prices = "--prices @prices.csv --price-column price_per_kwh=Spot --price-unit mwh";

        var run = Run($"{Power} {Prices} --site-limit 10 --out @p.csv --summary @s.json --ocpp @ocpp");

        run.Code.Should().Be(0);
        run.Output.Should().Contain("2.50, against 4.50").And.Contain("2.00 (44.44%)").And.Contain("b: 3.00 of 8.00");
        File.ReadAllLines(_scratch["p.csv"]).Skip(1).Should().Equal("a,,60,120,10", "b,,0,30,10");
        Directory.GetFiles(_scratch["ocpp"], "*.json").Should().HaveCount(2);
        var summary = JsonElement.Parse(File.ReadAllText(_scratch["s.json"]));
        summary.GetProperty("goal").GetString().Should().Be("cost");
        summary.GetProperty("short").GetInt32().Should().Be(1);
        summary.GetProperty("shortfalls")[0].GetProperty("short_kwh").GetDouble().Should().Be(3);
        summary.GetProperty("uncontrolled").GetProperty("peak_kw").GetDouble().Should().Be(20);
    }

    [Theory]
    [InlineData("--ocpp @ocpp", 4.14)]
    [InlineData("--ocpp @ocpp --ocpp-unit A --min-amps 8", 5.52)]
    [InlineData("--ocpp @ocpp --min-power 2", 2)]
    [InlineData("--ocpp-unit A", 4.14)]
    [InlineData("--min-amps 10", 6.9)]
    public void Nothing_is_drawn_under_the_minimum_current(string options, double leastKw)
    {
        _scratch.Write("sessions.csv", "arrival_min,departure_min,energy_kwh\n0,600,10\n");

        Run($"{Power} --goal flat --out @p.csv {options}").Code.Should().Be(0);

        var kw = File.ReadLines(_scratch["p.csv"])
            .Skip(1)
            .Select(line => double.Parse(line.Split(',')[4], System.Globalization.CultureInfo.InvariantCulture));
        kw.Min().Should().BeInRange(leastKw, options.Contains("--ocpp") ? 1.05 * leastKw : 11);
    }

    [Fact]
    public void Inspect_tells_the_times_of_a_dated_series_and_gives_one_error_for_a_file_of_no_kind()
    {
        _scratch.Write(
            "p.csv",
            "time (UTC),price\n2026-01-12 00:00,1\n2026-01-12 01:00,1\n2026-01-12 02:00,1\n2026-01-12 05:00,1\n"
        );
        _scratch.Write("x.csv", "time,colour\n2026-01-12 00:00,red\n");

        Run("inspect @p.csv")
            .Output.Should()
            .Match("*prices*2026-01-12 00:00 to 2026-01-12 06:00*60 min*1, the first from 2026-01-12 03:00*UTC+00:00*");
        Run("inspect @x.csv").Error.Trim().Split('\n').Should().ContainSingle().Which.Should().Contain("'colour'");
    }

    [Fact]
    public void Dated_limits_and_base_load_lie_on_the_calendar_of_the_sessions()
    {
        _scratch.Write("sessions.csv", "arrival,departure,energy\n2026-03-01 18:00,2026-03-01 20:00,50\n");
        _scratch.Write("limits.csv", "from,site_limit_kw\n2026-03-01 00:00,8\n2026-03-01 19:00,5\n");
        _scratch.Write("load.csv", "from,load_kw\n2026-03-01 00:00,1\n");

        Run($"{Power} --site-limits @limits.csv --base-load @load.csv --out @p.csv").Code.Should().Be(0);

        File.ReadAllLines(_scratch["p.csv"]).Skip(1).Should().Equal("1,,0,60,7", "1,,60,120,4");
    }

    [Theory]
    [InlineData("--out @sessions.csv", "also an input")]
    [InlineData("--out @p.json", "written as CSV")]
    [InlineData("--report @none/r.html", "its folder does not exist")]
    [InlineData("--ocpp @prices.csv", "it is a file")]
    [InlineData("--ocpp @ --summary @a.json", "could replace")]
    [InlineData("--ocpp-version 2.0.1", "it needs --ocpp")]
    [InlineData("--ocpp @ocpp --ocpp-periods 2", "periods")]
    [InlineData("--site-limit 5 --stations @stations.csv", "not both")]
    [InlineData("--session-column energy_kwh", "NAME=HEADER")]
    [InlineData("--price-column price_per_kwh=Spot", "it needs --prices")]
    [InlineData("--min-power 11", "is above")]
    public void Bad_usage_is_refused_before_anything_is_written(string options, string expected)
    {
        string[] before = _scratch.Names;

        var run = Run($"{Power} {options}");

        run.Code.Should().Be(2);
        run.Error.Should().Contain(expected);
        _scratch.Names.Should().Equal(before);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("compare")]
    [InlineData("replay")]
    public void A_schedule_goes_on_to_a_power_plan(string command)
    {
        var run = Run($"{command} {Depot} --power-out @p.csv");

        run.Output.Should().Contain("power bill").And.Contain("10.0 kW as scheduled");
        File.ReadAllLines(_scratch["p.csv"]).Should().HaveCount(3);
    }

    [Theory]
    [InlineData("plan", true)]
    [InlineData("compare", true)]
    [InlineData("plan --objective balance", false)]
    [InlineData("plan --queue planned", false)]
    public void A_proof_says_when_it_is_only_for_the_order_of_arrival(string command, bool saysSo) =>
        Run($"{command} {Depot}").Output.Contains("for service in order of arrival").Should().Be(saysSo);

    [Fact]
    public void A_stored_plan_keeps_its_order_and_one_of_release_1_0_has_that_of_arrival()
    {
        Run($"plan {Depot} --queue planned --out @plan.json").Code.Should().Be(0);

        PlanFile.Read(_scratch["plan.json"]).Summary.Queue.Should().Be(QueueOrder.Planned);
        string stored = Path.Combine(AppContext.BaseDirectory, "Stored", "plan-1.json");
        PlanFile.Read(stored).Summary.Queue.Should().Be(QueueOrder.Arrival);
    }

    // A word that starts with @ is a path in the scratch folder.
    private Outcome Run(string command)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        string[] args = [.. command.Split(' ').Select(word => word.StartsWith('@') ? _scratch[word[1..]] : word)];
        int code = Tool.Run(args, new Terminal(output, error), default);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    private sealed record Outcome(int Code, string Output, string Error);
}
