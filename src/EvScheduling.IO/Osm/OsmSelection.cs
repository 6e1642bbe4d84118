namespace EvScheduling.IO;

/// <summary>What one pass through a file keeps. Its functions may be called from several threads at once.</summary>
/// <param name="KeepsObject">Whether to keep an object. Its tags are valid only during the call.</param>
/// <param name="KeepsPlace">Whether to keep the place of the node with a number.</param>
/// <param name="SummaryOfWay">If given, the ways that are kept go into a <see cref="WayList"/> with this.</param>
internal sealed record OsmSelection(
    Func<OsmId, OsmTags, bool> KeepsObject,
    Func<long, bool> KeepsPlace,
    Func<OsmTags, object>? SummaryOfWay = null
);
