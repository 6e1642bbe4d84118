using EvScheduling.Power;

namespace EvScheduling.Tests.Power;

/// <summary>
/// The rules of a site, as the manual states them, checked at every moment of a plan in the most obvious way. It shares
/// no code with the planners.
/// </summary>
internal sealed class SiteChecker(BuiltSite site, PowerPlan plan)
{
    private const double Tolerance = 1e-5;
    private const double Volts = 230;

    // The rounding of an earlier profile leaves a battery a little lower on a curve that rises.
    private const double RoundedCurveKw = 0.01;

    private readonly List<string> _faults = [];
    private readonly IReadOnlyList<PowerStep> _battery = plan.Sites[0].BatteryPower;
    private readonly double _first = site.Sessions.Min(session => session.ArrivalMinute);
    private readonly double _last = site.Sessions.Max(session => session.DepartureMinute);

    /// <summary>Every broken rule, in words.</summary>
    public static List<string> FaultsOf(BuiltSite site, PowerPlan plan)
    {
        var checker = new SiteChecker(site, plan);
        plan.Sessions.ToList().ForEach(checker.CheckSession);
        plan.Sessions.Where(one => site.Profiles is not null && one.Power.Count > 0)
            .ToList()
            .ForEach(checker.CheckProfile);
        checker.CheckChargers();
        checker.CheckVehicles();
        checker.CheckMoments();
        checker.CheckBill();
        return checker._faults;
    }

    /// <summary>The energy at the plug that sessions draw within the margin before they leave.</summary>
    public static double MarginKwh(BuiltSite site, PowerPlan plan) =>
        plan.Sessions.Sum(one =>
            one.Power.Sum(step =>
                Math.Max(
                    0,
                    (
                        step with
                        {
                            StartMinute = Math.Max(step.StartMinute, one.Session.DepartureMinute - site.ReadyMinutes),
                        }
                    ).EnergyKwh
                )
            )
        );

    /// <summary>The lines that a session loads, counted from 0, and the most power that its charger gives it.</summary>
    public static (int[] Lines, double Kw) Wiring(ChargingSession session, SiteCharger charger)
    {
        if (charger.Current == CurrentKind.Dc || (charger.Current is null && charger.PowerKw > 43))
        {
            return ([0, 1, 2], charger.PowerKw);
        }

        int ofCharger = charger.Phases ?? (charger.PowerKw <= 7.4 ? 1 : 3);
        int phases = Math.Min(ofCharger, session.Phases ?? (session.MaxPowerKw <= 7.4 ? 1 : 3));
        return (
            [.. Enumerable.Range(charger.FirstLine - 1, phases).Select(line => line % 3)],
            charger.PowerKw * phases / ofCharger
        );
    }

    public static bool IsBelow(IReadOnlyList<Circuit> circuits, string? circuitId, Circuit circuit) =>
        circuitId is not null
        && (
            circuitId == circuit.Id
            || IsBelow(circuits, circuits.Single(each => each.Id == circuitId).ParentId, circuit)
        );

    private void Require(bool holds, string rule)
    {
        if (!holds)
        {
            _faults.Add(rule);
        }
    }

    // What a profile's rounding takes is no shortfall: three seconds of power, and in slots 0.3 A for one slot.
    private bool IsShortfall(SessionPlan one, double kwh)
    {
        double roundingKwh = site.Profiles is null
            ? 0
            : (one.Session.MaxPowerKw * 3 / 3600) + (0.3 * 3 * Volts / 1000 * (site.SlotMinutes ?? 0) / 60);
        return Math.Abs(kwh - one.ShortKwh) < Tolerance + (one.ShortKwh == 0 ? roundingKwh : 0);
    }

    private SiteCharger? ChargerOf(SessionPlan one) => site.Chargers.SingleOrDefault(each => each.Id == one.ChargerId);

    private void CheckSession(SessionPlan one)
    {
        var session = one.Session;
        var charger = ChargerOf(one);
        double mostKw = Math.Min(session.MaxPowerKw, charger is null ? double.MaxValue : Wiring(session, charger).Kw);
        Require(session.ChargerId is null || session.ChargerId == one.ChargerId, $"{session.Id} is on another charger");
        Require(
            charger is not null || site.Chargers.Length == 0 || one.Power.Count == 0,
            $"{session.Id} draws with no charger"
        );
        Require(
            one.PlugInMinute >= session.ArrivalMinute && one.UnplugMinute <= session.DepartureMinute + Tolerance,
            $"{session.Id} holds its charger outside its stay"
        );
        double before = one.PlugInMinute;
        foreach (var step in one.Power)
        {
            Require(
                step.StartMinute >= before && step.EndMinute > step.StartMinute,
                $"{session.Id} is out of order: {step}"
            );
            Require(step.EndMinute <= one.UnplugMinute + Tolerance, $"{session.Id} draws unplugged: {step}");
            Require(step.PowerKw > 0 && step.PowerKw >= session.MinPowerKw, $"{session.Id} draws too little: {step}");
            Require(step.PowerKw <= mostKw + Tolerance, $"{session.Id} draws too much: {step}");
            Require(
                site.SlotMinutes is not { } slot || (step.StartMinute % slot == 0 && step.EndMinute % slot == 0),
                $"{session.Id} changes within a slot: {step}"
            );
            before = step.EndMinute;
        }

        double kwh = one.Power.Sum(step => step.EnergyKwh) * (session.Efficiency ?? site.Efficiency);
        Require(Math.Abs(kwh - one.DeliveredKwh) < Tolerance, $"{session.Id} is said to get another energy");
        if (session.BatteryKwh is null)
        {
            Require(kwh <= session.EnergyKwh + Tolerance, $"{session.Id} gets more than it asks for");
            Require(IsShortfall(one, session.EnergyKwh - kwh), $"{session.Id} has a wrong shortfall");
        }
    }

