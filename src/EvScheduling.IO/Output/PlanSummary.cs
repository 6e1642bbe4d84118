using System.Text.Json.Serialization;
using EvScheduling.Objectives;

namespace EvScheduling.IO;

/// <summary>The figures of a schedule, as files hold them.</summary>
public sealed record PlanSummary
{
    // The peak is a running sum, whose last digits are rounding errors.
    private const int PeakDecimals = 6;

    /// <inheritdoc cref="Schedule.Method"/>
    public required string Method { get; init; }

    /// <inheritdoc cref="Schedule.Seed"/>
    public int Seed { get; init; }

    /// <summary>
    /// The order in which stations serve, for which the bound and a proof hold. A plan that release 1.0 stored has the
    /// order of arrival.
    /// </summary>
    public QueueOrder Queue { get; init; }

    /// <summary>The number of vehicles.</summary>
    public int Vehicles { get; init; }

    /// <summary>The number of stations.</summary>
    public int Stations { get; init; }

    /// <summary>The number of chargers.</summary>
    public int Chargers { get; init; }

    /// <inheritdoc cref="PlanMetrics.Served"/>
    public int Served { get; init; }

    /// <inheritdoc cref="PlanMetrics.Unserved"/>
    public int Unserved { get; init; }

    /// <summary>What was minimised.</summary>
    public required string ObjectiveName { get; init; }

    /// <inheritdoc cref="Schedule.ObjectiveValue"/>
    [JsonPropertyName("objective")]
    public double ObjectiveValue { get; init; }

    /// <inheritdoc cref="PlanMetrics.Imbalance"/>
    [JsonPropertyName("f1")]
    public double Imbalance { get; init; }

    /// <inheritdoc cref="PlanMetrics.MeanDriveMinutes"/>
    [JsonPropertyName("f2")]
    public double MeanDriveMinutes { get; init; }

    /// <inheritdoc cref="PlanMetrics.MeanWaitMinutes"/>
    [JsonPropertyName("mean_wait_min")]
    public double MeanWaitMinutes { get; init; }

    /// <inheritdoc cref="PlanMetrics.MeanTotalMinutes"/>
    [JsonPropertyName("mean_total_min")]
    public double MeanTotalMinutes { get; init; }

    /// <inheritdoc cref="PlanMetrics.Late"/>
    public int Late { get; init; }

    /// <inheritdoc cref="PlanMetrics.MeanLateMinutes"/>
    [JsonPropertyName("mean_late_min")]
    public double MeanLateMinutes { get; init; }

    /// <inheritdoc cref="PlanMetrics.MeanMoney"/>
    public double MeanMoney { get; init; }

    /// <summary>The energy of all charges. It is null in a plan that release 1.0 stored.</summary>
    public double? EnergyKwh { get; init; }

    /// <summary>
    /// The maximum power that the whole fleet draws at once. It is null in a plan that release 1.0 stored.
    /// </summary>
    public double? PeakKw { get; init; }

    /// <inheritdoc cref="Schedule.LowerBound"/>
    public double? LowerBound { get; init; }

    /// <inheritdoc cref="Schedule.Gap"/>
    public double? Gap { get; init; }

    /// <inheritdoc cref="Schedule.IsProvenOptimal"/>
    [JsonPropertyName("proven_optimal")]
    public bool IsProvenOptimal { get; init; }

    /// <inheritdoc cref="Schedule.StopReason"/>
    public StopReason? StopReason { get; init; }

    /// <summary>How long each stage took.</summary>
    public StageSeconds Seconds { get; init; }

    /// <inheritdoc cref="Schedule.Warnings"/>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The summary of a schedule. The time spent reading is 0, since a schedule does not know it.</summary>
    public static PlanSummary Of(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        var metrics = schedule.Metrics;
        var timings = schedule.Timings;

        // JSON has no way to write a number that is not finite.
        bool hasFiniteGap = schedule.Gap is { } gap && double.IsFinite(gap);
        return new PlanSummary
        {
            Method = schedule.Method,
            Seed = schedule.Seed,
            Queue = schedule.QueueOrder,
            Vehicles = schedule.Assignments.Count,
            Stations = schedule.Problem.Stations.Count,
            Chargers = schedule.Problem.Stations.Sum(station => station.Chargers.Count),
            Served = metrics.Served,
            Unserved = metrics.Unserved,
            ObjectiveName = schedule.Objective.Name,
            ObjectiveValue = schedule.ObjectiveValue,
            Imbalance = metrics.Imbalance,
            MeanDriveMinutes = metrics.MeanDriveMinutes,
            MeanWaitMinutes = metrics.MeanWaitMinutes,
            MeanTotalMinutes = metrics.MeanTotalMinutes,
            Late = metrics.Late,
            MeanLateMinutes = metrics.MeanLateMinutes,
            MeanMoney = metrics.MeanMoney,
            EnergyKwh = metrics.EnergyKwh,
            PeakKw = Math.Round(schedule.PeakKw, PeakDecimals),
            LowerBound = schedule.LowerBound,
            Gap = hasFiniteGap ? schedule.Gap : null,
            IsProvenOptimal = schedule.IsProvenOptimal,
            StopReason = schedule.StopReason,
            Seconds = new StageSeconds
            {
                Route = timings.Routing.TotalSeconds,
                Cluster = timings.Clustering.TotalSeconds,
                Solve = timings.Solving.TotalSeconds,
            },
            Warnings = schedule.Warnings,
        };
    }
}
