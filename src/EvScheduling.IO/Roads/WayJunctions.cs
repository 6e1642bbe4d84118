using System.Globalization;
using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>
/// Makes the junctions at which the roads of a <see cref="WayNetwork"/> end. At an open node all roads share one
/// junction. At a barrier each road ends on a junction of its own, so that no route leads from one to another.
/// </summary>
internal sealed class WayJunctions(RoadNetworkBuilder builder, IWayNodes nodes, RoadAccess[] accessOfNode)
{
    // The id of the junction that all roads at a node share, once it has been added.
    private readonly string?[] _sharedIdOf = new string?[nodes.Count];
    private readonly List<Road> _gates = [];
    private int _barrierSides;

    /// <summary>
    /// The roads that lead through access-only barriers, which the caller adds to the network. Each has no length, is
    /// access-only, and joins one side of a barrier to a shared junction in its middle.
    /// </summary>
    public IReadOnlyList<Road> Gates => _gates;

    /// <summary>Adds what a road needs in order to end at a node, and gives the id of the junction to end on.</summary>
    public string AddRoadEnd(int node)
    {
        var access = accessOfNode[node];
        string id = access == RoadAccess.Closed ? IdOf(node) : SharedJunction(node);
        if (access == RoadAccess.Open)
        {
            return id;
        }

        _barrierSides++;
        string sideId = $"{id}#{_barrierSides}";
        builder.AddJunction(sideId, nodes.PositionOf(node));
        if (access == RoadAccess.AccessOnly)
        {
            _gates.Add(new Road(sideId, id) { IsAccessOnly = true });
        }

        return sideId;
    }

    private string IdOf(int node) => nodes.NumberOf(node).ToString(CultureInfo.InvariantCulture);

    private string SharedJunction(int node)
    {
        if (_sharedIdOf[node] is not { } id)
        {
            id = IdOf(node);
            _sharedIdOf[node] = id;
            builder.AddJunction(id, nodes.PositionOf(node));
        }

        return id;
    }
}
