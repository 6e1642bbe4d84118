namespace EvScheduling.IO;

/// <summary>The nodes that a map's ways may pass. Each has a dense index, besides its number in the file.</summary>
internal interface IWayNodes
{
    /// <summary>The index of a node that the file lacks.</summary>
    const int Absent = -1;

    int Count { get; }

    /// <summary>The index of each of some nodes. Several threads may call it at once.</summary>
    int[] IndicesOf(ReadOnlySpan<long> numbers);

    long NumberOf(int node);

    /// <summary>The checked position.</summary>
    Position PositionOf(int node);
}
