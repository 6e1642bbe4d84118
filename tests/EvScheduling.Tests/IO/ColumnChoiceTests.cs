using EvScheduling.IO;

namespace EvScheduling.Tests.IO;

public class ColumnChoiceTests
{
    private const string Markets = "from_min;Nord 1 [€/MWh];Nord 2 [€/MWh];Süd\n0;10,5;20,5;30,5\n";

    [Theory]
    [InlineData("Energy (kWh)", 1500)]
    [InlineData("energykWh", 1500)]
    [InlineData("Energy (Wh)", 1.5)]
    [InlineData("energy_wh", 1.5)]
    [InlineData("energyWh", 1.5)]
    [InlineData("Energy in MWh", 1_500_000)]
    [InlineData("energy_kwh [Wh]", 1.5)]
    public void A_unit_in_a_header_is_converted(string header, double expectedKwh)
    {
        string text = $"arrival (h),departure_min,{header},Max power (W),Power min (kW)\n2,300,1500,7400,1\n";

        var session = SessionFile.Read(Scratch.Input(text)).Value.Single();

        var expected = new
        {
            ArrivalMinute = 120,
            EnergyKwh = expectedKwh,
            MaxPowerKw = 7.4,
            MinPowerKw = 1,
        };
        session.Should().BeEquivalentTo(expected);
    }

    [Theory]
    [InlineData("price", null, 25)]
    [InlineData("price", PriceUnit.Mwh, 0.025)]
    [InlineData("price_per_mwh", null, 0.025)]
    [InlineData("Price [€/MWh]", PriceUnit.Mwh, 0.025)]
    [InlineData("price_eur_per_mwh", null, 0.025)]
    [InlineData("Preis (ct/kWh)", null, 0.25)]
    [InlineData("Price (p/kWh)", null, 0.25)]
    [InlineData("Price (EUR)", null, 25)]
    public void A_price_is_read_per_kWh(string header, PriceUnit? unit, double expected)
    {
        var prices = PriceFile.Read(Scratch.Input($"from_min,{header}\n0,25\n"), new ReadOptions { PriceUnit = unit });

        prices.Value.Should().Equal(TimedValue.From(0, expected));
    }

    [Fact]
    public void A_price_unit_that_the_header_contradicts_is_refused() =>
        Expect
            .Error(() =>
                PriceFile.Read(Scratch.Input("from_min,price_per_kwh\n0,1\n"), new() { PriceUnit = PriceUnit.Mwh })
            )
            .Should()
            .Contain("is per kWh, but PriceUnit (--price-unit) says MWh");

    [Theory]
    [InlineData("Meter (km)", "is in km, but would be read as load_kw")]
    [InlineData("Meter (kVA)", "is in volt-amperes")]
    [InlineData("Meter (%)", "is in per cent")]
    [InlineData("Meter (mW)", "milli or mega")]
    public void A_unit_that_cannot_be_converted_is_refused(string header, string expected) =>
        Expect
            .Error(() => BaseLoadFile.Read(Scratch.Input($"from_min,{header}\n0,1\n"), Choose("load_kw", "Meter")))
            .Should()
            .Contain(expected);

    [Fact]
    public void A_header_is_named_by_its_beginning() =>
        PriceFile.Read(Scratch.Input(Markets), Choose("price_per_kwh", "nord 2")).Value[0].Value.Should().Be(0.0205);

    [Theory]
    [InlineData("price_per_kwh", "Nord", "could be any of 'Nord 1 [€/MWh]', 'Nord 2 [€/MWh]'; name")]
    [InlineData("price_per_kwh", "West", "no header begins with 'West'*it has 'from_min', 'Nord 1")]
    [InlineData("cost", "Süd", "names 'cost', which is none of from, price_per_kwh")]
    [InlineData("from_min", "from", "lacks 'price_per_kwh'; it has*'Süd'*--price-column price_per_kwh=HEADER")]
    public void An_error_lists_the_choices(string name, string header, string expected) =>
        Expect
            .Error(() => PriceFile.Read(Scratch.Input(Markets), Choose(name, header)))
            .Should()
            .Match($"*{expected}*");

    [Fact]
    public void A_chosen_header_wins_over_our_own_name()
    {
        const string Text = "id,x,y,range_km,Left (mi)\nV,0,0,1,100\n";

        var vehicles = VehicleFile.Read(Scratch.Input(Text), Choose("range_km", "Left"));

        vehicles.Value[0].RangeKm.Should().Be(160.9344);
    }

    [Fact]
    public void A_header_that_says_UTC_is_not_read_as_local_time()
    {
        var calendar = new PlanCalendar(new DateTimeOffset(2026, 6, 1, 0, 0, 0, TimeSpan.FromHours(2)));
        var options = Choose("from_time", "Hour") with { Calendar = calendar };

        var prices = PriceFile.Read(Scratch.Input("Hour (UTC),price\n2026-06-01 00:00,1\n"), options);

        prices.Value.Should().Equal(TimedValue.From(120, 1));
    }

    private static ReadOptions Choose(string name, string header) =>
        new() { Columns = new Dictionary<string, string> { [name] = header } };
}
