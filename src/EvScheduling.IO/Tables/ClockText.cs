using System.Globalization;
using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>
/// Clock times as people and programs write them. A time with a zone comes back as UTC, and one with none as it
/// stands, so the machine's own zone never matters. A time with no date comes back in the year 1.
/// </summary>
internal static partial class ClockText
{
    public const double MinutesPerHour = 60;
    public const double MinutesPerDay = 24 * MinutesPerHour;

    private const DateTimeStyles Styles =
        DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;

    // A year of two digits is taken to be in this century.
    private const int ShortYearDigits = 2;
    private const string Century = "20";

    // Text with no colon needs this many digits, or else "3-4" and "May 5" would pass for dates.
    private const int FewestDigitsInDate = 4;

    // A bare number is told by its size. Each of these ranges runs from about the year 1980 to about 2100.
    private const double FirstSpreadsheetDay = 29_000;
    private const double EndOfSpreadsheetDays = 74_000;
    private const double FirstUnixSecond = 3e8;
    private const double EndOfUnixSeconds = 4e9;
    private const double FirstUnixMillisecond = 3e11;
    private const double EndOfUnixMilliseconds = 4e12;

    private static readonly string[] DigitsOnlyFormats =
    [
        "yyyyMMdd",
        "yyyyMMdd:HHmm",
        "yyyyMMddHHmm",
        "yyyyMMddHHmmss",
    ];

    public static bool HasDate(DateTime time) => time.Year > DateTime.MinValue.Year;

    public static bool HasZone(DateTime time) => time.Kind != DateTimeKind.Unspecified;

    public static DateReadings Read(string text)
    {
        double number = text.ToNumber() ?? double.NaN;
        if (!double.IsNaN(number))
        {
            return DateReadings.Only(FromNumber(number, text));
        }

        if (IsEndOfDay(text))
        {
            var midnight = Read(EndOfDay().Replace(text, "00:00"));
            return new DateReadings(Add(midnight.DayFirst, MinutesPerDay), Add(midnight.MonthFirst, MinutesPerDay));
        }

        string plain = Plain(text);
        var yearLast = YearLastDate().Match(plain);
        return yearLast.Success ? ReadYearLast(yearLast) : DateReadings.Only(Parse(plain) ?? ParseDigitsOnly(plain));
    }

    public static bool IsEndOfDay(string text) =>
        text.Contains("24:00", StringComparison.Ordinal) && EndOfDay().IsMatch(text);

    /// <summary>A time so many minutes later. At the end of the calendar it stays as it is.</summary>
    public static DateTime? Add(DateTime? time, double sinceMinutes) =>
        time?.Year < DateTime.MaxValue.Year ? time.Value.AddMinutes(sinceMinutes) : time;

    /// <summary>
    /// A date without the midnight that some programs write after it, or the number by which a spreadsheet counts it.
    /// </summary>
    public static string DateAlone(string text) =>
        text.ToNumber() is { } number and not double.NaN && FromNumber(number, text) is { } day
            ? day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : Midnight().Replace(text, "");

    /// <summary>The offset from UTC with which a time that has a zone is written.</summary>
    public static TimeSpan OffsetOf(string text)
    {
        var offset = FinalOffset().Match(Plain(text));
        if (!offset.Success)
        {
            return TimeSpan.Zero;
        }

        int Part(string name) => (int)(offset.Groups[name].Value.PadLeft(1, '0').ToNumber() ?? 0);
        var size = new TimeSpan(Part("hours"), Part("minutes"), seconds: 0);
        return offset.Groups["sign"].Value == "-" ? -size : size;
    }

    /// <summary>What a date such as 26/02/01 means if it starts with its year. It is null for other text.</summary>
    public static DateTime? ReadShortYearFirst(string text) =>
        ShortYearFirstDate().IsMatch(text) ? Parse(Century + text) : null;

