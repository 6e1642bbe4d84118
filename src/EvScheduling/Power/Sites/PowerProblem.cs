using System.Globalization;

namespace EvScheduling.Power;

/// <summary>Checked sessions at their sites.</summary>
internal sealed class PowerProblem
{
    /// <exception cref="InvalidInputException">A site's terms do not cover its stays.</exception>
    public PowerProblem(Site[] sites, PowerSettings settings, IEnumerable<string?> warnings)
    {
        var faults = new Faults();
        Array.ForEach(sites, site => CheckTerms(site, faults));
        faults.ThrowIfAny();

        bool hasPrices = settings.DemandChargePerKw > 0 || sites.Any(site => site.Terms.HasPrices);
        Goal = GoalOf(settings, hasPrices, sites.Any(site => site.Terms.HasLimit || site.Wiring.Circuits.Length > 0));
        Sites = sites;
        Settings = settings;
        SessionCount = sites.Sum(site => site.Members.Length);
        string?[] own =
        [
            Goal == PowerGoal.Cost && !hasPrices
                ? "The goal is the cost, but there are no prices, so the load is made flat."
                : null,
            sites.Select(BaseLoadAboveLimit).FirstOrDefault(warning => warning is not null),
            !settings.HasFeedIn && sites.Any(site => site.Terms is { BaseLoad.Least: < 0, HasPrices: true })
                ? "The base load is negative at times, and that surplus is billed at the full price. "
                    + "Set a feed-in price (--feed-in-price), such as 0, to use it as solar power."
                : null,
        ];
        Warnings = [.. warnings.Concat(own).OfType<string>()];
    }

    public Site[] Sites { get; }

    public PowerSettings Settings { get; }

    public PowerGoal Goal { get; }

    public int SessionCount { get; }

    public string[] Warnings { get; }

    /// <summary>What the sessions need. It is null after a schedule, where each asks for just its energy.</summary>
    public VehicleLevels? Levels { get; init; }

    /// <summary>Whether the stays allow less than the sessions do, so that a better plan may exist.</summary>
    public bool IsRestricted { get; init; }

    public static PowerGoal GoalOf(PowerSettings settings, bool hasPrices, bool hasLimit)
    {
        var withoutPrices = settings.IsOnline && hasLimit ? PowerGoal.Soonest : PowerGoal.Flat;
        return settings.Goal ?? (hasPrices ? PowerGoal.Cost : withoutPrices);
    }

    private static void CheckTerms(Site site, Faults faults)
    {
        var first = site.Members.MinBy(member => member.Session.ArrivalMinute)!.Session;
        foreach (var (values, name) in site.Terms.Needed.Where(each => each.Values?.KnownFrom > first.ArrivalMinute))
        {
            faults.Add(
                new Subject("session", first.Id),
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"there is no {name} at its arrival in minute {first.ArrivalMinute:0.###}; "
                        + $"the first is at minute {values!.KnownFrom:0.###}"
                )
            );
        }
    }

    private static string? BaseLoadAboveLimit(Site site)
    {
        if (site.Terms.BaseLoad is null || !site.Terms.HasLimit)
        {
            return null;
        }

        var all = site.Terms.Between(site.FirstArrival, site.LastDeparture).Take(TimeGrid.MostIntervals);
        List<SiteTerms> above = [.. all.Where(terms => terms.OwnKw > terms.LimitKw)];
        return above is [var first, ..]
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"The base load of {site.Name} alone is above its limit for "
                    + $"{above.Sum(terms => terms.EndMinute - terms.StartMinute):0.###} minutes, in which "
                    + $"vehicles draw nothing. The first time is minute {first.StartMinute:0.###}, with {first.OwnKw:0.###} kW "
                    + $"against {first.LimitKw:0.###} kW."
            )
            : null;
    }
}
