using System.Globalization;
using System.Text;
using EvScheduling.IO;

namespace EvScheduling.Tests.IO;

/// <summary>Each expected row is its start in UTC, its minutes if it has an end, and its value.</summary>
public class PublishedSeriesTests
{
    private const string MarketDocument = """
        <Publication_MarketDocument xmlns="urn:x"><TimeSeries><curveType>A03</curveType><Period>
        <timeInterval><start>2026-01-11T23:00Z</start><end>2026-01-12T02:00Z</end></timeInterval>
        <resolution>PT60M</resolution>
        <Point><position>1</position><price.amount>1.234</price.amount></Point>
        <Point><position>3</position><price.amount>-5</price.amount></Point>
        </Period></TimeSeries></Publication_MarketDocument>
        """;

    private const string TwoAreas = """
        {"records":[{"HourUTC":"2026-01-12T01:00:00","PriceArea":"DK1","SpotPriceDKK":750,"SpotPriceEUR":100},
        {"HourUTC":"2026-01-12T01:00:00","PriceArea":"DK2","SpotPriceDKK":900,"SpotPriceEUR":120}]}
        """;

    private const string NordPool = """
        {"multiAreaEntries":[{"deliveryStart":"2026-01-12T01:00:00Z","deliveryEnd":"2026-01-12T01:15:00Z",
        "entryPerArea":{"SE3":20,"SE4":30}}]}
        """;

    private static readonly ReadOptions Berlin = new()
    {
        TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"),
    };

    [Theory]
    [InlineData("from,to,price\n2026-01-12 02:00,2026-01-12 02:30,1", "01:00+30=1")]
    [InlineData("time,price\n2026-01-12 02:00 - 2026-01-12 03:00,1", "01:00+60=1")]
    [InlineData("date,time,price\n2026-01-12,23:00-24:00,1", "22:00+60=1")]
    [InlineData("date,hour,price\n2026-01-12,02 - 03,1", "01:00+60=1")]
    [InlineData("time,price\n2026-01-12 02:00-03:00,1\n2026-01-12 03:00-03:00,2", "05:00=1 06:00=2")]
    [InlineData("date,hour,price\n2026-01-12,1,1\n2026-01-12,24,2", "23:00+60=1 22:00+60=2")]
    [InlineData("date,hour,price\n2026-01-12,0,1\n2026-01-12,1,2", "23:00+60=1 00:00+60=2")]
    [InlineData("date,period,price\n2026-01-12,2,1\n2026-01-12,48,2", "23:30+30=1 22:30+30=2")]
    [InlineData("to,price\n2026-01-12 02:00,1\n2026-01-12 02:15,2", "00:45+15=1 01:00+15=2")]
    [InlineData("time,price\n2026-01-12 23:00,1\n2026-01-12 24:00,2", "21:00+60=1 22:00+60=2")]
    [InlineData(
        "date,to,price\n2026-01-12,22:00,1\n2026-01-12,23:00,2\n2026-01-12,00:00,3\n2026-01-13,01:00,4",
        "20:00+60=1 21:00+60=2 22:00+60=3 23:00+60=4"
    )]
    [InlineData("2026-01-12 02:00,1\n2026-01-12 03:00,2", "01:00=1 02:00=2")]
    [InlineData("time,price\n2026-01-12 08:00-10:00,1", "07:00+120=1")]
    [InlineData("from,price,period\n2026-01-12 02:00,1,peak", "01:00=1")]
    [InlineData("from,to,price\n2026-01-01,2026-01-02,1\n2026-01-03,9999-12-31,2", "23:00+2880=1 23:00+1000001440=2")]
    [InlineData("Time (CEST),price\n2026-01-12 02:00,1", "00:00=1")]
    [InlineData("""{"unit":"EUR/MWh","data":[{"time":"2026-01-12T02:00","price":50}]}""", "01:00=0.05")]
    [InlineData("time (UTC),price\n2026-01-12 02:00,1", "02:00=1")]
    [InlineData("time (EET/EEST),price\n2026-07-12 05:00,1", "02:00=1")]
    [InlineData("time,price,unit\n2026-01-12 02:00,50,EUR/MWh", "01:00=0.05")]
    public void An_interval_is_read_in_every_form(string text, string expected) => Prices(text).Should().Be(expected);

