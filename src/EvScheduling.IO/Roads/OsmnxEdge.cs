namespace EvScheduling.IO;

/// <summary>An edge of an OSMnx graph, as its file gives it.</summary>
/// <param name="Where">What errors call it.</param>
/// <param name="From">The id of its source node.</param>
/// <param name="To">The id of its target node.</param>
/// <param name="IsDirected">Whether it leads only from its source to its target.</param>
/// <param name="Attributes">Its attributes as they are written.</param>
internal sealed record OsmnxEdge(string Where, string? From, string? To, bool IsDirected, TagLookup Attributes)
{
    /// <summary>An attribute in OpenStreetMap's spelling.</summary>
    public string? Tag(string key) => PythonTags.Plain(Attributes(key));
}