    private static DateTime? FromNumber(double number, string text) =>
        number switch
        {
            >= FirstSpreadsheetDay and < EndOfSpreadsheetDays => DateTime.FromOADate(number),
            >= FirstUnixSecond and < EndOfUnixSeconds => DateTime.UnixEpoch.AddSeconds(number),
            >= FirstUnixMillisecond and < EndOfUnixMilliseconds => DateTime.UnixEpoch.AddMilliseconds(number),
            _ => ParseDigitsOnly(text),
        };

    private static DateTime? ParseDigitsOnly(string text)
    {
        bool isTime = DateTime.TryParseExact(
            text,
            DigitsOnlyFormats,
            CultureInfo.InvariantCulture,
            Styles,
            out var time
        );
        return isTime ? time : null;
    }

    private static string Plain(string text) => LocalSpelling().Replace(text, InvariantSpelling).TrimEnd(':', ' ');

    private static string InvariantSpelling(Match word) =>
        word.Value switch
        {
            "年" or "月" => "-",
            "时" or "分" => ":",
            "UTC" or "(UTC)" or "(WET)" => "Z",
            "(WEST)" or "(CET)" or "CET" or "MEZ" => "+01:00",
            "(CEST)" or "CEST" or "MESZ" or "(EET)" => "+02:00",
            "(EEST)" => "+03:00",
            _ => " ",
        };

    private static DateReadings ReadYearLast(Match date)
    {
        string first = date.Groups["first"].Value;
        string second = date.Groups["second"].Value;
        string time = date.Groups["time"].Value;
        string year = date.Groups["year"].Value;
        if (year.Length == ShortYearDigits)
        {
            year = Century + year;
        }

        var dayFirst = Parse($"{year}-{second}-{first}{time}");

        // Those who write a date with dots, as in 01.02.2026, put the day first.
        if (date.Groups["separator"].Value == ".")
        {
            return DateReadings.Only(dayFirst);
        }

        var monthFirst = Parse($"{year}-{first}-{second}{time}");
        return new DateReadings(dayFirst, monthFirst);
    }

    private static DateTime? Parse(string text)
    {
        bool mayBeTime = text.Contains(':') || text.Count(char.IsAsciiDigit) >= FewestDigitsInDate;
        if (!mayBeTime)
        {
            return null;
        }

        bool isTime = DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out var time);
        return isTime ? time : null;
    }

    [GeneratedRegex(
        """
            ^ (?<first>\d{1,2}) (?<separator>[./-])  # the day or the month
            (?<second>\d{1,2}) \k<separator>         # the other of them, and the same separator again
            (?<year>\d{4}|\d{2}) \b
            (?<time>.*) $                            # whatever follows the date
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex YearLastDate();

    [GeneratedRegex("(?<sign>[+-])(?<hours>0?[0-9]|1[0-3]|14(?=:?00$)):?(?<minutes>[0-5][0-9])?$")]
    private static partial Regex FinalOffset();

    [GeneratedRegex(@"(?<=^|[T\s])24:00(?=(:00(\.0+)?)?($|[^:\d]))")]
    private static partial Regex EndOfDay();

    [GeneratedRegex(@"[T\s]+(0?0:00(:00(\.0+)?)?(Z|[+-][\d:]+)?|12:00(:00)?\sAM)$")]
    private static partial Regex Midnight();

    // A year of two digits, a month and a day, with the same slash or hyphen between them.
    [GeneratedRegex(@"^\d\d(?<separator>[/-])\d{1,2}\k<separator>\d{1,2}\b")]
    private static partial Regex ShortYearFirstDate();

    // The Chinese for year, month, day, hour, minute and second; no-break spaces; and a final zone or German "Uhr".
    [GeneratedRegex(@"[年月日时分秒\u00A0\u202F]|(\((UTC|[WCE]ES?T)\)|UTC|CES?T|MES?Z|Uhr)$")]
    private static partial Regex LocalSpelling();
}