    // The profile spells the plan exactly, in limits that its charger takes.
    private void CheckProfile(SessionPlan one)
    {
        var (id, profile, charger) = (one.Session.Id, one.GetProfile(), ChargerOf(one)!);
        bool isAmps = site.Profiles!.Unit == ProfileUnit.Amperes && !charger.IsDc;
        double kwPerAmp = Wiring(one.Session, charger).Lines.Length * Volts / 1000;
        Require(profile.Periods.Count <= site.Profiles.MostPeriods, $"{id} has {profile.Periods.Count} periods");
        double kwh = 0;
        foreach (var (period, next) in profile.Periods.Zip(profile.Periods.Skip(1)))
        {
            double kw = isAmps ? period.Limit * kwPerAmp : period.Limit / 1000;
            double leastKw = one.Session.MinPowerKw > 0 || charger.IsDc ? one.Session.MinPowerKw : 6 * kwPerAmp;
            Require(kw == 0 || kw >= leastKw - Tolerance, $"{id} is told too little: {period}");
            kwh += kw * (next.Offset - period.Offset).TotalHours;
        }

        Require(
            Math.Abs(kwh - one.Power.Sum(step => step.EnergyKwh)) < Tolerance,
            $"{id} is told another energy: {kwh}"
        );
    }

    private void CheckChargers()
    {
        var holding = plan.Sessions.Where(one => one.ChargerId is not null && one.UnplugMinute > one.PlugInMinute);
        foreach (var onCharger in holding.GroupBy(one => one.ChargerId))
        {
            var inTurn = onCharger.OrderBy(one => one.PlugInMinute).ToList();
            foreach (var (one, next) in inTurn.Zip(inTurn.Skip(1)))
            {
                Require(
                    one.UnplugMinute + site.HandoverMinutes <= next.PlugInMinute + Tolerance,
                    $"{next.Session.Id} comes too soon after {one.Session.Id}"
                );
            }
        }
    }

    private void CheckVehicles()
    {
        foreach (
            var stays in plan
                .Sessions.Where(one => one.Session.BatteryKwh is not null)
                .GroupBy(one => one.Session.VehicleId)
        )
        {
            double capacityKwh = stays.First().Session.BatteryKwh!.Value;
            double levelKwh = capacityKwh * stays.First().Session.StateOfCharge!.Value;
            foreach (var one in stays)
            {
                var session = one.Session;
                double needKwh = Math.Max(
                    capacityKwh * session.TargetStateOfCharge ?? 0,
                    (session.TripKwh ?? 0) + (capacityKwh * site.Reserve)
                );
                foreach (var step in one.Power)
                {
                    double kwh = step.EnergyKwh * (session.Efficiency ?? site.Efficiency);
                    var levels = Enumerable.Range(0, 11).Select(i => (levelKwh + (kwh * i / 10)) / capacityKwh);
                    double curveKw = levels.Min(level =>
                        session.ChargeCurve?.InKw(session.MaxPowerKw).PowerAt(level) ?? double.MaxValue
                    );
                    Require(
                        step.PowerKw <= curveKw + (site.Profiles is null ? Tolerance : RoundedCurveKw),
                        $"{session.Id} is above its curve of {curveKw}: {step}"
                    );
                    levelKwh += kwh;
                }

                Require(levelKwh <= capacityKwh + Tolerance, $"{session.Id} is over full");
                Require(IsShortfall(one, Math.Max(0, needKwh - levelKwh)), $"{session.Id} has a wrong shortfall");
                Require(
                    one != stays.Last() || one.DeliveredKwh < Tolerance || levelKwh <= needKwh + Tolerance,
                    $"{session.Id} ends too full"
                );
                levelKwh = Math.Max(0, levelKwh - (session.TripKwh ?? 0));
            }
        }
    }

