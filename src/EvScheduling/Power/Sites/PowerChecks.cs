namespace EvScheduling.Power;

/// <summary>The rules that each item in the input of a power plan must meet by itself.</summary>
internal static class PowerChecks
{
    private const string Options = "options";

    // Slots and demand windows fit into each other if their ratio is this near to a whole number.
    private const double RatioRounding = 1e-9;

    public static void Check(PowerSettings settings, IReadOnlyList<ChargingSession> sessions, bool isOfSchedule)
    {
        var faults = new Faults();
        CheckOptions(faults, settings);
        CheckSeries(faults, settings);
        CheckBattery(faults, settings);
        if (isOfSchedule && (sessions.Count > 0 || ChangesTheSchedule(settings)))
        {
            faults.Add(
                Options,
                "a schedule has its own sessions, stations, chargers, limits, prices, energies and due times, "
                    + "and is planned neither online, nor in slots, nor for profiles"
            );
        }

        if (settings.Stations.Length > 0)
        {
            bool? geographic = null;
            faults.Check(settings.Stations, ref geographic);
        }

        CheckEach(faults, "circuit", settings.Circuits, circuit => circuit.Id, Check);
        CheckEach(faults, "charger", settings.Chargers, charger => charger.Id, Check);
        var ids = new HashSet<string>(sessions.Count);
        for (int i = 0; i < sessions.Count; i++)
        {
            var item = new Subject("session", sessions[i]?.Id, i);
            if (faults.Identify(item, sessions[i], ids))
            {
                Check(faults, item, sessions[i]);
            }
        }

        faults.ThrowIfAny();
    }

    /// <summary>Checks sessions alone.</summary>
    public static void Check(IReadOnlyList<ChargingSession> sessions) =>
        Check(new PowerSettings(), sessions, isOfSchedule: false);

    private static void Check(Faults faults, Subject item, ChargingSession session)
    {
        faults.Finite(item, "the arrival minute", session.ArrivalMinute);
        faults.Finite(item, "the departure minute", session.DepartureMinute);
        faults.NotNegative(item, "the energy", session.EnergyKwh);
        faults.Positive(item, "the maximum power", session.MaxPowerKw);
        faults.NotNegative(item, "the minimum power", session.MinPowerKw);
        faults.Within(item, "the number of phases", session.Phases, 1, Phases.All);
        faults.Within(item, "the efficiency", session.Efficiency, Faults.Smallest, 1);
        faults.Positive(item, "the battery capacity", session.BatteryKwh);
        faults.Within(item, "the state of charge", session.StateOfCharge, 0, 1);
        faults.Within(item, "the target state of charge", session.TargetStateOfCharge, 0, 1);
        faults.NotNegative(item, "the trip's energy", session.TripKwh);
        if (session.DepartureMinute < session.ArrivalMinute)
        {
            faults.Add(item, "its departure is before its arrival");
        }

        if (session.MinPowerKw > session.MaxPowerKw)
        {
            faults.Add(item, "its minimum power is above its maximum power");
        }

        if (session.TripKwh > session.BatteryKwh)
        {
            FormattableString cause =
                $"its trip of {session.TripKwh} kWh is more than its battery of {session.BatteryKwh} kWh holds";
            faults.Add(item, FormattableString.Invariant(cause));
        }

        if (session.ChargeCurve is { } curve && VehicleChecks.FindFault(curve.Points) is { } faultOfCurve)
        {
            faults.Add(item, faultOfCurve);
        }
    }

