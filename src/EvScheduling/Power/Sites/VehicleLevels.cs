namespace EvScheduling.Power;

/// <summary>What a session got, in its battery.</summary>
/// <param name="AskedKwh">The energy that it needed.</param>
/// <param name="DeliveredKwh">The energy that it got.</param>
/// <param name="ArrivalShare">Its state of charge on arrival, if that is known.</param>
/// <param name="DepartureShare">The same when it left.</param>
internal readonly record struct SessionEnergy(
    double AskedKwh,
    double DeliveredKwh,
    double? ArrivalShare = null,
    double? DepartureShare = null
);

/// <summary>
/// The one home of what sessions need, and of how a vehicle's charge passes from one to the next. A run is the sessions
/// of one vehicle from one that tells its state of charge, until the next that does. Energies here are in the battery.
/// </summary>
internal sealed class VehicleLevels
{
    private const int Halvings = 40;

    private readonly IReadOnlyList<ChargingSession> _sessions;
    private readonly PowerSettings _settings;
    private readonly List<string> _overlapping = [];
    private readonly List<string> _withUnusedBattery = [];

    public VehicleLevels(IReadOnlyList<ChargingSession> sessions, PowerSettings settings, Faults faults)
    {
        _sessions = sessions;
        _settings = settings;
        var all = Arrays.Indices(sessions.Count);
        foreach (
            int alone in all.Where(i =>
                sessions[i] is { VehicleId: null } and not { BatteryKwh: null, ChargeCurve: null }
            )
        )
        {
            FindRuns([alone], faults);
        }

        foreach (var ofVehicle in all.Where(i => sessions[i].VehicleId is not null).GroupBy(i => sessions[i].VehicleId))
        {
            FindRuns(
                [.. ofVehicle.OrderBy(i => sessions[i].ArrivalMinute).ThenBy(i => sessions[i].DepartureMinute)],
                faults
            );
        }
    }

    /// <summary>The indices of each run's sessions, in order of time.</summary>
    public List<List<int>> Runs { get; } = [];

    public IEnumerable<string?> Warnings =>
        [
            StationWarnings.Count("Sessions that begin while their vehicle is still in another", _overlapping),
            StationWarnings.Count(
                "Sessions whose battery and curve are not used, since their state of charge is not known",
                _withUnusedBattery
            ),
        ];

    public double EfficiencyOf(int session) => _sessions[session].Efficiency ?? _settings.Efficiency;

    /// <summary>The batteries of a run's stays, at the plug.</summary>
    /// <param name="run">The run.</param>
    /// <param name="stayOf">A session's stay, for its times and its maximum power.</param>
    /// <param name="plansAhead">
    /// Whether the planner decides, from the given place in the run on, what that stay charges for the next. If not,
    /// the stay takes along whatever later ones are too short for.
    /// </param>
    public StayBattery[] BatteriesOf(List<int> run, Func<int, Stay> stayOf, Func<int, bool> plansAhead)
    {
        var batteries = Arrays.Of(run.Count, place => BatteryOf(run, place));
        double Efficiency(int place) => EfficiencyOf(run[place]);
        double leastArrivalKwh = 0;
        for (int place = run.Count - 1; place >= 0; place--)
        {
            var battery = batteries[place];
            double forLaterKwh = leastArrivalKwh > 0 ? battery.TripKwh + (leastArrivalKwh / Efficiency(place)) : 0;
            var ahead = battery with { NeedKwh = Math.Clamp(forLaterKwh, battery.NeedKwh, battery.CapacityKwh) };
            batteries[place] = plansAhead(place) ? battery : ahead;
            leastArrivalKwh = place == 0 ? 0 : LeastArrivalKwh(ahead, stayOf(run[place])) * Efficiency(place);
        }

        for (int place = 1; place < run.Count; place++)
        {
            var before = batteries[place - 1];
            double arrivalKwh = before.AfterTrip(Math.Max(before.ArrivalKwh, before.NeedKwh)) * Efficiency(place - 1);
            batteries[place] = batteries[place] with { ArrivalKwh = arrivalKwh / Efficiency(place) };
        }

        return batteries;
    }

