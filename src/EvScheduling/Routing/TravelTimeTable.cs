namespace EvScheduling.Routing;

/// <summary>The trips of <see cref="TravelTimeRouter"/>: the user's times, matched to a request by their ids.</summary>
internal sealed class TravelTimeTable : SparseTable, IOpenTravelTable
{
    private readonly Dictionary<string, List<TravelTime>> _timesByVehicle;
    private readonly Dictionary<string, int> _indexOfStation;

    private TravelTimeTable(
        RoutingRequest request,
        Dictionary<string, List<TravelTime>> timesByVehicle,
        Dictionary<string, int> indexOfStation
    )
        : base(
            request,
            [.. request.Vehicles.Select(vehicle => RowOf(vehicle, request, timesByVehicle, indexOfStation))]
        )
    {
        _timesByVehicle = timesByVehicle;
        _indexOfStation = indexOfStation;
    }

    public override IReadOnlyList<string> Warnings
    {
        get
        {
            List<string> warnings = [];
            long given = _timesByVehicle.Values.Sum(times => (long)times.Count);
            long unused = given - TripCount;
            if (unused > 0)
            {
                warnings.Add($"Travel times that name an unknown vehicle or station, and were not used: {unused}.");
            }

            long estimated = _timesByVehicle.Values.Sum(times => (long)times.Count(time => time.Km is null));
            if (estimated > 0)
            {
                warnings.Add($"Travel times with no km, whose length was estimated from their time: {estimated}.");
            }

            return warnings;
        }
    }

    public static TravelTimeTable Create(RoutingRequest request, Dictionary<string, List<TravelTime>> timesByVehicle)
    {
        var stations = request.Stations;
        var indexOfStation = Enumerable.Range(0, stations.Count).ToDictionary(station => stations[station].Id);
        return new TravelTimeTable(request, timesByVehicle, indexOfStation);
    }

    public TravelTable For(IReadOnlyList<Vehicle> vehicles) =>
        new TravelTimeTable(Request with { Vehicles = vehicles }, _timesByVehicle, _indexOfStation);

    private static Trip TripOf(TravelTime time, double kmPerMinute)
    {
        double km = time.Km ?? (time.Minutes * kmPerMinute);
        return new Trip(time.Minutes, km);
    }

    private static Row RowOf(
        Vehicle vehicle,
        RoutingRequest request,
        Dictionary<string, List<TravelTime>> timesByVehicle,
        Dictionary<string, int> indexOfStation
    )
    {
        var given = timesByVehicle.GetValueOrDefault(vehicle.Id, []);
        var usable = given.FindAll(time => indexOfStation.ContainsKey(time.StationId));
        double kmPerMinute = Speeds.KmPerMinute(vehicle.SpeedKmh ?? request.Options.DefaultSpeedKmh);
        int[] stations = [.. usable.Select(time => indexOfStation[time.StationId])];
        Trip[] trips = [.. usable.Select(time => TripOf(time, kmPerMinute))];
        Array.Sort(stations, trips);
        return new Row(stations, trips);
    }
}