    private static void CheckOptions(Faults faults, PowerSettings settings)
    {
        faults.Positive(Options, "the site limit", settings.SiteLimitKw);
        faults.Positive(Options, "the voltage", settings.Volts);
        faults.Positive(Options, "the price factor", settings.PriceFactor);
        faults.Finite(Options, "the feed-in price", settings.FeedInPrice);
        faults.NotNegative(Options, "the demand charge", settings.DemandChargePerKw);
        faults.Within(Options, "the demand window in minutes", settings.DemandMinutes, 1);
        faults.NotNegative(Options, "the paid peak", settings.PaidPeakKw);
        faults.Within(Options, "the efficiency", settings.Efficiency, Faults.Smallest, 1);
        faults.Within(Options, "the reserve", settings.ReserveStateOfCharge, 0, 1);
        faults.NotNegative(Options, "the ready margin", settings.ReadyMinutes);
        faults.NotNegative(Options, "the handover time", settings.HandoverMinutes);
        faults.NotNegative(Options, "the minimum current", settings.MinAmps);
        faults.Within(Options, "the profiles' unit", (int?)settings.Profiles?.Unit, 0, (int)ProfileUnit.Amperes);
        faults.Within(Options, "the most periods", settings.Profiles?.MostPeriods, ProfileLimits.LeastPeriods);
        faults.Positive(Options, "the slot length", settings.SlotMinutes);
        faults.Within(Options, "the thread count", settings.Threads, 1, int.MaxValue);
        faults.Within(Options, "the goal", (int?)settings.Goal, 0, (int)PowerGoal.Soonest);
        if (settings is { SlotMinutes: > 0 and var slot, DemandMinutes: > 0 and var window })
        {
            double ratio = Math.Max(slot / window, window / slot);
            if (Math.Abs(ratio - Math.Round(ratio)) > RatioRounding)
            {
                faults.Add(Options, "of the slot length and the demand window, one must be a multiple of the other");
            }
        }
    }

    private static void CheckSeries(Faults faults, PowerSettings settings)
    {
        faults.Check("site limit", settings.SiteLimits, least: 0);
        faults.Check("price", settings.Prices);
        faults.Check("surcharge", settings.Surcharges);
        faults.Check("feed-in price", settings.FeedInPrices);
        faults.Check("base load", settings.BaseLoad);
        faults.Check("solar power", settings.Solar, least: 0);
    }

    private static void CheckBattery(Faults faults, PowerSettings settings)
    {
        const string Item = "the site battery";
        if (settings.Battery is not { } battery)
        {
            return;
        }

        faults.Positive(Item, "the capacity", battery.CapacityKwh);
        faults.Positive(Item, "the power", battery.PowerKw);
        faults.Within(Item, "the state of charge", battery.StateOfCharge, 0, 1);
        faults.Within(Item, "the efficiency", battery.Efficiency, Faults.Smallest, 1);
        if (settings.Solver is null)
        {
            faults.Add(Item, "it needs a linear solver; add the package EvScheduling.OrTools, and call UseOrTools");
        }
    }

    private static bool ChangesTheSchedule(PowerSettings settings) =>
        settings is not { Stations: [], Chargers: [], Circuits: [], SiteLimitKw: null, SiteLimits: [], Prices: [] }
        || settings is not { Efficiency: 1, ReserveStateOfCharge: 0, ReadyMinutes: 0, HandoverMinutes: 0 }
        || settings is not { Profiles: null, MinAmps: null, SlotMinutes: null, IsOnline: false };

    // An id need only be unique at its site, which the layout checks.
    private static void CheckEach<T>(
        Faults faults,
        string kind,
        T[] items,
        Func<T, string> idOf,
        Action<Faults, Subject, T> check
    )
        where T : class
    {
        for (int i = 0; i < items.Length; i++)
        {
            var item = new Subject(kind, items[i] is null ? null : idOf(items[i]), i);
            if (faults.Identify(item, items[i], ids: []))
            {
                check(faults, item, items[i]);
            }
        }
    }

    private static void Check(Faults faults, Subject item, Circuit circuit)
    {
        faults.NotNegative(item, "the limit in kW", circuit.LimitKw);
        faults.NotNegative(item, "the limit in amperes", circuit.LimitAmps);
        if (circuit is { LimitKw: null, LimitAmps: null })
        {
            faults.Add(item, "it has no limit, neither in kW nor in amperes");
        }
    }

    private static void Check(Faults faults, Subject item, SiteCharger charger)
    {
        faults.Positive(item, "the power", charger.PowerKw);
        faults.Within(item, "the number of phases", charger.Phases, 1, Phases.All);
        faults.Within(item, "the first line", charger.FirstLine, 1, Phases.All);
        faults.Within(item, "the current", (int?)charger.Current, 0, (int)CurrentKind.Dc);
        faults.Within(item, "the connector", charger.ConnectorId, 1, Faults.MostChargersAtStation);
        faults.Within(item, "the profiles' unit", (int?)charger.OcppUnit, 0, (int)ProfileUnit.Amperes);
        faults.Within(item, "the most periods", charger.OcppPeriods, ProfileLimits.LeastPeriods);
    }
}