    // Stretches in which nothing changes, but for those that are as short as a rounding error.
    private IEnumerable<(double Middle, double Hours)> Moments(double first, double last)
    {
        var steps = plan.Sessions.SelectMany(one => one.Power).Concat(_battery);
        var grid = Enumerable.Range(0, 3 * BuiltSite.Steps).Select(t => t * BuiltSite.StepMinutes / 2);
        var changes = steps.SelectMany(step => new[] { step.StartMinute, step.EndMinute }).Concat(grid);
        double[] minutes =
        [
            .. changes.Where(minute => minute > first && minute < last).Append(first).Append(last).Distinct().Order(),
        ];
        return minutes
            .Zip(minutes.Skip(1), (from, to) => (Middle: (from + to) / 2, Hours: (to - from) / 60))
            .Where(moment => moment.Hours > 1e-9);
    }

    private double OwnKw(double minute) => BuiltSite.At(site.BaseKw, minute) - BuiltSite.At(site.SolarKw, minute);

    private double VehiclesKw(double minute) => plan.Sessions.Sum(one => one.Power.KwAt(minute));

    private double GridKw(double minute) => OwnKw(minute) + VehiclesKw(minute) + _battery.KwAt(minute);

    private void CheckMoments()
    {
        var battery = site.Battery ?? new SiteBattery(0, 0);
        double levelKwh = battery.StateOfCharge * battery.CapacityKwh;
        foreach (var (minute, hours) in Moments(_first, _last))
        {
            double limitKw = BuiltSite.At(site.LimitKw, minute);
            double batteryKw = _battery.KwAt(minute);
            levelKwh += hours * batteryKw * (batteryKw > 0 ? battery.Efficiency : 1);
            Require(GridKw(minute) <= Math.Max(limitKw, OwnKw(minute)) + Tolerance, $"the limit is passed at {minute}");
            Require(OwnKw(minute) <= limitKw || VehiclesKw(minute) == 0, $"vehicles add to an overload at {minute}");
            Require(
                Math.Abs(plan.Sites[0].Load.KwAt(minute) - GridKw(minute)) < Tolerance,
                $"the load is wrong at {minute}"
            );
            Require(Math.Abs(batteryKw) <= battery.PowerKw + Tolerance, $"the battery is too fast at {minute}");
            Require(batteryKw >= 0 || GridKw(minute) >= -Tolerance, $"the battery feeds the grid at {minute}");
            Require(
                levelKwh >= -Tolerance && levelKwh <= battery.CapacityKwh + Tolerance,
                $"the battery holds {levelKwh} at {minute}"
            );
            Array.ForEach(site.Circuits, circuit => CheckCircuit(circuit, minute));
        }

        Require(
            levelKwh >= (battery.StateOfCharge * battery.CapacityKwh) - Tolerance,
            "the battery ends lower than it began"
        );
    }

    private void CheckCircuit(Circuit circuit, double minute)
    {
        double[] lineKw = new double[3];
        foreach (var one in plan.Sessions.Where(one => IsBelow(site.Circuits, ChargerOf(one)?.CircuitId, circuit)))
        {
            int[] lines = Wiring(one.Session, ChargerOf(one)!).Lines;
            Array.ForEach(lines, line => lineKw[line] += one.Power.KwAt(minute) / lines.Length);
        }

        Require(!(lineKw.Sum() > circuit.LimitKw + Tolerance), $"{circuit.Id} is overloaded at {minute}");
        Require(
            !(lineKw.Max() * 1000 / Volts > circuit.LimitAmps + Tolerance),
            $"a line of {circuit.Id} is overloaded at {minute}"
        );
    }

    private void CheckBill()
    {
        double CostPerHour(double kw, double minute)
        {
            double price =
                site.PriceFactor * (BuiltSite.At(site.Prices, minute) + BuiltSite.At(site.Surcharges, minute));
            return kw * (kw >= 0 ? price : Math.Min(price, BuiltSite.At(site.FeedIn, minute)));
        }

        double MeanKw(double start, double minutes) =>
            Moments(start, start + minutes).Sum(at => at.Hours * GridKw(at.Middle)) * 60 / minutes;

        var moments = Moments(_first, _last).ToList();
        double energy = moments.Sum(at =>
            at.Hours * (CostPerHour(GridKw(at.Middle), at.Middle) - CostPerHour(OwnKw(at.Middle), at.Middle))
        );
        var loads = site.DemandMinutes is { } window
            ? moments
                .Select(at => Math.Floor(at.Middle / window) * window)
                .Distinct()
                .Select(start => MeanKw(start, window))
            : moments.Select(at => GridKw(at.Middle));
        double bill = energy + (site.DemandCharge * Math.Max(0, loads.Append(0).Max() - site.PaidPeakKw));
        Require(Math.Abs(bill - plan.Bill) < Tolerance, $"the bill is {bill}, and not {plan.Bill}");
    }
}
