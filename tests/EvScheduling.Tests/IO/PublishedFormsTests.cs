using EvScheduling.IO;

namespace EvScheduling.Tests.IO;

/// <summary>The less usual forms in which lists give their entries, plugs, powers and states.</summary>
public sealed class PublishedFormsTests
{
    private const string Location = """
        {"id":"A","coordinates":{"latitude":5,"longitude":8},"evses":[{"connectors":[{"standard":"CHADEMO"}]}]}
        """;

    [Theory]
    [InlineData("""{"items":[@],"next":"page2"}""", true)]
    [InlineData("""{"errors":[],"locations":[@],"next":null}""", false)]
    [InlineData("""{"data":{"results":[@]},"links":{"next":"page2"}}""", true)]
    public void OCPI_locations_are_found_in_any_envelope(string envelope, bool isPartial)
    {
        var read = PublishedSamples.Read(envelope.Replace("@", Location));

        read.Value.Single().Id.Should().Be("A");
        read.Warnings.Any(warning => warning.Contains("partial download")).Should().Be(isPartial);
    }

    [Theory]
    [InlineData("false,true", "Other")]
    [InlineData("true,true", "Type 2")]
    [InlineData("false,false", "")]
    public void An_IRVE_charger_with_only_another_plug_names_that(string cells, string plugs)
    {
        const string Header = "id_station_itinerance,coordonneesXY,puissance_nominale,prise_type_2,prise_type_autre";

        var station = PublishedSamples.Read($"{Header}\nFR1,\"[4.8,45.7]\",7,{cells}").Value.Single();

        string.Concat(station.Chargers.Single().Connectors).Should().Be(plugs);
    }

    [Theory]
    [InlineData(33, 30, 500, 200, 100)]
    [InlineData(25, 10, 230, 32, 7.36)]
    [InlineData(25, 20, 230, 16, 11.04)]
    [InlineData(25, 20, 400, 32, 22.17)]
    [InlineData(25, 20, 0, 32, 11)]
    public void Open_Charge_Map_power_follows_from_volts_and_amperes(
        int plug,
        int current,
        int volts,
        int amps,
        double kw
    )
    {
        string connection =
            $$"""{"ConnectionTypeID":{{plug}},"CurrentTypeID":{{current}},"Voltage":{{volts}},"Amps":{{amps}}}""";

        var station = PublishedSamples.Read(Place(1, $"\"Connections\":[{connection}]")).Value.Single();

        station.Chargers.Single().PowerKw.Should().BeApproximately(kw, 0.01);
    }

    [Theory]
    [InlineData("\"StatusTypeID\":200", 1, "*removed*")]
    [InlineData("\"StatusTypeID\":100", 1, "*out of order*")]
    [InlineData("\"StatusType\":{\"IsOperational\":false}", 1, "*out of order*")]
    [InlineData("\"SubmissionStatusTypeID\":1001", 1, "*delisted*")]
    [InlineData("\"SubmissionStatus\":{\"ID\":1002}", 1, "*delisted*")]
    [InlineData("\"StatusTypeID\":75", 2, "*partly operational*")]
    public void The_status_of_a_place_in_Open_Charge_Map_is_obeyed(string status, int kept, string warning)
    {
        var read = PublishedSamples.Read($"[{Place(1, "\"SubmissionStatusTypeID\":200")},{Place(2, status)}]");

        read.Value.Should().HaveCount(kept);
        read.Warnings.Should().ContainMatch(warning);
    }

    [Theory]
    [InlineData(1, "null", 1)]
    [InlineData(3, "3.7", 1)]
    [InlineData(1, "7.2", 2)]
    [InlineData(3, "7.2", 3)]
    [InlineData(9, "null", null)]
    public void A_model_gives_its_phases_to_a_vehicle(int stated, string takenKw, int? phases)
    {
        string list = $$"""
            [{"id":"m","usable_battery_size":30,"ac_charger":
              {"usable_phases":{{stated}},"max_power":7.2,"power_per_charging_point":{"11":{{takenKw}} } } }]
            """;
        var models = VehicleModelFile.Read(Scratch.Input(list)).Value;
        var table = Scratch.Input("id,x,y,model,max_ac_kw\nA,0,0,m,\nB,0,0,m,22\n");

        var vehicles = VehicleFile.Read(table, new ReadOptions { VehicleModels = models }).Value;

        vehicles.Select(vehicle => vehicle.Phases).Should().Equal(phases, null);
        models[0].CreateVehicle("C", default, stateOfCharge: 0).Phases.Should().Be(phases);
    }

    private static string Place(int id, string property) =>
        $$"""{"ID":{{id}},"AddressInfo":{"Latitude":50,"Longitude":8.0{{id}} },{{property}} }""";
}
