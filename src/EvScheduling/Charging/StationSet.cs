namespace EvScheduling;

/// <summary>
/// All stations, resolved, with their hours and prices on one calendar. It resolves vehicles too, since a vehicle's
/// plugs and groups are numbered by the stations'. It is immutable and thread-safe.
/// </summary>
internal sealed class StationSet
{
    private readonly ResolvedStation[] _stations;
    private readonly PriceList _prices;

    public StationSet(
        IReadOnlyList<Station> stations,
        ModelOptions options,
        PlanCalendar calendar,
        IReadOnlyList<TimedValue> prices,
        IReadOnlyList<TimedValue> traffic
    )
    {
        var clock = new LocalClock(calendar);
        _prices = new PriceList(prices, clock);
        var resolver = new StationResolver(options, Plugs, clock, _prices);
        Traffic = Traffic.Of(traffic, clock);
        _stations = Arrays.Of(stations.Count, s => resolver.Resolve(s, stations[s], Traffic));
        Options = options;
        Access = new AccessGroups(stations, options.IncludePrivate);
        ChargeFloors = new ChargeFloors(_stations);
        LeastTariffs = Array.ConvertAll(_stations, LeastTariff.Of);
        LeastTariff = LeastTariff.Among(LeastTariffs);
        HasPrices = _stations.Any(station => station.Pools.Any(pool => pool.Kind.Tariff is not null));
        Warnings = StationWarnings.Of(this, resolver, _prices);
    }

    public int Count => _stations.Length;

    public IReadOnlyList<ResolvedStation> All => _stations;

    public ModelOptions Options { get; }

    public PlugBits Plugs { get; } = new();

    public AccessGroups Access { get; }

    public ChargeFloors ChargeFloors { get; }

    public LeastTariff[] LeastTariffs { get; }

    /// <summary>The least of each kind of price at any station.</summary>
    public LeastTariff LeastTariff { get; }

    /// <summary>The traffic on the same calendar, or null where roads are always free.</summary>
    public Traffic? Traffic { get; }

    /// <summary>Whether a charge costs money anywhere.</summary>
    public bool HasPrices { get; }

    /// <summary>What was assumed of the stations, in sentences for the user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public ResolvedStation this[int station] => _stations[station];

    public ResolvedVehicle[] Resolve(IReadOnlyList<Vehicle> vehicles, int[]? orders = null)
    {
        var resolver = new VehicleResolver(Plugs, Access, Options);
        return orders is null
            ? Arrays.Of(vehicles.Count, v => resolver.Resolve(v, vehicles[v]))
            : Arrays.Of(vehicles.Count, v => resolver.Resolve(v, vehicles[v]) with { Order = orders[v] });
    }

    /// <summary>Throws if a station's prices begin only after the first minute at which a vehicle may charge.</summary>
    public void RequirePricesFrom(double firstMinute)
    {
        var unknownFor = _stations
            .Select(station =>
                (station.Source.Id, Until: station.Pools.Max(pool => pool.Kind.Tariff?.PricePerKwh.KnownFrom))
            )
            .Where(station => station.Until > firstMinute)
            .ToList();
        if (unknownFor.Count > 0)
        {
            throw new InvalidInputException(
                NameOf(unknownFor[0].Id, unknownFor.Count),
                FormattableString.Invariant(
                    $"there is no price at minute {firstMinute:0.###}, when the first vehicle asks; "
                ) + FormattableString.Invariant($"the prices begin at minute {unknownFor[0].Until:0.###}")
            );
        }
    }

    /// <summary>
    /// Throws if only some stations have prices, since a search for the least money would flock to the rest.
    /// </summary>
    public void RequirePricesEverywhere()
    {
        if (HasPrices && _prices.Unpriced.Count > 0)
        {
            throw new InvalidInputException(
                NameOf(_prices.Unpriced.First(), _prices.Unpriced.Count),
                "there is no price, though other stations have one and the objective counts money; "
                    + "give a price per kWh, which is 0 if charging is free"
            );
        }
    }

    private static string NameOf(string firstId, int count) =>
        count == 1 ? $"station '{firstId}'" : $"station '{firstId}' and {count - 1} more";
}
