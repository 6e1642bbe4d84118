using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>
/// Numbers as people write them. Only one form is ambiguous: that of 1.234 and 1,234, whose mark may be a decimal mark
/// or a thousands mark.
/// </summary>
internal static partial class NumberText
{
    // The digits between two thousands marks.
    private const int GroupDigits = 3;

    private const char MinusSign = '\u2212';
    private const char NoBreakSpace = '\u00A0';
    private const char NarrowNoBreakSpace = '\u202F';
    private const char ThinSpace = '\u2009';
    private const string Signs = "+-\u2212";

    /// <summary>The mark in a number of the ambiguous form, or null for any other text.</summary>
    public static DecimalMark? AmbiguousMark(ReadOnlySpan<char> text)
    {
        var unsigned = text.TrimStart(Signs);
        int markIndex = unsigned.Length - GroupDigits - 1;
        bool hasMarkInPlace = markIndex is >= 1 and <= GroupDigits && unsigned[markIndex] is '.' or ',';
        if (!hasMarkInPlace)
        {
            return null;
        }

        var before = unsigned[..markIndex];
        var after = unsigned[(markIndex + 1)..];
        bool mayBeThousands = before[0] != '0' && IsAllDigits(before) && IsAllDigits(after);
        return mayBeThousands ? MarkOf(unsigned[markIndex]) : null;
    }

    /// <summary>The decimal mark that a number shows beyond doubt, or null.</summary>
    public static DecimalMark? CertainMark(ReadOnlySpan<char> text)
    {
        int lastIndex = text.LastIndexOfAny('.', ',');
        if (lastIndex < 0 || AmbiguousMark(text) is not null)
        {
            return null;
        }

        char last = text[lastIndex];
        if (text.Count(last) == 1)
        {
            return MarkOf(last);
        }

        // A mark that repeats, as in 1.234.567, parts thousands, so the decimal mark is the other one.
        return last == '.' ? DecimalMark.Comma : DecimalMark.Point;
    }

    /// <summary>The number, or null if the text is no finite number. With no mark given, it is the point.</summary>
    public static double? Parse(string text, DecimalMark? mark)
    {
        bool hasDecimalComma = mark == DecimalMark.Comma;

        // Nearly all numbers are in the invariant form already, and take this path, which allocates nothing.
        if (!hasDecimalComma && TryParseInvariant(text, out double number))
        {
            return FiniteOrNull(number);
        }

        string grouped = ToInvariant(text, hasDecimalComma);
        if (!GroupedNumber().IsMatch(grouped))
        {
            return null;
        }

        bool isNumber = TryParseInvariant(grouped.Replace(",", ""), out number);
        return isNumber ? FiniteOrNull(number) : null;
    }

    public static bool IsAllDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>With a fourth decimal, the point of 1.234 cannot be taken for a thousands mark.</summary>
    public static string Unmistakable(string number) => AmbiguousMark(number) is null ? number : number + "0";

    private static DecimalMark MarkOf(char mark) => mark == ',' ? DecimalMark.Comma : DecimalMark.Point;

    private static double? FiniteOrNull(double number) => double.IsFinite(number) ? number : null;

    private static bool TryParseInvariant(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    /// <summary>Respells a number in ASCII, with a decimal point and with commas between thousands.</summary>
    private static string ToInvariant(string text, bool hasDecimalComma)
    {
        var invariant = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            invariant.Append(ToInvariant(c, hasDecimalComma));
        }

        return invariant.ToString();
    }

    private static char ToInvariant(char c, bool hasDecimalComma) =>
        c switch
        {
            // Unicode's full-width signs, marks and digits stand in the same order as those of ASCII.
            >= '＋' and <= '９' => (char)(c - '０' + '0'),
            MinusSign => '-',
            ' ' or NoBreakSpace or NarrowNoBreakSpace or ThinSpace or '\'' or '’' => ',',
            '.' when hasDecimalComma => ',',
            ',' when hasDecimalComma => '.',
            _ => c,
        };

    [GeneratedRegex(
        """
            ^ [+-]?
            ( [0-9]* | [0-9]{1,3} (,[0-9]{3})+ )  # the whole part, plain or in groups of exactly three digits
            ( \. [0-9]* )?                        # the fraction
            ( [eE] [+-]? [0-9]+ )?                # the exponent
            $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex GroupedNumber();
}
