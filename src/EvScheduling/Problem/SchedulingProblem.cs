using EvScheduling.Objectives;
using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// Checked stations and vehicles with the trips between them: what optimisers and objectives work on. It is immutable
/// and thread-safe. A plan for it is a list that holds a station index, or <see cref="Unserved"/>, for each vehicle.
/// </summary>
public sealed class SchedulingProblem
{
    /// <summary>The station index of a vehicle that has no station.</summary>
    public const int Unserved = -1;

    /// <summary>A thread that reads a row of trips per vehicle takes so many vehicles at a time.</summary>
    internal const int RowsPerChunk = 256;

    // In a renumbered copy, the order of each vehicle and the vehicle of each order. Elsewhere the two are the same.
    private readonly int[]? _orders;
    private readonly int[]? _vehicleOfOrder;

    private readonly Lazy<PointTree> _stationTree;

    /// <param name="input">The checked input.</param>
    /// <param name="workers">The threads to route on.</param>
    /// <param name="orders">In a renumbered copy, the index that each vehicle has in the original.</param>
    /// <param name="nearest">In a renumbered copy, the nearest stations that the original found.</param>
    internal SchedulingProblem(ProblemInput input, Workers workers, int[]? orders = null, int[]? nearest = null)
    {
        _orders = orders;
        _vehicleOfOrder = orders is null ? null : Arrays.Inverse(orders);
        Input = input;
        Stations = input.Stations.AsReadOnly();
        Vehicles = input.Vehicles.AsReadOnly();
        Options = input.Model;
        Calendar = input.Calendar;
        Prices = input.Prices.AsReadOnly();
        StationSet = new StationSet(Stations, Options, Calendar, Prices, input.Traffic);
        StationSet.RequirePricesFrom(
            Vehicles.Min(vehicle => (double?)vehicle.RequestMinute) ?? double.PositiveInfinity
        );
        _stationTree = new(() =>
            new PointTree(Array.ConvertAll(input.Stations, station => Point3.Of(station.Position)))
        );
        Eligibility = new Eligibility(StationSet);
        ChargerCounts = [.. Stations.Select(station => station.Chargers.Count)];
        Limits = [.. Stations.Select(station => Math.Min(station.MaxVehicles ?? int.MaxValue, Vehicles.Count))];
        HasLimits = Limits.Any(limit => limit < Vehicles.Count);
        Fleet = RouteFleet(workers).In(StationSet.Traffic);
        AnyIsDue = Fleet.Vehicles.Any(vehicle => vehicle.IsDue);
        Nearest = nearest ?? Survey(workers);
        Simulators = new PlanSimulatorPool(this);
    }

    /// <summary>The stations, in input order.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The vehicles, in input order.</summary>
    public IReadOnlyList<Vehicle> Vehicles { get; }

    /// <summary>What the model assumes where the input is silent.</summary>
    public ModelOptions Options { get; }

    /// <summary>What ties its minutes to the clock.</summary>
    public PlanCalendar Calendar { get; }

    /// <summary>The prices of a kWh over time, as they were given.</summary>
    public IReadOnlyList<TimedValue> Prices { get; }

    /// <summary>The trips to the stations in traffic, before range, connectors and access are considered.</summary>
    public TravelTable Travel => Fleet.Travel;

    /// <summary>The roads, where one of the built-in road routers made the trips.</summary>
    public RoadNetwork? Roads => (Router as IRoadRouter)?.Roads;

    internal ProblemInput Input { get; }

    internal IRouter Router => Input.Router;

    internal StationSet StationSet { get; }

    internal Fleet Fleet { get; private set; }

    internal Eligibility Eligibility { get; }

    internal PointTree StationTree => _stationTree.Value;

    /// <summary>
    /// Whether the stations are many, and their <see cref="StationTree"/> tells the lengths of trips.
    /// </summary>
    internal bool SearchesBoxes => Router is StraightLineRouter router && router.ListsAmong(Stations.Count);

    internal PlanSimulatorPool Simulators { get; private set; }

    internal bool AnyIsDue { get; }

    internal int[] ChargerCounts { get; }

    /// <summary>The most vehicles for each station, and never more than there are.</summary>
    internal int[] Limits { get; }

    internal bool HasLimits { get; }

    /// <summary>Whether it is plain, with no look at any trip, that every vehicle can use every station.</summary>
    internal bool IsUnrestricted =>
        Router is StraightLineRouter && Fleet.Onward is null && Fleet.Vehicles.All(Eligibility.MayUseAllReachable);

    /// <summary>Each vehicle's usable station with the shortest drive, or <see cref="Unserved"/>.</summary>
    internal int[] Nearest { get; }

    /// <summary>
    /// Whether the vehicle can get to the station and on to its destination, has access, and finds a charger that fits.
    /// </summary>
    public bool CanUse(int vehicle, int station) => UsableJourney(vehicle, station).IsPossible;

    /// <summary>Works out a plan's queues and returns its figures. Repeated calls allocate nothing.</summary>
    /// <exception cref="ArgumentException">The plan breaks a constraint.</exception>
    public PlanMetrics Measure(ReadOnlySpan<int> stationOfVehicle)
    {
        using var timeline = GetTimeline(stationOfVehicle);
        return timeline.Metrics;
    }

