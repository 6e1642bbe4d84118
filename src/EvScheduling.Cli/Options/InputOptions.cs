using System.CommandLine;
using EvScheduling.IO;
using EvScheduling.Scenarios;

namespace EvScheduling.Cli;

/// <summary>The options that name the problem's files.</summary>
internal sealed class InputOptions
{
    private readonly Option<string> _stations = new("--stations")
    {
        HelpName = "FILE",
        Description = "CSV, Excel, AFDC, Bundesnetzagentur, IRVE, OCPI, Open Charge Map, GeoJSON or OpenStreetMap.",
    };
    private readonly Option<string> _vehicles = new("--vehicles") { HelpName = "FILE", Description = "CSV or Excel." };
    private readonly Option<bool> _example = new("--example")
    {
        Description = "The paper's city, in the place of files.",
    };
    private readonly Option<string> _roads = new("--roads")
    {
        HelpName = "FILE",
        Description = "OpenStreetMap, OSMnx or GeoJSON. Without roads, travel is in straight lines.",
    };
    private readonly Option<string> _travelTimes = new("--travel-times")
    {
        HelpName = "FILE",
        Description = "Your own travel times as CSV or an OSRM table, in the place of roads.",
    };

    private readonly Option<string> _vehicleModels = InputFiles.VehicleModels();
    private readonly Option<string> _prices = InputFiles.Prices();
    private readonly Option<string> _traffic = new("--traffic")
    {
        HelpName = "FILE",
        Description = "Factors over time on the minutes of every drive, as CSV.",
    };
    private readonly Option<string> _startFrom = new("--start-from")
    {
        HelpName = "FILE",
        Description = "A plan as .json, which auto and the genetic methods start from.",
    };

    public Option[] All =>
        [_stations, _vehicles, _example, _roads, _travelTimes, _vehicleModels, _prices, _traffic, _startFrom];

    public ScheduleBuilder Load(ParseResult parsed, FileLoader files)
    {
        CheckCombination(parsed);
        var builder = parsed.GetValue(_example) ? Scenario.PaperCity().ToBuilder() : new ScheduleBuilder();

        // --encoding is for CSV files, and no format of roads or models is CSV.
        static ReadOptions NotCsv(ReadOptions options) => options with { Encoding = null };
        var awaitRoads = files.Start(_roads, RoadFile.Read, NotCsv);
        var stations = files.Read(_stations, StationFile.Read);
        var models = files.Read(_vehicleModels, VehicleModelFile.Read, NotCsv);
        var vehicles = files.Read(_vehicles, VehicleFile.Read, options =>
            options with
            {
                VehicleModels = models?.Value,
            }
        );
        var roads = awaitRoads();
        var travelTimes = files.Read(_travelTimes, TravelTimeFile.Read, options =>
            options with
            {
                Vehicles = vehicles?.Value,
                Stations = stations?.Value,
            }
        );
        ReadOptions OnCalendar(ReadOptions options) => options with { Calendar = vehicles?.Calendar };
        var prices = files.Read(_prices, PriceFile.Read, OnCalendar);
        var traffic = files.Read(_traffic, TrafficFile.Read, OnCalendar);
        var start = files.Read(_startFrom, PlanFile.Read);
        files.ThrowIfAnyFailed();

        builder.AddStations(stations?.Value ?? []).AddVehicles(vehicles?.Value ?? []).WithPrices(prices?.Value ?? []);
        builder.WithTraffic(traffic?.Value ?? []);
        builder.WithCalendar(vehicles?.Calendar ?? prices?.Calendar ?? traffic?.Calendar ?? PlanCalendar.Default);
        if (roads is not null)
        {
            builder.WithRoads(roads.Value);
        }

        if (travelTimes is not null)
        {
            builder.WithTravelTimes(travelTimes.Value);
        }

        return start is null ? builder : builder.StartFrom(start.StationIdOfVehicleId);
    }

    private static InvalidInputException Misuse(string cause) => new("options", cause);

    private void CheckCombination(ParseResult parsed)
    {
        bool isExample = parsed.GetValue(_example);
        bool hasStations = parsed.GetValue(_stations) is not null;
        bool hasVehicles = parsed.GetValue(_vehicles) is not null;
        bool hasRoads = parsed.GetValue(_roads) is not null;
        bool hasTravelTimes = parsed.GetValue(_travelTimes) is not null;
        if (isExample && (hasStations || hasVehicles))
        {
            throw Misuse("--example stands in the place of --stations and --vehicles");
        }

        if (!isExample && !(hasStations && hasVehicles))
        {
            throw Misuse("give --stations FILE and --vehicles FILE, or --example");
        }

        if (hasRoads && hasTravelTimes)
        {
            throw Misuse("give --roads or --travel-times, not both");
        }
    }
}
