using System.Text.Json.Serialization;
using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>The figures of a power plan, as files hold them.</summary>
public sealed record PowerSummary
{
    /// <inheritdoc cref="PowerPlan.Goal"/>
    public PowerGoal Goal { get; init; }

    /// <summary>The number of sessions.</summary>
    public int Sessions { get; init; }

    /// <inheritdoc cref="PowerPlan.AskedKwh"/>
    public double AskedKwh { get; init; }

    /// <inheritdoc cref="PowerPlan.DeliveredKwh"/>
    public double DeliveredKwh { get; init; }

    /// <inheritdoc cref="PowerPlan.ShortSessions"/>
    [JsonPropertyName("short")]
    public int ShortSessions { get; init; }

    /// <inheritdoc cref="PowerPlan.Bill"/>
    public double Bill { get; init; }

    /// <inheritdoc cref="PowerPlan.PeakKw"/>
    public double PeakKw { get; init; }

    /// <summary>The sum of the sites' <see cref="SitePlan.BilledPeakKw"/>.</summary>
    public double BilledPeakKw { get; init; }

    /// <inheritdoc cref="PowerPlan.Gap"/>
    public double? Gap { get; init; }

    /// <summary>How long each stage took.</summary>
    public PowerSeconds Seconds { get; init; }

    /// <summary>The figures of <see cref="PowerPlan.Uncontrolled"/>.</summary>
    public required PowerFigures Uncontrolled { get; init; }

    /// <summary>The sessions that are short, with the one that lacks most first.</summary>
    public IReadOnlyList<SessionShortfall> Shortfalls { get; init; } = [];

    /// <inheritdoc cref="PowerPlan.Warnings"/>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The summary of a plan. The time spent reading is 0, since a plan does not know it.</summary>
    public static PowerSummary Of(PowerPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var figures = PowerFigures.Of(plan);
        var shortfalls = plan.Sessions.Where(session => session.ShortKwh > 0).Select(ShortfallOf);
        return new PowerSummary
        {
            Goal = plan.Goal,
            Sessions = figures.Sessions,
            AskedKwh = figures.AskedKwh,
            DeliveredKwh = figures.DeliveredKwh,
            ShortSessions = figures.ShortSessions,
            Bill = figures.Bill,
            PeakKw = figures.PeakKw,
            BilledPeakKw = PowerFigures.Rounded(plan.Sites.Sum(site => site.BilledPeakKw)),
            Gap = plan.Gap,
            Seconds = new PowerSeconds { Solve = plan.SolveTime.TotalSeconds },
            Uncontrolled = PowerFigures.Of(plan.Uncontrolled),
            Shortfalls = [.. shortfalls.OrderByDescending(shortfall => shortfall.ShortKwh)],
            Warnings = plan.Warnings,
        };
    }

    private static SessionShortfall ShortfallOf(SessionPlan plan) =>
        new(plan.Session.Id, PowerFigures.Rounded(plan.AskedKwh), PowerFigures.Rounded(plan.ShortKwh));
}
