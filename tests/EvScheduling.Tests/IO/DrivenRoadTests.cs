using EvScheduling.IO;
using EvScheduling.Routing;

namespace EvScheduling.Tests.IO;

/// <summary>A straight street from node 1 to node 4, and a longer way round by node 5.</summary>
public sealed class DrivenRoadTests : IDisposable
{
    private const double StraightKm = 2.15;
    private const string OverNode = "way:1:from node:2:via way:2:to";
    private const string OverWay = "way:3:to way:2:via way:1:from";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "", true)]
    [InlineData("status=impassable", "", false)]
    [InlineData("status=good", "", true)]
    [InlineData("disused=yes", "", false)]
    [InlineData("abandoned=yes", "", false)]
    [InlineData("hov=designated", "", false)]
    [InlineData("hov:lanes=designated|designated", "", false)]
    [InlineData("hov:lanes=designated|yes", "", true)]
    [InlineData("maxheight=1,2", "", false)]
    [InlineData("maxheight=6'7\"", "", true)]
    [InlineData("maxheight=default", "", true)]
    [InlineData("maxwidth=4'", "", false)]
    [InlineData("maxweight=800kg", "", false)]
    [InlineData("highway=service service=fuel", "", false)]
    [InlineData("", "access=no", false)]
    [InlineData("", "access=no motorcar=yes", true)]
    [InlineData("", "barrier=height_restrictor maxheight=1.2", false)]
    [InlineData("", "barrier=bollard bollard=rising", true)]
    [InlineData("", "barrier=bollard bollard=rising motor_vehicle=no", false)]
    public void Tags_open_or_close_the_street(string wayTags, string nodeTags, bool isOpen) =>
        TakesTheStreet(Read(wayTags, nodeTags).Value).Should().Be(isOpen);

    [Theory]
    [InlineData(OverNode, "restriction=no_straight_on", false)]
    [InlineData(OverWay, "restriction=no_straight_on", false)]
    [InlineData("way:1:from node:2:via way:4:to", "restriction=only_left_turn", false)]
    [InlineData(OverNode, "restriction=only_straight_on", true)]
    [InlineData(OverNode, "restriction:motorcar=no_straight_on", false)]
    [InlineData(OverNode, "restriction:hgv=no_straight_on", true)]
    [InlineData(OverNode, "restriction=no_straight_on except=bicycle", false)]
    [InlineData(OverNode, "restriction=no_straight_on except=psv;motorcar", true)]
    [InlineData(OverNode, "restriction=no_right_turn_on_red", true)]
    [InlineData("way:1:from way:4:from node:2:via way:2:to", "restriction=no_entry", false)]
    [InlineData("way:1:from way:4:from node:2:via way:2:to", "restriction=no_exit", true)]
    public void Restrictions_hold_for_cars_and_survive_writing(string members, string tags, bool isOpen)
    {
        var roads = Read(relation: Relation(members, tags)).Value;
        RoadFile.Write(roads, _scratch["roads.json"]);

        TakesTheStreet(roads).Should().Be(isOpen);
        TakesTheStreet(RoadFile.Read(_scratch["roads.json"]).Value).Should().Be(isOpen);
    }

    [Theory]
    [InlineData(OverNode, "restriction:conditional=no_straight_on@(7:00-9:00)", "*Conditional turn*relation/1*")]
    [InlineData("way:1:from node:2:via way:99:to", "restriction=only_left_turn", "*fit no one path*relation/1*")]
    public void A_restriction_that_is_not_obeyed_is_counted(string members, string tags, string warning)
    {
        var read = Read(relation: Relation(members, tags));

        TakesTheStreet(read.Value).Should().BeTrue();
        read.Warnings.Should().ContainMatch(warning);
    }

    [Theory]
    [InlineData("25", 25)]
    [InlineData("00:45", 45)]
    [InlineData("0:10:30", 10.5)]
    [InlineData("PT1H", 60)]
    public void A_ferry_takes_its_duration_and_survives_writing(string duration, double minutes)
    {
        RoadFile.Write(Read($"highway= route=ferry duration={duration}").Value, _scratch["roads.json"]);

        var trip = Drive(RoadFile.Read(_scratch["roads.json"]).Value, "2", "3");

        trip.Km.Should().Be(0);
        trip.Minutes.Should().BeApproximately(minutes, 1e-3);
    }

    [Theory]
    [InlineData("maxspeed=BE-VLG:rural", 70)]
    [InlineData("maxspeed=7,5", 7.5)]
    [InlineData("maxspeed=50,30", 30)]
    [InlineData("maxspeed=40 maxspeed:forward=signals", 40)]
    public void Speeds_are_read_as_they_are_meant(string tags, double kmh) =>
        Read(tags).Value.Roads.First(road => road is { Source: "2", Target: "3" }).SpeedKmh.Should().Be(kmh);

    private static bool TakesTheStreet(RoadNetwork roads) => Drive(roads, "1", "4").Km < StraightKm;

    private static Trip Drive(RoadNetwork roads, string from, string to)
    {
        Station[] stations = [new("S", roads.Junctions[to], 1)];
        Vehicle[] vehicles = [new("V", roads.Junctions[from])];
        return new RoadRouter(roads).Route(new RoutingRequest(stations, vehicles)).GetTrip(0, 0);
    }

    // Of two tags with one key, the first counts.
    private static string Tags(string tags)
    {
        var pairs = tags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('='));
        var once = pairs.DistinctBy(pair => pair[0]);
        return string.Concat(once.Select(pair => $"<tag k=\"{pair[0]}\" v=\"{pair[1].Replace("\"", "&quot;")}\"/>"));
    }

    private static string Relation(string members, string tags)
    {
        var parts = members.Split(' ').Select(member => member.Split(':'));
        var lines = parts.Select(part => $"<member type=\"{part[0]}\" ref=\"{part[1]}\" role=\"{part[2]}\"/>");
        return $"<relation id=\"1\">{string.Concat(lines)}{Tags($"type=restriction {tags}")}</relation>";
    }

    private ReadResult<RoadNetwork> Read(string wayTags = "", string nodeTags = "", string relation = "")
    {
        string map = $"""
            <osm><node id="1" lat="50" lon="8"/><node id="2" lat="50" lon="8.01"/><node id="3" lat="50" lon="8.02"/>
            <node id="4" lat="50" lon="8.03"/><node id="5" lat="50.005" lon="8.015"/>
            <node id="6" lat="50" lon="8.015">{Tags(nodeTags)}</node>
            <way id="1"><nd ref="1"/><nd ref="2"/>{Tags("highway=primary")}</way>
            <way id="2"><nd ref="2"/><nd ref="6"/><nd ref="3"/>{Tags($"{wayTags} highway=primary")}</way>
            <way id="3"><nd ref="3"/><nd ref="4"/>{Tags("highway=primary")}</way>
            <way id="4"><nd ref="2"/><nd ref="5"/><nd ref="3"/>{Tags("highway=primary maxspeed=1")}</way>
            {relation}</osm>
            """;
        _scratch.Write("map.osm", map);
        return RoadFile.Read(_scratch["map.osm"]);
    }
}
