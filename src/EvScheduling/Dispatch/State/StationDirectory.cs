using System.Collections.Immutable;
using EvScheduling.Objectives;
using EvScheduling.Routing;

namespace EvScheduling.Dispatch;

/// <summary>A vehicle where it now is.</summary>
internal readonly record struct Whereabouts(Vehicle Vehicle, Detour? Detour = null);

/// <summary>
/// A dispatcher's stations and the routes to them. It is immutable and thread-safe; a change of stations makes a new
/// one.
/// </summary>
internal sealed class StationDirectory
{
    private readonly RoutingRequest _routing;
    private readonly OnwardRouter _onward;
    private readonly Dictionary<string, int> _indexOfId;

    // A built-in router does its work for the stations once. Any other is asked afresh for each batch.
    private readonly IOpenTravelTable? _preparedTable;

    /// <summary>Takes checked options whose time zero is set.</summary>
    public StationDirectory(DispatcherOptions options, ImmutableSortedDictionary<string, Station?> edits)
    {
        Station[] stations = Edited(options.Stations, edits);
        options.Check(stations);
        Options = options;
        Edits = edits;
        Calendar = new PlanCalendar(options.TimeZero!.Value, options.TimeZone);
        Stations = new StationSet(stations, options.Model, Calendar, options.Prices, options.Traffic);
        if (options.Objective.CountsMoney)
        {
            Stations.RequirePricesEverywhere();
        }

        Rules = new LiveRules(Stations, new VisitCosts(options.Objective, anyIsDue: true, Stations.Traffic))
        {
            TrafficToApply = Stations.Traffic,
            AssumeOnTime = options.AssumeOnTime,
            PricesChargerTime = options.PricesChargerTime,
        };
        _indexOfId = Stations.All.ToDictionary(station => station.Source.Id, station => station.Index);
        _routing = new RoutingRequest(stations.AsReadOnly(), []) { Options = options.Model, IsChecked = true };
        _onward = new OnwardRouter(options.Router, _routing with { IsOpenEnded = true });
        if (options.Router.IsBuiltIn())
        {
            _preparedTable = (IOpenTravelTable)options.Router.Route(_routing with { IsOpenEnded = true });
        }
    }

    public static ImmutableSortedDictionary<string, Station?> NoEdits =>
        ImmutableSortedDictionary.Create<string, Station?>(StringComparer.Ordinal);

    public DispatcherOptions Options { get; }

    /// <summary>
    /// The stations that were set since the options were given, and with null those that were removed.
    /// </summary>
    public ImmutableSortedDictionary<string, Station?> Edits { get; }

    public PlanCalendar Calendar { get; }

    /// <summary>What all minutes count from.</summary>
    public DateTimeOffset TimeZero => Options.TimeZero!.Value.ToUniversalTime();

    public StationSet Stations { get; }

    public IReadOnlyList<Station> Sources => _routing.Stations;

    public LiveRules Rules { get; }

    public bool IsGeographic => Stations[0].Source.Position.IsGeographic;

    /// <summary>Whether the router knows a vehicle only from the place where it asked.</summary>
    public bool KnowsOnlyOrigins => Options.Router is TravelTimeRouter;

    public int? Find(string? stationId) =>
        stationId is not null && _indexOfId.TryGetValue(stationId, out int index) ? index : null;

    /// <summary>The index of a station that must exist, and must have the charger if one is given.</summary>
    public int IndexOf(string stationId, int? chargerNumber = null)
    {
        string item = $"station '{stationId}'";
        int index = Find(stationId) ?? throw new InvalidInputException(item, "there is no such station");
        int chargers = Stations[index].ChargerCount;
        if (chargerNumber < 1 || chargerNumber > chargers)
        {
            throw new InvalidInputException(item, $"it has chargers 1 to {chargers}, and no charger {chargerNumber}");
        }

        return index;
    }

    /// <summary>Checks vehicles, and returns the first of each id, safe from later changes to its lists.</summary>
    public Vehicle[] Check(params Vehicle[] vehicles)
    {
        var faults = new Faults();
        bool? geographic = IsGeographic;
        Vehicle[] distinct = [.. vehicles.DistinctBy(vehicle => vehicle?.Id)];
        faults.Check(distinct, ref geographic);
        faults.ThrowIfAny();
        return Array.ConvertAll(distinct, WithOwnLists);
    }

    /// <summary>Finds the trips of checked vehicles. Reading them afterwards runs no code of the user's.</summary>
    public Fleet Route(Vehicle[] vehicles, CancellationToken cancellation = default)
    {
        var fleet = new Fleet(
            Resolve(vehicles),
            TableFor(vehicles, cancellation),
            _onward.Route(vehicles, cancellation)
        );
        if (_preparedTable is not null)
        {
            return fleet;
        }

        var request = _routing with { Vehicles = vehicles };
        fleet = new Fleet(
            fleet.Vehicles,
            new CopiedTable(request, fleet.Travel),
            fleet.Onward is null ? null : new CopiedTable(request, fleet.Onward)
        );
        var row = new TripRow(Stations.Count);
        for (int v = 0; v < vehicles.Length; v++)
        {
            fleet.CheckTrips(v, row);
        }

        return fleet;
    }

    public Fleet Route(Whereabouts[] vehicles)
    {
        var fleet = Route(Array.ConvertAll(vehicles, one => one.Vehicle));
        return KnowsOnlyOrigins
            ? fleet with
            {
                Travel = new DetourTable(fleet.Travel, Array.ConvertAll(vehicles, one => one.Detour)),
            }
            : fleet;
    }

    public ResolvedVehicle[] Resolve(params Vehicle[] vehicles) =>
        Array.ConvertAll(Stations.Resolve(vehicles), vehicle => vehicle with { Index = -1 });

    public IReadOnlyList<Position> RouteOf(Vehicle vehicle, int station) =>
        TableFor([vehicle], default).GetRoute(0, station);

    private static Station[] Edited(IReadOnlyList<Station> given, ImmutableSortedDictionary<string, Station?> edits)
    {
        bool IsEdited(Station? station) => station?.Id is { } id && edits.ContainsKey(id);
        var kept = given.Where(station => !IsEdited(station) || edits[station.Id] is not null);
        var added = edits
            .Values.OfType<Station>()
            .ExceptBy(given.Select(station => station?.Id), station => station.Id);
        return [.. kept.Select(station => IsEdited(station) ? edits[station.Id]! : station), .. added];
    }

    private static Vehicle WithOwnLists(Vehicle vehicle) =>
        vehicle is { Connectors.Count: 0, Access.Count: 0 }
            ? vehicle
            : vehicle with
            {
                Connectors = [.. vehicle.Connectors],
                Access = [.. vehicle.Access],
            };

    private TravelTable TableFor(Vehicle[] vehicles, CancellationToken cancellation) =>
        _preparedTable?.For(vehicles) ?? Options.Router.Route(_routing with { Vehicles = vehicles }, cancellation);
}
