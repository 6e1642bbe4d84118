using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>
/// Collects a map's ways, which are lists of numbered nodes, with its barriers and turn restrictions.
/// </summary>
internal sealed class WayNetwork(Source source, IWayNodes nodes)
{
    private readonly List<CarWay> _ways = [];
    private readonly Dictionary<int, RoadAccess> _barriers = [];
    private long _pointCount;

    public WayRestrictions Restrictions { get; } = new(source);

    /// <summary>Adds a way if a car may use it, and else counts it.</summary>
    public void Add(CarWay way)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        var facts = way.Facts;
        if (facts.Profile.IsClosed)
        {
            source.Warnings.Count(
                facts.IsOfRoadClass
                    ? "Roads left out as closed to cars"
                    : "Footways, paths and the like, which were left out"
            );
            return;
        }

        _pointCount += way.Nodes.Count;
        if (_pointCount > Limits.MostRoadPoints)
        {
            throw source.Error($"its roads have more than the limit of {Limits.MostRoadPoints} points");
        }

        if (facts.UnusableMaxSpeed is { } maxSpeed)
        {
            source.Warnings.Count("Roads whose maxspeed gives no speed, and which run at a default", maxSpeed);
        }

        if (facts is { IsFerry: true, FerryMinutes: null, HasGivenSpeed: false })
        {
            source.Warnings.Count(
                $"Ferries with no duration, which run at {Ferry.UsualSpeedKmh} km/h",
                $"way/{way.Id}"
            );
        }

        _ways.Add(way);
    }

    /// <summary>Marks a node if its tags make it closed or access-only.</summary>
    public void AddBarrier(long number, TagLookup tags)
    {
        var access = CarAccess.AtNode(tags);
        if (access != RoadAccess.Open && nodes.IndicesOf([number]) is [int node and not IWayNodes.Absent])
        {
            _barriers[node] = access;
        }
    }

    /// <summary>Makes the roads. A way is cut at each node that is absent.</summary>
    public RoadNetworkBuilder Build()
    {
        // Sorting makes the network, and so every tie in it, the same whatever the order in the file.
        bool isSorted = Enumerable.Range(1, Math.Max(0, _ways.Count - 1)).All(i => _ways[i - 1].Id <= _ways[i].Id);
        var ways = isSorted ? _ways : [.. _ways.OrderBy(way => way.Id)];
        var builder = WaySplitter.Split(source, ways, nodes, _barriers, Restrictions);
        Restrictions.AddTo(builder);
        return builder;
    }
}
