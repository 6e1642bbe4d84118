using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Tests.IO;

public class SessionFileTests
{
    private const string Header = "id,arrival_min,departure_min,energy_kwh,max_power_kw,min_power_kw\n";

    [Fact]
    public void Sessions_read_back_as_they_were_written()
    {
        using var scratch = new Scratch();
        ChargingSession[] sessions =
        [
            new("=1+1", -5, 100.0 / 3, 1.234, 11) { MinPowerKw = 4.1, StationId = "a, b" },
            new("van", 0, 0, 0, 22),
        ];

        SessionFile.Write(sessions, scratch["s.csv"]);

        SessionFile.Read(scratch["s.csv"]).Value.Should().Equal(sessions);
    }

    [Fact]
    public void Rows_with_no_id_are_numbered_and_the_options_fill_in_the_powers()
    {
        const string Text = "arrival,departure,energy,max_power\n18:00,06:00,30,\n19:30,23:00,5,22\n";

        var result = SessionFile.Read(Scratch.Input(Text), new ReadOptions { MaxPowerKw = 11, MinPowerKw = 4 });

        result.Value[0].Should().Be(new ChargingSession("1", 0, 720, 30, 11) { MinPowerKw = 4 });
        result.Value[1].Should().Be(new ChargingSession("2", 90, 300, 5, 22) { MinPowerKw = 4 });
        result.Calendar.Should().Be(PlanCalendar.OnMonday(new TimeOnly(18, 0)));
        result.Warnings.Should().ContainMatch("*numbered from 1*");
    }

    [Theory]
    [InlineData(Header + "a,10,5,1,11,\n", "line 2, column 'departure_min': the departure is before")]
    [InlineData(Header + "a,0,5,1,11,12\n", "minimum power of 12 kW is above its maximum power of 11 kW")]
    [InlineData(Header + "a,0,5,1,,\n", "--max-power")]
    [InlineData(Header + "a,0,5,-1,11,\n", "must be at least 0")]
    [InlineData(Header + "a,0,5,1,11,\na,0,5,1,11,\n", "duplicate of line 2")]
    [InlineData("arrival,departure,energy,max_kw\n08:00,n/a,1,11\n", "column 'departure': it is blank")]
    [InlineData("arrival,departure,energy\n08:00,09:00,1\n", "it has 'arrival', 'departure', 'energy'; set Max")]
    public void A_fault_is_named_with_its_place(string text, string expected) =>
        Expect.Error(() => SessionFile.Read(Scratch.Input(text))).Should().Contain(expected);

    [Fact]
    public void Base_load_may_be_negative_and_a_limit_may_not()
    {
        var load = BaseLoadFile.Read(Scratch.Input("from_min,to_min,Load [MW]\n0,60,-0.02\n"));

        load.Value.Should().Equal(TimedValue.From(0, -20) with { Duration = TimeSpan.FromHours(1) });

        Expect
            .Error(() => SiteLimitFile.Read(Scratch.Input("from_min,site_limit_kw\n0,-1\n")))
            .Should()
            .Contain("at least 0");
    }

    [SkippableFact]
    public void The_sessions_of_ACN_Data_read_as_published()
    {
        var columns = new Dictionary<string, string> { ["energy_kwh"] = "delivered" };
        var options = new ReadOptions { Columns = columns, MaxPowerKw = 6.6 };

        var result = SessionFile.Read(Repository.Reference("data/sessions/acn-jpl-2019.csv"), options);

        result.Value.Should().HaveCount(6026);
        result.Value[0].Should().BeEquivalentTo(new { DepartureMinute = 772.25, EnergyKwh = 44.875 });
        result.Calendar.TimeZero.Should().Be(new DateTimeOffset(2019, 5, 1, 12, 4, 6, TimeSpan.Zero));
    }

    [SkippableFact]
    public void The_prices_of_SMARD_read_as_published_across_the_clock_change()
    {
        var options = new ReadOptions
        {
            Columns = new Dictionary<string, string> { ["price_per_kwh"] = "Deutschland" },
            TimeZero = new DateTime(2024, 10, 1),
            TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"),
        };

        var prices = PriceFile.Read(Repository.Reference("data/prices/smard-2024-10.csv"), options).Value;

        prices.Select(price => price.FromMinute).Should().Equal(prices.Select((_, hour) => (double?)(hour * 60)));
        prices.Skip(626).Take(2).Select(price => price.Value).Should().Equal(0.08223, 0.08043);
    }
}
