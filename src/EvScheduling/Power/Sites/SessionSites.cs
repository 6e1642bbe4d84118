namespace EvScheduling.Power;

/// <summary>Puts a user's checked sessions at their sites, and turns each into a stay.</summary>
internal sealed class SessionSites
{
    private readonly ChargingSession[] _sessions;
    private readonly PowerSettings _settings;
    private readonly VehicleLevels _levels;
    private readonly SiteSeries _series;
    private readonly ILookup<string?, int> _indicesAt;
    private readonly string?[] _siteOf;
    private readonly Stay[] _stays;

    // Whether a vehicle's charge is carried where no planner can follow it: to another site, or at other losses.
    private bool _fixesCarriedCharge;

    private SessionSites(ChargingSession[] sessions, PowerSettings settings, SiteLayout layout)
    {
        var faults = new Faults();
        Array.ForEach(sessions, session => layout.Check(faults, session));
        _sessions = sessions;
        _settings = settings;
        _levels = new VehicleLevels(sessions, settings, faults);
        _series = new SiteSeries(settings);
        _siteOf = Array.ConvertAll(sessions, layout.SiteOf);
        _indicesAt = Arrays.Indices(sessions.Length).ToLookup(i => _siteOf[i]);
        _stays = new Stay[sessions.Length];
        faults.ThrowIfAny();
    }

    public static PowerProblem Of(ChargingSession[] sessions, PowerSettings settings)
    {
        var times = new PlanTimes(sessions, settings);
        settings = times.OnCalendar(settings);
        var layout = new SiteLayout(settings);
        return new SessionSites(Array.ConvertAll(sessions, times.OnCalendar), settings, layout).ToProblem(
            layout,
            times
        );
    }

    /// <summary>A session's stay, before it is on a charger and has a battery.</summary>
    public static Stay StayOf(ChargingSession session, PowerSettings settings) =>
        new(
            session.EnergyKwh / (session.Efficiency ?? settings.Efficiency),
            [new PowerStep(session.ArrivalMinute, session.DepartureMinute, session.MaxPowerKw)]
        )
        {
            Priority = session.Priority,
            ReadyMinute =
                settings.ReadyMinutes > 0 ? session.DepartureMinute - settings.ReadyMinutes : double.PositiveInfinity,
        };

    private static bool OutnumberChargers(Site site)
    {
        var stays = site.Stays.Select(stay => new PowerStep(stay.Arrival, stay.Departure, PowerKw: 1));
        return site is { Station: { } station, Wiring.Chargers: [] }
            && site.Stays.Length > station.Chargers.Count
            && PowerSum.Of([.. stays]).Any(present => present.PowerKw > station.Chargers.Count);
    }

    private PowerProblem ToProblem(SiteLayout layout, PlanTimes times)
    {
        Station?[] all = _settings.Stations.Length == 0 ? [null] : [.. _settings.Stations];
        var stations = Array.FindAll(all, station => _indicesAt.Contains(station?.Id));
        var wirings = Array.ConvertAll(stations, station => layout.WiringAt(station?.Id));
        var faults = new Faults();
        for (int s = 0; s < stations.Length; s++)
        {
            Connect([.. _indicesAt[stations[s]?.Id]], wirings[s], faults);
        }

        faults.ThrowIfAny();
        CarryCharge();

        var prices = new PriceList(_settings.Prices, _series.Clock);
        var sites = Arrays.Of(stations.Length, s => SiteOf(stations[s], wirings[s], prices));
        string?[] warnings =
        [
            .. times.Warnings,
            _series.UnknownStations(_settings.Stations),
            StationWarnings.Count(
                "Stations with no price, where energy counts as free",
                sites.Any(site => site.Terms.Prices is not null) ? prices.Unpriced : []
            ),
            .. _series.Gaps(_sessions),
            StationWarnings.Count(
                "Stations whose sessions outnumber their chargers, and are planned as if each had one; "
                    + "list the chargers (--chargers) to plan turns",
                sites.Where(OutnumberChargers).Select(site => site.Station!.Id)
            ),
            _settings.Circuits.Length > 0 && _settings.Chargers.All(charger => charger.CircuitId is null)
                ? "The circuits limit nothing, since no charger (--chargers) has a circuit_id."
                : null,
            StationWarnings.Count(
                "Sessions whose minimum is above what their charger gives them, and which so draw nothing",
                _sessions
                    .Where((_, i) => _stays[i].MinPowerKw > _stays[i].Most[0].PowerKw)
                    .Select(session => session.Id)
            ),
            .. _levels.Warnings,
        ];
        return new PowerProblem(sites, _settings, warnings) { Levels = _levels, IsRestricted = _fixesCarriedCharge };
    }

