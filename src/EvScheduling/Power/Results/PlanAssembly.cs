namespace EvScheduling.Power;

/// <summary>Sums up what the sites' stays draw into a <see cref="PowerPlan"/>.</summary>
internal sealed class PlanAssembly
{
    private readonly PowerProblem _problem;
    private readonly SitePower[] _powers;

    // By each session's place in the input.
    private readonly PowerStep[][] _steps;
    private readonly double[] _drawnKwh;
    private readonly SessionEnergy[] _energies;
    private readonly SessionPlan[] _sessions;

    private PlanAssembly(PowerProblem problem, SitePower[] powers, bool isAtOnce)
    {
        _problem = problem;
        _powers = powers;
        _steps = new PowerStep[problem.SessionCount][];
        _drawnKwh = new double[problem.SessionCount];
        _sessions = new SessionPlan[problem.SessionCount];
        _energies = new SessionEnergy[problem.SessionCount];
        foreach (var (site, power) in problem.Sites.Zip(powers))
        {
            int first = 0;
            foreach (var member in site.Members)
            {
                var steps = (isAtOnce ? member.Scheduled : null)
                    ?? Join(power.Steps.AsSpan(first, member.Stays.Length));
                _steps[member.Index] = steps;
                _drawnKwh[member.Index] = steps.Sum(step => step.EnergyKwh);
                _energies[member.Index] = new SessionEnergy(member.Session.EnergyKwh, _drawnKwh[member.Index]);
                first += member.Stays.Length;
            }
        }

        _energies = problem.Levels?.Account(session => _drawnKwh[session]) ?? _energies;
    }

    public static PowerPlan Of(PowerProblem problem, SitePower[] powers, Workers workers)
    {
        PowerPlan AtOnce()
        {
            var atOnce = Arrays.Of(powers.Length, s => powers[s].AtOnce(problem.Sites[s]));
            return new PlanAssembly(problem, atOnce, isAtOnce: true).ToPlan(
                () => null,
                workers with
                {
                    Cancellation = default,
                }
            );
        }

        return new PlanAssembly(problem, powers, isAtOnce: false).ToPlan(AtOnce, workers);
    }

    private static PowerStep[] Join(Span<PowerStep[]> ofStays) =>
        ofStays is [var only] ? only : PowerSteps.Join(ofStays.ToArray().SelectMany(steps => steps));

    private static double PeakOf(IEnumerable<PowerStep> load) =>
        load.Aggregate(0.0, (peak, step) => Math.Max(peak, step.PowerKw));

    private static IEnumerable<ChargingProfile> DefaultsOf(Site site, SessionPlan[] sessions) =>
        site.Wiring.Chargers.Length > 0
            ? ProfileWriter.Defaults(site.Wiring, site.Station?.Id, site.FirstArrival)
            : sessions
                .DistinctBy(session => session.ChargerId)
                .Select(session => session.Writer.Default(session.ChargerId, session.Calendar, site.FirstArrival));

    private PowerPlan ToPlan(Func<PowerPlan?> planAtOnce, Workers workers)
    {
        var sites = new SitePlan[_powers.Length];
        workers.For(sites.Length, s => sites[s] = PlanOf(_problem.Sites[s], _powers[s]));
        return new PowerPlan(planAtOnce)
        {
            Goal = _problem.Goal,
            Calendar = _problem.Settings.Calendar!,
            DemandChargePerKw = _problem.Settings.DemandChargePerKw,
            ProfileLimits = _problem.Settings.Profiles,
            Sessions = _sessions.AsReadOnly(),
            Sites = sites.AsReadOnly(),
            PeakKw = sites is [var only] ? only.PeakKw : PeakOf(PowerSum.Of([.. sites.SelectMany(site => site.Load)])),
        };
    }

    private SitePlan PlanOf(Site site, SitePower power)
    {
        PowerStep[] vehicles = [.. SitePlan.SumOf(site.Members.Select(member => _steps[member.Index]))];
        var bill = new SiteBill(site, vehicles, power.Battery);

        // A session of a schedule holds its charger for its whole stay, and every other has just one stay.
        Stay? StayOf(int member) => site.Members[member].Scheduled is null ? power.Stays[member] : null;
        var sessions = Arrays.Of(site.Members.Length, i => PlanOf(site, site.Members[i], StayOf(i), bill));
        var connections = Arrays.Of(site.Members.Length, i => StayOf(i)?.Connection ?? Connection.Direct);
        var load = site.Terms.GridLoad(vehicles, power.Battery, site.FirstArrival, site.LastDeparture);
        double billedPeakKw = site.Meter.PeakKw(load);
        return new SitePlan(plan => SiteLimits.Of(plan, site.Wiring, connections))
        {
            Station = site.Station,
            Calendar = site.Settings.Calendar!,
            Sessions = sessions.AsReadOnly(),
            Terms = site.Terms.Between(site.FirstArrival, site.LastDeparture),
            DefaultProfiles = DefaultsOf(site, sessions),
            Load = load.AsReadOnly(),
            BatteryPower = power.Battery.AsReadOnly(),
            PeakKw = PeakOf(load),
            BilledPeakKw = billedPeakKw,
            Bill = sessions.Sum(session => session.Bill) + bill.OfBattery + site.Meter.Charge(billedPeakKw),
        };
    }

    private SessionPlan PlanOf(Site site, Member member, Stay? stay, SiteBill bill)
    {
        int index = member.Index;
        int charger = stay?.Connection.Charger ?? SiteWiring.None;
        var form = Intake.Of(member.Session).FormOn(site.Wiring, charger);
        double roundingKwh = stay?.RoundingKwh(site.Slots) ?? Stay.LeastShortKwh;
        double shortKwh = _energies[index].AskedKwh - _energies[index].DeliveredKwh;
        return _sessions[index] = new SessionPlan
        {
            Session = member.Session,
            Calendar = site.Settings.Calendar!,
            ChargerId = charger == SiteWiring.None ? member.Session.ChargerId : site.Wiring.Chargers[charger].Id,
            PlugInMinute = stay?.Arrival ?? member.Session.ArrivalMinute,
            UnplugMinute = stay?.Departure ?? member.Session.DepartureMinute,
            Steps = _steps[index],
            AskedKwh = _energies[index].AskedKwh,
            DeliveredKwh = _energies[index].DeliveredKwh,
            ShortKwh = shortKwh > roundingKwh ? shortKwh : 0,
            Writer = new ProfileWriter(
                index + 1,
                form,
                charger == SiteWiring.None ? null : site.Wiring.Chargers[charger],
                site.Station?.Id
            ),
            ArrivalStateOfCharge = _energies[index].ArrivalShare,
            DepartureStateOfCharge = _energies[index].DepartureShare,
            Bill = bill.Of(member, _steps[index], _drawnKwh[index]),
        };
    }
}