    [Theory]
    [InlineData(
        "time,price\n2026-10-25 01:00,1\n2026-10-25 02:00,2\n2026-10-25 02:00,3\n2026-10-25 03:00,4",
        "23:00=1 00:00=2 01:00=3 02:00=4"
    )]
    [InlineData(
        "time,price\n2026-10-25 03:00,4\n2026-10-25 02:00,3\n2026-10-25 02:00,2\n2026-10-25 01:00,1",
        "23:00=1 00:00=2 01:00=3 02:00=4"
    )]
    [InlineData(
        "time,price\n2026-10-25 02:00,1\n2026-10-25 02:00,3\n2026-10-25 02:30,2\n2026-10-25 02:30,4",
        "00:00=1 00:30=2 01:00=3 01:30=4"
    )]
    [InlineData(
        "date,from,to,price\n25.10.2026,02:30,02:00,1\n25.10.2026,02:00,02:30,2\n25.10.2026,02:30,03:00,3",
        "00:30+30=1 01:00+30=2 01:30+30=3"
    )]
    [InlineData(
        "to,price\n2026-10-25 02:00,1\n2026-10-25 02:30,2\n2026-10-25 02:00,3\n2026-10-25 02:30,4\n2026-10-25 03:00,5",
        "23:30+30=1 00:00+30=2 00:30+30=3 01:00+30=4 01:30+30=5"
    )]
    [InlineData(
        "to,price\n2026-10-25 02:00,1\n2026-10-25 02:30,2\n2026-10-25 03:00,3\n2026-10-25 02:30,4\n2026-10-25 03:00,5",
        "23:30+30=1 00:00+30=2 00:30+30=3 01:00+30=4 01:30+30=5"
    )]
    [InlineData(
        "to,price\n2026-10-25 01:00,1\n2026-10-25 02:00,2\n2026-10-25 03:00,3\n2026-10-25 03:00,4\n2026-10-25 04:00,5",
        "22:00+60=1 23:00+60=2 00:00+60=3 01:00+60=4 02:00+60=5"
    )]
    [InlineData(
        "date,hour,price\n2026-10-25,1,1\n2026-10-25,2,2\n2026-10-25,3,3\n2026-10-25,4,4",
        "22:00+60=1 23:00+60=2 00:00+60=3 01:00+60=4"
    )]
    [InlineData("time,price\n2026-03-29 01:00,1\n2026-03-29 02:00,\n2026-03-29 03:00,2", "00:00=1 01:00=2")]
    [InlineData("time,price\n2026-03-29 01:00,1\n2026-03-29 02:00,0\n2026-03-29 03:00,2", "00:00=1 01:00=2")]
    [InlineData(
        "to,price\n2026-03-29 01:00,1\n2026-03-29 03:00,2\n2026-03-29 04:00,3",
        "23:00+60=1 00:00+60=2 01:00+60=3"
    )]
    [InlineData(
        "to,price\n2026-03-29 01:00,1\n2026-03-29 02:00,2\n2026-03-29 04:00,3",
        "23:00+60=1 00:00+60=2 01:00+60=3"
    )]
    [InlineData("date,hour,price\n2026-03-29,1,1\n2026-03-29,2,2\n2026-03-29,4,3", "23:00+60=1 00:00+60=2 01:00+60=3")]
    public void Both_clock_changes_are_read_in_every_form(string text, string expected) =>
        Prices(text).Should().Be(expected);

    [Theory]
    [InlineData("MTU (CET/CEST),Day-ahead Price [EUR/MWh]\n12.07.2026 02:00 - 12.07.2026 03:00,90", "00:00+60=0.09")]
    [InlineData(
        "MTU (UTC),Sequence,Day-ahead Price (EUR/MWh)\n02/01/2026 02:00:00 - 02/01/2026 02:15:00,Sequence 2,70\n02/01/2026 02:00:00 - 02/01/2026 02:15:00,Sequence 1,90",
        "02:00+15=0.09"
    )]
    [InlineData(
        "MTU (CET/CEST),Day-ahead Price (EUR/MWh)\n25/10/2026 02:45:00 (CEST) - 25/10/2026 02:00:00 (CET),90",
        "00:45+15=0.09"
    )]
    [InlineData(MarketDocument, "23:00+60=0.001234 00:00+60=0.001234 01:00+60=-0.005")]
    [InlineData(
        "REGION,SETTLEMENTDATE,RRP\nX,2026/01/12 11:05:00,30\nX,2026/01/12 11:10:00,40",
        "01:00+5=0.03 01:05+5=0.04"
    )]
    [InlineData(
        """{"data":[{"start_timestamp":1768179600000,"end_timestamp":1768183200000,"marketprice":92.5,"unit":"Eur/MWh"}]}""",
        "01:00+60=0.0925"
    )]
    [InlineData(
        """{"today":[{"total":0.318,"startsAt":"2026-01-12T23:00:00+01:00"}],"tomorrow":[{"total":0.3,"startsAt":"2026-01-13T00:00:00+01:00"}]}""",
        "22:00=0.318 23:00=0.3"
    )]
    [InlineData(
        """{"results":[{"value_exc_vat":20,"value_inc_vat":21,"valid_from":"2026-01-12T01:00:00Z","valid_to":"2026-01-12T01:30:00Z"}]}""",
        "01:00+30=0.21"
    )]
    public void Published_prices_need_no_option(string text, string expected) => Prices(text).Should().Be(expected);

