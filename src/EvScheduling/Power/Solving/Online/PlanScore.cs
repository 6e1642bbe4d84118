namespace EvScheduling.Power;

/// <summary>Judges what is left of a live site's plan.</summary>
internal static class PlanScore
{
    private const double RoundingKw = 1e-6;

    // A battery tells its level no better than to the first share. No profile changes to make up less than the second
    // at the end.
    private const double BatteryErrorShare = 0.005;
    private const double BatteryEndShare = 0.05;

    /// <summary>The goal's value from now on. The lower, the better.</summary>
    public static double Of(LiveSite live, Site site, PowerGoal goal)
    {
        var horizon = live.Horizon;
        PowerStep[] vehicles = Sum(live, _ => 1);
        var flows = SiteFlow.Merge(site.Terms.Between(horizon.Start, horizon.End), vehicles, live.Battery).ToList();
        static double Hours(SiteFlow flow) => (flow.EndMinute - flow.StartMinute) / Units.MinutesPerHour;
        double PeakCharge() =>
            site.Meter.Charge(
                Math.Max(
                    horizon.PaidPeakKw,
                    site.Meter.PeakKw(
                        site.Terms.GridLoad(vehicles, live.Battery, horizon.Start, horizon.End),
                        horizon.WindowKwh
                    )
                )
            );

        return goal switch
        {
            PowerGoal.Cost => PeakCharge()
                + flows.Sum(each =>
                    Hours(each.Flow)
                    * (each.Terms.CostPerHour(each.Flow.GridKw) - each.Terms.CostPerHour(each.Terms.OwnKw))
                ),
            PowerGoal.Flat => flows.Sum(each => Hours(each.Flow) * each.Flow.GridKw * each.Flow.GridKw),
            _ => vehicles.Sum(step => step.EnergyKwh * (((step.StartMinute + step.EndMinute) / 2) - live.Now)),
        };
    }

    /// <summary>
    /// Which of two plans for the same vehicles leaves them less short: negative for the first. The highest priority
    /// decides in which they differ by more than a share of a vehicle's mean energy. A kWh counts for more where more
    /// is lacking.
    /// </summary>
    public static int CompareShortfalls(LiveSite first, LiveSite second, double leastShare)
    {
        static double Lack(LiveStay stay) =>
            stay.ShortKwh > stay.Stay.RoundingKwh(slots: null)
                ? stay.ShortKwh * (1 + (stay.ShortKwh / stay.Stay.EnergyKwh))
                : 0;

        foreach (
            var equals in first
                .Stays.Zip(second.Stays)
                .GroupBy(pair => pair.First.Stay.Priority)
                .OrderByDescending(each => each.Key)
        )
        {
            double difference = equals.Sum(pair => Lack(pair.First) - Lack(pair.Second));
            if (Math.Abs(difference) > leastShare * equals.Average(pair => pair.First.Stay.EnergyKwh))
            {
                return Math.Sign(difference);
            }
        }

        return 0;
    }

    /// <summary>
    /// Whether the plan keeps the site's limit and those of its circuits and chargers, and asks nothing of the battery
    /// that it lacks or would feed to the grid.
    /// </summary>
    public static bool KeepsLimits(LiveSite live, Site site)
    {
        bool IsAllowed((SiteTerms Terms, SiteFlow Flow) at) =>
            at.Flow.GridKw <= Math.Max(at.Terms.LimitKw, at.Terms.OwnKw) + RoundingKw
            && (at.Terms.OwnKw <= at.Terms.LimitKw || at.Flow.VehiclesKw == 0)
            && (at.Flow.BatteryKw >= 0 || at.Flow.GridKw >= -RoundingKw);
        bool Keeps(int limit) =>
            Sum(live, connection => Array.Find(connection.Shares, each => each.Limit == limit).Share)
                .All(step => step.PowerKw <= site.Wiring.LimitKw[limit] + RoundingKw);

        double end = live
            .Stays.Where(stay => stay.Steps.Length > 0)
            .Select(stay => stay.Steps[^1].EndMinute)
            .Append(live.End)
            .Max();
        return SiteFlow.Merge(site.Terms.Between(live.Now, end), Sum(live, _ => 1), live.Battery).All(IsAllowed)
            && Enumerable.Range(0, site.Wiring.LimitKw.Length).All(Keeps)
            && live.Stays.All(stay =>
                stay.FixedUntil > live.Now
                || stay.Steps.All(step => step.PowerKw <= stay.Stay.Most[0].PowerKw + RoundingKw)
            )
            && BatteryCanFollow(live, site);
    }

    private static bool BatteryCanFollow(LiveSite live, Site site)
    {
        if (site.Settings.Battery is not { } battery)
        {
            return true;
        }

        double levelKwh = live.Past.BatteryKwh;
        foreach (var step in PowerSteps.Between(live.Battery, live.Now, double.PositiveInfinity))
        {
            levelKwh = Math.Min(battery.CapacityKwh, levelKwh + battery.Stored(step.EnergyKwh));
            if (levelKwh < -BatteryErrorShare * battery.CapacityKwh)
            {
                return false;
            }
        }

        return live.End <= live.Now || levelKwh >= battery.FirstKwh - (BatteryEndShare * battery.CapacityKwh);
    }

    private static PowerStep[] Sum(LiveSite live, Func<Connection, double> shareOf)
    {
        var steps =
            from stay in live.Stays
            let share = shareOf(stay.Connection)
            where share > 0
            from step in PowerSteps.Between(stay.Steps, live.Now, double.PositiveInfinity)
            select step with
            {
                PowerKw = share * step.PowerKw,
            };
        return [.. PowerSum.Of([.. steps])];
    }
}