    /// <summary>
    /// Works out a plan's queues and returns each vehicle's times. Where the timeline before was disposed, it allocates
    /// nothing, and simulates only the stations at which the two plans differ.
    /// </summary>
    /// <exception cref="ArgumentException">The plan breaks a constraint.</exception>
    public Timeline GetTimeline(ReadOnlySpan<int> stationOfVehicle)
    {
        var simulator = Simulators.Borrow();
        if (simulator.FindViolation(stationOfVehicle) is { } violation)
        {
            Simulators.Return(simulator);
            throw new ArgumentException($"The plan {violation}.", nameof(stationOfVehicle));
        }

        simulator.Run(stationOfVehicle);
        return new Timeline(Simulators, simulator);
    }

    /// <summary>The timeline of a plan that is known to keep the constraints.</summary>
    internal Timeline GetTimelineOfValid(ReadOnlySpan<int> plan, Workers? workers = null)
    {
        var simulator = Simulators.Borrow();
        simulator.Run(plan, workers);
        return new Timeline(Simulators, simulator);
    }

    /// <summary>Counts the vehicles at each station.</summary>
    internal static void Count(ReadOnlySpan<int> stationOfVehicle, Span<int> counts)
    {
        counts.Clear();
        foreach (int station in stationOfVehicle)
        {
            if (station >= 0)
            {
                counts[station]++;
            }
        }
    }

    internal int[] Count(ReadOnlySpan<int> stationOfVehicle)
    {
        int[] counts = new int[Stations.Count];
        Count(stationOfVehicle, counts);
        return counts;
    }

    /// <summary>The same problem with fewer trips, among which each vehicle's nearest station must be.</summary>
    internal SchedulingProblem With(Fleet fleet)
    {
        var copy = (SchedulingProblem)MemberwiseClone();
        copy.Fleet = fleet;
        copy.Simulators = new PlanSimulatorPool(copy);
        return copy;
    }

    /// <summary>A plan that serves nobody.</summary>
    internal int[] EmptyPlan() => Arrays.Filled(Vehicles.Count, Unserved);

    internal TripRow NewRow() => new(Stations.Count);

    internal StationRings NewRings() => new(Eligibility, Stations.Count);

    /// <inheritdoc cref="Eligibility.UsableDrives"/>
    internal Span<double> Drives(int vehicle, TripRow row) => Eligibility.UsableDrives(Fleet, vehicle, row);

    /// <inheritdoc cref="Eligibility.UsableJourney"/>
    internal Journey UsableJourney(int vehicle, int station) => Eligibility.UsableJourney(Fleet, vehicle, station);

    /// <summary>The arrival of a vehicle at a station that it can use.</summary>
    internal Arrival ArrivalAt(int vehicle, int station) =>
        ArrivalAt(vehicle, station, Fleet.JourneyOf(vehicle, station));

    internal Arrival ArrivalAt(int vehicle, int station, Journey journey) =>
        Arrival.At(StationSet[station], Fleet.Vehicles[vehicle], journey);

    /// <summary>The vehicles that can use some station, in request order, ties in input order.</summary>
    internal int[] RequestOrder()
    {
        int[] order = Servable();
        SortByTime(Array.ConvertAll(order, v => Fleet.Vehicles[v].RequestMinute), order);
        return order;
    }

    /// <summary>Sorts vehicles by a time of each, and ties by <see cref="ResolvedVehicle.Order"/>.</summary>
    internal void SortByTime(Span<double> minutes, Span<int> vehicles)
    {
        Arrays.LookUp(vehicles, _orders);
        Arrays.SortWithTies(minutes, vehicles);
        Arrays.LookUp(vehicles, _vehicleOfOrder);
    }

    /// <summary>The vehicles that can use some station, in input order.</summary>
    internal int[] Servable() => Array.FindAll(Arrays.Indices(Nearest.Length), vehicle => Nearest[vehicle] != Unserved);

    /// <summary>The same in <see cref="CurveOrder"/>.</summary>
    internal int[] InCurveOrder() =>
        Array.FindAll(CurveOrder.Of(Vehicles, vehicle => vehicle.Position), vehicle => Nearest[vehicle] != Unserved);

    private Fleet RouteFleet(Workers workers)
    {
        var request = new RoutingRequest(Stations, Vehicles)
        {
            Options = Options,
            Threads = workers.Threads,
            IsChecked = true,
        };
        return new Fleet(
            StationSet.Resolve(Vehicles, _orders),
            Router.Route(request, workers.Cancellation),
            new OnwardRouter(Router, request).Route(Vehicles, workers.Cancellation)
        );
    }

    // Finds each vehicle's nearest station, and checks its trips where a user's router made them.
    private int[] Survey(Workers workers)
    {
        int[] nearest = new int[Vehicles.Count];
        workers.For(nearest.Length, RowsPerChunk, NewRings, (vehicle, rings) =>
        {
            if (!Router.IsBuiltIn())
            {
                Fleet.CheckTrips(vehicle, rings.Row);
            }

            nearest[vehicle] = rings.FindNearest(Fleet, vehicle).Station;
        });
        return nearest;
    }
}