    [Fact]
    public void Several_markets_are_listed_with_the_option_that_picks_one()
    {
        Action inRows = () => Prices(TwoAreas);
        Action inColumns = () => Prices(NordPool);

        inRows.Should().Throw<InvalidInputException>().WithMessage("*'DK1', 'DK2'*--pick*");
        inColumns.Should().Throw<InvalidInputException>().WithMessage("*'SE3', 'SE4'*--price-column*");
        Prices(TwoAreas, Berlin with { Pick = ["dk2"] }).Should().Be("01:00=0.12");
        Prices(NordPool, Berlin with { Columns = new Dictionary<string, string> { ["price_per_kwh"] = "SE4" } })
            .Should()
            .Be("01:00+15=0.03");
    }

    [Theory]
    [InlineData("time,Consumption (kWh)\n2026-01-12 02:00,5\n2026-01-12 02:15,1", "01:00=20 01:15=4")]
    [InlineData("Datum;Zeit von;Zeit bis;Haus 7 - Verbrauch [Wh]\n12.01.2026;02:00;02:30;500", "01:00+30=1")]
    [InlineData("time;Wert;Einheit\n2026-01-12 02:00;5;kWh\n2026-01-12 02:15;5;kW", "01:00=20 01:15=5")]
    [InlineData("time,load\n2026-01-12 02:00,5 kWh\n2026-01-12 02:30,500 Wh", "01:00=10 01:30=1")]
    [InlineData("date,start time,end time,usage (kWh)\n2026-01-12,02:00,02:14,1", "01:00+15=4")]
    [InlineData(
        "time,kWh\n2026-01-12 02:00,1\n2026-01-12 02:15,1\n2026-01-12 02:30,1\n2026-01-12 04:00,1",
        "01:00=4 01:15=4 01:30=4 03:00=4"
    )]
    [InlineData(
        "time,kWh\n2026-01-12 02:00,40\n2026-01-12 03:00,41\n2026-01-12 04:00,42\n2026-01-12 05:00,44",
        "01:00=40 02:00=41 03:00=42 04:00=44"
    )]
    [InlineData(
        "time,kWh\n2026-01-12 02:00,3\n2026-01-12 05:00,1\n2026-01-12 06:00,2\n2026-01-12 08:00,2",
        "01:00=1 04:00=1 05:00=1 07:00=1"
    )]
    [InlineData(
        "time,kWh\n2026-01-12 02:00,900\n2026-01-12 02:30,901\n2026-01-12 03:00,903\n2026-01-12 03:30,906",
        "01:00+30=2 01:30+30=4 02:00+30=6"
    )]
    public void A_meters_energy_becomes_power(string text, string expected) =>
        Spell(BaseLoadFile.Read(Of(text), Berlin)).Should().Be(expected);

    [Theory]
    [InlineData("Latitude:,50\ntime,P,T2m\n20200601:1010,2500,9\n20200601:1110,3000,9\n\nP: PV system power (W)", 10)]
    [InlineData("Month,Day,Hour,AC System Output (W)\n6,1,11,2500\n6,1,12,3000\nTotals,,,5500", 10)]
    public void A_models_solar_year_is_moved_to_the_plans(string text, int utcHour)
    {
        var calendar = new PlanCalendar(new DateTimeOffset(2026, 6, 1, 0, 0, 0, TimeSpan.Zero), Berlin.TimeZone);

        var solar = SolarFile.Read(Of(text), new ReadOptions { Calendar = calendar }).Value;

        solar.Should().Contain(value => value.FromMinute == 60 * utcHour && value.Value == 2.5);
    }

    [Theory]
    [InlineData("from,PV power (kW)\n00:00,0\n11:00,8", "*production*--solar*")]
    [InlineData("from,load\n00:00,35000", "*watts*")]
    [InlineData("time,load\n2026-01-12 02:00,1\n2026-01-12 03:00,\n2026-01-12 04:00,1", "*no value*line 3*")]
    public void A_doubtful_load_gets_a_warning(string text, string warning) =>
        BaseLoadFile.Read(Of(text), Berlin).Warnings.Should().ContainMatch(warning);

    [Theory]
    [InlineData("time,load\n2026-13-45 02:00,1", "*line 2*not a date or a time")]
    [InlineData("time,load\n2026-01-12 02:00,1\n2026-01-12 02:00,2", "*comes twice*")]
    [InlineData("from,to,load\n2026-01-12 02:00,2026-01-12 01:00,1", "*end is not after its start*")]
    [InlineData("time,kWh\n2026-01-12 02:00,1", "*needs an end or a next row*")]
    [InlineData("time,load,unit\n2026-01-12 02:00,1,kVA", "*'kVA' is no unit*")]
    public void A_bad_series_is_named(string text, string message)
    {
        Action read = () => BaseLoadFile.Read(Of(text), Berlin);

        read.Should().Throw<InvalidInputException>().WithMessage(message);
    }

