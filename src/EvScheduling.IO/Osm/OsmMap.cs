namespace EvScheduling.IO;

/// <summary>What has been kept of an OpenStreetMap file, or of one of its blocks, whatever its format.</summary>
internal sealed class OsmMap(OsmSelection selection)
{
    /// <summary>The objects in the order of the file. Overpass may give one more than once.</summary>
    public List<OsmObject> Objects { get; } = [];

    /// <summary>The ways that were summarised, in the order of the file. They are not among the objects.</summary>
    public List<WayList> WayLists { get; } = [];

    public NodePlaces Places { get; } = new();

    /// <summary>What Overpass has said of a query that it could not finish.</summary>
    public string? Failure { get; private set; }

    public bool Keeps(OsmId id, OsmTags tags) => selection.KeepsObject(id, tags);

    public void AddPlace(long node, OsmPoint point)
    {
        if (selection.KeepsPlace(node))
        {
            Places.Add(node, point);
        }
    }

    /// <summary>Adds a node. Its tags are copied if it is kept.</summary>
    public void AddNode(long number, OsmPoint point, OsmTags tags)
    {
        AddPlace(number, point);
        var id = new OsmId(OsmKind.Node, number);
        if (!tags.IsEmpty && Keeps(id, tags))
        {
            Objects.Add(new OsmObject(id, tags.Copy()) { Centre = point });
        }
    }

    /// <summary>Adds a way. Its tags and nodes are copied if it is kept.</summary>
    public void AddWay(OsmId id, OsmTags tags, ReadOnlySpan<long> nodes)
    {
        if (!Keeps(id, tags))
        {
            return;
        }

        if (selection.SummaryOfWay is not { } summaryOf)
        {
            Objects.Add(new OsmObject(id, tags.Copy()) { Nodes = nodes.ToArray() });
            return;
        }

        if (WayLists.Count == 0)
        {
            WayLists.Add(new WayList());
        }

        WayLists[^1].Add(id.Number, summaryOf(tags), nodes);
    }

    /// <summary>Adds an object of any kind, as the formats in text give it.</summary>
    public void Add(OsmObject item)
    {
        if (item.Id.Kind == OsmKind.Node)
        {
            AddNode(item.Id.Number, item.Centre ?? OsmPoint.FromDegrees(null, null), item.Tags);
        }
        else if (item.Id.Kind == OsmKind.Way && selection.SummaryOfWay is not null)
        {
            AddWay(item.Id, item.Tags, item.Nodes);
        }
        else if (Keeps(item.Id, item.Tags))
        {
            Objects.Add(item);
        }
    }

    /// <summary>Takes a remark of Overpass. Those that start with "runtime remark" only inform.</summary>
    public void AddRemark(string? remark)
    {
        if (remark is not null && !remark.StartsWith("runtime remark", StringComparison.Ordinal))
        {
            Failure ??= remark;
        }
    }

    public void AddAll(OsmMap later)
    {
        Objects.AddRange(later.Objects);
        WayLists.AddRange(later.WayLists);
        Places.AddAll(later.Places);
    }
}
