namespace EvScheduling.IO;

/// <summary>
/// The values of one item, from a table's row or from a JSON object. A value at fault is reported to the source, and
/// comes back as null.
/// </summary>
internal abstract class Fields(Source source)
{
    // The length of the longest word for a missing value.
    private const int LongestMissingWord = 4;

    // A slash parts names, but for those in the plugs GB/T and E/F, which are hidden while a list is split.
    private const string HiddenSlash = "\0";

    private static readonly char[] NameSeparators = [';', ',', '|', '+', '/', '、', '，'];

    public Source Source => source;

    /// <summary>Whether a value from <see cref="Text"/> is neither blank nor a word for a missing value.</summary>
    public static bool IsGiven(string? text) => text is not null && !IsMissingWord(text);

    /// <summary>The value, trimmed, or null where it is blank or absent.</summary>
    public abstract string? Text(Column column);

    /// <summary>Names the item, or one of its values, in errors.</summary>
    public abstract string Where(Column? column = null);

    public void Fault(Column column, string cause) => source.Faults.Add(Where(column), cause);

    /// <summary>Text that must not be blank, without the <see cref="FormulaGuard"/> that a writer gave it.</summary>
    public string? Id(Column column)
    {
        string? text = Required(column);
        return text is null ? null : FormulaGuard.Remove(text);
    }

    /// <summary>Like <see cref="Id"/>, but it may be blank.</summary>
    public string? OptionalId(Column column) => Optional(column) is { } text ? FormulaGuard.Remove(text) : null;

    /// <summary>Like <see cref="Text"/>, but the usual words for a missing value are blank too.</summary>
    public string? Optional(Column column)
    {
        string? text = Text(column);
        if (text is not null && IsMissingWord(text))
        {
            source.Warnings.Count("Cells that mark a missing value, and were taken as blank", text);
            return null;
        }

        return text;
    }

    public double? Number(Column column, double least, double most = Faults.Largest, bool required = false)
    {
        string? text = required ? Required(column) : Optional(column);
        if (text is null)
        {
            return null;
        }

        return Checked(column, Quantity(column, text), least, most);
    }

    /// <summary>
    /// Like <see cref="Number"/>, but text that is no number is only counted in a warning. This is for the columns that
    /// an earlier release ignored, which a file may use for something else.
    /// </summary>
    public double? LenientNumber(Column column, double least, double most = Faults.Largest)
    {
        string? text = Optional(column);
        if (text is null)
        {
            return null;
        }

        CellUnit.Split(column, text, out string digits);
        if (NumberText.Parse(digits, NumberText.CertainMark(digits)) is null)
        {
            Ignore(column, text, "a number");
            return null;
        }

        return Checked(column, Quantity(column, text), least, most);
    }

    /// <summary>Counts a value in a warning that is not what its column should hold.</summary>
    public void Ignore(Column column, string text, string expected) =>
        source.Warnings.Count($"Values of {column.Name} that are not {expected}, and are not used", text);

    /// <summary>A whole number from <paramref name="least"/> to <paramref name="most"/>.</summary>
    public int? Whole(Column column, int most, bool required = false, int least = 0) =>
        AsWhole(column, Number(column, least, most, required));

    /// <summary>Like <see cref="LenientNumber"/>, for a whole number.</summary>
    public int? LenientWhole(Column column, int least, int most) => AsWhole(column, LenientNumber(column, least, most));

    /// <summary>The distinct names in a list such as "CCS2; Type 2".</summary>
    public string[] Names(Column column)
    {
        string? text = Optional(column);
        if (text is null)
        {
            return [];
        }

        return text.Replace("GB/T", $"GB{HiddenSlash}T", StringComparison.OrdinalIgnoreCase)
            .Replace("E/F", $"E{HiddenSlash}F", StringComparison.Ordinal)
            .Split(NameSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(name => name.Replace(HiddenSlash, "/"))
            .Distinct()
            .ToArray();
    }

    /// <summary>Parses a number that is the column's value, or a part of it.</summary>
    public double? Parse(Column column, string text)
    {
        var ambiguousMark = NumberText.AmbiguousMark(text);
        var mark = ambiguousMark is null ? NumberText.CertainMark(text) : Settle(column, ambiguousMark.Value);
        if (ambiguousMark is not null && mark is null)
        {
            Fault(
                column,
                $"{Source.Quote(text)} can be read with a decimal mark or a thousands mark; "
                    + "set DecimalMark (--decimal point|comma)"
            );
            return null;
        }

        double? number = NumberText.Parse(text, mark);
        if (number is null)
        {
            Fault(column, $"{Source.Quote(text)} is not a finite number");
        }

        return number;
    }

    /// <summary>The number if it is within the bounds. One that is not is a fault.</summary>
    public double? Checked(Column column, double? number, double least, double most)
    {
        bool isWithin = number >= least && number <= most;
        if (number is null || isWithin)
        {
            return number;
        }

        source.Faults.Within(Where(column), column.Name, number, least, most);
        return null;
    }

    /// <summary>
    /// The decimal mark for a number such as 1,234 that is written with <paramref name="mark"/>, or null if nothing
    /// tells it.
    /// </summary>
    protected abstract DecimalMark? Settle(Column column, DecimalMark mark);

    /// <summary>Converts a number from the unit in which the file writes its column.</summary>
    protected virtual double InModelUnit(Column column, double number) => number;

    private static bool IsMissingWord(string text)
    {
        // This spares nearly every cell the copy in upper case.
        if (text.Length > LongestMissingWord || char.IsAsciiDigit(text[^1]))
        {
            return false;
        }

        return text.ToUpperInvariant() is "N/A" or "#N/A" or "NA" or "NULL" or "NONE" or "-" or "–";
    }

    private int? AsWhole(Column column, double? number)
    {
        if (number is not null && number % 1 != 0)
        {
            Fault(column, $"{Source.Quote(Text(column)!)} is not a whole number");
            return null;
        }

        return (int?)number;
    }

    private double? Quantity(Column column, string text)
    {
        var unit = CellUnit.Split(column, text, out string digits);
        if (Parse(column, digits) is not { } number)
        {
            return null;
        }

        if (unit is null)
        {
            return InModelUnit(column, number);
        }

        var own = column.Unit!;
        if (unit.Size == own.Size)
        {
            return number;
        }

        source.Warnings.Count($"Values of {column.Name} that were converted to {own.Symbol}", text);
        return unit.Convert(number, own);
    }

    private string? Required(Column column)
    {
        string? text = Text(column);
        if (text is null)
        {
            Fault(column, "it is blank, but a value is needed");
        }

        return text;
    }
}
