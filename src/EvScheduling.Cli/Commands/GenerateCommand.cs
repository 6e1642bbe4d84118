using System.CommandLine;
using EvScheduling.IO;
using EvScheduling.Scenarios;

namespace EvScheduling.Cli;

/// <summary>Writes an example problem as files.</summary>
internal sealed class GenerateCommand : Command
{
    private const int DefaultVehicles = 1000;
    private const int DefaultStations = 20;
    private const int PaperCityVehicles = 100;

    private readonly Option<string> _folder = new("--out")
    {
        HelpName = "FOLDER",
        Required = true,
        Description = "Where the files go.",
    };
    private readonly NumberOption<int> _vehicles = new("--vehicles", least: 0, int.MaxValue)
    {
        Description = "Default: 1000, or 100 with --example.",
    };
    private readonly NumberOption<int> _stations = new("--stations", least: 1, int.MaxValue)
    {
        Description = "Default: 20.",
    };
    private readonly ChoiceOption<Kind> _kind = new("--kind")
    {
        Description =
            "Requests over a day, all at once, positions only, a day with all of real charging, the sessions of "
            + "one depot, or those of a dated site with chargers, circuits and solar power. Default: day.",
    };
    private readonly Option<bool> _example = new("--example")
    {
        Description = "The paper's city, with its four stations.",
    };
    private readonly NumberOption<int> _seed = new("--seed", int.MinValue, int.MaxValue)
    {
        Description = "Default: 0.",
    };
    private readonly Option<bool> _force = new("--force") { Description = "Replace files that are already there." };

    public GenerateCommand(Terminal terminal)
        : base("generate", "Write an example problem of any size as files.")
    {
        Option[] options = [_folder, _vehicles, _stations, _kind, _example, _seed, _force];
        Array.ForEach(options, Options.Add);
        SetAction(parsed => Run(parsed, terminal));
    }

    // The library's kinds of city under their own numbers, and the two kinds of depot.
    private enum Kind
    {
        Day = ScenarioKind.Day,
        Burst = ScenarioKind.Burst,
        Plain = ScenarioKind.Plain,
        Real = ScenarioKind.Real,
        Depot,
        Site,
    }

    private static PendingFile[] FilesOf(DepotScenario depot, string folder) =>
        [
            new(Path.Combine(folder, "stations.csv"), path => StationFile.Write([depot.Station], path)),
            new(Path.Combine(folder, "sessions.csv"), path => SessionFile.Write(depot.Sessions, path)),
            new(Path.Combine(folder, "prices.csv"), path => PriceFile.Write(depot.Prices, path)),
        ];

    private static PendingFile[] FilesOf(SiteScenario site, string folder) =>
        [
            new(Path.Combine(folder, "sessions.csv"), path => SessionFile.Write(site.Sessions, path)),
            new(Path.Combine(folder, "chargers.csv"), path => ChargerFile.Write(site.Chargers, path)),
            new(Path.Combine(folder, "circuits.csv"), path => CircuitFile.Write(site.Circuits, path)),
            new(Path.Combine(folder, "site-limits.csv"), path => SiteLimitFile.Write(site.SiteLimits, path)),
            new(Path.Combine(folder, "prices.csv"), path => PriceFile.Write(site.Prices, path)),
            new(Path.Combine(folder, "solar.csv"), path => SolarFile.Write(site.Solar, path)),
            new(Path.Combine(folder, "base-load.csv"), path => BaseLoadFile.Write(site.BaseLoad, path)),
        ];

    private static PendingFile[] FilesOf(Scenario scenario, string folder)
    {
        PendingFile[] files =
        [
            new(Path.Combine(folder, "stations.csv"), path => StationFile.Write(scenario.Stations, path)),
            new(Path.Combine(folder, "vehicles.csv"), path => VehicleFile.Write(scenario.Vehicles, path)),
            new(Path.Combine(folder, "roads.json"), path => RoadFile.Write(scenario.Roads, path)),
        ];
        var prices = new PendingFile(Path.Combine(folder, "prices.csv"), path =>
            PriceFile.Write(scenario.Prices, path)
        );
        return scenario.Prices.Count == 0 ? files : [.. files, prices];
    }

    private static void RefuseExisting(PendingFile[] files)
    {
        foreach (var file in files)
        {
            if (File.Exists(file.Path))
            {
                throw new InvalidInputException(file.Path, "it is already there; --force replaces it");
            }
        }
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string? folder = parsed.GetValue(_folder);
        if (string.IsNullOrEmpty(folder))
        {
            throw new InvalidInputException("--out", "it is empty");
        }

        var files = parsed.GetValue(_kind) switch
        {
            Kind.Depot => FilesOf(CreateDepot(parsed, DepotScenario.Generate), folder),
            Kind.Site => FilesOf(CreateDepot(parsed, SiteScenario.Generate), folder),
            _ => FilesOf(CreateScenario(parsed), folder),
        };
        if (!parsed.GetValue(_force))
        {
            RefuseExisting(files);
        }

        OutputOptions.Write(folder, path => Directory.CreateDirectory(path));
        foreach (var file in files)
        {
            OutputOptions.Write(file.Path, file.Write);
            terminal.Output.WriteLine(file.Path);
        }
    }

    private T CreateDepot<T>(ParseResult parsed, Func<int, int, T> generate) =>
        parsed.GetValue(_stations) is null && !parsed.GetValue(_example)
            ? generate(parsed.GetValue(_vehicles) ?? DefaultVehicles, parsed.GetValue(_seed) ?? 0)
            : throw new InvalidInputException(
                "options",
                "a depot is one station, and goes with neither --stations nor --example"
            );

    private Scenario CreateScenario(ParseResult parsed)
    {
        int? vehicles = parsed.GetValue(_vehicles);
        int? stations = parsed.GetValue(_stations);
        var kind = (ScenarioKind?)parsed.GetValue(_kind);
        int seed = parsed.GetValue(_seed) ?? 0;
        if (!parsed.GetValue(_example))
        {
            return Scenario.Generate(
                vehicles ?? DefaultVehicles,
                stations ?? DefaultStations,
                kind ?? ScenarioKind.Day,
                seed
            );
        }

        if (stations is not null || kind is not null)
        {
            throw new InvalidInputException("options", "--example has its own stations and kind");
        }

        return Scenario.PaperCity(vehicles ?? PaperCityVehicles, seed);
    }

    private sealed record PendingFile(string Path, Action<string> Write);
}
