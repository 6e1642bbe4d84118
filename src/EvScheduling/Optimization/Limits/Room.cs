using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>The places left at each station while one plan is being filled in.</summary>
internal sealed class Room
{
    private readonly SchedulingProblem _problem;
    private readonly StationRings _rings;
    private readonly int[] _limits;
    private readonly int[] _placesLeft;

    // Infinite for a full station and 0 otherwise, so that adding it strikes full stations from a row.
    private readonly double[] _fullMask;
    private int _fullCount;

    /// <summary>Starts with all places free, under the given limits or else the problem's own.</summary>
    public Room(SchedulingProblem problem, int[]? limits = null)
    {
        _problem = problem;
        _rings = problem.NewRings();
        _limits = limits ?? problem.Limits;
        _placesLeft = new int[problem.Stations.Count];
        _fullMask = new double[problem.Stations.Count];
        Reset();
    }

    public bool IsAllTaken => _fullCount == _placesLeft.Length;

    /// <summary>Frees all places.</summary>
    public void Reset()
    {
        _limits.CopyTo(_placesLeft, 0);
        Array.Clear(_fullMask);
        _fullCount = 0;
        for (int station = 0; station < _placesLeft.Length; station++)
        {
            MarkIfFull(station);
        }
    }

    public bool Has(int station, int places = 1) => _placesLeft[station] >= places;

    public void Take(int station, int places = 1)
    {
        _placesLeft[station] -= places;
        MarkIfFull(station);
    }

    /// <summary>
    /// Takes a place at the wished station, or else at the nearest usable one with room. Returns that station, or
    /// <see cref="SchedulingProblem.Unserved"/>. A negative wish names no station.
    /// </summary>
    public int TakeNearest(int vehicle, int wish)
    {
        bool canGrantWish = wish >= 0 && Has(wish);
        int station = canGrantWish ? wish : NearestWithRoom(vehicle);
        if (station >= 0)
        {
            Take(station);
        }

        return station;
    }

    private int NearestWithRoom(int vehicle) =>
        IsAllTaken ? SchedulingProblem.Unserved : _rings.FindNearest(_problem.Fleet, vehicle, _fullMask).Station;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkIfFull(int station)
    {
        if (_placesLeft[station] == 0)
        {
            _fullMask[station] = double.PositiveInfinity;
            _fullCount++;
        }
    }
}
