namespace EvScheduling;

/// <summary>
/// One thread's set of the stations that a search still counts as open, such as those with room, and the nearest of
/// them to a vehicle. All are open at first.
/// </summary>
/// <param name="fleet">The vehicles.</param>
/// <param name="rings">Finds the nearest by going past the closed stations one by one.</param>
/// <param name="boxes">
/// Where given, it finds the nearest in their place, and goes past whole boxes of closed ones.
/// </param>
internal sealed class OpenStations(Fleet fleet, StationRings rings, OpenBoxes? boxes = null)
{
    // Infinite for a closed station and 0 otherwise, so that adding it strikes the closed ones from a row.
    private readonly double[] _mask = new double[fleet.Travel.Request.Stations.Count];
    private int _closedCount;

    public bool IsEmpty => _closedCount == _mask.Length;

    public static OpenStations Of(SchedulingProblem problem) =>
        new(problem.Fleet, problem.NewRings(), problem.SearchesBoxes ? new OpenBoxes(problem) : null);

    public bool IsOpen(int station) => _mask[station] == 0;

    public void OpenAll()
    {
        Array.Clear(_mask);
        _closedCount = 0;
        boxes?.OpenAll();
    }

    public void Set(int station, bool isOpen)
    {
        if (isOpen != IsOpen(station))
        {
            _mask[station] = isOpen ? 0 : double.PositiveInfinity;
            _closedCount += isOpen ? -1 : 1;
            boxes?.AddOpen(station, isOpen ? 1 : -1);
        }
    }

    /// <summary>
    /// The open and usable station with the shortest drive, and of equals the first, or
    /// <see cref="SchedulingProblem.Unserved"/>.
    /// </summary>
    public int NearestTo(int vehicle)
    {
        if (IsEmpty)
        {
            return SchedulingProblem.Unserved;
        }

        return boxes?.FindNearest(vehicle, _mask) ?? rings.FindNearest(fleet, vehicle, _mask).Station;
    }
}
