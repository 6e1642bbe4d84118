namespace EvScheduling.Power;

/// <summary>What a plan has a site's stays and its battery draw.</summary>
/// <param name="Stays">The stays, each on its charger and for the time that it holds that.</param>
/// <param name="Steps">The power of each.</param>
/// <param name="Battery">The battery's stretches of power, which is negative while it discharges.</param>
internal sealed record SitePower(Stay[] Stays, PowerStep[][] Steps, PowerStep[] Battery)
{
    private const double RoundingKw = 1e-7;

    public static SitePower Of(Allocation allocation)
    {
        var steps = allocation.ToSteps(keepsLeastPower: true);
        return new SitePower(
            allocation.Stays,
            steps,
            allocation.Site.Settings.Battery is null ? [] : BatteryOf(allocation, steps)
        );
    }

    /// <summary>An exact plan just as it is, whichever rules it breaks.</summary>
    public static SitePower OfBound(Allocation allocation) =>
        new(allocation.Stays, allocation.ToSteps(keepsLeastPower: false), PlannedBattery(allocation));

    /// <summary>
    /// The same stays with no planning: each takes what it needs at once, and the battery stands idle.
    /// </summary>
    public SitePower AtOnce(Site site)
    {
        var steps = new PowerStep[Stays.Length][];
        foreach (var inOrder in CarriedCharge.Vehicles(site.Stays))
        {
            double? levelKwh = null;
            foreach (int index in inOrder)
            {
                var stay = levelKwh is { } kwh ? site.Stays[index].ArrivingWith(kwh) : site.Stays[index];
                steps[index] = AtOnce(stay, Stays[index].Most[0].PowerKw);
                levelKwh = stay.Battery?.AfterTrip(stay.Battery.ArrivalKwh + steps[index].Sum(step => step.EnergyKwh));
            }
        }

        var whole = Arrays.Of(Stays.Length, i => Stays[i].Between(site.Stays[i].Arrival, site.Stays[i].Departure));
        return new SitePower(whole, steps, Battery: []);
    }

    private static PowerStep[] AtOnce(Stay stay, double mostKw)
    {
        List<PowerStep> steps = [];
        var taper = stay.Battery?.Taper;
        double minute = stay.Arrival;
        double leftKwh = stay.EnergyKwh;
        while (minute < stay.Departure && leftKwh > 0)
        {
            double end = taper is null ? stay.Departure : Math.Min(stay.Departure, minute + Taper.StepMinutes);
            double hours = (end - minute) / Units.MinutesPerHour;
            double levelKwh = (stay.Battery?.ArrivalKwh ?? 0) + stay.EnergyKwh - leftKwh;
            double kw = Math.Min(mostKw, taper?.MostKwh(levelKwh, hours) / hours ?? mostKw);
            if (kw < RoundingKw)
            {
                break;
            }

            PowerSteps.Append(
                steps,
                new PowerStep(minute, Math.Min(end, minute + (leftKwh / kw * Units.MinutesPerHour)), kw)
            );
            leftKwh -= kw * hours;
            minute = end;
        }

        return [.. steps];
    }

    private static PowerStep[] PlannedBattery(Allocation allocation)
    {
        double[] bounds = allocation.Grid.Bounds;
        var steps = allocation.BatteryKw.Select((kw, t) => new PowerStep(bounds[t], bounds[t + 1], kw));
        return [.. steps.Where(step => step.PowerKw != 0)];
    }

    // Where a repair has left less load than the battery was to cover, it gives less, and later has less to take.
    private static PowerStep[] BatteryOf(Allocation allocation, PowerStep[][] steps)
    {
        var (site, grid) = (allocation.Site, allocation.Grid);
        var battery = site.Settings.Battery!;
        var planned = PlannedBattery(allocation);
        var vehicles = PowerSum.Of([.. steps.SelectMany(own => own)]);
        List<PowerStep> drawn = [];
        double levelKwh = grid.Horizon.BatteryKwh;
        foreach (
            var (terms, flow) in SiteFlow.Merge(site.Terms.Between(grid.Bounds[0], grid.Bounds[^1]), vehicles, planned)
        )
        {
            double hours = (flow.EndMinute - flow.StartMinute) / Units.MinutesPerHour;
            double mostKw = Math.Max(0, battery.CapacityKwh - levelKwh) / battery.Stored(hours);
            double loadKw = Math.Max(0, terms.OwnKw + flow.VehiclesKw);
            double kw = flow.BatteryKw > mostKw + RoundingKw ? mostKw : flow.BatteryKw;
            kw = -kw > loadKw + RoundingKw ? -loadKw : kw;
            if (Math.Abs(kw) > RoundingKw)
            {
                PowerSteps.Append(drawn, new PowerStep(flow.StartMinute, flow.EndMinute, kw));
                levelKwh += battery.Stored(kw * hours);
            }
        }

        return [.. drawn];
    }
}

/// <summary>A site's plan, and how it stands to the best.</summary>
/// <param name="Power">The plan.</param>
/// <param name="Bound">The exact plan under fewer rules, where the plan is not exact itself.</param>
/// <param name="Compromises">What keeps it from being exact.</param>
internal sealed record SiteResult(SitePower Power, SitePower? Bound = null, Compromises Compromises = Compromises.None);

/// <summary>What a plan meets by a heuristic.</summary>
[Flags]
internal enum Compromises
{
    None = 0,
    MinimumPower = 1,
    Turns = 2,

    /// <summary>Curves or mixed phases, with no linear solver.</summary>
    NoSolver = 4,

    /// <summary>Curves in steps of time. There is then no bound.</summary>
    CurveSteps = 8,

    /// <summary>The limits of chargers' profiles.</summary>
    Profiles = 16,
}
