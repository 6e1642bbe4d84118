using System.CommandLine;
using System.Text;
using EvScheduling.IO;

namespace EvScheduling.Cli;

/// <summary>The options that settle what a file leaves open. They become the <see cref="ReadOptions"/>.</summary>
internal sealed class ReadingOptions
{
    private const double LeastAssumedKw = 0.1;
    private const double MostAssumedKw = 10_000;
    private const string PricesOption = "--prices";

    /// <summary>Encodings that .NET has built in, and that its provider of code pages therefore lacks.</summary>
    private static readonly Encoding[] BuiltInEncodings =
    [
        Encoding.UTF8,
        Encoding.Latin1,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    private readonly Option<string> _encoding = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The encoding of CSV files with no byte-order mark, such as gbk or windows-1251.",
    };
    private readonly ChoiceOption<DecimalMark> _decimalMark = new("--decimal")
    {
        Description = "The decimal mark in numbers such as 1,234.",
    };
    private readonly ChoiceOption<DateOrder> _dateOrder = new("--date-order")
    {
        Description = "The order in dates such as 01/02/2026.",
    };
    private readonly ChoiceOption<SocUnit> _socUnit = new("--soc-unit")
    {
        Description = "The unit of states of charge with no per cent sign.",
    };
    private readonly ChoiceOption<PriceUnit> _priceUnit = new("--price-unit")
    {
        Description = "What the prices in --prices are for, where their header does not say. Default: kwh.",
    };
    private readonly ColumnOption[] _columns =
    [
        new("--session-column", "--sessions"),
        new("--station-column", "--stations"),
        new("--vehicle-column", "--vehicles"),
        new("--travel-time-column", "--travel-times"),
        new("--price-column", PricesOption),
        new("--traffic-column", "--traffic"),
        new("--base-load-column", "--base-load"),
        new("--site-limit-column", "--site-limits"),
        new("--charger-column", "--chargers"),
        new("--circuit-column", "--circuits"),
        new("--solar-column", "--solar"),
        new("--surcharge-column", "--surcharges"),
        new("--feed-in-column", "--feed-in-prices"),
    ];
    private readonly SheetOption _sheet = new();
    private readonly Option<string[]> _pick = new("--pick")
    {
        HelpName = "NAME",
        Description = "The market or meter to take, from a series that has several. It may be repeated.",
    };
    private readonly Option<bool> _skipBadRows = new("--skip-bad-rows")
    {
        Description = "Leave out the rows of a table that have faults, and count them in a warning.",
    };
    private readonly CalendarOptions _calendar = new();
    private readonly Option<string[]> _gcj02 = new Option<string[]>("--gcj02")
    {
        Description = "Files whose positions are in China's GCJ-02.",
        AllowMultipleArgumentsPerToken = true,
    }.AcceptOnlyFromAmong("stations", "vehicles", "roads");
    private readonly Option<bool> _includeOutOfOrder = new("--include-out-of-order")
    {
        Description = "Keep chargers that a published list marks as out of order.",
    };
    private readonly NumberOption<double> _acPower = new("--assumed-ac-kw", LeastAssumedKw, MostAssumedKw)
    {
        HelpName = "KW",
        Description = "The power of AC chargers for which a published list gives none.",
    };
    private readonly NumberOption<double> _dcPower = new("--assumed-dc-kw", LeastAssumedKw, MostAssumedKw)
    {
        HelpName = "KW",
        Description = "The same for DC chargers. Default: 50.",
    };

    /// <summary>The options that apply to a problem of vehicles, given those that name its files.</summary>
    public Option[] ForVehicles(Option[] inputs) =>
        [.. ForTables(inputs), _socUnit, _gcj02, _includeOutOfOrder, _acPower, _dcPower];

    /// <summary>The same for sessions, where positions and plugs do not count.</summary>
    public Option[] ForSessions(Option[] inputs) => [.. ForTables(inputs), _socUnit, _includeOutOfOrder];

    /// <summary>The options for a file of any kind.</summary>
    public Option[] ForAnyFile() => [.. _columns, .. ForVehicles([])];

    /// <summary>How to read the file that an option such as --stations names.</summary>
    public ReadOptions For(Option<string> fileOption, ParseResult parsed)
    {
        var columns = ColumnOptionOf(fileOption.Name);
        if (columns?.Columns(parsed) is not null && parsed.GetValue(fileOption) is null)
        {
            throw new InvalidInputException(columns.Name, $"it needs {fileOption.Name} FILE");
        }

        return For(fileOption.Name, parsed);
    }

    /// <summary>The same by the option's name, for a command that does not have that option.</summary>
    public ReadOptions For(string fileOptionName, ParseResult parsed)
    {
        string[] gcj02Files = parsed.GetValue(_gcj02) ?? [];
        return new ReadOptions
        {
            Columns = ColumnOptionOf(fileOptionName)?.Columns(parsed),
            Sheet = _sheet.For(fileOptionName, parsed),
            Pick = parsed.GetValue(_pick),
            SkipBadRows = parsed.GetValue(_skipBadRows),
            PriceUnit = fileOptionName == PricesOption ? parsed.GetValue(_priceUnit) : null,
            Encoding = parsed.GetValue(_encoding) is { } name ? ParseEncoding(name) : null,
            DecimalMark = parsed.GetValue(_decimalMark),
            DateOrder = parsed.GetValue(_dateOrder),
            SocUnit = parsed.GetValue(_socUnit),
            TimeZero = _calendar.TimeZero(parsed),
            TimeZone = _calendar.TimeZone(parsed),
            IsGcj02 = gcj02Files.Contains(fileOptionName.TrimStart('-')),
            IncludeOutOfOrder = parsed.GetValue(_includeOutOfOrder),
            AssumedAcPowerKw = parsed.GetValue(_acPower),
            AssumedDcPowerKw = parsed.GetValue(_dcPower),
        };
    }

    private static Encoding ParseEncoding(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name);
        encoding ??= Array.Find(BuiltInEncodings, builtIn => AreSameName(builtIn.WebName, name));
        if (encoding is null)
        {
            throw new InvalidInputException(
                "--encoding",
                $"'{name}' is not a known name, such as utf-8, windows-1252 or gbk"
            );
        }

        return encoding;
    }

    /// <summary>Hyphens and letter case do not count, so UTF8 is utf-8.</summary>
    private static bool AreSameName(string first, string second) =>
        first.Replace("-", "").Equals(second.Replace("-", ""), StringComparison.OrdinalIgnoreCase);

    private Option[] ForTables(Option[] inputs)
    {
        var columns = _columns.Where(column => inputs.Any(input => input.Name == column.FileOptionName));
        return
        [
            .. columns,
            _sheet,
            _pick,
            _skipBadRows,
            _priceUnit,
            _encoding,
            _decimalMark,
            _dateOrder,
            .. _calendar.All,
        ];
    }

    private ColumnOption? ColumnOptionOf(string fileOptionName) =>
        Array.Find(_columns, column => column.FileOptionName == fileOptionName);
}
