using System.CommandLine;

namespace EvScheduling.Cli;

/// <summary>The option that names the sheet of every workbook, or with "vehicles=NAME" that of one.</summary>
internal sealed class SheetOption : Option<string[]>
{
    private static readonly string[] Prefixes =
    [
        "stations=",
        "vehicles=",
        "sessions=",
        "travel-times=",
        "prices=",
        "base-load=",
        "site-limits=",
        "chargers=",
        "circuits=",
        "solar=",
        "surcharges=",
        "feed-in-prices=",
    ];

    public SheetOption()
        : base("--sheet")
    {
        HelpName = "NAME";
        Description = "The sheet of a workbook, or as in vehicles=NAME that of one file. Default: the first that fits.";
    }

    public string? For(string fileOptionName, ParseResult parsed)
    {
        string[] given = parsed.GetValue(this) ?? [];
        string prefix = $"{fileOptionName.TrimStart('-')}=";
        string? own = Array.FindLast(given, text => text.StartsWith(prefix, StringComparison.Ordinal));
        return own?[prefix.Length..] ?? Array.FindLast(given, IsForAllFiles);
    }

    private static bool IsForAllFiles(string text) =>
        !Prefixes.Any(prefix => text.StartsWith(prefix, StringComparison.Ordinal));
}
