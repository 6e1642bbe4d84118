namespace EvScheduling.Power;

/// <summary>An energy to place in time. All its energies are at the plug, and so include the losses.</summary>
/// <param name="EnergyKwh">The energy still to deliver, if no stay of its vehicle charges ahead.</param>
/// <param name="Most">The maximum power over time, in order. There is at least one step.</param>
internal sealed record Stay(double EnergyKwh, PowerStep[] Most)
{
    public const int NoNext = -1;

    /// <summary>The priority of a stay whose charger does not obey, so that even the battery must give way.</summary>
    public const int Unyielding = int.MaxValue;

    /// <summary>Less than a milliwatt-hour is a rounding error.</summary>
    public const double LeastShortKwh = 1e-6;

    public double MinPowerKw { get; init; }

    /// <summary>What it has had before, which counts in a fair share.</summary>
    public double DeliveredKwh { get; init; }

    /// <summary>The part of its energy that it has been granted, and that no shortfall takes away again.</summary>
    public double AssuredKwh { get; init; }

    public int Priority { get; init; }

    /// <summary>It draws after this only where it would otherwise lose energy.</summary>
    public double ReadyMinute { get; init; } = double.PositiveInfinity;

    public Connection Connection { get; init; } = Connection.Direct;

    /// <summary>
    /// What its vehicle takes, if the plan chooses how long it holds a charger. Otherwise it is null.
    /// </summary>
    public Intake? Intake { get; init; }

    /// <summary>What its charger can be told, if the plan is made for profiles.</summary>
    public ProfileForm? Form { get; init; }

    /// <summary>Its power just before it begins. A stay that is planned again may be charging.</summary>
    public double BeforeKw { get; init; }

    /// <summary>The changes of power before it begins that its profile must hold too.</summary>
    public int PastChanges { get; init; }

    /// <summary>How often its power may still change. A profile has one period more than changes.</summary>
    public int MostChanges => (Form?.MostPeriods ?? int.MaxValue) - 1 - PastChanges;

    /// <summary>Its vehicle's battery, where the level of that is known.</summary>
    public StayBattery? Battery { get; init; }

    /// <summary>The index among the same stays of the one that it carries its charge over to.</summary>
    public int Next { get; init; } = NoNext;

    public double Arrival => Most[0].StartMinute;

    public double Departure => Most[^1].EndMinute;

    /// <summary>
    /// What it may charge for the later stays of its vehicle, until the battery is full. If it is too short for its
    /// trip, nothing would reach them.
    /// </summary>
    public double AheadKwh =>
        Next == NoNext || Battery!.ArrivalKwh + EnergyKwh < Battery.TripKwh - Faults.Smallest
            ? 0
            : Math.Max(0, Battery.CapacityKwh - Battery.ArrivalKwh - EnergyKwh);

    /// <summary>A shortfall of no more than this is a rounding error.</summary>
    public double RoundingKwh(Slots? slots) => LeastShortKwh + (Form?.RoundingKwh(Most[0].PowerKw, slots) ?? 0);

    /// <summary>The most of its energy that it could take if no limit held it back.</summary>
    public double AloneKwh()
    {
        if (Battery is not { Taper: { } taper, ArrivalKwh: var levelKwh })
        {
            return Math.Min(EnergyKwh, Most.Sum(step => step.EnergyKwh));
        }

        return taper.Charge(levelKwh, Most[0].PowerKw, levelKwh + EnergyKwh, Departure - Arrival).Kwh - levelKwh;
    }

    /// <summary>A stay that has no choice but to draw just so.</summary>
    public static Stay Fixed(PowerStep[] power) => new(power.Sum(step => step.EnergyKwh), power);

    /// <summary>The same stay, of one maximum power, between two other minutes.</summary>
    public Stay Between(double start, double end) =>
        this with
        {
            Most = [new PowerStep(start, Math.Max(start, end), Most[0].PowerKw)],
        };

    /// <summary>The same stay when its vehicle arrives with another level.</summary>
    public Stay ArrivingWith(double levelKwh) =>
        this with
        {
            Battery = Battery! with { ArrivalKwh = levelKwh },
            EnergyKwh = Math.Max(0, Battery.NeedKwh - levelKwh),
        };
}

/// <summary>A vehicle's battery during one stay.</summary>
/// <param name="CapacityKwh">The level at which it is full.</param>
/// <param name="ArrivalKwh">Its level on arrival, if no earlier stay charges ahead.</param>
/// <param name="NeedKwh">The level that it must leave with.</param>
/// <param name="TripKwh">What it uses until its next stay.</param>
/// <param name="Taper">Its curve, if it has one.</param>
internal sealed record StayBattery(double CapacityKwh, double ArrivalKwh, double NeedKwh, double TripKwh, Taper? Taper)
{
    /// <summary>
    /// The level at the next arrival. A vehicle that lacks energy for its trip is taken to come back empty.
    /// </summary>
    public double AfterTrip(double departureKwh) => Math.Max(0, departureKwh - TripKwh);

    /// <summary>The same battery once it has had some energy, and needs some more.</summary>
    public StayBattery After(double drawnKwh, double leftKwh) =>
        this with
        {
            ArrivalKwh = ArrivalKwh + drawnKwh,
            NeedKwh = ArrivalKwh + drawnKwh + leftKwh,
        };
}

/// <summary>A session at its site.</summary>
/// <param name="Index">Its place in the input.</param>
/// <param name="Session">The session.</param>
/// <param name="Stays">Its energy, in parts that follow each other in time.</param>
/// <param name="Tariff">What its energy costs, before surcharges and solar power.</param>
/// <param name="Scheduled">Its power in a schedule, if it comes from one.</param>
internal sealed record Member(
    int Index,
    ChargingSession Session,
    Stay[] Stays,
    ResolvedTariff? Tariff,
    PowerStep[]? Scheduled = null
);
