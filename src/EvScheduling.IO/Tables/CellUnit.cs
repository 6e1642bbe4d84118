using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>The unit that follows the number in a cell, as in "22 kW".</summary>
internal static partial class CellUnit
{
    private const decimal CentsPerUnit = 100;

    /// <summary>The unit of a cell, or null if it has none that converts to its column's.</summary>
    public static Unit? Split(Column column, string text, out string number)
    {
        number = text;
        if (column.Unit is null || text.Length == 0 || char.IsAsciiDigit(text[^1]))
        {
            return null;
        }

        var parts = NumberAndUnit().Match(text);
        var unit = parts.Success ? Find(new Heading(parts.Groups["unit"].Value), column) : null;
        if (unit is not null)
        {
            number = parts.Groups["number"].Value;
        }

        return unit;
    }

    /// <summary>The unit that is spelled so, if it converts to a column's.</summary>
    public static Unit? Find(Heading spelling, Column column)
    {
        var dimension = column.Unit!.Dimension;
        if (spelling.SaysMilli)
        {
            return null;
        }

        if (dimension != Dimension.Price)
        {
            var unit = Unit.Find(spelling.Key);
            return unit is not null && column.Takes(unit) ? unit : null;
        }

        bool isOnlyUnit = spelling.Stem(dimension).Length == 0;
        if (!isOnlyUnit || spelling.UnitFor(dimension) is not { Dimension: Dimension.Energy } energy)
        {
            return null;
        }

        decimal money = spelling.SaysCents ? 1 / CentsPerUnit : 1;
        return new Unit(spelling.Text, dimension, money / energy.Size);
    }

    [GeneratedRegex(@"^(?<number>[-+−]?[0-9.,'\s]*[0-9])\s*(?<unit>[\p{L}\p{Sc}].{0,20})$")]
    private static partial Regex NumberAndUnit();
}
