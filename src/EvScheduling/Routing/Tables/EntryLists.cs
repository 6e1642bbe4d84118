namespace EvScheduling.Routing;

/// <summary>A station that is reached from some node, and at what cost.</summary>
internal readonly record struct StationEntry(int Node, int Station, long Cost);

/// <summary>The stations that are reached from each node.</summary>
internal static class EntryLists
{
    public static Grouped<StationEntry> Of(ReadOnlySpan<StationEntry> entries, int nodeCount) =>
        new(entries, entry => entry.Node, nodeCount);

    public static Grouped<StationEntry> Of(RoadStations stations)
    {
        var entries = stations.Entries.SelectMany(
            (ofStation, station) => ofStation.Select(entry => new StationEntry(entry.Node, station, entry.Cost))
        );
        return Of([.. entries], stations.Graph.NodeCount);
    }
}
