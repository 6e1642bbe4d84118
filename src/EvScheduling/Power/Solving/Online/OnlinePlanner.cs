namespace EvScheduling.Power;

/// <summary>
/// The one online planner, behind both the controller and an online plan. After an event it first plans only the
/// vehicles concerned, in the room that the others leave. That is quick, and changes no other profile. It plans all
/// together where that leaves somebody short, where the site's terms have changed, and now and then for the goal's
/// sake.
/// </summary>
/// <param name="site">The site.</param>
/// <param name="goal">Its goal.</param>
/// <param name="countsPast">Whether one profile must hold a vehicle's whole stay, and not only the rest of it.</param>
/// <param name="cancellation">What ends the work.</param>
internal sealed class OnlinePlanner(Site site, PowerGoal goal, bool countsPast, CancellationToken cancellation)
{
    // A site that was overloaded is expected to be so again for this long.
    private const double OverloadMemoryMinutes = Week.Minutes;

    // All are planned together once this share of them has been planned alone. With no profiles to spare, a few are
    // always planned together.
    private const double MostLoneShare = 0.03;
    private const double MostLoneShareWithProfiles = 0.125;
    private const int FewVehicles = 40;

    // Among more vehicles than this, a plan of all may wait for some minutes, and ends ample stays on a round minute.
    private const int ManyVehicles = 300;
    private const double LongestWaitMinutes = 5;
    private const double StepMinutes = 15;
    private const double AmpleSlackMinutes = 60;

    // Profiles are changed only for a gain of this share of the goal's value, or of a usual vehicle's energy. Charging
    // sooner is worth less than a lower bill.
    private const double LeastGainShare = 0.005;
    private const double LeastSoonerShare = 0.05;

    // So many others give way in turn to a vehicle that is short, before all profiles are changed for it.
    private static readonly int[] YieldingCounts = [2, 6, 18, 54];

    private readonly SitePlanner _planner = new(site, cancellation);

    private bool HasProfiles => site.Settings.Profiles is not null;

    /// <summary>Plans after some vehicles have come or changed, or after one has left.</summary>
    /// <param name="live">The site.</param>
    /// <param name="changed">Their places among its stays.</param>
    /// <param name="freesRoom">Whether the others may now have more room.</param>
    /// <param name="neededUntil">A minute by which it will be asked again.</param>
    public LiveSite After(LiveSite live, int[] changed, bool freesRoom, double neededUntil = double.PositiveInfinity)
    {
        live = live with { LoneChanges = live.LoneChanges + Math.Max(1, changed.Length) };
        bool takesTurns = live.Stays.Any(stay => stay.Stay.Intake is not null);
        double mostLoneShare = HasProfiles ? MostLoneShareWithProfiles : MostLoneShare;
        bool isDue = live.LoneChanges > mostLoneShare * live.Stays.Length || live.DueMinute <= live.Now;
        if (takesTurns || UsesLaxity(live) || (!HasProfiles && (isDue || live.Stays.Length <= FewVehicles)))
        {
            return PlanAll(live, neededUntil);
        }

        live = changed.Aggregate(live, PlanAlone);
        if (freesRoom && live.Battery.Length > 0)
        {
            // The battery may have been planned to cover a load that is gone.
            return AfterUpset(live);
        }

        if (HasProfiles && changed is [var only] && CouldGain(live.Stays[only], live.Now))
        {
            live = MakeRoomFor(live, only);
        }

        bool isAnyShort = (freesRoom ? live.Stays : changed.Select(place => live.Stays[place])).Any(stay =>
            CouldGain(stay, live.Now)
        );
        if (isDue || (isAnyShort && live.Stays.Length <= ManyVehicles))
        {
            return Better(live, PlanAll(live, neededUntil));
        }

        double dueMinute = site.Slots?.Ceiling(live.Now + LongestWaitMinutes)
            ?? Slots.Seconds(site.Settings.Calendar!).Floor(live.Now + LongestWaitMinutes);
        return isAnyShort ? live with { DueMinute = live.DueMinute ?? dueMinute } : live;
    }

    /// <summary>Plans after the site's terms have changed.</summary>
    public LiveSite AfterUpset(LiveSite live)
    {
        var anew = PlanAll(live);
        return PlanScore.KeepsLimits(live, site) ? Better(live, anew) : anew;
    }

