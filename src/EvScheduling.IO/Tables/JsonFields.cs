namespace EvScheduling.IO;

/// <summary>The properties of a GeoJSON feature, found by the same names as a table's columns.</summary>
internal sealed class JsonFields(Source source, Feature feature, Dictionary<Column, JsonFields.Choice>? chosen = null)
    : Fields(source)
{
    private readonly string[] _names = [.. feature.Properties.Keys];

    // A property that was chosen for one column has no key, so that no other column finds it.
    private readonly string[] _keys =
    [
        .. feature.Properties.Keys.Select(name => IsChosen(name, chosen) ? "" : Column.KeyOf(name)),
    ];
    private readonly string[] _values = [.. feature.Properties.Values];
    private readonly HashSet<int> _usedIndexes = [];

    /// <summary>The names of the properties that nobody has asked for.</summary>
    public IEnumerable<string> Unused => _names.Where((_, index) => !_usedIndexes.Contains(index));

    public override string? Text(Column column)
    {
        int index = ChoiceFor(column) is { } choice ? Array.IndexOf(_names, choice.Property) : column.IndexIn(_keys);
        if (index < 0)
        {
            return null;
        }

        _usedIndexes.Add(index);
        return _values[index].Length > 0 ? _values[index] : null;
    }

    public override string Where(Column? column = null) =>
        column is null ? feature.Item : $"{feature.Item}, property '{ChoiceFor(column)?.Property ?? column.Name}'";

    protected override double InModelUnit(Column column, double number) =>
        ChoiceFor(column)?.Unit is { } unit ? unit.Convert(number, column.Unit!) : number;

    // In JSON a point is always a decimal mark. A comma can only stand in a string, and only the options settle it.
    protected override DecimalMark? Settle(Column column, DecimalMark mark) =>
        mark == DecimalMark.Point ? mark : Source.Options.DecimalMark;

    private static bool IsChosen(string property, Dictionary<Column, Choice>? chosen) =>
        chosen is { Count: > 0 } && chosen.Values.Any(choice => choice.Property == property);

    private Choice? ChoiceFor(Column column) => chosen?.GetValueOrDefault(column);

    /// <summary>The property that a user has named for a column, and the unit to convert it from, if any.</summary>
    public sealed record Choice(string Property, Unit? Unit);
}
