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
    private readonly NumberOption<double> _minAmps = new("--min-amps", least: 0, Quantity.Largest)
    {
        Description = "An AC session draws nothing, or at least this on each phase. Default: 6 with --ocpp, else 0.",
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
        Description = "The load in kW besides the vehicles' over time, as CSV.",
    };

    private readonly Option<string> _chargers = InputFiles.Named(
        "--chargers",
        "The chargers with their wiring, as CSV. Sessions that name none are given one, in turns if need be."
    );
    private readonly Option<string> _circuits = InputFiles.Named(
        "--circuits",
        "Feeders and boards with their limits in kW or A, as CSV."
    );
    private readonly Option<string> _vehicleModels = InputFiles.VehicleModels();
    private readonly Option<string> _solar = InputFiles.Named(
        "--solar",
        "The site's solar power in kW over time, as CSV."
    );
    private readonly Option<string> _surcharges = InputFiles.Named(
        "--surcharges",
        "What is added to each price, over time, as CSV."
    );
    private readonly Option<string> _feedInPrices = InputFiles.Named(
        "--feed-in-prices",
        "What a kWh earns that goes to the grid, over time, as CSV."
    );

    public Option[] All =>
        [
            _sessions,
            _maxPower,
            _minPower,
            _minAmps,
            _vehicleModels,
            _siteLimit,
            _stations,
            _chargers,
            _circuits,
            _siteLimits,
            _prices,
            _surcharges,
            _feedInPrices,
            _baseLoad,
            _solar,
        ];

    public PowerPlanBuilder Load(ParseResult parsed, FileLoader files)
    {
        double? siteLimitKw = parsed.GetValue(_siteLimit);
        if (siteLimitKw is not null && parsed.GetValue(_stations) is not null)
        {
            throw new InvalidInputException("options", "give --site-limit or --stations, not both");
        }

        var chargers = files.Read(_chargers, ChargerFile.Read);
        var circuits = files.Read(_circuits, CircuitFile.Read);
        var models = files.Read(_vehicleModels, VehicleModelFile.Read);

        // Without its chargers or models, a session's power would seem to be lacking too.
        files.ThrowIfAnyFailed();
        ReadOptions WithPowers(ReadOptions options) =>
            options with
            {
                MaxPowerKw = parsed.GetValue(_maxPower),
                MinPowerKw = parsed.GetValue(_minPower),
                Chargers = chargers?.Value,
                VehicleModels = models?.Value,
            };
        var sessions = files.Read(_sessions, SessionFile.Read, WithPowers);
        var stations = files.Read(_stations, StationFile.Read);
        if (sessions is null)
        {
            // Without the sessions' calendar, every dated file would seem to be at fault too.
            files.ThrowIfAnyFailed();
        }

        IReadOnlyList<TimedValue> Series(
            Option<string> file,
            Func<InputFile, ReadOptions, CancellationToken, ReadResult<IReadOnlyList<TimedValue>>> read
        ) => files.Read(file, read, options => options with { Calendar = sessions!.Calendar })?.Value ?? [];

        var builder = new PowerPlanBuilder()
            .UseOrTools()
            .AddSessions(sessions!.Value)
            .WithCalendar(sessions.Calendar)
            .AddStations(stations?.Value ?? [])
            .AddChargers(chargers?.Value ?? [])
            .AddCircuits(circuits?.Value ?? [])
            .WithSiteLimits(Series(_siteLimits, SiteLimitFile.Read))
            .WithPrices(Series(_prices, PriceFile.Read))
            .WithSurcharges(Series(_surcharges, PriceFile.Read))
            .WithFeedInPrices(Series(_feedInPrices, PriceFile.Read))
            .WithBaseLoad(Series(_baseLoad, BaseLoadFile.Read))
            .WithSolar(Series(_solar, SolarFile.Read));
        files.ThrowIfAnyFailed();

        // A minimum power of 0 too takes the place of the usual minimum current.
        if ((parsed.GetValue(_minAmps) ?? (parsed.GetValue(_minPower) is null ? null : 0)) is { } amps)
        {
            builder.WithMinimumCurrent(amps);
        }

        return siteLimitKw is null ? builder : builder.WithSiteLimit(siteLimitKw.Value);
    }
}
