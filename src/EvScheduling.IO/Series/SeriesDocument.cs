using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace EvScheduling.IO;

/// <summary>Turns a series in JSON or XML into a table, so that one reader serves for all.</summary>
internal static class SeriesDocument
{
    private const string MarketDocument = "Publication_MarketDocument";

    // A short document could otherwise spell an endless series.
    private const int MostPoints = 1_000_000;

    private static readonly string[] MarketHeader = ["from", "to", "area", "sequence", "price (per MWh)"];

    public static void TurnIntoTable(Source source)
    {
        if (source.Kind == ContentKind.Json)
        {
            var (header, rows) = Json.Read(source, root => FromJson(source, root));
            source.TurnTo("JSON", header, rows);
        }
        else if (source.Kind == ContentKind.Xml && SafeXml.RootName(source) == MarketDocument)
        {
            source.RequireAtMost(Limits.MostBytesInMemory);
            List<string?[]> rows = [];
            SafeXml.Read(source, xml => ReadMarket(source, (XElement)XNode.ReadFrom(xml), rows));
            source.TurnTo("ENTSO-E", MarketHeader, rows);
        }
    }

    // The series is the most numerous kind of object in any list, such as those under both "today" and "tomorrow".
    private static (string[] Header, List<string?[]> Rows) FromJson(Source source, JsonElement root)
    {
        // A unit for all entries may stand beside their list.
        (string Name, string? Text)[] common = root.Text(SeriesColumns.UnitName.Name) is { } unit
            ? [(SeriesColumns.UnitName.Name, unit)]
            : [];
        var kinds = ListedObjects(root)
            .Select(item => Leaves(item).ToList())
            .Where(leaves => leaves.Count > 1)
            .Select(leaves => leaves.Concat(common).ToList())
            .GroupBy(leaves => leaves[0].Name);
        var items = kinds.MaxBy(kind => kind.Count())
            ?? throw source.Error("it holds JSON, but no list of times and values");
        string[] header =
        [
            .. items.SelectMany(leaves => leaves).Select(leaf => leaf.Name).Distinct().Take(Limits.MostSheetColumns),
        ];
        if ((long)header.Length * items.Count() > Limits.MostSheetCells)
        {
            throw source.Error($"its list makes more than the limit of {Limits.MostSheetCells} cells");
        }

        string?[] RowOf(List<(string Name, string? Text)> leaves)
        {
            var textOf = leaves.ToLookup(leaf => leaf.Name, leaf => leaf.Text);
            return Array.ConvertAll(header, name => textOf[name].FirstOrDefault());
        }

        return (header, [.. items.Select(RowOf)]);
    }

    private static IEnumerable<JsonElement> ListedObjects(JsonElement element)
    {
        var children =
            element.ValueKind == JsonValueKind.Object
                ? element.EnumerateObject().Select(property => property.Value)
                : element.Items();
        return element
            .Items()
            .Where(item => item.ValueKind == JsonValueKind.Object)
            .Concat(children.SelectMany(ListedObjects));
    }

    private static IEnumerable<(string Name, string? Text)> Leaves(JsonElement item) =>
        item.EnumerateObject()
            .SelectMany(property =>
                property.Value.ValueKind switch
                {
                    JsonValueKind.Object => Leaves(property.Value),
                    JsonValueKind.Array => [],
                    JsonValueKind.Number => [(property.Name, NumberText.Unmistakable(property.Value.GetRawText()))],
                    _ => [(property.Name, property.Value.Text())],
                }
            );

    private static void ReadMarket(Source source, XElement document, List<string?[]> rows)
    {
        static IEnumerable<XElement> All(XElement parent, string name) =>
            parent.Descendants().Where(element => element.Name.LocalName == name);
        static string? Text(XElement parent, string name) => All(parent, name).FirstOrDefault()?.Value.Trim();

        foreach (
            var (series, period) in All(document, "TimeSeries")
                .SelectMany(series => All(series, "Period"), (series, period) => (series, period))
        )
        {
            double minutes = Text(period, "resolution") is ['P', 'T', .. var count, 'M'] ? count.ToNumber() ?? 0 : 0;
            var start = ClockText.Read(Text(period, "start") ?? "").Either;
            double? points = (ClockText.Read(Text(period, "end") ?? "").Either - start)?.TotalMinutes / minutes;
            if (!(minutes >= 1 && points >= 1 && points + rows.Count <= MostPoints))
            {
                throw source.Error(
                    $"a period has no start, end or resolution in minutes, or passes the limit of {MostPoints} points"
                );
            }

            // In a curve of type A03, a point that is left out repeats the one before.
            var priceAt = All(period, "Point")
                .ToLookup(point => Text(point, "position").ToNumber(), point => Text(point, "price.amount"));
            bool repeats = Text(series, "curveType") == "A03";
            string? area = Text(series, "in_Domain.mRID");
            string? sequence = Text(series, "classificationSequence_AttributeInstanceComponent.position");
            string? price = null;
            string TimeOf(int position) =>
                start!
                    .Value.AddMinutes(position * minutes)
                    .ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);
            for (int position = 1; position <= points; position++)
            {
                price = priceAt[position].FirstOrDefault() ?? (repeats ? price : null);
                rows.Add([
                    TimeOf(position - 1),
                    TimeOf(position),
                    area,
                    sequence,
                    price is null ? null : NumberText.Unmistakable(price),
                ]);
            }
        }
    }
}
