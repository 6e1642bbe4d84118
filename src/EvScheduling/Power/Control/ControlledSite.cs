namespace EvScheduling.Power;

/// <summary>
/// A controller's one site. Where a series has no value, it assumes one that is safe, so that there is always a plan.
/// It is immutable.
/// </summary>
internal sealed class ControlledSite
{
    private const int MostKeptValues = 10_000;
    private const double Always = -2 * Faults.Largest;

    private readonly List<(string Name, string Assumption, SeriesGap Gap)> _unknown = [];

    /// <exception cref="InvalidInputException">The settings are at fault.</exception>
    public ControlledSite(PowerSettings settings)
    {
        PowerChecks.Check(settings, sessions: [], isOfSchedule: false);
        if (settings.Stations.Length > 1 || settings.SlotMinutes is not null)
        {
            throw new InvalidInputException(
                "options",
                "a controller has one site, and plans at any second and not in slots"
            );
        }

        Settings = new PlanTimes([], settings).OnCalendar(settings);
        Station = settings.Stations.FirstOrDefault();
        var clock = new LocalClock(Calendar);
        var completed = Settings with
        {
            Prices = Completed(Settings.Prices, clock, "price", "their mean", values => values.Average()),
            Surcharges = Completed(Settings.Surcharges, clock, "surcharge", "their mean", values => values.Average()),
            FeedInPrices = Completed(Settings.FeedInPrices, clock, "feed-in price", "their lowest", values =>
                values.Min()
            ),
            BaseLoad = Completed(Settings.BaseLoad, clock, "base load", "its highest", values => values.Max()),
            Solar = Completed(Settings.Solar, clock, "solar power", "none", _ => 0),
        };
        var series = new SiteSeries(completed);
        var tariff = new PriceList(completed.Prices, clock).Resolve(
            Station?.Id ?? "",
            Station?.Tariff ?? Station?.Chargers[0].Tariff
        );
        var wiring = new SiteLayout(Settings).WiringAt(Station?.Id);
        Site = new Site(Station, members: [], series.TermsAt(Station, tariff?.PricePerKwh), wiring, completed);
        bool hasPrices = Site.Terms.HasPrices || settings.DemandChargePerKw > 0;
        Goal = PowerProblem.GoalOf(Settings, hasPrices, Site.Terms.HasLimit || wiring.Circuits.Length > 0);
    }

    /// <summary>The settings as they were given.</summary>
    public PowerSettings Settings { get; }

    public Station? Station { get; }

    public Site Site { get; }

    public PowerGoal Goal { get; }

    public PlanCalendar Calendar => Settings.Calendar!;

    /// <summary>A checked session's stay here.</summary>
    /// <exception cref="InvalidInputException">The session does not fit the site.</exception>
    public Stay StayOf(ChargingSession session)
    {
        if (session.ChargerId is null && Site.Wiring.Chargers.Length > 0)
        {
            throw new InvalidInputException(
                $"session '{session.Id}'",
                "it does not say which charger it is plugged into"
            );
        }

        var withoutSeries = Settings with
        {
            Prices = [],
            Surcharges = [],
            FeedInPrices = [],
            SiteLimits = [],
            BaseLoad = [],
            Solar = [],
        };
        return SessionSites
            .Of([session with { StationId = session.StationId ?? Station?.Id }], withoutSeries)
            .Sites[0]
            .Stays[0];
    }

    /// <summary>A new series, and before its start what the old one has from a minute on.</summary>
    public TimedValue[] Continued(TimedValue[] old, TimedValue[] next, double now)
    {
        var clock = new LocalClock(Calendar);
        var faults = new Faults();
        faults.Check("value", next);
        next = faults.Any ? next : new PlanTimes([], Settings).OnCalendar(Settings with { Prices = next }).Prices;
        bool canContinue = !faults.Any && old.Length > 0 && old.Concat(next).All(value => value.StationId is null);
        if (!canContinue || next.Min(clock.MinuteOf) is not { } first)
        {
            return next;
        }

        var steps = StepFunction.Of(old, clock, before: StepFunction.Constant(double.NaN))!;
        var gaps = SeriesGaps.Of(old, clock);
        List<TimedValue> kept = [];
        double minute = Math.Floor(now);
        while (minute < first && kept.Count < MostKeptValues)
        {
            var step = steps.At(minute);
            double until = Math.Min(first, step.Until);
            double knownUntil = gaps.Where(gap => gap.Until > minute).Select(gap => gap.From).Append(until).Min();
            if (!double.IsNaN(step.Value) && knownUntil > minute + Faults.Smallest)
            {
                kept.Add(
                    TimedValue.From(minute, step.Value) with
                    {
                        Duration = TimeSpan.FromMinutes(knownUntil - minute),
                    }
                );
            }

            minute = until;
        }

        return [.. kept, .. next];
    }

    /// <summary>Says what is not known of the time between two minutes.</summary>
    public IEnumerable<string> Lacks(double now, double end)
    {
        if (!Site.Terms.HasPrices && Settings.Goal is null or PowerGoal.Cost)
        {
            yield return "There are no prices, so the plan cannot look for cheap hours.";
        }

        if (Settings.TimedValues.Any(value => value.FromTimeOfDay is not null) && Calendar.IsUtcWithoutZone)
        {
            yield return "Times of day are read as UTC. WithTimeZone sets the site's local time.";
        }

        if (
            Site.Terms is { BaseLoad: not null, HasLimit: true }
            && Site.Terms.Between(now, end).Any(terms => terms.OwnKw > terms.LimitKw)
        )
        {
            yield return "The base load alone passes the limit at times, and vehicles then draw nothing.";
        }

        var reached = _unknown.Where(each => each.Gap.From < end && each.Gap.Until > now);
        foreach (var (name, assumption, gap) in reached.DistinctBy(each => each.Name))
        {
            string when = gap switch
            {
                { From: Always } => $"before {Text(gap.Until)}",
                { Until: double.PositiveInfinity } => $"from {Text(gap.From)} on",
                _ => $"from {Text(gap.From)} to {Text(gap.Until)}",
            };
            yield return $"There is no {name} {when}, so the plan assumes {assumption} for that time.";
        }
    }

    private string Text(double minute) => SeriesGaps.Text(minute, Calendar);

    private TimedValue[] Completed(
        TimedValue[] all,
        LocalClock clock,
        string name,
        string assumption,
        Func<double[], double> assume
    )
    {
        var own = Array.FindAll(all, value => value.StationId is not null && value.StationId == Station?.Id);
        var values = own.Length > 0 ? own : Array.FindAll(all, value => value.StationId is null);
        double[] starts = [.. values.Select(clock.MinuteOf).OfType<double>().Order()];
        if (starts.Length == 0)
        {
            return values;
        }

        SeriesGap[] gaps = [new(Always, starts[0]), .. SeriesGaps.Of(values, clock)];
        _unknown.AddRange(gaps.Select(gap => (name, assumption, gap)));
        var assumed = new TimedValue(assume(Array.ConvertAll(values, value => value.Value)))
        {
            StationId = values[0].StationId,
        };
        return [.. gaps.Select(gap => assumed with { FromMinute = gap.From }), .. values];
    }
}
