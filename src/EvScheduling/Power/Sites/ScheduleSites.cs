using System.Globalization;
using EvScheduling.Objectives;

namespace EvScheduling.Power;

/// <summary>
/// Turns a schedule's charges into sessions. The schedule itself is always one of the plans that they allow, so no
/// vehicle gets less energy, becomes late or later, or keeps the next from its charger.
/// </summary>
internal sealed class ScheduleSites(Schedule schedule)
{
    private readonly List<string> _payingByTheMinute = [];
    private bool _isRestrictedByCurves;

    public static PowerProblem Of(Schedule schedule, PowerSettings settings)
    {
        var source = new ScheduleSites(schedule);
        settings = new PlanTimes([], settings).OnCalendar(settings);
        var series = new SiteSeries(settings);
        var served = schedule.Assignments.Where(assignment => assignment.IsServed);
        var atStation = served
            .Select((assignment, index) => new Served(index, assignment))
            .ToLookup(one => one.Assignment.Station!.Id);
        Site SiteOf(ResolvedStation station)
        {
            var byCharger = atStation[station.Source.Id].GroupBy(one => one.Assignment.ChargerNumber);
            Member[] members = [.. byCharger.SelectMany(source.MembersOnCharger).OrderBy(member => member.Index)];

            // The chargers of a station differ at most in prices that are constant, which no timing changes.
            var prices = station
                .Pools.Select(pool => pool.Kind.Tariff?.PricePerKwh)
                .MaxBy(each => each?.Most - each?.Least);
            var noWiring = new SiteWiring([], [], settings);
            return new Site(station.Source, members, series.TermsAt(station.Source, prices), noWiring, settings);
        }

        Site[] sites =
        [
            .. schedule.Problem.StationSet.All.Where(station => atStation.Contains(station.Source.Id)).Select(SiteOf),
        ];
        string?[] warnings =
        [
            series.UnknownStations(schedule.Problem.Stations),
            StationWarnings.Count(
                "Vehicles that may stay longer on a charger with a price per minute, "
                    + "which the power plan's bill leaves out",
                source._payingByTheMinute
            ),
        ];
        return new PowerProblem(sites, settings, warnings) { IsRestricted = source._isRestrictedByCurves };
    }

    // On a curve that no longer rises, a slower vehicle is emptier than scheduled, and so can take the scheduled power
    // at any time, and after that the least power that its curve takes on the way. While its curve still rises, it
    // keeps to the schedule.
    private static Stay[] OnCurve(PowerStep[] scheduled, List<DrawStep> curve, Draw draw, double departure)
    {
        int lastRise = Enumerable.Range(1, curve.Count - 1).LastOrDefault(i => curve[i].PowerKw > curve[i - 1].PowerKw);
        double risingKwh = curve.Take(lastRise).Sum(step => step.EnergyKwh);
        var (rising, falling) = SplitAfter(scheduled, risingKwh);
        var slack = new PowerStep(scheduled[^1].EndMinute, departure, draw.LeastKwAfter(risingKwh));
        var flexible = Stay.Fixed(falling) with { Most = [.. falling, slack] };
        return rising.Length == 0 ? [flexible] : [Stay.Fixed(rising), flexible];
    }

    private static (PowerStep[] Before, PowerStep[] After) SplitAfter(PowerStep[] steps, double energyKwh)
    {
        double minute = steps[0].StartMinute;
        for (int i = 0; i < steps.Length && energyKwh > 0; i++)
        {
            minute = double.Lerp(steps[i].StartMinute, steps[i].EndMinute, Math.Min(1, energyKwh / steps[i].EnergyKwh));
            energyKwh -= steps[i].EnergyKwh;
        }

        return (
            PowerSteps.Join(steps.Select(step => step with { EndMinute = Math.Min(step.EndMinute, minute) })),
            PowerSteps.Join(steps.Select(step => step with { StartMinute = Math.Max(step.StartMinute, minute) }))
        );
    }

    private IEnumerable<Member> MembersOnCharger(IEnumerable<Served> onCharger)
    {
        Served[] inTurn =
        [
            .. onCharger.OrderBy(one => one.Assignment.StartMinute).ThenBy(one => one.Assignment.EndMinute),
        ];
        for (int i = 0; i < inTurn.Length; i++)
        {
            double nextStart = i + 1 < inTurn.Length ? inTurn[i + 1].Assignment.StartMinute : double.PositiveInfinity;
            yield return MemberOf(inTurn[i], nextStart);
        }
    }

    private Member MemberOf(Served served, double nextStart)
    {
        var visit = schedule.VisitOf(served.Assignment.Index);
        PowerStep[] scheduled = [.. schedule.GetPower(served.Assignment)];
        double mustLeave = visit.Vehicle.DueMinute is null ? visit.EndMinute : visit.LatestEndInTime();
        double departure = Math.Max(visit.EndMinute, Math.Min(mustLeave, nextStart));
        double energyKwh = scheduled.Sum(step => step.EnergyKwh);
        var session = new ChargingSession(
            visit.Vehicle.Id,
            visit.StartMinute,
            departure,
            energyKwh,
            visit.Draw.MostPowerKw
        )
        {
            StationId = visit.Station.Id,
            ChargerId = served.Assignment.ChargerNumber.ToString(CultureInfo.InvariantCulture),
            Calendar = schedule.Problem.Calendar,
        };
        Stay[] stays = scheduled.Length == 0 ? [] : StaysOf(visit, scheduled, departure);
        return new Member(served.Index, session, stays, visit.Pool.Kind.Tariff, scheduled);
    }

    private Stay[] StaysOf(in Visit visit, PowerStep[] scheduled, double departure)
    {
        if (departure <= visit.EndMinute)
        {
            return [Stay.Fixed(scheduled)];
        }

        if (visit.Pool.Kind.Tariff?.PricePerMinute > 0)
        {
            _payingByTheMinute.Add(visit.Vehicle.Id);
        }

        List<DrawStep> curve = [];
        foreach (var step in visit.Draw)
        {
            curve.Add(step);
        }

        if (curve is [var constant] && constant.PowerKw <= visit.Draw.LeastKwAfter(0))
        {
            return
            [
                Stay.Fixed(scheduled) with
                {
                    Most = [new PowerStep(visit.StartMinute, departure, constant.PowerKw)],
                },
            ];
        }

        _isRestrictedByCurves = true;
        return OnCurve(scheduled, curve, visit.Draw, departure);
    }

    /// <summary>A served vehicle, and its place among those.</summary>
    private sealed record Served(int Index, Assignment Assignment);
}
