using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>
/// A Lagrange multiplier for each scarce resource: the charger time of each pool in each slot, and the places of each
/// station. Multipliers are in units of cost, and never negative. Outside the slots, charger time is free.
/// </summary>
internal sealed class Multipliers
{
    private const int MostSlots = 400;
    private const int MostPoolSlots = 1 << 23;

    // All stations' pools are numbered in one sequence. This is the number of each station's first, and then the count.
    private readonly int[] _firstPool;

    // It is null for a pool whose time nobody has wanted yet, and which is therefore free.
    private readonly PoolTime?[] _times;
    private readonly StationSet _stations;
    private readonly SlotGrid _grid;

    public Multipliers(SchedulingProblem problem, double first, double last, double wantedSlotMinutes)
    {
        _stations = problem.StationSet;
        _firstPool = new int[_stations.Count + 1];
        for (int s = 0; s < _stations.Count; s++)
        {
            _firstPool[s + 1] = _firstPool[s] + _stations[s].Pools.Length;
        }

        _times = new PoolTime[_firstPool[^1]];
        _grid = new SlotGrid(first, last, wantedSlotMinutes, Math.Clamp(MostPoolSlots / _times.Length, 1, MostSlots));
        Places = new Resources(
            Arrays.Of(Resources.WholeVectors(_stations.Count), s => (double)problem.Limits.ElementAtOrDefault(s))
        );
    }

    public ref readonly SlotGrid Grid => ref _grid;

    /// <summary>The places of the stations.</summary>
    public Resources Places { get; }

    /// <summary>The charger time of the pools that have been wanted.</summary>
    public List<PoolTime> Times { get; } = [];

    /// <summary>The worth of all supply, at the multipliers.</summary>
    public double WorthOfSupply() => Places.WorthOfSupply() + Times.Sum(time => time.WorthOfSupply());

    /// <summary>What a vehicle pays for a place at a station.</summary>
    public double ForPlace(int station) => Places.Values[station];

    /// <summary>The charger time of a pool, or null where it is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolTime? PricedTimeOf(int station, int pool) =>
        _times[_firstPool[station] + pool] is { IsFree: false } time ? time : null;

    public PoolTime TimeOf(int station, int pool)
    {
        ref var time = ref _times[_firstPool[station] + pool];
        if (time is null)
        {
            time = new PoolTime(_grid, _stations[station].Pools[pool]);
            Times.Add(time);
        }

        return time;
    }

    /// <summary>What a vehicle pays for the charger time of a charge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ForTime(int station, in Charge charge) =>
        PricedTimeOf(station, charge.Pool)?.PaymentFor(charge.Start, charge.End) ?? 0;

    /// <summary>Adds what a choice uses, times a factor.</summary>
    public void AddUse(in Choice choice, double factor)
    {
        if (choice.Station != SchedulingProblem.Unserved)
        {
            TimeOf(choice.Station, choice.Pool).AddUse(choice.Start, choice.End, factor);
            Places.Use[choice.Station] += factor;
        }
    }
}