    /// <summary>What each session needed and got, given what it drew at the plug.</summary>
    public SessionEnergy[] Account(Func<int, double> drawnKwh)
    {
        var energies = Arrays.Of(_sessions.Count, i => new SessionEnergy(
            _sessions[i].EnergyKwh,
            drawnKwh(i) * EfficiencyOf(i)
        ));
        foreach (var run in Runs)
        {
            double capacityKwh = _sessions[run[0]].BatteryKwh!.Value;
            double arrivalKwh = capacityKwh * _sessions[run[0]].StateOfCharge!.Value;
            for (int place = 0; place < run.Count; place++)
            {
                double deliveredKwh = energies[run[place]].DeliveredKwh;
                double departureKwh = arrivalKwh + deliveredKwh;
                energies[run[place]] = new SessionEnergy(
                    Math.Max(deliveredKwh, NeedKwh(run, place) - arrivalKwh),
                    deliveredKwh,
                    arrivalKwh / capacityKwh,
                    Math.Min(1, departureKwh / capacityKwh)
                );
                arrivalKwh = Math.Max(0, departureKwh - (_sessions[run[place]].TripKwh ?? 0));
            }
        }

        return energies;
    }

    // The lowest level from which a stay still reaches its need.
    private static double LeastArrivalKwh(StayBattery battery, Stay stay)
    {
        var most = stay.Most[0];
        double low = Math.Max(0, battery.NeedKwh - most.EnergyKwh);
        if (battery.Taper is not { } taper)
        {
            return low;
        }

        double high = battery.NeedKwh;
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            double reachedKwh = taper.Charge(middle, most.PowerKw, battery.NeedKwh, stay.Departure - stay.Arrival).Kwh;
            (low, high) = reachedKwh < battery.NeedKwh ? (middle, high) : (low, middle);
        }

        return low == 0 ? 0 : high;
    }

    private StayBattery BatteryOf(List<int> run, int place)
    {
        var session = _sessions[run[place]];
        double efficiency = EfficiencyOf(run[place]);
        double capacityKwh = session.BatteryKwh!.Value / efficiency;
        return new StayBattery(
            capacityKwh,
            ArrivalKwh: capacityKwh * (session.StateOfCharge ?? 0),
            NeedKwh: Math.Min(capacityKwh, NeedKwh(run, place) / efficiency),
            TripKwh: (session.TripKwh ?? 0) / efficiency,
            session.ChargeCurve is { } curve ? new Taper(curve.InKw(session.MaxPowerKw), capacityKwh) : null
        );
    }

    // The level that a departure needs, which may be more than the battery holds.
    private double NeedKwh(List<int> run, int place)
    {
        var session = _sessions[run[place]];
        double capacityKwh = session.BatteryKwh!.Value;
        double forTripKwh = (session.TripKwh ?? 0) + (capacityKwh * _settings.ReserveStateOfCharge);
        if (session.EnergyKwh > 0)
        {
            // An energy that is asked for stands in the place of a target.
            double withEnergyKwh = (capacityKwh * session.StateOfCharge!.Value) + session.EnergyKwh;
            return Math.Max(withEnergyKwh, session.TripKwh is null ? 0 : forTripKwh);
        }

        bool saysNothing = run.Count == 1 && session.TripKwh is null;
        return Math.Max(forTripKwh, capacityKwh * (session.TargetStateOfCharge ?? (saysNothing ? 1 : 0)));
    }

    private void FindRuns(int[] ofVehicle, Faults faults)
    {
        List<int>? run = null;
        ChargingSession? before = null;
        foreach (int index in ofVehicle)
        {
            var session = _sessions[index];
            var item = new Subject("session", session.Id);
            if (session.ArrivalMinute < before?.DepartureMinute)
            {
                ReportOverlap(session, before, faults);
            }

            if (session is { BatteryKwh: not null, StateOfCharge: not null })
            {
                run = [index];
                Runs.Add(run);
            }
            else if (session.BatteryKwh is null || session.EnergyKwh > 0)
            {
                run = null;
                _withUnusedBattery.AddRange(session is { BatteryKwh: null, ChargeCurve: null } ? [] : [session.Id]);
            }
            else if (run is null)
            {
                faults.Add(
                    item,
                    "it needs a state of charge or an energy, since no earlier stay carries its charge over"
                );
                run = [index];
            }
            else if (session.BatteryKwh != before!.BatteryKwh)
            {
                faults.Add(item, $"its battery is not of the size that session '{before.Id}' gives the same vehicle");
            }
            else
            {
                run.Add(index);
            }

            before = session;
        }
    }

    // Logs have such overlaps, and where no charge is carried over they do no harm.
    private void ReportOverlap(ChargingSession session, ChargingSession before, Faults faults)
    {
        if (session.BatteryKwh is null || session.EnergyKwh > 0)
        {
            _overlapping.Add(session.Id);
            return;
        }

        faults.Add(
            new Subject("session", session.Id),
            $"it overlaps session '{before.Id}' of the same vehicle '{session.VehicleId}'"
        );
    }
}
