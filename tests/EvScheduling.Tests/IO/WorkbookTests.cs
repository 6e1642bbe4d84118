using System.IO.Compression;
using EvScheduling.IO;

namespace EvScheduling.Tests.IO;

public class WorkbookTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Theory]
    [InlineData(1, "46082.25", "46082.5")]
    [InlineData(3, "0.25", "0.5")]
    public void Typed_cells_are_read_by_value(int timeStyle, string first, string second)
    {
        string Row(string time) =>
            $"<row><c><v>1.234</v></c><c><v>0</v></c><c><v>50</v></c><c s='2'><v>0.01</v></c>"
            + $"<c s='{timeStyle}'><v>{time}</v></c></row>";
        string rows = Header("x", "y", "battery_kwh", "soc", "request_time") + Row(first) + Row(second);

        var vehicles = VehicleFile.Read(Workbook(rows), new ReadOptions { DecimalMark = DecimalMark.Comma }).Value;

        Assert.Equal(1.234, vehicles[1].Position.X);
        Assert.Equal(0.01, vehicles[1].Battery!.StateOfCharge);
        Assert.Equal(360, vehicles[1].RequestMinute);
    }

    [Fact]
    public void An_unknown_sheet_lists_the_others()
    {
        var options = new ReadOptions { Sheet = "Fleet" };

        var failure = Assert.Throws<InvalidInputException>(() => VehicleFile.Read(Workbook(""), options));

        Assert.Contains("'Notes', 'Data'", failure.Message);
    }

    [Fact]
    public void A_huge_sparse_sheet_is_refused()
    {
        string rows = Header("x", "y") + "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>";

        Assert.Contains("limit", Assert.Throws<InvalidInputException>(() => VehicleFile.Read(Workbook(rows))).Message);
    }

    [Theory]
    [InlineData("1", 2030)]
    [InlineData("true", 2030)]
    [InlineData("false", 2026)]
    public void Its_days_may_count_from_1904(string says, int year)
    {
        string rows =
            Header("x", "y", "request_time") + "<row><c><v>1</v></c><c><v>1</v></c><c s='1'><v>46082.25</v></c></row>";

        var read = VehicleFile.Read(Workbook(rows, $"<workbookPr date1904='{says}'/>"));

        read.Calendar.TimeZero!.Value.Year.Should().Be(year);
    }

    private static string Header(params string[] names) =>
        $"<row>{string.Concat(names.Select(name => $"<c t='inlineStr'><is><t>{name}</t></is></c>"))}</row>";

    private static InputFile Workbook(string rows, string properties = "")
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry($"xl/{name}").Open());
                writer.Write(xml);
            }

            Add(
                "workbook.xml",
                $"<workbook {Main} xmlns:r='{Relations}'>{properties}"
                    + "<sheets><sheet name='Notes' sheetId='1' r:id='a'/>"
                    + "<sheet name='Data' sheetId='2' r:id='b'/></sheets></workbook>"
            );
            Add(
                "_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"<Relationship Id='a' Type='{Relations}/worksheet' Target='a.xml'/>"
                    + $"<Relationship Id='b' Type='{Relations}/worksheet' Target='b.xml'/>"
                    + $"<Relationship Id='c' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"
            );
            Add(
                "styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='9'/>"
                    + "<xf numFmtId='20'/></cellXfs></styleSheet>"
            );
            Add("a.xml", $"<worksheet {Main}><sheetData/></worksheet>");
            Add("b.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>");
        }

        return AnyTableTests.Input(bytes.ToArray());
    }
}