    /// <summary>
    /// Plans after a vehicle has kept its earlier profile. No profile changes only for the goal's sake.
    /// </summary>
    public LiveSite AfterRefusal(LiveSite live, int place)
    {
        live = PlanScore.KeepsLimits(live, site) ? live : MakeRoomFor(live, place);
        return PlanScore.KeepsLimits(live, site) ? live : PlanAll(live);
    }

    /// <summary>Whether it has given up its goal for now, and charges as soon as it can.</summary>
    public bool IsHurried(LiveSite live) => GoalAt(live) != goal;

    // Energy that is put off may be lost to later arrivals. So where the limits have lately been too low for those
    // present, nothing is put off.
    private PowerGoal GoalAt(LiveSite live) =>
        live.Now - live.LastOverload <= OverloadMemoryMinutes ? PowerGoal.Soonest : goal;

    private bool UsesLaxity(LiveSite live) =>
        GoalAt(live) == PowerGoal.Soonest && LeastLaxity.Suits(site, Array.ConvertAll(live.Stays, stay => stay.Stay));

    // Whether it is shorter than it would be alone.
    private bool CouldGain(LiveStay stay, double now)
    {
        double roundingKwh = stay.Stay.RoundingKwh(site.Slots);
        if (stay.ShortKwh <= roundingKwh || stay.FixedUntil > now)
        {
            return false;
        }

        var rest = stay.Rest(now, countsPast);
        return rest.Most[0].PowerKw >= rest.MinPowerKw
            && stay.ShortKwh > ((rest.EnergyKwh - rest.AloneKwh()) * stay.Uptake) + roundingKwh;
    }

    private LiveSite Better(LiveSite kept, LiveSite anew)
    {
        bool IsCheaper()
        {
            double leastShare = GoalAt(anew) == PowerGoal.Soonest && HasProfiles ? LeastSoonerShare : LeastGainShare;
            double keptScore = PlanScore.Of(kept, site, GoalAt(anew));
            return PlanScore.Of(anew, site, GoalAt(anew)) < keptScore - (leastShare * Math.Abs(keptScore));
        }

        int byEnergy = PlanScore.CompareShortfalls(anew, kept, HasProfiles ? LeastGainShare : Faults.Smallest);
        bool isBetter = byEnergy == 0 ? IsCheaper() : byEnergy < 0;
        return isBetter ? anew : anew with { Stays = kept.Stays, Battery = kept.Battery };
    }

    // Takes a few others out, first those under the same fuses, and plans them again behind a vehicle. That counts only
    // if it helps fully and costs none of them energy.
    private LiveSite MakeRoomFor(LiveSite live, int place)
    {
        double now = live.Now;
        var own = live.Stays[place];
        var wanted = own.Rest(now, countsPast).Most;
        bool CanYield(LiveStay other) =>
            other != own
            && !(other.FixedUntil > now)
            && wanted.Any(step => PowerSteps.KwhBetween(other.Steps, step.StartMinute, step.EndMinute) > 0);
        int SharedLimits(LiveStay other) =>
            other.Connection.Shares.Count(share => own.Connection.Shares.Any(each => each.Limit == share.Limit));
        var others = Arrays.Indices(live.Stays.Length).Where(other => CanYield(live.Stays[other]));
        int[] nearestFirst =
        [
            .. others.OrderByDescending(other => (SharedLimits(live.Stays[other]), live.Stays[other].Stay.Departure)),
        ];
        foreach (int count in YieldingCounts)
        {
            int[] yielding = [.. nearestFirst.Take(count).OrderBy(other => live.Stays[other].Stay.Departure)];
            var trial = yielding.Aggregate(live, (each, other) =>
                each.With(other, each.Stays[other].Following([], now))
            );
            trial = yielding.Prepend(place).Aggregate(trial, PlanAlone);
            bool Loses(int other) =>
                trial.Stays[other].ShortKwh
                > Math.Max(live.Stays[other].ShortKwh, live.Stays[other].Stay.RoundingKwh(site.Slots));
            if (
                !CouldGain(trial.Stays[place], now)
                && !yielding.Any(Loses)
                && (!(own.FixedUntil > now) || PlanScore.KeepsLimits(trial, site))
            )
            {
                return trial;
            }

            if (count >= nearestFirst.Length)
            {
                break;
            }
        }

        return live;
    }

