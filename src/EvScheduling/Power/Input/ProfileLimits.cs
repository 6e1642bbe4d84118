namespace EvScheduling.Power;

/// <summary>The unit in which a charger takes its limits.</summary>
public enum ProfileUnit
{
    /// <summary>Whole watts, on all phases together.</summary>
    Watts,

    /// <summary>Tenths of an ampere, on each phase.</summary>
    Amperes,
}

/// <summary>
/// What chargers accept in a profile. A plan that is made for them keeps to these limits, changes power only at whole
/// seconds, and has few starts and changes. A <see cref="SiteCharger"/> may have limits of its own.
/// </summary>
public sealed record ProfileLimits
{
    /// <summary>One period to wait, one to charge, and one to stop.</summary>
    internal const int LeastPeriods = 3;

    /// <summary>The unit of AC chargers. The default is watts. DC chargers always get watts.</summary>
    public ProfileUnit Unit { get; init; }

    /// <summary>The most periods in a profile, at least 3. The default is 24.</summary>
    public int MostPeriods { get; init; } = 24;
}
