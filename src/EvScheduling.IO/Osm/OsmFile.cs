using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>An OpenStreetMap file: PBF, XML, or Overpass's JSON. Its objects may stand in any order.</summary>
internal sealed class OsmFile(Source source, JsonElement jsonRoot = default)
{
    // The places of all nodes take about twice the size of a PBF file. A larger file is read twice to spare that.
    private const long MostBytesForOnePass = 256 * Limits.Mebibyte;

    private bool _hasWarned;

    public Source Source => source;

    /// <summary>The objects that pass a test, with the places of at least the nodes of the ways among them.</summary>
    public OsmMap Read(Func<OsmId, OsmTags, bool> keeps, Func<OsmTags, object>? summaryOfWay = null)
    {
        bool isSmall = source.Length <= MostBytesForOnePass;
        var map = Pass(new OsmSelection(keeps, _ => isSmall, summaryOfWay));
        if (!isSmall)
        {
            var wanted = map.Objects.SelectMany(item => item.Nodes).ToHashSet();
            map.WayLists.ForEach(ways => wanted.UnionWith(ways.Nodes.ToArray()));
            map.AddAll(Pass(new OsmSelection((_, _) => false, wanted.Contains)));
        }

        if (map.Failure is not null && !_hasWarned)
        {
            _hasWarned = true;
            source.Warnings.Note($"It is incomplete, by Overpass's remark {Source.Quote(map.Failure)}.");
        }

        return map;
    }

    private OsmMap Pass(OsmSelection selection)
    {
        switch (source.Kind)
        {
            case ContentKind.Pbf:
                source.Format = "OpenStreetMap PBF";
                return OsmPbf.Read(source, selection);
            case ContentKind.Json:
                source.Format = "Overpass JSON";
                return OverpassJson.Read(source, jsonRoot, selection);
            default:
                source.Format = "OpenStreetMap XML";
                return OsmXml.Read(source, selection);
        }
    }
}
