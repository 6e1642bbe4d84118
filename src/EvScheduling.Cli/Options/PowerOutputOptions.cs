using System.CommandLine;
using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Cli;

/// <summary>The files that a power plan is written to.</summary>
internal sealed class PowerOutputOptions
{
    private const string Version16 = "1.6";
    private const string Version201 = "2.0.1";
    private const int LeastPeriods = 3;

    private readonly Option<string> _ocppVersion = new Option<string>("--ocpp-version")
    {
        Description = $"Default: {Version16}.",
    }.AcceptOnlyFromAmong(Version16, Version201);

    private readonly Option<string> _ocppUnit = new Option<string>("--ocpp-unit")
    {
        Description = "The unit of AC chargers' profiles, unless a charger gives its own. Default: W.",
    }.AcceptOnlyFromAmong("W", "A");
    private readonly NumberOption<int> _ocppPeriods = new("--ocpp-periods", LeastPeriods, (int)Quantity.Largest)
    {
        Description = "The most periods in a profile, unless a charger gives its own. Default: 24.",
    };

    public Option<string> Profile { get; } =
        new("--out") { HelpName = "FILE", Description = "Each session's power over time, as CSV." };

    public Option<string> SiteFlows { get; } =
        new("--site-out")
        {
            HelpName = "FILE",
            Description = "Each site's vehicles, battery, solar power and grid over time, as CSV.",
        };

    public Option<string> Summary { get; } =
        new("--summary") { HelpName = "FILE", Description = "The figures, as JSON." };

    public Option<string> Report { get; } =
        new("--report") { HelpName = "FILE", Description = "An HTML page that needs no network." };

    public Option<string> Ocpp { get; } =
        new("--ocpp")
        {
            HelpName = "FOLDER",
            Description = "A SetChargingProfile payload for each session and charger, as JSON.",
        };

    public Option[] All => [Profile, SiteFlows, Summary, Report, Ocpp, _ocppVersion, _ocppUnit, _ocppPeriods];

    /// <summary>
    /// Any of the options of profiles makes the plan one for chargers, so that every output shows that.
    /// </summary>
    public void Apply(ParseResult parsed, PowerPlanBuilder builder)
    {
        string? unit = parsed.GetValue(_ocppUnit);
        int? periods = parsed.GetValue(_ocppPeriods);
        if (parsed.GetValue(Ocpp) is not null || unit is not null || periods is not null)
        {
            var limits = new ProfileLimits { Unit = unit == "A" ? ProfileUnit.Amperes : ProfileUnit.Watts };
            builder.ForProfiles(limits with { MostPeriods = periods ?? limits.MostPeriods });
        }
    }

    public OcppVersion Version(ParseResult parsed) =>
        parsed.GetValue(_ocppVersion) == Version201 ? OcppVersion.Ocpp201 : OcppVersion.Ocpp16;

    /// <inheritdoc cref="OutputOptions.Check"/>
    public void Check(ParseResult parsed, IEnumerable<string> inputPaths)
    {
        if (parsed.GetValue(_ocppVersion) is not null && parsed.GetValue(Ocpp) is null)
        {
            throw new InvalidInputException(_ocppVersion.Name, $"it needs {Ocpp.Name} FOLDER");
        }

        var paths = new OutputPaths(parsed, inputPaths);
        paths.ClaimCsv(Profile);
        paths.ClaimCsv(SiteFlows);
        paths.ClaimFile(Summary);
        paths.ClaimFile(Report);
        paths.CheckJsonFolder(Ocpp);
    }
}
