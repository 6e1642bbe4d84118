using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>The places left at each station while one plan is being filled in.</summary>
internal sealed class Room
{
    private readonly int[] _limits;
    private readonly int[] _placesLeft;
    private readonly OpenStations _withRoom;

    /// <summary>Starts with all places free, under the given limits or else the problem's own.</summary>
    public Room(SchedulingProblem problem, int[]? limits = null)
    {
        _limits = limits ?? problem.Limits;
        _placesLeft = new int[problem.Stations.Count];
        bool canFillUp = problem.HasLimits || limits is not null;
        _withRoom = canFillUp ? OpenStations.Of(problem) : new OpenStations(problem.Fleet, problem.NewRings());
        Reset();
    }

    public bool IsAllTaken => _withRoom.IsEmpty;

    /// <summary>Frees all places.</summary>
    public void Reset()
    {
        _limits.CopyTo(_placesLeft, 0);
        _withRoom.OpenAll();
        for (int station = 0; station < _placesLeft.Length; station++)
        {
            CloseIfFull(station);
        }
    }

    public bool Has(int station, int places = 1) => _placesLeft[station] >= places;

    public void Take(int station, int places = 1)
    {
        _placesLeft[station] -= places;
        CloseIfFull(station);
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

    /// <inheritdoc cref="OpenStations.NearestTo"/>
    public int NearestWithRoom(int vehicle) => _withRoom.NearestTo(vehicle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseIfFull(int station)
    {
        if (_placesLeft[station] == 0)
        {
            _withRoom.Set(station, isOpen: false);
        }
    }
}
