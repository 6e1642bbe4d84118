using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>
/// The one home of the queue rule: who charges where and when at a station. Vehicles are served one after another, and
/// each takes the fitting charger that finishes it first, or that of the pool which a plan gives it. A charge starts
/// when its vehicle is there and its charger is free and open, and draws what the site limit leaves. An instance is one
/// thread's scratch space. It simulates one station at a time, and allocates nothing once it has seen the largest.
/// </summary>
internal sealed class StationSimulator
{
    // When each charger becomes free, one pool after another. Each pool's part is kept by FreeTimes.
    private double[] _freeAt = [];
    private ResolvedStation _station = null!;

    // The number of chargers at a plain station, which is the common case and has short cuts. Otherwise 0.
    private int _plainChargers;

    // It is made for the first station that has a site limit.
    private SiteSupply? _supply;

    /// <summary>Whether a vehicle may be served after one that asked later, as in a planned order.</summary>
    public bool ServesInAnyOrder { get; init; }

    /// <summary>A measure of the effort that site limits have taken.</summary>
    public long SiteLimitSteps => _supply?.Steps ?? 0;

    /// <summary>A simulator for each station, for methods that book at all of them in turn.</summary>
    public static StationSimulator[] ForEach(StationSet stations) =>
        Arrays.Of(stations.Count, s => new StationSimulator().Start(stations[s]));

    /// <summary>Begins at a station that has served nobody.</summary>
    public StationSimulator Start(ResolvedStation station)
    {
        FreeAllChargers(station);
        if (station.HasSiteLimit)
        {
            StartSupply(resumeFrom: null);
        }

        return this;
    }

    /// <summary>
    /// Begins at a station that has served some vehicles, for others that arrive at <paramref name="since"/> or later.
    /// A pool's chargers become free at the latest ends among those that it has served, so it suffices to look back
    /// while an earlier entry can still end late enough to matter.
    /// </summary>
    /// <returns>The number of entries that it looked at.</returns>
    public int Resume(ResolvedStation station, ReadOnlySpan<QueueEntry> served, double since)
    {
        FreeAllChargers(station);
        if (station.HasSiteLimit)
        {
            StartSupply(resumeFrom: served.IsEmpty ? null : served[^1].Headroom);
        }

        bool hasOnePool = station.Pools.Length == 1;
        int position = served.Length - 1;
        for (; position >= 0 && served[position].LatestEnd > since; position--)
        {
            ref readonly var entry = ref served[position];
            var freeTimes = FreeTimesOf(entry.Pool);
            if (hasOnePool && entry.LatestEnd <= freeTimes[0])
            {
                break;
            }

            // Among few chargers, a test that cannot be predicted would take longer than what it spares.
            bool isKnownToBeOver = _plainChargers > FreeTimes.Few && entry.End <= since;
            if (!isKnownToBeOver)
            {
                FreeTimes.ReplaceEarliest(freeTimes, Doubles.Max(entry.End, freeTimes[0]));
            }
        }

        return served.Length - position;
    }

    /// <summary>Notes in the entry that was served last what <see cref="Resume"/> needs of a site limit.</summary>
    public void SaveHeadroom(ref QueueEntry entry)
    {
        if (_station.HasSiteLimit)
        {
            entry.Headroom ??= new Headroom();
            entry.Headroom.CopyFrom(_supply!.Headroom);
        }
    }

    /// <summary>When the first of a pool's chargers becomes free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FreeAt(int pool) => _freeAt[pool == 0 ? 0 : _station.PoolStarts[pool]];

    /// <summary>
    /// The charge that one pool could give the next vehicle. One that cannot end before <paramref name="cutoff"/> may
    /// come back with any end from there on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Charge Offer(int pool, in Arrival arrival, double cutoff = double.PositiveInfinity)
    {
        double ready = Doubles.Max(FreeAt(pool), arrival.Minute);
        return _plainChargers > 0
            ? new Charge(pool, ready, ready + arrival.ShortestChargeMinutes)
            : OfferInFull(pool, arrival, ready, cutoff);
    }

