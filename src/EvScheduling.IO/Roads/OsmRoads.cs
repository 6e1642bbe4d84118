using System.Collections.Concurrent;
using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>The roads of an OpenStreetMap file.</summary>
internal static class OsmRoads
{
    public static RoadNetworkBuilder Read(OsmFile file)
    {
        var source = file.Source;
        var known = new ConcurrentDictionary<WayFacts, WayFacts>();
        var map = file.Read(BearsOnRoads, SharedFactsOf);
        var nodes = new MapNodes(source, map.Places);
        var network = new WayNetwork(source, nodes);
        AddWays(map.WayLists, nodes, network, source.Cancellation);
        foreach (var item in map.Objects)
        {
            if (item.Id.Kind == OsmKind.Node)
            {
                network.AddBarrier(item.Id.Number, item.Tags.Find);
            }
            else
            {
                network.Restrictions.Add(item);
            }
        }

        return network.Build();

        // A map has few different facts, and each is kept once.
        WayFacts SharedFactsOf(OsmTags tags)
        {
            var facts = WayFacts.Of(tags.Find, mayDifferByDirection: tags.HasKey(CarProfile.NamesDirection));
            return known.GetOrAdd(facts, facts);
        }
    }

    private static void AddWays(List<WayList> lists, MapNodes nodes, WayNetwork network, CancellationToken cancellation)
    {
        int[][] indices = new int[lists.Count][];
        var options = new ParallelOptions { CancellationToken = cancellation };
        Parallel.For(0, lists.Count, options, i => indices[i] = nodes.IndicesOf(lists[i].Nodes));
        var seen = new HashSet<long>(lists.Sum(list => list.Ways.Length));
        for (int i = 0; i < lists.Count; i++)
        {
            foreach (var (number, summary, range) in lists[i].Ways)
            {
                if (number == 0 || seen.Add(number))
                {
                    network.Add(new CarWay(number, new ArraySegment<int>(indices[i])[range], (WayFacts)summary));
                }
            }
        }
    }

    private static bool BearsOnRoads(OsmId id, OsmTags tags) =>
        id.Kind switch
        {
            OsmKind.Node => CarAccess.AtNode(tags.Find) != RoadAccess.Open,
            OsmKind.Way => tags.Find("highway") is not null || Ferry.Is(tags.Find),
            _ => RestrictionTags.IsRestriction(tags.Find),
        };

    private sealed class MapNodes : IWayNodes
    {
        private readonly Source _source;
        private readonly NodePlaces _places;
        private readonly HashSet<int> _atFault = [];

        public MapNodes(Source source, NodePlaces places)
        {
            _source = source;
            _places = places;
            places.Sort();
        }

        public int Count => _places.Count;

        public int[] IndicesOf(ReadOnlySpan<long> numbers)
        {
            int[] indices = new int[numbers.Length];
            for (int i = 0; i < indices.Length; i++)
            {
                indices[i] = _places.IndexOf(numbers[i], after: i > 0 ? indices[i - 1] : IWayNodes.Absent);
            }

            return indices;
        }

        public long NumberOf(int node) => _places.NumberAt(node);

        // A node is named only if it is at fault, which spares every other node a string.
        public Position PositionOf(int node)
        {
            var point = _places.PointAt(node);
            bool needsPlacing = point.IsOnEarth ? _source.Options.IsGcj02 : _atFault.Add(node);
            return needsPlacing
                ? _source.Place($"{_source.Name}, node {NumberOf(node)}", point.ToPosition())
                : point.ToPosition();
        }
    }
}
