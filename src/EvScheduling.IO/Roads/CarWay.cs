namespace EvScheduling.IO;

/// <summary>A way, or a piece of one.</summary>
/// <param name="Id">Its number in the file.</param>
/// <param name="Nodes">Its nodes, by their indices in <see cref="IWayNodes"/>.</param>
/// <param name="Facts">What its tags say.</param>
internal readonly record struct CarWay(long Id, ArraySegment<int> Nodes, WayFacts Facts);
