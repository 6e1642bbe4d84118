using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// The number of <see cref="OpenStations"/> in each box of <see cref="SchedulingProblem.StationTree"/>. A search for
/// the nearest passes over the boxes that have none, so a full city costs it no more than a full station.
/// </summary>
internal sealed class OpenBoxes
{
    // A floor is lowered by this share, so that rounding never hides a station that ties with the nearest.
    private const double RoundingShare = 1e-15;

    private readonly SchedulingProblem _problem;
    private readonly PointTree _tree;
    private readonly BoxTree _boxes;
    private readonly int[] _openInNode;

    public OpenBoxes(SchedulingProblem problem)
    {
        _problem = problem;
        _tree = problem.StationTree;
        _boxes = _tree.Boxes;
        _openInNode = new int[_boxes.NodeNumbers];
        OpenAll();
    }

    public void OpenAll() => OpenAllIn(_boxes.Root);

    /// <summary>Changes the count of each box that holds the station.</summary>
    public void AddOpen(int station, int change)
    {
        int place = _tree.PlaceOf[station];
        var node = _boxes.Root;
        _openInNode[node.Number] += change;
        while (!_boxes.IsLeaf(node))
        {
            node = place < node.Middle ? node.Lower : node.Upper;
            _openInNode[node.Number] += change;
        }
    }

    /// <inheritdoc cref="OpenStations.NearestTo"/>
    /// <param name="vehicle">The vehicle.</param>
    /// <param name="mask">0 for each open station.</param>
    public int FindNearest(int vehicle, double[] mask)
    {
        var query = new Query(vehicle, Point3.Of(_problem.Vehicles[vehicle].Position), mask)
        {
            Station = SchedulingProblem.Unserved,
            Minutes = double.PositiveInfinity,
            Km = _problem.Fleet.Vehicles[vehicle].RangeKm,
        };
        Search(_boxes.Root, ref query);
        return query.Station;
    }

    private void OpenAllIn(in BoxTree.Node node)
    {
        _openInNode[node.Number] = node.ItemCount;
        if (!_boxes.IsLeaf(node))
        {
            OpenAllIn(node.Lower);
            OpenAllIn(node.Upper);
        }
    }

    // No trip is shorter than its chord, and a vehicle's longer trips take longer.
    private void Search(in BoxTree.Node node, ref Query query)
    {
        if (_openInNode[node.Number] == 0 || FloorKm(node, query) > query.Km)
        {
            return;
        }

        if (_boxes.IsLeaf(node))
        {
            SearchLeaf(node, ref query);
            return;
        }

        bool lowerIsNearer = FloorKm(node.Lower, query) <= FloorKm(node.Upper, query);
        Search(lowerIsNearer ? node.Lower : node.Upper, ref query);
        Search(lowerIsNearer ? node.Upper : node.Lower, ref query);
    }

    private void SearchLeaf(in BoxTree.Node leaf, ref Query query)
    {
        foreach (int station in _boxes.Items.AsSpan(leaf.Start, leaf.ItemCount))
        {
            var journey =
                query.Mask[station] == 0 ? _problem.UsableJourney(query.Vehicle, station) : Journey.Impossible;
            bool winsTie = journey.DriveMinutes == query.Minutes && station < query.Station;
            if (journey.DriveMinutes < query.Minutes || winsTie)
            {
                query.Station = station;
                query.Minutes = journey.DriveMinutes;
                query.Km = journey.Km;
            }
        }
    }

    private double FloorKm(in BoxTree.Node node, in Query query) =>
        Math.Sqrt(_boxes[node].SquaredKmTo(query.Origin)) * (1 - RoundingShare);

    /// <summary>A search, with the nearest station so far. Until it has one, the kilometres are the range.</summary>
    private record struct Query(int Vehicle, Point3 Origin, double[] Mask)
    {
        public int Station;
        public double Minutes;
        public double Km;
    }
}
