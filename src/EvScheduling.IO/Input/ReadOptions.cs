using System.Text;

namespace EvScheduling.IO;

/// <summary>Settles what a file leaves open. Whatever is null is found from the content.</summary>
public sealed record ReadOptions
{
    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The mark in numbers such as 1,234.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order in dates such as 01/02/2026.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The unit of states of charge that have no per cent sign.</summary>
    public SocUnit? SocUnit { get; init; }

    /// <summary>The moment that is minute 0 for <c>request_time</c>. Null takes the earliest request. Its kind must be unspecified just if the file's times have no zone.</summary>
    public DateTime? TimeZero { get; init; }

    /// <summary>Whether positions are in China's GCJ-02, and must be converted to WGS 84.</summary>
    public bool IsGcj02 { get; init; }

    /// <summary>Whether to keep chargers that a published list marks as out of order for now.</summary>
    public bool IncludeOutOfOrder { get; init; }

    /// <summary>The power of AC chargers for which a published list gives none. Null is 7.2 in an AFDC list, and else 11.</summary>
    public double? AssumedAcPowerKw { get; init; }

    /// <summary>The power of DC chargers for which a published list gives none. Null is 50.</summary>
    public double? AssumedDcPowerKw { get; init; }

    internal ReadOptions Checked()
    {
        var faults = new Faults();
        faults.Positive("options", "the assumed AC power", AssumedAcPowerKw);
        faults.Positive("options", "the assumed DC power", AssumedDcPowerKw);
        faults.ThrowIfAny();
        return this;
    }
}

/// <summary>What parts a number from its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>What comes first in a date that ends with its year.</summary>
public enum DateOrder
{
    /// <summary>31/12/2026</summary>
    DayFirst,

    /// <summary>12/31/2026</summary>
    MonthFirst,
}

/// <summary>How a state of charge is written.</summary>
public enum SocUnit
{
    /// <summary>From 0 to 1.</summary>
    Fraction,

    /// <summary>From 0 to 100.</summary>
    Percent,
}
