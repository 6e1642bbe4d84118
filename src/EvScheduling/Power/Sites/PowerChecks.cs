namespace EvScheduling.Power;

/// <summary>The rules that the input of a power plan must meet.</summary>
internal static class PowerChecks
{
    private const string Options = "options";

    public static void Check(
        PowerSettings settings,
        List<ChargingSession> sessions,
        List<Station> stations,
        bool isOfSchedule
    )
    {
        var faults = new Faults();
        faults.Positive(Options, "the site limit", settings.SiteLimitKw);
        faults.NotNegative(Options, "the demand charge", settings.DemandChargePerKw);
        faults.Positive(Options, "the slot length", settings.SlotMinutes);
        faults.Within(Options, "the thread count", settings.Threads, 1, int.MaxValue);
        faults.Within(Options, "the goal", (int?)settings.Goal, 0, (int)PowerGoal.Soonest);
        faults.Check("site limit", settings.SiteLimits, least: 0);
        faults.Check("price", settings.Prices);
        faults.Check("base load", settings.BaseLoad);
        if (isOfSchedule && (sessions.Count > 0 || stations.Count > 0 || ChangesTheSchedule(settings)))
        {
            faults.Add(
                Options,
                "a schedule has its own sessions, stations, limits and prices, "
                    + "and is planned neither online nor in slots"
            );
        }

        if (stations.Count > 0)
        {
            bool? geographic = null;
            faults.Check(stations, ref geographic);
        }

        CheckSessions(faults, sessions, [.. stations.Select(station => station?.Id)]);
        faults.ThrowIfAny();
    }

    private static bool ChangesTheSchedule(PowerSettings settings) =>
        settings is not { SiteLimitKw: null, SiteLimits: [], Prices: [], SlotMinutes: null, IsOnline: false };

    private static void CheckSessions(Faults faults, List<ChargingSession> sessions, HashSet<string?> stationIds)
    {
        var ids = new HashSet<string>(sessions.Count);
        for (int i = 0; i < sessions.Count; i++)
        {
            var session = sessions[i];
            var item = new Subject("session", session?.Id, i);
            if (!faults.Identify(item, session, ids))
            {
                continue;
            }

            faults.Finite(item, "the arrival minute", session!.ArrivalMinute);
            faults.Finite(item, "the departure minute", session.DepartureMinute);
            faults.NotNegative(item, "the energy", session.EnergyKwh);
            faults.Positive(item, "the maximum power", session.MaxPowerKw);
            faults.NotNegative(item, "the minimum power", session.MinPowerKw);
            if (session.DepartureMinute < session.ArrivalMinute)
            {
                faults.Add(item, "its departure is before its arrival");
            }

            if (session.MinPowerKw > session.MaxPowerKw)
            {
                faults.Add(item, "its minimum power is above its maximum power");
            }

            if (stationIds.Count > 0 && !stationIds.Contains(session.StationId))
            {
                faults.Add(item, session.StationId is { } id ? $"there is no station '{id}'" : "it names no station");
            }
        }
    }
}
