namespace EvScheduling;

/// <summary>Those plugs of a charger that give the same current at the same power. Unknown power is infinite.</summary>
internal readonly record struct Outlet(ulong Plugs, double PowerKw, bool IsDc, int Phases);

/// <summary>All that makes chargers interchangeable.</summary>
/// <param name="Outlets">The outlets, in the order in which a vehicle prefers them.</param>
/// <param name="Hours">When a charge may start, or null for always.</param>
/// <param name="Tariff">What a charge costs, or null for nothing.</param>
/// <param name="DefaultMinutes">The length of a charge whose energy or power is unknown.</param>
internal sealed record ChargerKind(
    ListByValue<Outlet> Outlets,
    OpeningHours? Hours,
    ResolvedTariff? Tariff,
    double DefaultMinutes
);

/// <summary>The chargers of one station that are interchangeable.</summary>
internal sealed class ChargerPool
{
    /// <summary>Takes the chargers' indices in their station, and when each becomes free.</summary>
    public ChargerPool(ChargerKind kind, IEnumerable<int> chargers, Func<int, double> freeAt)
    {
        Kind = kind;
        Outlets = (Outlet[])kind.Outlets.Items;
        Plugs = Outlets.Aggregate(0UL, (plugs, outlet) => plugs | outlet.Plugs);
        Chargers = [.. chargers.OrderBy(freeAt)];
        FreeAt = [.. Chargers.Select(freeAt)];
    }

    public ChargerKind Kind { get; }

    /// <summary>The outlets of each charger. A vehicle takes the first that fits.</summary>
    public Outlet[] Outlets { get; }

    public ulong Plugs { get; }

    /// <summary>The chargers' indices in their station, in the order in which they become free.</summary>
    public int[] Chargers { get; }

    /// <summary>When each of <see cref="Chargers"/> becomes free.</summary>
    public double[] FreeAt { get; }

    public bool IsEverOpen => Kind.Hours?.IsEverOpen != false;

    /// <summary>The first minute from this one on at which a charge may start.</summary>
    public double NextOpen(double minute) => Kind.Hours is { } hours ? hours.NextOpen(minute) : minute;
}
