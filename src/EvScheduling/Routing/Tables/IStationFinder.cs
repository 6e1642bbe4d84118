namespace EvScheduling.Routing;

/// <summary>One thread's search for the least costs from a vehicle's exits to stations.</summary>
internal interface IStationFinder
{
    /// <summary>The nearest stations. There are fewer than asked for only if no others can be reached.</summary>
    NearestStations FindNearest(in Exits exits, int count);

    /// <summary>The cost to each of some stations.</summary>
    void FindEach(in Exits exits, ReadOnlySpan<int> stations, Span<long> costs);

    /// <summary>The cost to every station. The next call overwrites it.</summary>
    long[] FindAll(in Exits exits);
}

/// <summary>The stations that are nearest to some place, the nearest first.</summary>
/// <param name="Stations">The stations.</param>
/// <param name="Costs">The cost to each.</param>
/// <param name="Rest">A floor on the time to any other station, and one on the length, packed as one cost.</param>
internal sealed record NearestStations(int[] Stations, long[] Costs, long Rest);