    /// <summary>The charge that the next vehicle gets: that which ends first, and of equals the weakest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Charge FirstToFinish(in Arrival arrival) =>
        _plainChargers > 0 ? Offer(0, arrival) : FirstOfAllPools(arrival);

    /// <summary>
    /// Gives the pool's first free charger to a charge that was offered. Its end may have been put later.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Book(in Arrival arrival, in Charge charge)
    {
        if (_plainChargers == 0 && _station.HasSiteLimit)
        {
            BookPower(arrival, charge.Pool);
        }

        FreeTimes.ReplaceEarliest(FreeTimesOf(charge.Pool), charge.End);
    }

    /// <summary>Books the next vehicle by the queue rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Charge Serve(in Arrival arrival)
    {
        var charge = FirstToFinish(arrival);
        Book(arrival, charge);
        return charge;
    }

    /// <summary>Books the next vehicle in a pool that fits it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Charge Serve(in Arrival arrival, int pool)
    {
        var charge = Offer(pool, arrival);
        Book(arrival, charge);
        return charge;
    }

    /// <summary>The power over time of the charge that was booked last, as stretches above 0.</summary>
    public PowerStep[] PowerOf(in Arrival arrival, in Charge charge) =>
        _station.HasSiteLimit
            ? _supply!.BookedPower()
            : ChargeModel.StepsOf(arrival.DrawAt(_station.Pools[charge.Pool]), charge.Start, charge.End);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FreeAllChargers(ResolvedStation station)
    {
        double[] initial = station.FreeAt;
        if (_freeAt.Length < initial.Length)
        {
            _freeAt = new double[initial.Length];
        }

        // Most stations have so few chargers that a loop beats a call to copy them.
        double[] freeAt = _freeAt;
        for (int i = 0; i < initial.Length; i++)
        {
            freeAt[i] = initial[i];
        }

        _station = station;
        _plainChargers = station.IsPlain ? initial.Length : 0;
    }

    private void StartSupply(Headroom? resumeFrom)
    {
        _supply ??= new SiteSupply();
        _supply.Start(_station, resumeFrom);
    }

    // The strongest pool goes first, since it mostly wins, and its end then spares working out the others.
    private Charge FirstOfAllPools(in Arrival arrival)
    {
        var first = Offer(_station.Pools.Length - 1, arrival);
        for (int pool = _station.Pools.Length - 2; pool >= 0; pool--)
        {
            var offer = Offer(pool, arrival, cutoff: Math.BitIncrement(first.End));
            if (offer.End <= first.End)
            {
                first = offer;
            }
        }

        return first;
    }

    private Charge OfferInFull(int pool, in Arrival arrival, double ready, double cutoff)
    {
        var chargers = _station.Pools[pool];
        double start = chargers.NextOpen(ready);
        if (start + arrival.ShortestChargeMinutes >= cutoff)
        {
            return new Charge(pool, start, double.PositiveInfinity);
        }

        var unhindered = new Charge(pool, start, start + arrival.ChargeMinutes(_station.Pools, pool));
        if (!_station.HasSiteLimit || unhindered.End >= cutoff)
        {
            return unhindered;
        }

        return _supply!.Offer(chargers, arrival, unhindered, EarliestLaterStart(arrival));
    }

    // In order of arrival or of request, none after this one arrives before it asked.
    private double EarliestLaterStart(in Arrival arrival)
    {
        double firstFree = double.PositiveInfinity;
        for (int pool = 0; pool < _station.Pools.Length; pool++)
        {
            firstFree = Doubles.Min(firstFree, FreeAt(pool));
        }

        return ServesInAnyOrder ? firstFree : Doubles.Max(firstFree, arrival.Vehicle.RequestMinute);
    }

    private void BookPower(in Arrival arrival, int pool)
    {
        if (!_supply!.HasOffered(arrival, pool))
        {
            Offer(pool, arrival);
        }

        _supply.Book();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> FreeTimesOf(int pool)
    {
        if (_plainChargers > 0)
        {
            return _freeAt.AsSpan(0, _plainChargers);
        }

        int[] poolStarts = _station.PoolStarts;
        return _freeAt.AsSpan(poolStarts[pool], poolStarts[pool + 1] - poolStarts[pool]);
    }
}
