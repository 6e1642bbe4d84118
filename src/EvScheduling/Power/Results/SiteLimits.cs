namespace EvScheduling.Power;

/// <summary>How a plan loads each limit of one site.</summary>
internal sealed record SiteLimits(LimitUse OfSite, IReadOnlyList<CircuitPlan> Circuits)
{
    // Minimum powers and rounded currents keep a full circuit a little under its limit.
    private const double AtLimitShare = 0.99;

    /// <summary>Takes the connection of each of the plan's sessions.</summary>
    public static SiteLimits Of(SitePlan plan, SiteWiring wiring, Connection[] connections)
    {
        var below = Arrays.Of(wiring.Circuits.Length, _ => new List<int>());
        for (int session = 0; session < connections.Length; session++)
        {
            for (
                int circuit = connections[session].Circuit;
                circuit != SiteWiring.None;
                circuit = wiring.ParentOf[circuit]
            )
            {
                below[circuit].Add(session);
            }
        }

        CircuitPlan PlanOf(int index)
        {
            PowerStep[] Sum(Func<Connection, double> shareOf) =>
                [.. SitePlan.SumOf(below[index].Select(i => Scaled(plan.Sessions[i].Steps, shareOf(connections[i]))))];

            var circuit = wiring.Circuits[index];
            double? lineKw = circuit.LimitAmps is null ? null : wiring.LineKw(index);
            var load = Sum(_ => 1);
            var lines = Arrays.Of(lineKw is null ? 0 : Phases.All, line => Sum(connection => connection.ShareOn(line)));
            var loads = lines
                .SelectMany(line => line.Select(step => (step, lineKw!.Value)))
                .Concat(load.Select(step => (step, circuit.LimitKw ?? double.PositiveInfinity)));
            return new CircuitPlan(
                circuit,
                load,
                lines,
                lineKw,
                UseOf(loads, below[index].Select(i => plan.Sessions[i]))
            );
        }

        var ofSite = SiteFlow
            .Merge(plan.Terms, SitePlan.SumOf(plan.Sessions.Select(session => session.Steps)), plan.BatteryPower)
            .Select(each =>
                (new PowerStep(each.Flow.StartMinute, each.Flow.EndMinute, each.Flow.GridKw), each.Terms.LimitKw)
            );
        return new SiteLimits(UseOf(ofSite, plan.Sessions), Arrays.Of(below.Length, PlanOf).AsReadOnly());
    }

    private static PowerStep[] Scaled(PowerStep[] steps, double share) =>
        share == 0 ? [] : Array.ConvertAll(steps, step => step with { PowerKw = share * step.PowerKw });

    private static LimitUse UseOf(
        IEnumerable<(PowerStep Step, double LimitKw)> loads,
        IEnumerable<SessionPlan> sessions
    )
    {
        double peakShare = 0;
        List<PowerStep> full = [];
        foreach (var (step, limitKw) in loads)
        {
            peakShare = Math.Max(peakShare, limitKw > 0 ? step.PowerKw / limitKw : 0);
            full.AddRange(step.PowerKw >= AtLimitShare * limitKw ? [step with { PowerKw = 1 }] : []);
        }

        // Lines may be full at the same time, which then counts once.
        PowerStep[] times = [.. PowerSum.Of([.. full])];
        bool IsHeldBack(SessionPlan session) =>
            session.ShortKwh > 0
            && times.Any(time => time.StartMinute < session.UnplugMinute && time.EndMinute > session.PlugInMinute);

        double minutes = times.Sum(time => time.EndMinute - time.StartMinute);
        return new LimitUse(peakShare, minutes, sessions.Where(IsHeldBack).Sum(session => session.ShortKwh));
    }
}
