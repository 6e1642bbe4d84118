using System.Globalization;
using System.Text.Json;
using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>Reads a reply of OSRM's table service, whose sources are vehicles and destinations stations.</summary>
internal static class OsrmTable
{
    private const double MetresPerKm = 1000;

    // OSRM moves each point to a road. One that lies farther away than this is likely another point.
    private const double MostSnapKm = 1;

    public static List<TravelTime> Read(Source source, JsonElement root)
    {
        source.Format = "OSRM table";
        RequireSuccess(source, root);
        var seconds = Matrix(source, root, "durations");
        var metres = root.Get("distances").IsArray() ? Matrix(source, root, "distances") : null;
        int width = seconds[0].Length;
        if (metres is not null && (metres.Length != seconds.Length || metres[0].Length != width))
        {
            throw source.Error("its 'distances' and 'durations' differ in size");
        }

        var vehicles = source.Options.Vehicles;
        var stations = source.Options.Stations;
        string[] vehicleIds = vehicles?.Select(vehicle => vehicle.Id).ToArray() ?? Numbers(seconds.Length);
        string[] stationIds = stations?.Select(station => station.Id).ToArray() ?? Numbers(width);
        if (vehicles is null || stations is null)
        {
            source.Warnings.Note("It holds no ids, so vehicles or stations that are not given are numbered from 1.");
        }

        int firstColumn = FirstStationColumn(source, seconds, vehicleIds.Length, stationIds.Length);
        CheckPlaces(source, root.Get("sources").Items(), vehicles?.Select(vehicle => vehicle.Position));
        var destinations = root.Get("destinations").Items().Skip(firstColumn);
        CheckPlaces(source, destinations, stations?.Select(station => station.Position));
        int estimates = root.Get("fallback_speed_cells").Items().Count();
        source.Warnings.Count("Pairs with no route, whose time OSRM took from a straight line", by: estimates);

        List<TravelTime> times = [];
        for (int row = 0; row < vehicleIds.Length; row++)
        {
            for (int station = 0; station < stationIds.Length; station++)
            {
                double minutes = seconds[row][firstColumn + station] / TimeUnits.SecondsPerMinute;
                double km = metres?[row][firstColumn + station] / MetresPerKm ?? double.NaN;
                if (minutes < TravelTimeReader.NoRouteMinutes)
                {
                    times.Add(new TravelTime(vehicleIds[row], stationIds[station], minutes, km >= 0 ? km : null));
                }
            }
        }

        long pairs = (long)vehicleIds.Length * stationIds.Length;
        source.Warnings.Count("Pairs with no route, which are unreachable", by: pairs - times.Count);
        return times;
    }

    private static void RequireSuccess(Source source, JsonElement root)
    {
        if (root.Text("code") is { } code && !code.Equals("Ok", StringComparison.OrdinalIgnoreCase))
        {
            string message = root.Text("message") is { } text ? $": {Source.Quote(text)}" : "";
            throw source.Error($"it is the reply to a failed request, with the code {Source.Quote(code)}{message}");
        }

        if (!root.Get("durations").Items().Any())
        {
            throw source.Error("it holds JSON, but a CSV table is needed, or an OSRM table with 'durations'");
        }
    }

    private static string[] Numbers(int count) =>
        [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    private static double[][] Matrix(Source source, JsonElement root, string name)
    {
        double[] Row(JsonElement row) => [.. row.Items().Select(cell => Cell(source, cell, name))];
        double[][] rows = [.. root.Get(name).Items().Select(Row)];
        if (rows.Length == 0 || rows.Any(row => row.Length == 0 || row.Length != rows[0].Length))
        {
            throw source.Error($"the rows of its '{name}' are empty or differ in length");
        }

        return rows;
    }

    // It is NaN where there is no route.
    private static double Cell(Source source, JsonElement cell, string name)
    {
        if (cell.Text() is not { } text)
        {
            return double.NaN;
        }

        // OSRM gives slightly negative distances between points on one segment.
        double number = text.ToNumber()!.Value;
        if (name == "distances" && number < 0)
        {
            source.Warnings.Count("Distances below 0, which are not used", text);
            return double.NaN;
        }

        return number >= 0 ? number : throw source.Error($"{Source.Quote(text)} in '{name}' is no number from 0 up");
    }

    private static int FirstStationColumn(Source source, double[][] seconds, int vehicles, int stations)
    {
        int width = seconds[0].Length;
        if (seconds.Length == vehicles && width == stations)
        {
            return 0;
        }

        if (seconds.Length == width && width == vehicles + stations)
        {
            source.Warnings.Note("It is a table of all points, and was read as the vehicles and then the stations.");
            return vehicles;
        }

        throw source.Error(
            $"it has {seconds.Length} rows of {width} durations, but there are {vehicles} vehicles and {stations} "
                + "stations; ask OSRM with the vehicles as 'sources' and the stations as 'destinations'"
        );
    }

    private static void CheckPlaces(Source source, IEnumerable<JsonElement> waypoints, IEnumerable<Position>? places)
    {
        int misplaced = waypoints.Zip(places ?? [], IsFar).Count(isFar => isFar);
        source.Warnings.Count(
            "Points that lie over 1 km from their vehicle or station; check the order",
            by: misplaced
        );
    }

    private static bool IsFar(JsonElement waypoint, Position place)
    {
        double?[] location = [.. waypoint.Get("location").Items().Select(item => item.Text().ToNumber())];
        return place.IsGeographic
            && location is [{ } longitude, { } latitude]
            && place.DistanceKmTo(Position.Geographic(latitude, longitude)) > MostSnapKm;
    }
}
