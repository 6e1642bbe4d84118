using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>The properties of a GeoJSON feature, found by the same names as a table's columns.</summary>
internal sealed class JsonFields(Source source, Feature feature) : Fields(source)
{
    private readonly string[] _keys = [.. Properties(feature).Select(property => Column.KeyOf(property.Name))];
    private readonly JsonProperty[] _properties = Properties(feature);

    public override string? Text(Column column) => column.IndexIn(_keys) is >= 0 and int index ? _properties[index].Value.Text() : null;

    public override string Where(Column? column = null) => column is null ? feature.Item : $"{feature.Item}, property '{column.Name}'";

    protected override DecimalMark? Settle(Column column, DecimalMark mark) => mark == DecimalMark.Point ? mark : Source.Options.DecimalMark;

    private static JsonProperty[] Properties(Feature feature) => feature.Properties.ValueKind == JsonValueKind.Object ? [.. feature.Properties.EnumerateObject()] : [];
}
