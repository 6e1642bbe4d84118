namespace EvScheduling.Power;

/// <summary>
/// Tells the online planner of each arrival in turn, and keeps what the vehicles draw under its plans.
/// </summary>
internal sealed class OnlineReplay(Site site, PowerGoal goal, CancellationToken cancellation)
{
    private readonly OnlinePlanner _planner = new(site, goal, countsPast: true, cancellation);
    private readonly int[] _before = CarriedCharge.Previous(site.Stays);

    // Each stay as it was last planned, and what it drew under its plans before that.
    private readonly LiveStay?[] _last = new LiveStay?[site.Stays.Length];
    private readonly List<PowerStep>[] _drawn = Arrays.Of(site.Stays.Length, _ => new List<PowerStep>());
    private readonly List<PowerStep> _battery = [];
    private LiveSite _live = new(site.FirstArrival, SitePast.Of(site.Settings));

    public SiteResult Run()
    {
        var arrivals = Arrays.Indices(_last.Length).GroupBy(FirstChance).OrderBy(together => together.Key).ToList();
        for (int i = 0; i < arrivals.Count; i++)
        {
            double until = i + 1 < arrivals.Count ? arrivals[i + 1].Key : site.LastDeparture;
            PlanAt(arrivals[i].Key, [.. arrivals[i].OrderBy(stay => site.Stays[stay].Arrival)], until);
            while (_live.DueMinute < until)
            {
                PlanAt(_live.DueMinute.Value, arriving: [], until);
            }
        }

        KeepBattery(double.PositiveInfinity);
        for (int stay = 0; stay < _last.Length; stay++)
        {
            KeepSteps(stay, double.PositiveInfinity);
        }

        var steps = Array.ConvertAll(_drawn, own => own.ToArray());
        return new SiteResult(
            new SitePower(Array.ConvertAll(_last, HeldBy), steps, [.. _battery]),
            Bound: null,
            _live.Compromises
        );
    }

    private static Stay HeldBy(LiveStay? live) =>
        live!.Hold ?? (live.Stay.Intake is null ? live.Stay : live.Stay.Between(live.Stay.Arrival, live.Stay.Arrival));

    private double FirstChance(int stay) => site.Ticks?.Ceiling(site.Stays[stay].Arrival) ?? site.Stays[stay].Arrival;

    private void PlanAt(double now, int[] arriving, double until)
    {
        KeepBattery(now);
        _live = _live.At(now, site);
        var newcomers = Array.FindAll(Array.ConvertAll(arriving, stay => Arrive(stay, now)), stay =>
            stay.Stay.Departure > now
        );
        LiveStay[] stays = [.. _live.Stays.Where(stay => !HasLeft(stay, now)), .. newcomers];
        _live = _live with
        {
            Stays = stays,
            End = arriving.Select(stay => site.Stays[stay].Departure).Append(_live.End).Max(),
        };
        _live = _planner.After(
            _live,
            [.. Enumerable.Range(stays.Length - newcomers.Length, newcomers.Length)],
            freesRoom: false,
            until
        );
        foreach (var stay in _live.Stays.Where(stay => !ReferenceEquals(stay, _last[stay.Key])))
        {
            KeepSteps(stay.Key, now);
            _last[stay.Key] = stay;
        }
    }

    private LiveStay Arrive(int index, double now)
    {
        var stay = site.Stays[index];
        if (_before[index] != Stay.NoNext && _last[_before[index]] is { Stay.Battery: { } battery } earlier)
        {
            stay = stay.ArrivingWith(battery.AfterTrip(battery.ArrivalKwh + earlier.DrawnKwh(now)));
        }

        return _last[index] = new LiveStay(index, stay);
    }

    // A vehicle that takes turns is gone once its turn has ended, and its charger is free after the pause.
    private bool HasLeft(LiveStay stay, double now)
    {
        bool hasLeft = stay.Stay.Departure <= now || (stay.HasBegun(now) && stay.Hold!.Departure <= now);
        if (hasLeft && stay.Hold is { Connection.Charger: not SiteWiring.None and var charger } hold)
        {
            double freeMinute = hold.Departure + site.Settings.HandoverMinutes;
            freeMinute = Math.Max(freeMinute, _live.ChargerFreeAt.GetValueOrDefault(charger, freeMinute));
            _live = _live with { ChargerFreeAt = _live.ChargerFreeAt.SetItem(charger, freeMinute) };
        }

        return hasLeft;
    }

    private void KeepSteps(int stay, double until)
    {
        foreach (var step in PowerSteps.Between(_last[stay]!.Steps, _last[stay]!.SinceMinute, until))
        {
            PowerSteps.Append(_drawn[stay], step);
        }
    }

    private void KeepBattery(double until)
    {
        foreach (var step in PowerSteps.Between(_live.Battery, _live.Now, until))
        {
            PowerSteps.Append(_battery, step);
        }
    }
}
