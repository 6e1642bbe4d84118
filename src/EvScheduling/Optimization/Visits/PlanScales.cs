using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The sizes in a known plan by which a search sets its slots, steps and temperatures, whatever the unit of cost.
/// </summary>
/// <param name="MeanChargeMinutes">The mean time on a charger.</param>
/// <param name="MeanWaitMinutes">The mean time in a queue.</param>
/// <param name="LastEnd">When the last charge ends.</param>
/// <param name="CostPerMinute">What a minute more of waiting typically costs. It is above 0.</param>
internal sealed record PlanScales(
    double MeanChargeMinutes,
    double MeanWaitMinutes,
    double LastEnd,
    double CostPerMinute
)
{
    /// <summary>What it costs to wait as long as a mean charge, or a minute at least.</summary>
    public double CostOfACharge => Math.Max(1, MeanChargeMinutes) * CostPerMinute;

    public double CostOfMeanWait => MeanWaitMinutes * CostPerMinute;

    /// <summary>Measures a plan that serves some vehicles.</summary>
    public static PlanScales Of(SchedulingProblem problem, VisitCosts costs, int[] plan)
    {
        using var timeline = problem.GetTimelineOfValid(plan);
        var simulator = timeline.Simulator;
        var visits = Enumerable.Range(0, plan.Length).Where(simulator.IsServed).Select(simulator.VisitOf);
        double sumOfCharges = 0;
        double lastEnd = double.NegativeInfinity;
        foreach (var visit in visits)
        {
            sumOfCharges += visit.ChargeMinutes;
            lastEnd = Math.Max(lastEnd, visit.EndMinute);
        }

        double meanChargeMinutes = sumOfCharges / timeline.Metrics.Served;
        return new PlanScales(
            meanChargeMinutes,
            timeline.Metrics.MeanWaitMinutes,
            lastEnd,
            costs.TypicalCostPerMinute(visits, meanChargeMinutes)
        );
    }
}