    [Theory]
    [InlineData(MarketDocument)]
    [InlineData(TwoAreas)]
    [InlineData("date,hour,price\n2026-10-25,1,1\n2026-10-25,2,2\n2026-10-25,25,3")]
    [InlineData("to,price\n2026-10-25 02:00,1\n2026-10-25 02:30,2\n2026-10-25 24:00,3")]
    [InlineData("from,to,days,price\n00:00,24:00,,1\n22:00,06:00,Mo-Fr,2")]
    [InlineData("from_min,to_min,price\n0,60,1\n60,90,2")]
    public void A_damaged_series_gives_values_or_the_input_error(string text) =>
        Mutants.Survive(Encoding.UTF8.GetBytes(text), bytes =>
            PriceFile.Read(InputFile.FromStream(new MemoryStream(bytes)), Berlin with { Pick = ["DK1"] })
        );

    [Fact]
    public void A_pick_holds_for_meters_whose_stamps_differ_and_is_missed_aloud()
    {
        const string Text = "time,meter,load\n2026-01-12 02:00,A,1\n2026-01-12 02:01,B,2";

        Spell(BaseLoadFile.Read(Of(Text), Berlin with { Pick = ["A"] })).Should().Be("01:00=1");
        BaseLoadFile.Read(Of(Text), Berlin with { Pick = ["C"] }).Warnings.Should().ContainMatch("*none of 'A', 'B'*");
    }

    [Fact]
    public void Daily_ends_follow_only_those_of_the_same_days() =>
        BaseLoadFile
            .Read(Of("to,days,load\n08:00,Mo,1\n18:00,Mo,2\n12:00,Sa,3"))
            .Value.Select(value => value.Duration!.Value.TotalHours)
            .Should()
            .Equal(14, 10, 24);

    [Fact]
    public void Durations_are_written_and_read_back()
    {
        using var scratch = new Scratch();
        TimedValue[] inMinutes =
        [
            TimedValue.From(0, 1) with
            {
                Duration = TimeSpan.FromMinutes(45),
            },
            TimedValue.From(10, 2),
        ];
        TimedValue[] daily = [TimedValue.Daily(new TimeOnly(22, 0), 1) with { Duration = TimeSpan.FromHours(8) }];

        foreach (var values in new[] { inMinutes, daily })
        {
            PriceFile.Write(values, scratch["p.csv"]);

            PriceFile.Read(scratch["p.csv"]).Value.Should().Equal(values);
        }
    }

    [Theory]
    [InlineData("start,duration,kwh\n2026-01-12 18:00,27:30:00,30", 1650, 30)]
    [InlineData("start,Duration (h),kwh\n2026-01-12 18:00,1.5,30", 90, 30)]
    [InlineData("arrival_min,duration,kwh\n10,1h 30m,30", 90, 30)]
    [InlineData("arrival_min,duration_min,kwh\n10,45,30", 45, 30)]
    [InlineData(
        "Start Date,Start Time,End Date,End Time,kWh\n2026-01-14T00:00:00,22:00,2026-01-15T00:00:00,01:00,30",
        180,
        30
    )]
    [InlineData("Start Date,Start Time,End Time,kWh\n1/14/2026 12:00:00 AM,10:00 PM,24:00,30", 120, 30)]
    [InlineData("UTCStart,end,kwh\n2026-01-12 18:00,2026-01-12 20:00,30", 60, 30)]
    [InlineData("start,end,TotalEnergy\n2026-01-12 18:00,2026-01-12 20:00,21500", 120, 21.5)]
    public void A_log_of_sessions_is_read_as_it_is_published(string text, double minutes, double kwh)
    {
        var session = SessionFile.Read(Of(text), Berlin with { MaxPowerKw = 11 }).Value.Single();

        (session.DepartureMinute - session.ArrivalMinute, session.EnergyKwh, session.MaxPowerKw)
            .Should()
            .Be((minutes, kwh, 11));
    }

    private static InputFile Of(string text) =>
        InputFile.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(text + "\n")));

    private static string Prices(string text, ReadOptions? options = null) =>
        Spell(PriceFile.Read(Of(text), options ?? Berlin));

    private static string Spell(ReadResult<IReadOnlyList<TimedValue>> read)
    {
        static string One(TimedValue value) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{value.FromTime!.Value.UtcDateTime:HH:mm}{value.Duration?.TotalMinutes:+0}={value.Value}"
            );

        return string.Join(' ', read.Value.OrderBy(value => value.FromTime).Select(One));
    }
}
