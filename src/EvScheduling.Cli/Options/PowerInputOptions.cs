using System.CommandLine;
using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Cli;

/// <summary>The options that give a power plan its sessions and its sites.</summary>
internal sealed class PowerInputOptions
{
    private readonly Option<string> _sessions = new("--sessions")
    {
        HelpName = "FILE",
        Description = "CSV with each session's arrival, departure, energy and maximum power.",
        Required = true,
    };
    private readonly NumberOption<double> _maxPower = new("--max-power", Quantity.SmallestDivisor, Quantity.Largest)
    {
        HelpName = "KW",
        Description = "The maximum power of sessions that give none.",
    };
    private readonly NumberOption<double> _minPower = new("--min-power", least: 0, Quantity.Largest)
    {
        HelpName = "KW",
        Description = "The minimum power of sessions that give none: they draw nothing, or at least this. Default: 0.",
    };
    private readonly NumberOption<double> _siteLimit = new("--site-limit", Quantity.SmallestDivisor, Quantity.Largest)
    {
        HelpName = "KW",
        Description = "The most load of the one site. Default: no limit.",
    };
    private readonly Option<string> _stations = new("--stations")
    {
        HelpName = "FILE",
        Description = "Makes each station a site, with its own limit and price. Without it, there is one site.",
    };
    private readonly Option<string> _siteLimits = new("--site-limits")
    {
        HelpName = "FILE",
        Description = "Limits in kW over time, as CSV. Of several limits, the lowest holds.",
    };
    private readonly Option<string> _prices = InputFiles.Prices();
    private readonly Option<string> _baseLoad = new("--base-load")
    {
        HelpName = "FILE",
        Description = "The load in kW besides the vehicles' over time, as CSV. Solar power is negative.",
    };

    public Option[] All => [_sessions, _maxPower, _minPower, _siteLimit, _stations, _siteLimits, _prices, _baseLoad];

    public PowerPlanBuilder Load(ParseResult parsed, FileLoader files)
    {
        double? siteLimitKw = parsed.GetValue(_siteLimit);
        if (siteLimitKw is not null && parsed.GetValue(_stations) is not null)
        {
            throw new InvalidInputException("options", "give --site-limit or --stations, not both");
        }

        ReadOptions WithPowers(ReadOptions options) =>
            options with
            {
                MaxPowerKw = parsed.GetValue(_maxPower),
                MinPowerKw = parsed.GetValue(_minPower),
            };
        var sessions = files.Read(_sessions, SessionFile.Read, WithPowers);
        var stations = files.Read(_stations, StationFile.Read);
        if (sessions is null)
        {
            // Without the sessions' calendar, every dated file would seem to be at fault too.
            files.ThrowIfAnyFailed();
        }

        ReadOptions OnCalendar(ReadOptions options) => options with { Calendar = sessions!.Calendar };
        var limits = files.Read(_siteLimits, SiteLimitFile.Read, OnCalendar);
        var prices = files.Read(_prices, PriceFile.Read, OnCalendar);
        var baseLoad = files.Read(_baseLoad, BaseLoadFile.Read, OnCalendar);
        files.ThrowIfAnyFailed();

        var builder = new PowerPlanBuilder()
            .AddSessions(sessions!.Value)
            .WithCalendar(sessions.Calendar)
            .AddStations(stations?.Value ?? [])
            .WithSiteLimits(limits?.Value ?? [])
            .WithPrices(prices?.Value ?? [])
            .WithBaseLoad(baseLoad?.Value ?? []);
        return siteLimitKw is null ? builder : builder.WithSiteLimit(siteLimitKw.Value);
    }
}
