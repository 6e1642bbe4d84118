namespace EvScheduling.Tests;

/// <summary>A charge as the small-step simulator finds it, with the power in each step from the first on.</summary>
internal sealed record SteppedCharge(
    double Start,
    double End,
    double EnergyKwh,
    double Money,
    long FirstStep,
    List<double> Kw
);

/// <summary>
/// One station of a <see cref="RealProblem"/> as the manual states it, simulated in small steps of time. It shares no
/// code with the library.
/// </summary>
internal sealed class SteppedStation(RealProblem problem, Station station)
{
    private const int StepsPerMinute = 50;

    private static readonly double[] TypicalShares = [1, .96, .96, .97, .95, .81, .66, .50, .42, .25, .09];

    private readonly double[] _freeAt = [.. station.Chargers.Select(charger => charger.BusyUntilMinute ?? 0)];
    private readonly Dictionary<long, double> _loadInStep = [];

    public static double OnwardMinutes(Vehicle vehicle, Station station) =>
        vehicle.Destination is { } destination ? station.Position.DistanceKmTo(destination) : 0;

    public static bool CanUse(Vehicle vehicle, Station station)
    {
        var battery = vehicle.Battery!;
        double storedKwh =
            (SocOnArrival(vehicle, station) * battery.CapacityKwh) + Obvious.EnergyKwh(vehicle, station)!.Value;
        double onwardKwh = OnwardMinutes(vehicle, station) * (battery.ConsumptionKwhPer100Km ?? 0) / 100;
        bool hasAccess = station.Access.Count == 0 || station.Access.Intersect(vehicle.Access).Any();
        return Obvious.CanUse(vehicle, station) && hasAccess && onwardKwh <= Math.Min(storedKwh, battery.CapacityKwh);
    }

    /// <summary>What a vehicle would get next on a charger that fits it.</summary>
    public SteppedCharge Try(Vehicle vehicle, int chargerIndex)
    {
        var charger = station.Chargers[chargerIndex];
        var tariff = charger.Tariff ?? station.Tariff ?? new Tariff();
        double start = FirstOpen(charger, Math.Max(Obvious.Arrival(vehicle, station), _freeAt[chargerIndex]));
        double energyKwh = Obvious.EnergyKwh(vehicle, station)!.Value;
        long firstStep = (long)(start * StepsPerMinute);
        List<double> powers = [];
        double minute = start;
        double drawnKwh = 0;
        double bill = 0;
        double price = 0;
        for (long step = firstStep; drawnKwh < energyKwh - 1e-12; step++)
        {
            if (step == firstStep || step % StepsPerMinute == 0)
            {
                price = PriceAt((int)(step / StepsPerMinute), tariff);
            }

            double soc = SocOnArrival(vehicle, station) + (drawnKwh / vehicle.Battery!.CapacityKwh);
            double leftKw = (station.SiteLimitKw ?? double.PositiveInfinity) - _loadInStep.GetValueOrDefault(step);
            double kw = Math.Min(WantedKw(vehicle, charger, soc), Math.Max(1e-9, leftKw));
            double minutes = Math.Min(((step + 1.0) / StepsPerMinute) - minute, (energyKwh - drawnKwh) / kw * 60);
            powers.Add(kw * minutes * StepsPerMinute);
            drawnKwh += kw * minutes / 60;
            bill += price * kw * minutes / 60;
            minute += minutes;
        }

        double money = bill + tariff.SessionFee + (tariff.PricePerMinute * (minute - start));
        return new SteppedCharge(start, minute, energyKwh, money, firstStep, powers);
    }

    /// <summary>Takes the charge's power from the site, and its charger until a given minute.</summary>
    public void Book(SteppedCharge charge, int chargerIndex, double until)
    {
        _freeAt[chargerIndex] = until;
        foreach (var (i, kw) in charge.Kw.Index())
        {
            _loadInStep[charge.FirstStep + i] = _loadInStep.GetValueOrDefault(charge.FirstStep + i) + kw;
        }
    }

    private static double SocOnArrival(Vehicle vehicle, Station station)
    {
        var battery = vehicle.Battery!;
        double drivenKwh = Obvious.Km(vehicle, station) * (battery.ConsumptionKwhPer100Km ?? 0) / 100;
        return battery.StateOfCharge - (drivenKwh / battery.CapacityKwh);
    }

    private static double WantedKw(Vehicle vehicle, Charger charger, double soc)
    {
        bool plugIsDc = charger.Connectors.Count == 0 ? charger.PowerKw > 43 : charger.Connectors[0] == "CCS2";
        bool isDc = charger.Current is null ? plugIsDc : charger.Current == CurrentKind.Dc;
        double ownKw = isDc ? CurveKw(vehicle, soc) : vehicle.MaxAcKw ?? double.PositiveInfinity;
        double share = !isDc && charger.PowerKw > 7.4 ? vehicle.Phases / 3.0 ?? 1 : 1;
        return Math.Min(ownKw, Math.Min(share * charger.PowerKw!.Value, vehicle.MaxPowerKw!.Value));
    }

    private static double CurveKw(Vehicle vehicle, double soc)
    {
        if (vehicle.ChargeCurve is not { } curve)
        {
            return double.PositiveInfinity;
        }

        if (curve.IsRelative)
        {
            int tenth = Math.Clamp((int)(soc * 10), 0, 9);
            return vehicle.MaxPowerKw!.Value
                * double.Lerp(TypicalShares[tenth], TypicalShares[tenth + 1], Math.Min(1, (soc * 10) - tenth));
        }

        var points = curve.Points;
        for (int i = 1; i < points.Count; i++)
        {
            if (soc <= points[i].StateOfCharge)
            {
                double share =
                    (soc - points[i - 1].StateOfCharge) / (points[i].StateOfCharge - points[i - 1].StateOfCharge);
                return double.Lerp(points[i - 1].Power, points[i].Power, Math.Max(0, share));
            }
        }

        return points[^1].Power;
    }

    // Minute 0 is on a whole minute of the clock, and so is every change of hours or prices.
    private DateTime LocalTime(int minute) =>
        problem.Calendar.TimeZero is { } zero
            ? TimeZoneInfo.ConvertTimeFromUtc(zero.UtcDateTime.AddMinutes(minute), RealProblem.Berlin)
            : new DateTime(2024, 1, 1).AddMinutes(minute);

    private double FirstOpen(Charger charger, double minute)
    {
        var isOpen = RealProblem.Hours[charger.OpeningHours ?? station.OpeningHours ?? "24/7"];
        while (!isOpen(LocalTime((int)minute)))
        {
            minute = (int)minute + 1;
        }

        return minute;
    }

    private double PriceAt(int minute, Tariff tariff)
    {
        double? Of(string? stationId)
        {
            var rows = problem.Prices.Where(price => price.StationId == stationId).ToList();
            var time = TimeOnly.FromDateTime(LocalTime(minute));
            return rows.LastOrDefault(row => row.FromMinute <= minute || row.FromTimeOfDay <= time)?.Value;
        }

        return Of(station.Id) ?? tariff.PricePerKwh ?? Of(null)!.Value;
    }
}