    private Site SiteOf(Station? station, SiteWiring wiring, PriceList prices)
    {
        var tariff = prices.Resolve(station?.Id ?? "", station?.Tariff ?? station?.Chargers[0].Tariff);
        var members = _indicesAt[station?.Id].Select(i => new Member(i, _sessions[i], [_stays[i]], tariff));
        return new Site(station, [.. members], _series.TermsAt(station, tariff?.PricePerKwh), wiring, _settings);
    }

    private void Connect(int[] indices, SiteWiring wiring, Faults faults)
    {
        var chargers = Arrays.Indices(wiring.Chargers.Length);
        double[] strongestKw = Arrays.Of(Phases.All + 1, phases =>
            chargers.Max(charger => (double?)wiring.UsableKw(charger, phases)) ?? 0
        );
        foreach (int i in indices)
        {
            var intake = Intake.Of(_sessions[i]);
            var stay = StayOf(_sessions[i], _settings);
            int charger = wiring.ChargerOf(_sessions[i].ChargerId);
            _stays[i] =
                charger != SiteWiring.None || chargers.Length == 0
                    ? intake.Plug(stay, wiring, charger)
                    : stay with
                    {
                        Most = [stay.Most[0] with { PowerKw = Math.Min(intake.MostKw, strongestKw[intake.Phases]) }],
                        Intake = intake,
                    };
        }

        var named = indices.Where(i => _stays[i].Connection.Charger != SiteWiring.None);
        foreach (var onCharger in named.GroupBy(i => _stays[i].Connection.Charger))
        {
            HandOver([.. onCharger.OrderBy(i => _stays[i].Arrival).ThenBy(i => _stays[i].Departure)], faults);
        }
    }

    // A vehicle that follows another on its charger waits out the pause.
    private void HandOver(int[] inTurn, Faults faults)
    {
        foreach (var (before, next) in inTurn.Zip(inTurn.Skip(1)))
        {
            var stay = _stays[next];
            if (stay.Arrival < _stays[before].Departure)
            {
                faults.Add(
                    new Subject("session", _sessions[next].Id),
                    $"it overlaps session '{_sessions[before].Id}' on the same charger '{_sessions[next].ChargerId}'"
                );
            }

            double freeMinute = _stays[before].Departure + _settings.HandoverMinutes;
            _stays[next] = stay.Between(Math.Clamp(freeMinute, stay.Arrival, stay.Departure), stay.Departure);
        }
    }

    private void CarryCharge()
    {
        int[] placeAtSite = new int[_sessions.Length];
        foreach (var here in _indicesAt)
        {
            int place = 0;
            foreach (int i in here)
            {
                placeAtSite[i] = place++;
            }
        }

        foreach (var run in _levels.Runs)
        {
            bool IsLinked(int place) =>
                place + 1 < run.Count
                && _siteOf[run[place]] == _siteOf[run[place + 1]]
                && _levels.EfficiencyOf(run[place]) == _levels.EfficiencyOf(run[place + 1]);

            // Flows know no curves, and so cannot tell that a later stay is too short for its own.
            bool seesAhead =
                !_settings.IsOnline && (_settings.Solver is not null || run.All(i => _sessions[i].ChargeCurve is null));
            var batteries = _levels.BatteriesOf(run, i => _stays[i], place => seesAhead && IsLinked(place));
            bool isLevelSure = true;
            for (int place = 0; place < run.Count; place++)
            {
                // A vehicle that was left short at another site arrives emptier than this one knows.
                var battery = batteries[place];
                var stay = _stays[run[place]] with
                {
                    Battery = isLevelSure ? battery : battery with { Taper = battery.Taper?.NeverRising() },
                    Next = IsLinked(place) ? placeAtSite[run[place + 1]] : Stay.NoNext,
                };
                _stays[run[place]] = stay.ArrivingWith(battery.ArrivalKwh);
                isLevelSure &= IsLinked(place) || place + 1 == run.Count;
            }

            _fixesCarriedCharge |= !isLevelSure;
        }
    }
}
