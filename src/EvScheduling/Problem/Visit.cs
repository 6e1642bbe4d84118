namespace EvScheduling.Objectives;

/// <summary>
/// One vehicle's drive to a station, its wait, its charge and its drive on. Times are minutes from the time zero.
/// </summary>
public readonly struct Visit
{
    private readonly ResolvedStation _station;
    private readonly Arrival _arrival;
    private readonly Charge _charge;

    internal Visit(ResolvedStation station, in Arrival arrival, in Charge charge)
    {
        _station = station;
        _arrival = arrival;
        _charge = charge;
    }

    /// <summary>The vehicle.</summary>
    public Vehicle Vehicle => _arrival.Vehicle.Source;

    /// <summary>The vehicle's place in the problem's input. In a live dispatcher it is -1.</summary>
    public int VehicleIndex => _arrival.Vehicle.Index;

    /// <summary>The station.</summary>
    public Station Station => _station.Source;

    /// <summary>The station's place in the input.</summary>
    public int StationIndex => _station.Index;

    /// <summary>The length of the route to the station.</summary>
    public double DistanceKm => _arrival.Journey.Km;

    /// <summary>The time on the route to the station.</summary>
    public double DriveMinutes => _arrival.Journey.DriveMinutes;

    /// <summary>When the vehicle reaches the station.</summary>
    public double ArrivalMinute => _arrival.Minute;

    /// <summary>When it starts to charge.</summary>
    public double StartMinute => _charge.Start;

    /// <summary>When it is charged.</summary>
    public double EndMinute => _charge.End;

    /// <summary>The time in the queue.</summary>
    public double WaitMinutes => StartMinute - ArrivalMinute;

    /// <summary>The time on the charger.</summary>
    public double ChargeMinutes => EndMinute - StartMinute;

    /// <summary>The drive on to the vehicle's destination, or 0 if it has none.</summary>
    public double OnwardMinutes => _station.OnwardMinutes(_arrival.Journey.OnwardMinutes, EndMinute);

    /// <summary>The time from the request until charged, or until at the destination if there is one.</summary>
    public double TotalMinutes => TotalMinutesOf(_arrival, EndMinute, OnwardMinutes);

    /// <summary>How far the end of the total time is past the vehicle's due time, or 0.</summary>
    public double LateMinutes => Doubles.Max(0, EndMinute + OnwardMinutes - _arrival.Vehicle.DueMinute);

    /// <summary>The energy that it draws. It is 0 where neither that nor the charger's power is known.</summary>
    public double EnergyKwh
    {
        get
        {
            double askedKwh = _arrival.Vehicle.EnergyKwhAfter(DistanceKm);
            return double.IsNaN(askedKwh) ? Draw.EnergyKwh : askedKwh;
        }
    }

    /// <summary>
    /// What it pays: the session fee, the price per minute from start to end, and each kWh at the price in force when
    /// it is drawn.
    /// </summary>
    public double Money =>
        Pool.Kind.Tariff is { } tariff
            ? tariff.SessionFee + (tariff.PricePerMinute * ChargeMinutes) + BillAt(tariff)
            : 0;

    internal Arrival Arrival => _arrival;

    internal int PoolIndex => _charge.Pool;

    internal ChargerPool Pool => _station.Pools[_charge.Pool];

    /// <summary>What it draws if no site limit holds it back.</summary>
    internal Draw Draw => _arrival.DrawAt(Pool);

    /// <summary>The part of the money that is for energy.</summary>
    internal double EnergyBill => Pool.Kind.Tariff is { } tariff ? BillAt(tariff) : 0;

    internal static double TotalMinutesOf(in Arrival arrival, double endMinute, double onwardMinutes) =>
        endMinute - arrival.Vehicle.RequestMinute + onwardMinutes;

    /// <summary>The latest end of its charge up to which it is not late. It may be before the real end.</summary>
    internal double LatestEndInTime()
    {
        double freeMinutes = _arrival.Journey.OnwardMinutes;
        double dueMinute = _arrival.Vehicle.DueMinute;
        return _station.Traffic?.LatestStart(EndMinute, freeMinutes, dueMinute) ?? dueMinute - freeMinutes;
    }

    /// <summary>The same visit after a longer wait.</summary>
    internal Visit Delayed(double minutes) =>
        new(_station, _arrival, _charge with { Start = StartMinute + minutes, End = EndMinute + minutes });

    private double BillAt(ResolvedTariff tariff) =>
        double.IsNaN(_charge.HeldBackBill) ? tariff.Bill(Draw, StartMinute, EndMinute) : _charge.HeldBackBill;
}
