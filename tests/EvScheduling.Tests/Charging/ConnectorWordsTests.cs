namespace EvScheduling.Tests.Charging;

/// <summary>Plugs whose names have several words.</summary>
public sealed class ConnectorWordsTests
{
    [Theory]
    [InlineData("Type 2 Mennekes (IEC62196)", "Type 2", true)]
    [InlineData("Mennekes Type 2 socket 22 kW", "Type 2", true)]
    [InlineData("Type 1 SAEJ1772 (IEC62196)", "Type 1", true)]
    [InlineData("Type 3 Scame (IEC62196)", "Type 3C", true)]
    [InlineData("CCS Type 2 Combo (IEC62196)", "CCS2", true)]
    [InlineData("Type 2 Combo (IEC62196) DC", "Type 2", false)]
    [InlineData("Type 2 Tesla (IEC62196) DC", "Tesla Type 2 DC", true)]
    [InlineData("Type 2 Tesla (IEC62196) DC", "Type 2", false)]
    [InlineData("JEVS G105 (CHAdeMO) DC", "CHAdeMO", true)]
    [InlineData("3-pin Type G (BS1363)", "DOMESTIC_G", true)]
    [InlineData("Type 2 CHAdeMO", "Type 2", false)]
    [InlineData("Type 2 adapter", "Type 2", false)]
    public void A_name_is_a_known_plug_if_its_words_agree(string name, string plug, bool fits)
    {
        var station = new Station("s", default, [new Charger(7) { Connectors = [name] }]);
        var car = new Vehicle("car", default) { Connectors = [plug] };

        var schedule = new ScheduleBuilder().AddStations(station).AddVehicles(car).Solve();

        schedule.Metrics.Served.Should().Be(fits ? 1 : 0);
    }

    [Theory]
    [InlineData("Type 2", 180)]
    [InlineData("J1772", 60)]
    [InlineData("NACS", 60)]
    public void A_car_with_one_phase_takes_all_of_a_plug_with_one_phase(string plug, double minutes)
    {
        var station = new Station("s", default, [new Charger(9.6) { Connectors = [plug] }]);
        var car = new Vehicle("car", default) { EnergyKwh = 9.6, Phases = 1 };

        var schedule = new ScheduleBuilder().AddStations(station).AddVehicles(car).Solve();

        schedule.Assignments[0].EndMinute.Should().BeApproximately(minutes, 1e-6);
    }
}
