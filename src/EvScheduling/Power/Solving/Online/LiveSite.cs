using System.Collections.Immutable;

namespace EvScheduling.Power;

/// <summary>
/// A site at one minute, with the vehicles that are there and the plan that they follow. It is immutable.
/// </summary>
/// <param name="Now">The minute.</param>
/// <param name="Past">What the time before has left.</param>
internal sealed record LiveSite(double Now, SitePast Past)
{
    public LiveStay[] Stays { get; init; } = [];

    public PowerStep[] Battery { get; init; } = [];

    /// <summary>The last departure that has been heard of. The battery is back at its level by then.</summary>
    public double End { get; init; } = Now;

    /// <summary>When the limits were last too low for the vehicles present.</summary>
    public double? LastOverload { get; init; }

    /// <summary>The vehicles that have been planned alone since all were planned together.</summary>
    public int LoneChanges { get; init; }

    /// <summary>When a plan of all vehicles that has been put off is due.</summary>
    public double? DueMinute { get; init; }

    /// <summary>When each charger is free again on which a turn has ended.</summary>
    public ImmutableDictionary<int, double> ChargerFreeAt { get; init; } = ImmutableDictionary<int, double>.Empty;

    public Compromises Compromises { get; init; }

    public Horizon Horizon => Past.HorizonOf(Now, Math.Max(Now, End)) with { ChargerFreeAt = ChargerFreeAt };

    /// <summary>The site at a later minute, if all have followed the plan until then.</summary>
    public LiveSite At(double minute, Site site)
    {
        IEnumerable<PowerStep> Drawn(LiveStay stay) =>
            PowerSteps
                .Between(stay.Steps, Now, minute)
                .Select(step => step with { PowerKw = stay.Uptake * step.PowerKw });

        var past = Past.After(
            site,
            Stays.SelectMany(Drawn),
            [.. PowerSteps.Between(Battery, Now, minute)],
            Now,
            minute
        );
        return this with { Now = minute, Past = past };
    }

    public LiveSite With(int place, LiveStay stay)
    {
        LiveStay[] stays = [.. Stays];
        stays[place] = stay;
        return this with { Stays = stays, End = Math.Max(End, stay.Stay.Departure) };
    }
}
