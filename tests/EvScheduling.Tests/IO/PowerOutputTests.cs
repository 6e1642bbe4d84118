using System.Globalization;
using System.Text.Json;
using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Tests.IO;

public sealed class PowerOutputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_second_has_the_least_power_within_it()
    {
        var random = new Random(1);
        for (int run = 0; run < 200; run++)
        {
            // Eighths of a second put several changes into one second.
            double[] eighths = new double[160];
            List<PowerStep> steps = [];
            int start = 0;
            while (start < 130)
            {
                int length = random.Next(1, 20);
                double powerKw = random.Next(8) / 2.0;
                Array.Fill(eighths, powerKw, start, length);
                steps.Add(new PowerStep(start / 8.0 / 60, (start + length) / 8.0 / 60, powerKw));
                start += length;
            }

            var inWholeKw = new ProfileWriter(1, new ProfileForm(ProfileUnit.Watts, 3, 1, int.MaxValue), null, null);
            var profile = inWholeKw.Of(
                new ChargingSession("van", 0, 1, 1, 11),
                steps.FindAll(step => step.PowerKw > 0),
                new PlanCalendar(DateTimeOffset.UnixEpoch),
                minute: 0
            );
            List<Period> periods =
            [
                .. profile.Periods.Select(each => new Period((long)each.Offset.TotalSeconds, (long)each.Limit)),
            ];

            var levels = Enumerable.Range(0, 20).Select(tick => LevelAt(periods, tick));
            levels.Should().Equal(eighths.Chunk(8).Select(tick => (long)tick.Min()));
        }
    }

    [Fact]
    public void Rounded_profiles_keep_the_limit_and_nearly_all_the_energy()
    {
        const int LimitKw = 20;
        var random = new Random(2);
        var sessions = Enumerable
            .Range(0, 30)
            .Select(i => new ChargingSession($"v{i}", random.NextDouble() * 60, 61 + (random.NextDouble() * 60), 3, 7));
        var zero = new DateTimeOffset(2026, 3, 1, 6, 0, 0, 250, TimeSpan.FromHours(1));
        var builder = new PowerPlanBuilder().AddSessions(sessions).WithCalendar(new PlanCalendar(zero));
        var plan = builder.WithSiteLimit(LimitKw).Solve();

        PowerFile.Write(plan, _scratch["p.csv"]);
        OcppFolder.Write(plan, _scratch["ocpp"]);

        var rows = File.ReadLines(_scratch["p.csv"]).Skip(1).Select(RowOf).ToList();
        rows.Should().OnlyContain(row => row.End > row.Start && row.Kw > 0);
        rows.Max(at => rows.Where(row => row.Start <= at.Start && at.Start < row.End).Sum(row => row.Kw))
            .Should()
            .BeLessThanOrEqualTo(LimitKw);
        double writtenKwh = (double)rows.Sum(row => row.Kw * (row.End - row.Start) / 60);
        writtenKwh.Should().BeApproximately(plan.DeliveredKwh, 1e-3);

        var schedules = Directory.GetFiles(_scratch["ocpp"], "*.json").Select(AbsolutePeriods).ToList();
        var seconds = schedules.SelectMany(periods => periods).Select(period => period.StartTick);
        seconds
            .Max(second => schedules.Sum(periods => LevelAt(periods, second)))
            .Should()
            .BeInRange((LimitKw * 1000) - schedules.Count, LimitKw * 1000);
    }

    [Fact]
    public void A_relative_schedule_counts_from_arrival_and_spells_out_zero_power()
    {
        TimedValue[] prices = [TimedValue.From(0, 2), TimedValue.From(60, 1), TimedValue.From(120, 2)];
        var plan = new PowerPlanBuilder().AddSessions(new ChargingSession("van", 30, 240, 11, 11)).WithPrices(prices);

        OcppFolder.Write(plan.Solve(), _scratch["ocpp"], OcppVersion.Ocpp201);

        var profile = Read(_scratch["ocpp/van.json"]).GetProperty("chargingProfile");
        profile.GetProperty("chargingProfileKind").GetString().Should().Be("Relative");
        PeriodsOf(profile.GetProperty("chargingSchedule")[0])
            .Should()
            .Equal(new Period(0, 0), new Period(1800, 11_000), new Period(5400, 0));
    }

    [Fact]
    public void Too_many_periods_are_merged_downwards_with_a_warning()
    {
        var limits = Enumerable.Range(0, 1500).Select(minute => TimedValue.From(minute, 1 + (minute % 7)));
        var session = new ChargingSession("van", 0, 1500, 1000, 11);
        var plan = new PowerPlanBuilder().AddSessions(session).WithSiteLimits(limits).Solve();

        var result = OcppFolder.Write(plan, _scratch["ocpp"], OcppVersion.Ocpp201);

        var profile = Read(_scratch["ocpp/van.json"]).GetProperty("chargingProfile");
        var periods = PeriodsOf(profile.GetProperty("chargingSchedule")[0]);
        periods.Should().HaveCount(1024);
        periods[^1].Level.Should().Be(0);
        limits
            .Should()
            .OnlyContain(limit => LevelAt(periods, (long)limit.FromMinute!.Value * 60) <= limit.Value * 1000);
        result.Warnings.Should().ContainMatch("*merged*'van'*").And.ContainMatch("*kWh undelivered*");
    }

    [Fact]
    public void Every_id_gets_a_safe_file_of_its_own()
    {
        string longId = new('x', 300);
        string[] ids =
        [
            "../up",
            "/root",
            @"a\b",
            "..",
            "Van",
            "van",
            "%56an",
            "CON",
            "nul.x",
            "车",
            longId,
            longId + "y",
        ];

        var names = OcppFolder.Write(PlanOf(ids), _scratch["ocpp"]).FileNameOfSessionId;

        _scratch.Names.Should().Equal("ocpp");
        Directory
            .GetFileSystemEntries(_scratch["ocpp"])
            .Select(Path.GetFileName)
            .Should()
            .BeEquivalentTo([.. names.Values, "defaults", "profiles.csv"]);
        names.Values.Distinct(StringComparer.OrdinalIgnoreCase).Should().HaveSameCount(ids);
        names["CON"].Should().Be("%43ON.json");
        names["nul.x"].Should().Be("%6Eul.x.json");
        Uri.UnescapeDataString(names["../up"]).Should().Be("../up.json");
    }

    [Fact]
    public void A_file_that_cannot_be_written_leaves_the_folder_as_it_was()
    {
        _scratch.Write("a.json", "old");
        Directory.CreateDirectory(_scratch["c.json"]);

        Action write = () => OcppFolder.Write(PlanOf("a", "b", "c"), _scratch[""]);

        write.Should().Throw<IOException>();
        _scratch.Names.Should().Equal("a.json", "c.json");
        File.ReadAllText(_scratch["a.json"]).Should().Be("old");
    }

    [Fact]
    public void Files_of_an_earlier_plan_stay_and_are_counted()
    {
        OcppFolder.Write(PlanOf("a", "b"), _scratch[""]);

        var result = OcppFolder.Write(PlanOf("a"), _scratch[""]);

        _scratch.Names.Should().Contain(["a.json", "b.json"]);
        result.Warnings.Should().ContainMatch("*no part of this plan: 1, such as 'b.json'*");
    }

    [Fact]
    public void The_list_says_where_each_profile_and_each_default_goes()
    {
        SiteCharger[] chargers =
        [
            new("left", 11) { OcppId = "=box" },
            new("right", 11) { OcppId = "=box", ConnectorId = 2 },
        ];
        var van = new ChargingSession("van", DateTimeOffset.UnixEpoch.AddYears(56), TimeSpan.FromHours(1), 5, 11)
        {
            ChargerId = "right",
            TransactionId = "42",
        };
        var plan = new PowerPlanBuilder().AddSessions(van).AddChargers(chargers).ForProfiles().Solve();

        OcppFolder.Write(plan, _scratch[""]).Warnings.Should().BeEmpty();

        File.ReadAllLines(_scratch["profiles.csv"])
            .Skip(1)
            .Should()
            .Equal(
                "defaults/left.json,TxDefaultProfile,,,left,'=box,1",
                "defaults/right.json,TxDefaultProfile,,,right,'=box,2",
                "van.json,TxProfile,van,,right,'=box,2"
            );
        Read(_scratch["van.json"]).GetProperty("connectorId").GetInt32().Should().Be(2);
        Read(_scratch["van.json"])
            .GetProperty("csChargingProfiles")
            .GetProperty("transactionId")
            .GetInt32()
            .Should()
            .Be(42);
        AbsolutePeriods(_scratch["defaults/right.json"]).Should().ContainSingle().Which.Level.Should().Be(0);
    }

    [Fact]
    public void A_plan_that_chargers_may_not_obey_gets_warnings() =>
        OcppFolder
            .Write(PlanOf("a"), _scratch[""])
            .Warnings.Should()
            .ContainMatch("*relative*")
            .And.ContainMatch("*ForProfiles*");

    private static PowerPlan PlanOf(params string[] ids) =>
        new PowerPlanBuilder().AddSessions(ids.Select(id => new ChargingSession(id, 0, 60, 5, 11))).Solve();

    private static long LevelAt(List<Period> periods, long tick) =>
        periods.FindLast(period => period.StartTick <= tick).Level;

    private static JsonElement Read(string path) => JsonElement.Parse(File.ReadAllText(path));

    private static Row RowOf(string line)
    {
        decimal[] cells =
        [
            .. line.Split(',').Skip(2).Select(cell => decimal.Parse(cell, CultureInfo.InvariantCulture)),
        ];
        return new Row(cells[0], cells[1], cells[2]);
    }

    private static List<Period> AbsolutePeriods(string path)
    {
        var schedule = Read(path).GetProperty("csChargingProfiles").GetProperty("chargingSchedule");
        long start = schedule.GetProperty("startSchedule").GetDateTimeOffset().ToUnixTimeSeconds();
        return PeriodsOf(schedule).ConvertAll(period => period with { StartTick = start + period.StartTick });
    }

    private static List<Period> PeriodsOf(JsonElement schedule)
    {
        static Period PeriodOf(JsonElement period) =>
            new(period.GetProperty("startPeriod").GetInt64(), period.GetProperty("limit").GetInt64());

        return [.. schedule.GetProperty("chargingSchedulePeriod").EnumerateArray().Select(PeriodOf)];
    }

    private readonly record struct Period(long StartTick, long Level);

    private sealed record Row(decimal Start, decimal End, decimal Kw);
}
