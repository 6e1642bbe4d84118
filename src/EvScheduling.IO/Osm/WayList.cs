using System.Runtime.InteropServices;

namespace EvScheduling.IO;

/// <summary>
/// Ways with no object of their own, which spares the garbage collector most of a map. Each has a summary in the place
/// of its tags.
/// </summary>
internal sealed class WayList
{
    private readonly List<Way> _ways = [];
    private readonly List<long> _nodes = [];

    public ReadOnlySpan<Way> Ways => CollectionsMarshal.AsSpan(_ways);

    /// <summary>The numbers of the nodes of all ways, one way after another.</summary>
    public ReadOnlySpan<long> Nodes => CollectionsMarshal.AsSpan(_nodes);

    public void Add(long number, object summary, ReadOnlySpan<long> nodes)
    {
        _ways.Add(new Way(number, summary, _nodes.Count..(_nodes.Count + nodes.Length)));
        _nodes.AddRange(nodes);
    }

    /// <summary>A way, and where its nodes stand among those of all.</summary>
    internal readonly record struct Way(long Number, object Summary, Range Nodes);
}
