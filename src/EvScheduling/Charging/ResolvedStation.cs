namespace EvScheduling;

/// <summary>A station in the form that the model works on: its chargers in pools. It is immutable.</summary>
internal sealed class ResolvedStation
{
    public ResolvedStation(int index, Station station, ChargerPool[] pools, PowerStep[]? committedLoad = null)
    {
        Index = index;
        Source = station;
        Pools = pools;
        CommittedLoad = committedLoad ?? [];
        SiteLimitKw = station.SiteLimitKw ?? double.PositiveInfinity;
        IsPlain = pools is [{ Kind.Hours: null }] && !HasSiteLimit;
        FreeAt = [.. pools.SelectMany(pool => pool.FreeAt)];
        StartsBusy = FreeAt.Any(double.IsFinite);
        PoolStarts = new int[pools.Length + 1];
        for (int pool = 0; pool < pools.Length; pool++)
        {
            PoolStarts[pool + 1] = PoolStarts[pool] + pools[pool].Chargers.Length;
        }
    }

    public int Index { get; }

    public Station Source { get; }

    /// <summary>The pools, the weakest first. A tie between pools goes to the first, which spares fast ones.</summary>
    public ChargerPool[] Pools { get; }

    /// <summary>The maximum power for all chargers together, or infinity.</summary>
    public double SiteLimitKw { get; }

    public bool HasSiteLimit => SiteLimitKw < double.PositiveInfinity;

    /// <summary>What the vehicles that are already charging draw. Only a live station has any.</summary>
    public PowerStep[] CommittedLoad { get; }

    /// <summary>
    /// Whether all chargers are alike, always open and under no site limit. That case has short cuts.
    /// </summary>
    public bool IsPlain { get; }

    public int ChargerCount => FreeAt.Length;

    /// <summary>When the chargers become free, one pool after another.</summary>
    public double[] FreeAt { get; }

    /// <summary>Whether any charger becomes free only at some time.</summary>
    public bool StartsBusy { get; }

    /// <summary>Where each pool starts in <see cref="FreeAt"/>, and where the last one ends.</summary>
    public int[] PoolStarts { get; }

    /// <summary>The traffic on the roads from it, or null where they are always free.</summary>
    public Traffic? Traffic { get; init; }

    /// <summary>How long a drive takes that leaves it at a minute, and takes so long on free roads.</summary>
    public double OnwardMinutes(double freeMinutes, double leavingMinute) =>
        Traffic is null || freeMinutes == 0 ? freeMinutes : freeMinutes * Traffic.FactorAt(leavingMinute);

    /// <summary>The plugs of the pools that meet a condition.</summary>
    public ulong PlugsOf(Func<ChargerPool, bool> counts) =>
        Pools.Where(counts).Aggregate(0UL, (plugs, pool) => plugs | pool.Plugs);

    /// <summary>This station with only some of its chargers, which become free at other times.</summary>
    public ResolvedStation With(Func<int, bool> hasCharger, Func<int, double> freeAt, PowerStep[] committedLoad)
    {
        var pools = Pools
            .Where(pool => pool.Chargers.Any(hasCharger))
            .Select(pool => new ChargerPool(pool.Kind, pool.Chargers.Where(hasCharger), freeAt));
        return With([.. pools], committedLoad);
    }

    /// <summary>This station with other chargers.</summary>
    public ResolvedStation With(ChargerPool[] pools, PowerStep[]? committedLoad = null) =>
        new(Index, Source, pools, committedLoad) { Traffic = Traffic };

    /// <summary>The index of a charger's pool, or -1 if there is no such charger.</summary>
    public int PoolIndexOf(int charger) => Array.FindIndex(Pools, pool => pool.Chargers.Contains(charger));

    public ChargerPool PoolOf(int charger) => Pools[PoolIndexOf(charger)];
}
