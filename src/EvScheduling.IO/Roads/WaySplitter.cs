using EvScheduling.Routing;

namespace EvScheduling.IO;

/// <summary>
/// Makes the roads of ways. A way is cut at each absent node. It is split into roads at every node that it shares with
/// another way or with itself, and at every barrier. The nodes in between only give a road its shape.
/// </summary>
internal sealed class WaySplitter
{
    private readonly Source _source;
    private readonly IWayNodes _nodes;
    private readonly RoadAccess[] _access;
    private readonly WayRestrictions _restrictions;
    private readonly RoadNetworkBuilder _builder = new();
    private readonly WayJunctions _junctions;
    private readonly List<CarWay> _pieces;

    // How often the pieces pass each node.
    private readonly int[] _visits;

    private WaySplitter(Source source, IWayNodes nodes, WayRestrictions restrictions, int wayCount)
    {
        _source = source;
        _nodes = nodes;
        _access = new RoadAccess[nodes.Count];
        _restrictions = restrictions;
        _junctions = new WayJunctions(_builder, nodes, _access);
        _pieces = new List<CarWay>(wayCount);
        _visits = new int[nodes.Count];
    }

    public static RoadNetworkBuilder Split(
        Source source,
        List<CarWay> ways,
        IWayNodes nodes,
        Dictionary<int, RoadAccess> barriers,
        WayRestrictions restrictions
    )
    {
        var splitter = new WaySplitter(source, nodes, restrictions, ways.Count);
        foreach (var way in ways)
        {
            splitter.CutAtAbsentNodes(splitter.WithSpeedOfFerry(way));
        }

        splitter.PlaceBarriers(barriers);
        splitter._pieces.ForEach(splitter.SplitIntoRoads);

        // Gates come last, so that a point on one snaps to the road beside it.
        foreach (var gate in splitter._junctions.Gates)
        {
            splitter._builder.AddRoad(gate);
        }

        return splitter._builder;
    }

    // The duration is that of the whole way, so each road that is made from it gets the speed that follows.
    private CarWay WithSpeedOfFerry(CarWay way)
    {
        if (way.Facts.FerryMinutes is not { } minutes)
        {
            return way;
        }

        Position[] points = [.. way.Nodes.Where(node => node != IWayNodes.Absent).Select(_nodes.PositionOf)];
        double km = points.Zip(points.Skip(1), (one, next) => one.DistanceKmTo(next)).Sum();
        return way with { Facts = way.Facts.WithSpeed(Ferry.SpeedKmh(km, minutes)) };
    }

    /// <summary>Keeps the pieces of a way that have two nodes or more, with no node twice in a row.</summary>
    private void CutAtAbsentNodes(CarWay way)
    {
        if (IsWhole(way.Nodes))
        {
            AddPiece(way);
            return;
        }

        int piecesBefore = _pieces.Count;
        var run = new List<int>(way.Nodes.Count);
        foreach (int node in way.Nodes)
        {
            if (node == IWayNodes.Absent)
            {
                _source.Warnings.Count("References to absent nodes, at which roads were cut");
                EndRun(way, run);
            }
            else if (run.Count == 0 || run[^1] != node)
            {
                run.Add(node);
            }
        }

        EndRun(way, run);
        if (_pieces.Count == piecesBefore)
        {
            _source.Warnings.Count("Roads left out for having no two nodes in a row");
        }
    }

    private void EndRun(CarWay way, List<int> run)
    {
        if (run.Count > 1)
        {
            AddPiece(way with { Nodes = run.ToArray() });
        }

        run.Clear();
    }

    private static bool IsWhole(ReadOnlySpan<int> nodes)
    {
        for (int i = 1; i < nodes.Length; i++)
        {
            if (nodes[i] == nodes[i - 1])
            {
                return false;
            }
        }

        return nodes.Length > 1 && !nodes.Contains(IWayNodes.Absent);
    }

    private void AddPiece(CarWay piece)
    {
        _pieces.Add(piece);
        foreach (int node in piece.Nodes.AsSpan())
        {
            _visits[node]++;
        }
    }

    private void PlaceBarriers(Dictionary<int, RoadAccess> barriers)
    {
        foreach (var (node, access) in barriers)
        {
            _access[node] = access;
        }

        int closed = barriers.Count(barrier => barrier.Value == RoadAccess.Closed && _visits[barrier.Key] > 0);
        _source.Warnings.Count("Barriers at which roads were cut", by: closed);
    }

    private void SplitIntoRoads(CarWay way)
    {
        _source.Cancellation.ThrowIfCancellationRequested();
        ReadOnlySpan<int> nodes = way.Nodes;
        int start = 0;
        for (int end = 1; end < nodes.Length; end++)
        {
            bool isJunction = _visits[nodes[end]] > 1 || _access[nodes[end]] != RoadAccess.Open;
            if (isJunction || end == nodes.Length - 1)
            {
                AddDirections(way, nodes[start..(end + 1)]);
                start = end;
            }
        }
    }

    /// <summary>Adds one two-way road if the directions are alike, and else a one-way road for each open one.</summary>
    private void AddDirections(CarWay way, ReadOnlySpan<int> nodes)
    {
        var (forward, backward) = way.Facts.Profile;
        long startNumber = _nodes.NumberOf(nodes[0]);
        long endNumber = _nodes.NumberOf(nodes[^1]);
        var road = new Road(_junctions.AddRoadEnd(nodes[0]), _junctions.AddRoadEnd(nodes[^1]))
        {
            Shape = PositionsOf(nodes[1..^1]),
            IsFerry = way.Facts.IsFerry,
            IsOneWay = forward != backward,
            SpeedKmh = forward.SpeedKmh,
            IsAccessOnly = forward.IsAccessOnly,
        };
        if (!forward.IsClosed)
        {
            _builder.AddRoad(road);
            _restrictions.NoteRoad(way.Id, startNumber, endNumber, road);
        }

        if (road.IsOneWay && !backward.IsClosed)
        {
            var back = road.TurnedRound() with { SpeedKmh = backward.SpeedKmh, IsAccessOnly = backward.IsAccessOnly };
            _builder.AddRoad(back);
            _restrictions.NoteRoad(way.Id, endNumber, startNumber, back);
        }
    }

    private Position[] PositionsOf(ReadOnlySpan<int> nodes)
    {
        var positions = new Position[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            positions[i] = _nodes.PositionOf(nodes[i]);
        }

        return positions;
    }
}