    private LiveSite PlanAlone(LiveSite live, int place)
    {
        cancellation.ThrowIfCancellationRequested();
        if (live.Stays[place].FixedUntil > live.Now)
        {
            return live;
        }

        Stay[] alone = [live.Stays[place].Rest(live.Now, countsPast)];
        var horizon = live.Horizon;
        var grid = TimeGrid.Of(site, alone, horizon);
        var allocation = new Allocation(alone, grid.Refined(alone, StepMinutes));
        var others = new Background(allocation.Grid);
        for (int other = 0; other < live.Stays.Length; other++)
        {
            others.Add(other == place ? [] : live.Stays[other].Steps, live.Stays[other].Connection);
        }

        // Only what the battery takes counts. The room that it gives may end with the load that it covers.
        others.Add([.. live.Battery.Where(step => step.PowerKw > 0)], Connection.Direct);
        allocation.Background = others;
        PlanRepair.Insert(allocation, GoalAt(live));
        return live.With(place, live.Stays[place].Planned(allocation.ToSteps(keepsLeastPower: true)[0], live.Now));
    }

    /// <summary>Plans all vehicles together, whatever that changes.</summary>
    public LiveSite PlanAll(LiveSite live, double neededUntil = double.PositiveInfinity)
    {
        live = live with { LoneChanges = 0, DueMinute = null };
        double now = live.Now;
        bool NeedsPlan(LiveStay stay) =>
            stay.FixedUntil > now
            || stay.Stay.Intake is not null
            || (stay.Stay.Departure > now && stay.LeftKwh(now) > Faults.Smallest / 10);
        int[] planned = Array.FindAll(Arrays.Indices(live.Stays.Length), place => NeedsPlan(live.Stays[place]));
        var stays = Array.ConvertAll(planned, place => live.Stays[place].Rest(now, countsPast));
        var horizon = live.Horizon with { End = stays.Select(stay => stay.Departure).Append(live.Horizon.End).Max() };
        if (horizon.End <= now)
        {
            return live with
            {
                Stays = Array.ConvertAll(live.Stays, stay => stay.Steps is [] ? stay : stay.Following([], now)),
                Battery = [],
            };
        }

        SiteResult? result = null;
        Stay[] Rounded() => stays.Length > ManyVehicles ? Array.ConvertAll(stays, EndingRound) : stays;
        if (goal != PowerGoal.Soonest)
        {
            result = _planner.Plan(Rounded(), horizon, goal, out bool isOverloaded);
            live = isOverloaded ? live with { LastOverload = now } : live;
        }

        if (GoalAt(live) == PowerGoal.Soonest)
        {
            result = UsesLaxity(live)
                ? new SiteResult(LeastLaxity.Plan(site, stays, horizon, neededUntil))
                : _planner.Plan(Rounded(), horizon, PowerGoal.Soonest);
        }

        return Follow(live, planned, result!);
    }

    // Stays that all end at other minutes would make as many intervals.
    private Stay EndingRound(Stay stay)
    {
        double slackMinutes =
            stay.Departure - stay.Arrival - (stay.EnergyKwh / stay.Most[0].PowerKw * Units.MinutesPerHour);
        double Round(double minute) => Math.Floor(minute / StepMinutes) * StepMinutes;
        return slackMinutes > AmpleSlackMinutes && stay is { Most.Length: 1, Battery: null or { Taper: null } }
            ? stay.Between(stay.Arrival, Round(stay.Departure)) with
            {
                ReadyMinute = Round(stay.ReadyMinute),
            }
            : stay;
    }

    private static LiveSite Follow(LiveSite live, int[] planned, SiteResult result)
    {
        double now = live.Now;
        var stays = Array.ConvertAll(live.Stays, stay => stay.FixedUntil > now ? stay : stay.Planned([], now));
        foreach (int i in Enumerable.Range(0, planned.Length).Where(i => !(stays[planned[i]].FixedUntil > now)))
        {
            var stay = stays[planned[i]];
            var hold = result.Power.Stays[i];
            hold = stay.HasBegun(now) ? hold.Between(stay.Hold!.Arrival, hold.Departure) : hold;
            stays[planned[i]] = stay.Planned(result.Power.Steps[i], now) with
            {
                Hold = stay.Stay.Intake is null ? null : hold,
            };
        }

        return live with
        {
            Stays = stays,
            Battery = result.Power.Battery,
            Compromises = live.Compromises | result.Compromises,
        };
    }
}
