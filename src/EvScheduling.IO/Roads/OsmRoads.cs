using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>The roads of an OpenStreetMap file.</summary>
internal static class OsmRoads
{
    public static RoadNetworkBuilder Read(OsmFile file)
    {
        var source = file.Source;
        var map = file.Read(BearsOnRoads);
        var objects = map.Objects;
        var network = new WayNetwork(source, new MapNodes(source, map.Places));
        var ways = new CarWay[objects.Count];
        Parallel.For(0, ways.Length, new ParallelOptions { CancellationToken = source.Cancellation }, Describe);

        var waysSeen = new HashSet<long>(ways.Length);
        for (int i = 0; i < ways.Length; i++)
        {
            var (id, tags) = objects[i];
            if (id.Kind == OsmKind.Node)
            {
                network.AddBarrier(id.Number, tags.Find);
            }
            else if (id.Kind == OsmKind.Relation)
            {
                network.Restrictions.Add(objects[i]);
            }
            else if (id.Number == 0 || waysSeen.Add(id.Number))
            {
                network.Add(ways[i], tags.Find);
            }
        }

        return network.Build();

        void Describe(int i)
        {
            var (id, tags) = objects[i];
            if (id.Kind == OsmKind.Way)
            {
                var profile = CarProfile.OfWay(tags.Find, mayDifferByDirection: tags.HasKey(CarProfile.NamesDirection));
                ways[i] = network.Describe(id.Number, objects[i].Nodes, tags.Find, profile);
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
