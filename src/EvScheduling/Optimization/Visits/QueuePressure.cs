namespace EvScheduling.Optimization;

/// <summary>
/// A first guess at the multipliers, from the queues of a known plan. A minute of charger time delays every vehicle
/// that starts later in the same unbroken queue, by that minute's share of the pool's chargers. In long queues this is
/// near the level that the ascent would take most of its passes to climb to.
/// </summary>
internal static class QueuePressure
{
    // The known plan is a greedy one, whose queues are longer than they need be. Short ones are mostly its accidents.
    private const double Share = 0.7;
    private const double IgnoredVehiclesPerCharger = 2;

    private const double LeastWaitInCharges = 0.25;

    public static void SetLevels(Multipliers multipliers, OptimizationContext context, int[] plan, PlanScales scales)
    {
        if (scales.MeanWaitMinutes < LeastWaitInCharges * scales.MeanChargeMinutes)
        {
            return;
        }

        var problem = context.Problem;
        using var timeline = problem.GetTimelineOfValid(plan);
        var simulator = timeline.Simulator;
        foreach (var (station, queue) in problem.StationSet.All.Zip(simulator.GetQueues(context.Workers)))
        {
            int[] waiting = new int[station.Pools.Length];
            double[] nextStart = new double[station.Pools.Length];
            for (int i = queue.Length - 1; i >= 0; i--)
            {
                var visit = simulator.VisitOf(queue[i]);
                int pool = visit.PoolIndex;
                double pressure = ((double)waiting[pool] / visit.Pool.Chargers.Length) - IgnoredVehiclesPerCharger;
                if (pressure > 0)
                {
                    int from = (int)multipliers.Grid.SlotsBefore(visit.StartMinute);
                    int to = (int)multipliers.Grid.SlotsBefore(nextStart[pool]);
                    var levels = multipliers.TimeOf(station.Index, pool).Levels;
                    levels.AsSpan(from, Math.Max(0, to - from)).Fill(Share * pressure * scales.CostPerMinute);
                }

                waiting[pool] = visit.WaitMinutes > 0 ? waiting[pool] + 1 : 0;
                nextStart[pool] = visit.StartMinute;
            }
        }

        foreach (var time in multipliers.Times)
        {
            time.Levels.CopyTo(time.Values, 0);
            time.Commit();
        }
    }
}
