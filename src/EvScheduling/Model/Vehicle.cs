namespace EvScheduling;

/// <summary>A vehicle that asks where to charge. Vehicles with equal contents are equal.</summary>
/// <param name="Id">Unique among the vehicles of a problem.</param>
/// <param name="Position">Where it is when it asks.</param>
public sealed record Vehicle(string Id, Position Position)
{
    private readonly CompactNumber _energyKwh;
    private readonly CompactNumber _maxPowerKw;

    // What the vehicles of the largest fleets mostly leave out stands apart, so that those share one empty instance.
    private readonly Details _details = Details.None;

    /// <summary>When it asks, in minutes from the problem's time zero.</summary>
    public double RequestMinute { get; init; }

    /// <summary>The longest route it can drive. Null takes it from <see cref="Battery"/>, or means no limit.</summary>
    public double? RangeKm
    {
        get => _details.RangeKm.Value;
        init => _details = Nullable.Equals(value, RangeKm) ? _details : _details with { RangeKm = new(value) };
    }

    /// <summary>Its own mean speed over the whole route. Null drives at the speed of each road.</summary>
    public double? SpeedKmh
    {
        get => _details.SpeedKmh.Value;
        init => _details = Nullable.Equals(value, SpeedKmh) ? _details : _details with { SpeedKmh = new(value) };
    }

    /// <summary>
    /// The energy to charge. Null takes it from <see cref="Battery"/>, or charges for the default time.
    /// </summary>
    public double? EnergyKwh
    {
        get => _energyKwh.Value;
        init => _energyKwh = new(value);
    }

    /// <summary>The maximum power it accepts. Null accepts whatever the charger gives.</summary>
    public double? MaxPowerKw
    {
        get => _maxPowerKw.Value;
        init => _maxPowerKw = new(value);
    }

    /// <summary>The most AC power that its on-board charger takes. Null sets no limit of its own.</summary>
    public double? MaxAcKw
    {
        get => _details.MaxAcKw.Value;
        init => _details = Nullable.Equals(value, MaxAcKw) ? _details : _details with { MaxAcKw = new(value) };
    }

    /// <summary>
    /// The phases of its on-board charger, from 1 to 3. An AC charger above 7.4 kW has three, and gives a third of its
    /// power on each, unless its plug is Type 1, NACS or NEMA. Null takes all that a charger has.
    /// </summary>
    public int? Phases
    {
        get => _details.Phases;
        init => _details = value == Phases ? _details : _details with { Phases = value };
    }

    /// <summary>
    /// The most DC power that it takes as it fills, which needs a <see cref="Battery"/>. Null keeps the power constant.
    /// </summary>
    public ChargeCurve? ChargeCurve
    {
        get => _details.ChargeCurve;
        init => _details = ReferenceEquals(value, ChargeCurve) ? _details : _details with { ChargeCurve = value };
    }

    /// <summary>
    /// The plugs it can use, in any common spelling, such as "CCS2" or "Type 2". Empty fits every charger.
    /// </summary>
    public IReadOnlyList<string> Connectors
    {
        get => _details.Connectors.Items;
        init => _details = value is [] && Connectors is [] ? _details : _details with { Connectors = new(value) };
    }

    /// <summary>The source of range and energy where those are not given directly.</summary>
    public Battery? Battery
    {
        get => _details.Battery;
        init => _details = ReferenceEquals(value, Battery) ? _details : _details with { Battery = value };
    }

    /// <summary>The groups that it belongs to, which let it use the stations that are kept for them.</summary>
    public IReadOnlyList<string> Access
    {
        get => _details.Access.Items;
        init => _details = value is [] && Access is [] ? _details : _details with { Access = new(value) };
    }

    /// <summary>Where it drives on to once it is charged. Its total time then ends there.</summary>
    public Position? Destination
    {
        get => _details.Destination;
        init => _details = value is null && Destination is null ? _details : _details with { Destination = value };
    }

    /// <summary>The minute by which its total time should end. After that it is late.</summary>
    public double? DueMinute
    {
        get => _details.DueMinute.Value;
        init => _details = Nullable.Equals(value, DueMinute) ? _details : _details with { DueMinute = new(value) };
    }

    private sealed record Details
    {
        public static Details None { get; } = new();

        public ListByValue<string> Connectors { get; init; } = new([]);

        public ListByValue<string> Access { get; init; } = new([]);

        public CompactNumber RangeKm { get; init; }

        public CompactNumber SpeedKmh { get; init; }

        public CompactNumber MaxAcKw { get; init; }

        public CompactNumber DueMinute { get; init; }

        public int? Phases { get; init; }

        public ChargeCurve? ChargeCurve { get; init; }

        public Battery? Battery { get; init; }

        public Position? Destination { get; init; }
    }
}
