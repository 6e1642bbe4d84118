namespace EvScheduling;

/// <summary>A vehicle in the form that the model works on, with its optional values resolved.</summary>
internal sealed record ResolvedVehicle
{
    // Keeps a route of exactly the vehicle's range from failing by a rounding error.
    private const double RangeSlackKm = 1e-9;

    // The energy to charge if the vehicle did not drive, or NaN where that is unknown.
    private readonly double _energyKwh;
    private readonly Limits _limits;

    public ResolvedVehicle(int index, Vehicle vehicle, VehicleKind kind, ModelOptions options)
    {
        var battery = vehicle.Battery;
        double? kwhPerKm = battery?.ConsumptionKwhPer100Km / Units.ConsumptionKm;
        double usableShare = Math.Max(0, (battery?.StateOfCharge ?? 0) - options.ReserveStateOfCharge);

        // An empty battery drives nowhere, even where its consumption is unknown.
        bool isEmpty = battery is { StateOfCharge: 0 };
        double? batteryRangeKm = isEmpty ? 0 : battery?.CapacityKwh * usableShare / kwhPerKm;
        double? missingKwh = battery?.CapacityKwh * (battery?.TargetStateOfCharge - battery?.StateOfCharge);

        Source = vehicle;
        Kind = kind;
        Index = index;
        Order = index;
        RequestMinute = vehicle.RequestMinute;
        _energyKwh = vehicle.EnergyKwh ?? missingKwh ?? double.NaN;
        var limits = new Limits(
            DueMinute: vehicle.DueMinute ?? double.PositiveInfinity,
            RangeKm: (vehicle.RangeKm ?? batteryRangeKm ?? double.PositiveInfinity) + RangeSlackKm,
            AddedKwhPerKm: vehicle.EnergyKwh is null ? kwhPerKm ?? 0 : 0,
            StateOfCharge: battery?.StateOfCharge ?? 0,
            SharePerKm: kwhPerKm / battery?.CapacityKwh ?? 0
        );
        _limits = limits == Limits.None ? Limits.None : limits;
    }

    public Vehicle Source { get; }

    public VehicleKind Kind { get; }

    /// <summary>Its place in the problem's input. A live request has -1.</summary>
    public int Index { get; init; }

    /// <summary>Of vehicles that arrive at one time, the one with the lower order is served first.</summary>
    public long Order { get; init; }

    public double RequestMinute { get; init; }

    /// <summary>When it should be done, or infinity.</summary>
    public double DueMinute => _limits.DueMinute;

    public bool IsDue => DueMinute < double.PositiveInfinity;

    public double RangeKm => _limits.RangeKm;

    /// <summary>
    /// Whether a longer drive leaves its last state of charge as it is, so that it can only charge longer.
    /// </summary>
    public bool ChargesToTarget => _limits.AddedKwhPerKm > 0 || _limits.SharePerKm == 0;

    /// <summary>The energy to charge after a drive of this length, or NaN where it is unknown.</summary>
    public double EnergyKwhAfter(double km)
    {
        double energyKwh = _energyKwh + (_limits.AddedKwhPerKm * km);
        return energyKwh < 0 ? 0 : energyKwh;
    }

    public double StateOfChargeAfter(double km) => _limits.StateOfCharge - (_limits.SharePerKm * km);

    /// <summary>
    /// The state of charge after a drive of this length and the charge, for a vehicle with a battery.
    /// </summary>
    public double StateOfChargeWhenCharged(double km) =>
        Math.Min(1, StateOfChargeAfter(km) + (EnergyKwhAfter(km) / Source.Battery!.CapacityKwh));

    /// <summary>
    /// How far it gets after a drive of this length and the charge. Without a consumption there is no limit.
    /// </summary>
    public double RangeKmWhenCharged(double km, double reserve) =>
        _limits.SharePerKm == 0
            ? double.PositiveInfinity
            : (Math.Max(0, StateOfChargeWhenCharged(km) - reserve) / _limits.SharePerKm) + RangeSlackKm;

    /// <summary>What the vehicles of the largest fleets mostly lack, so that those share one instance.</summary>
    /// <param name="DueMinute">When it should be done.</param>
    /// <param name="RangeKm">How far it can drive.</param>
    /// <param name="AddedKwhPerKm">What each km adds to the energy to charge.</param>
    /// <param name="StateOfCharge">That at the request, or 0 where it is unknown.</param>
    /// <param name="SharePerKm">What each km takes from that, or 0 where it is unknown.</param>
    private sealed record Limits(
        double DueMinute,
        double RangeKm,
        double AddedKwhPerKm,
        double StateOfCharge,
        double SharePerKm
    )
    {
        public static Limits None { get; } = new(double.PositiveInfinity, double.PositiveInfinity, 0, 0, 0);
    }
}
