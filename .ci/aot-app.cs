// The app of try-aot. It takes each main path through the core and IO, and throws if a result is wrong.
using System.IO.Compression;
using EvScheduling;
using EvScheduling.Dispatch;
using EvScheduling.IO;
using EvScheduling.Power;
using EvScheduling.Scenarios;

const string Map = """
    <osm version="0.6">
      <node id="1" lat="52.50" lon="13.40"/>
      <node id="2" lat="52.50" lon="13.41"/>
      <node id="3" lat="52.51" lon="13.41"/>
      <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/></way>
    </osm>
    """;

// The same map as PBF, in Base64.
const string PbfMap = """
    AAAADQoJT1NNSGVhZGVyGCwQIBooeJxT4vMvzg1OzkjNTdQNM9AzU+JySc0rTvXLT0ktbmJkrAAAn1AJ2AAAAAsKB09TTURhdGEY
    MhAnGi54nONi4mIQUhSS52JmYmJy4mz4eu0LM8OBWTxeHA3bntYDGQxBzAwMDACriAooAAAACwoHT1NNRGF0YRg3ECsaM3ic45Lg
    YuBiz8hMzyhPrOTiLkotzkxJzSvJTMwR4pfi5WAUYmSUYmRyYmZiYgIA4ZUIpQ==
    """;
File.WriteAllText("map.osm", Map);
File.WriteAllBytes("map.pbf", Convert.FromBase64String(PbfMap));
File.WriteAllText("stations.csv", "id,lat,lon,chargers,power_kw\nhub,52.51,13.41,2,50\n");
var roads = RoadFile.Read("map.osm").Value;
RoadFile.Write(roads, "roads.json");
Expect(RoadFile.Read("roads.json").Value.Junctions.Count == roads.Junctions.Count, "the roads read back");
Expect(RoadFile.Read("map.pbf").Value.Roads.SequenceEqual(roads.Roads), "PBF gives the same roads");
var stations = StationFile.Read("stations.csv").Value;
WriteWorkbook("stations.xlsx", ["x", "y", "chargers"], ["0", "0", "3"]);
Expect(StationFile.Read("stations.xlsx").Value[0].Chargers.Count == 3, "a workbook is read");

var van = new Vehicle("van", Position.Geographic(52.50, 13.40)) { EnergyKwh = 25 };
var schedule = new ScheduleBuilder().WithRoads(roads).AddStations(stations).AddVehicles([van]).Solve();
PlanFile.Write(schedule, "plan.json");
PlanFile.Write(schedule, "plan.geojson");
PlanFile.Write(schedule, "plan.csv");
SummaryFile.Write(PlanSummary.Of(schedule), "summary.json");
HtmlReport.Write(schedule, "report.html");
Expect(PlanFile.Read("plan.json").Summary.Served == 1, "the plan reads back");
Expect(schedule.Assignments[0].DistanceKm is > 1.7 and < 1.9, "the van drives round the corner");

// Clustering is the one use of MathNet.
var clustered = Scenario.PaperCity().ToBuilder().UseClusteredGenetic(new() { MaxGenerations = 5 }).Solve();
Expect(clustered.Grouping?.ClusterCount > 1, "the vehicles are clustered");
HtmlReport.Write(clustered, "clustered.html");

File.WriteAllText("sessions.csv", "id,arrival_min,departure_min,energy_kwh,max_power_kw\nbus,0,240,30,22\n");
var power = new PowerPlanBuilder().AddSessions(SessionFile.Read("sessions.csv").Value).WithSiteLimit(kw: 10).Solve();
Expect(power.ShortSessions == 0, "the bus is charged");
SummaryFile.Write(PowerSummary.Of(power), "power.json");
PowerReport.Write(power, "power.html");
OcppFolder.Write(power, "ocpp");

var controller = new PowerPlanBuilder().WithSiteLimit(kw: 10).BuildController();
controller.PlugIn(new ChargingSession("bus", DateTimeOffset.UtcNow, TimeSpan.FromHours(4), 30, 22));
using (var saved = new MemoryStream())
{
    controller.Save(saved);
    controller.Restore(new MemoryStream(saved.ToArray()));
}

Expect(controller.GetSessions() is [{ ShortKwh: 0 }], "a restored controller charges the bus");

var site = SiteScenario
    .Generate(vans: 12)
    .ToBuilder()
    .WithDemandCharge(1)
    .WithDemandWindow(TimeSpan.FromHours(2))
    .Solve();
Expect(site is { ShortSessions: 0, Gap: 0 }, "a site with circuits and solar power is planned exactly");
SiteFlowFile.Write(site, "site.csv");
PowerReport.Write(site, "site.html");

using var first = new Dispatcher(new DispatcherOptions(stations));
using var second = new Dispatcher(new DispatcherOptions(stations));
first.Submit(van);
using var state = new MemoryStream();
first.Save(state);
state.Position = 0;
second.Restore(state);
second.ReportArrived(van.Id);
using (var restored = File.Create("state.json"))
{
    second.Save(restored);
}

Console.WriteLine($"The app ran on .NET {Environment.Version.Major}.");

static void WriteWorkbook(string path, params string[][] rows)
{
    const string Schemas = "http://schemas.openxmlformats.org";
    const string Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'";
    const string Relations = $"{Schemas}/officeDocument/2006/relationships";
    using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
    string sheet = "<sheet name='Data' sheetId='1' r:id='a'/>";
    Add("workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{sheet}</sheets></workbook>");
    string link = $"<Relationship Id='a' Type='{Relations}/worksheet' Target='a.xml'/>";
    Add(
        "_rels/workbook.xml.rels",
        $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{link}</Relationships>"
    );
    Add("a.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows.Select(Row))}</sheetData></worksheet>");

    static string Row(string[] cells) => $"<row>{string.Concat(cells.Select(Cell))}</row>";

    static string Cell(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    void Add(string name, string xml)
    {
        using var writer = new StreamWriter(archive.CreateEntry($"xl/{name}").Open());
        writer.Write(xml);
    }
}

static void Expect(bool isTrue, string claim)
{
    if (!isTrue)
    {
        throw new InvalidOperationException($"It is not true that {claim}.");
    }
}
