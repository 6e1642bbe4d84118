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

    /// <summary>Makes a way ready to be added. Several threads may call it at once.</summary>
    public CarWay Describe(long id, long[] nodeNumbers, TagLookup tags, WayProfile profile)
    {
        bool isFerry = Ferry.Is(tags);
        int[] indices = profile.IsClosed ? [] : nodes.IndicesOf(nodeNumbers);
        return new CarWay(id, indices, profile, isFerry, isFerry ? Ferry.Minutes(tags) : null);
    }

    /// <summary>Adds a way if a car may use it, and else counts it. A speed given here wins over the tags.</summary>
    public void Add(CarWay way, TagLookup tags, double? speedKmh = null)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        if (way.Profile.IsClosed)
        {
            CountClosedWay(tags);
            return;
        }

        _pointCount += way.Nodes.Length;
        if (_pointCount > Limits.MostRoadPoints)
        {
            throw source.Error($"its roads have more than the limit of {Limits.MostRoadPoints} points");
        }

        if (speedKmh is not null)
        {
            _ways.Add(way with { Profile = way.Profile.WithSpeed(speedKmh.Value), FerryMinutes = null });
            return;
        }

        CountUnusableMaxSpeed(tags);
        if (way is { IsFerry: true, FerryMinutes: null })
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

    private void CountClosedWay(TagLookup tags)
    {
        string what = HighwayClasses.AreAllForCars(tags("highway"))
            ? "Roads left out as closed to cars"
            : "Footways, paths and the like, which were left out";
        source.Warnings.Count(what);
    }

    private void CountUnusableMaxSpeed(TagLookup tags)
    {
        string? maxSpeed = tags("maxspeed");
        if (maxSpeed is not null && MaxSpeed.Parse(maxSpeed) is null)
        {
            source.Warnings.Count("Roads whose maxspeed gives no speed, and which run at a default", maxSpeed);
        }
    }
}
