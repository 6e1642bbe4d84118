namespace EvScheduling.Power;

/// <summary>Plans again at each arrival for the stays that are present, and follows that plan until the next.</summary>
internal sealed class OnlinePlanner(Site site, PowerGoal goal, CancellationToken cancellation)
{
    private const double RoundingShare = 1e-10;

    // A site that was overloaded is expected to be so again for this long.
    private const double OverloadMemoryMinutes = Week.Minutes;

    private readonly SitePlanner _planner = new(site, cancellation);

    // Each stay with the level that it arrived with, and with the charger and the hold that it has been given.
    private readonly Stay[] _stays = [.. site.Stays];
    private readonly Stay?[] _held = new Stay?[site.Stays.Length];
    private readonly List<PowerStep>[] _drawn = Arrays.Of(site.Stays.Length, _ => new List<PowerStep>());
    private readonly double[] _drawnKwh = new double[site.Stays.Length];
    private readonly SitePast _past = new(site);
    private readonly Dictionary<int, double> _chargerFreeAt = [];
    private double _lastOverload = double.NegativeInfinity;
    private Compromises _compromises;

    public SiteResult Plan()
    {
        int[] before = CarriedCharge.Previous(_stays);
        var arrivals = Arrays.Indices(_stays.Length).GroupBy(FirstChance).OrderBy(together => together.Key).ToList();
        List<int> present = [];
        double end = double.NegativeInfinity;
        for (int i = 0; i < arrivals.Count; i++)
        {
            double now = arrivals[i].Key;
            double until = i + 1 < arrivals.Count ? arrivals[i + 1].Key : site.LastDeparture;
            foreach (int stay in arrivals[i].OrderBy(stay => _stays[stay].Arrival))
            {
                CarryOver(before[stay], stay);
                present.Add(stay);
                end = Math.Max(end, _stays[stay].Departure);
            }

            present.RemoveAll(stay => IsOver(stay, now));
            if (end > now)
            {
                var horizon = _past.HorizonFrom(now, end) with { ChargerFreeAt = _chargerFreeAt };
                Follow(present, PlanPresent([.. present.Select(stay => From(now, stay))], horizon, until), until);
            }
        }

        var stays = Arrays.Of(_stays.Length, stay => _held[stay] ?? Unplanned(_stays[stay]));
        var steps = Array.ConvertAll(_drawn, own => own.ToArray());
        return new SiteResult(new SitePower(stays, steps, [.. _past.Battery]), Bound: null, _compromises);
    }

    private static Stay Unplanned(Stay stay) => stay.Intake is null ? stay : stay.Between(stay.Arrival, stay.Arrival);

    private double FirstChance(int stay) => site.Slots?.Ceiling(_stays[stay].Arrival) ?? _stays[stay].Arrival;

    private void CarryOver(int before, int stay)
    {
        if (before != Stay.NoNext)
        {
            var battery = _stays[before].Battery!;
            _stays[stay] = _stays[stay].ArrivingWith(battery.AfterTrip(battery.ArrivalKwh + _drawnKwh[before]));
        }
    }

    // A vehicle that takes turns stays in the plan while it holds its charger, even once it is charged.
    private bool IsOver(int stay, double now)
    {
        if (_held[stay] is not { } held)
        {
            bool isCharged = _stays[stay].EnergyKwh - _drawnKwh[stay] <= RoundingShare * _stays[stay].EnergyKwh;
            return _stays[stay].Departure <= now || (isCharged && _stays[stay].Intake is null);
        }

        if (held.Departure <= now)
        {
            int charger = held.Connection.Charger;
            double freeMinute = held.Departure + site.Settings.HandoverMinutes;
            _chargerFreeAt[charger] = Math.Max(_chargerFreeAt.GetValueOrDefault(charger, freeMinute), freeMinute);
        }

        return held.Departure <= now;
    }

    private Stay From(double now, int index)
    {
        var stay = _stays[index];
        return stay.Between(now, stay.Departure) with
        {
            EnergyKwh = Math.Max(0, stay.EnergyKwh - _drawnKwh[index]),
            DeliveredKwh = _drawnKwh[index],
            Connection = _held[index]?.Connection ?? stay.Connection,
            Battery = stay.Battery is { } battery
                ? battery with
                {
                    ArrivalKwh = battery.ArrivalKwh + _drawnKwh[index],
                }
                : null,
            Next = Stay.NoNext,
        };
    }

    // Energy that is put off may be lost to later arrivals. So where the limits have lately been too low for those
    // present, nothing is put off.
    private SitePower PlanPresent(Stay[] stays, Horizon horizon, double neededUntil)
    {
        SiteResult result;
        if (goal != PowerGoal.Soonest)
        {
            result = _planner.Plan(stays, horizon, goal, out bool isOverloaded);
            _lastOverload = isOverloaded ? horizon.Start : _lastOverload;
            if (horizon.Start - _lastOverload > OverloadMemoryMinutes)
            {
                _compromises |= result.Compromises;
                return result.Power;
            }
        }

        if (LeastLaxity.Suits(site, stays))
        {
            return LeastLaxity.Plan(site, stays, horizon, neededUntil);
        }

        result = _planner.Plan(stays, horizon, PowerGoal.Soonest);
        _compromises |= result.Compromises;
        return result.Power;
    }

    private void Follow(List<int> present, SitePower plan, double until)
    {
        IEnumerable<PowerStep> Done(PowerStep[] steps) =>
            steps
                .TakeWhile(step => step.StartMinute < until)
                .Select(step => step with { EndMinute = Math.Min(step.EndMinute, until) });

        List<PowerStep> all = [];
        for (int i = 0; i < present.Count; i++)
        {
            int stay = present[i];
            foreach (var step in Done(plan.Steps[i]))
            {
                PowerSteps.Append(_drawn[stay], step);
                _drawnKwh[stay] += step.EnergyKwh;
                all.Add(step);
            }

            // Until a vehicle draws, it can still be sent to another charger.
            var planned = plan.Stays[i];
            bool hasBegun =
                _drawn[stay].Count > 0 || (planned.Departure <= until && planned.Connection != Connection.Direct);
            if (_stays[stay].Intake is not null && hasBegun)
            {
                _held[stay] = planned.Between(_held[stay]?.Arrival ?? planned.Arrival, planned.Departure);
            }
        }

        _past.Add(all, Done(plan.Battery));
    }
}
