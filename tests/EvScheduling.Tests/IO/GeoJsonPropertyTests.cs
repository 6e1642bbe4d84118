using EvScheduling.IO;

namespace EvScheduling.Tests.IO;

/// <summary>Properties that a user names, and those that Python has printed.</summary>
public sealed class GeoJsonPropertyTests
{
    private const string Point = """
        {"type":"Feature","id":7,"geometry":{"type":"Point","coordinates":[8,50]},
         "properties":{"Ref":"depot","Bays":3,"Rating (W)":22000,"Rated by":"us","power":"grid"}}
        """;

    [Fact]
    public void Chosen_properties_win_and_their_units_are_converted()
    {
        var station = Read(
                Point,
                new()
                {
                    ["id"] = "Ref",
                    ["chargers"] = "Bays",
                    ["power_kw"] = "Rating",
                }
            )
            .Single();

        station.Id.Should().Be("depot");
        station.Chargers.Select(charger => charger.PowerKw).Should().Equal(22, 22, 22);
    }

    [Theory]
    [InlineData(Point, "chargers", "Stalls", "no property begins so")]
    [InlineData(Point, "power_kw", "Rat", "could be any of")]
    [InlineData(Point, "lat", "Bays", "which is none of")]
    [InlineData("""{"AddressInfo":{"Latitude":5,"Longitude":8}}""", "id", "Ref", "no CSV table or GeoJSON")]
    public void A_choice_that_cannot_be_followed_is_an_error(string json, string column, string name, string cause) =>
        Expect.Error(() => Read(json, new() { [column] = name })).Should().Contain(cause);

    [Theory]
    [InlineData("\"highway\":\"['primary', 'secondary']\"", true)]
    [InlineData("\"highway\":\"['primary' 'secondary']\",\"access\":\"nan\"", true)]
    [InlineData("\"highway\":\"['primary', 'steps']\"", false)]
    [InlineData("\"highway\":\"primary\",\"access\":\"['yes', 'no']\"", false)]
    [InlineData("\"highway\":\"service\",\"service\":[\"alley\",\"emergency_access\"]", false)]
    public void A_merged_edge_is_a_road_if_all_its_ways_are(string properties, bool isRoad)
    {
        string line = $$"""
            {"type":"Feature","properties":{ {{properties}} },
             "geometry":{"type":"LineString","coordinates":[[8,50],[8.01,50]]} }
            """;

        var failure = Record.Exception(() => RoadFile.Read(Scratch.Input(line)));

        (failure is null).Should().Be(isRoad);
    }

    private static IReadOnlyList<Station> Read(string json, Dictionary<string, string> columns) =>
        StationFile.Read(Scratch.Input(json), new ReadOptions { Columns = columns }).Value;
}
