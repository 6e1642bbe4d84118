namespace EvScheduling.Routing;

/// <summary>
/// What routers need of a network at one default speed, whatever the stations and vehicles. The network keeps it, so it
/// is made once for many runs. It is thread-safe.
/// </summary>
internal sealed class PreparedRoads(RoadNetwork network, double defaultSpeedKmh)
{
    private readonly object _gate = new();
    private Hierarchy? _hierarchy;

    public double DefaultSpeedKmh => defaultSpeedKmh;

    public SearchGraph Graph { get; } = new(network, defaultSpeedKmh);

    /// <summary>The hierarchy, which is made when first needed.</summary>
    public Hierarchy HierarchyWith(int maxDegree, CancellationToken cancellation)
    {
        lock (_gate)
        {
            if (_hierarchy?.MaxDegree != maxDegree)
            {
                _hierarchy = new Hierarchy(Graph, maxDegree, cancellation);
            }

            return _hierarchy;
        }
    }
}
