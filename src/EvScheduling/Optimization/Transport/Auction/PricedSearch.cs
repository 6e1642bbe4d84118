using System.Numerics;
using System.Runtime.CompilerServices;
using EvScheduling.Routing;

namespace EvScheduling.Optimization;

/// <summary>
/// One thread's way to find a vehicle's few stations of least cost plus price, without a look at all of them. Straight
/// lines let it search the boxes of <see cref="StationPrices"/>. Other trips are read ring by ring, until the rest is
/// too far even at the least price.
/// </summary>
internal sealed class PricedSearch(SchedulingProblem problem, DriveCosts costs, StationPrices prices, int count)
{
    // The work of looking at a box or at a station in a list, where an entry of a whole row counts 1.
    private const int StepWork = 6;

    private readonly CheapestStations _cheapest = new(count);
    private readonly StationRings? _rings = problem.SearchesBoxes ? null : problem.NewRings();
    private readonly BoxTree _boxes = prices.Tree.Boxes;
    private readonly double[] _floorsInLeaf = new double[PointTree.LeafSize];

    // The cost without the price, of each station that the present search has kept.
    private readonly double[] _costOf = new double[costs.Stations];
    private double[]? _valuesInRing;

    private int _vehicle;
    private Point3 _origin;
    private double _costPerKm;
    private double _rangeKm;

    public long Work { get; private set; }

    /// <summary>The cheapest usable stations, with their costs plus prices. The next call overwrites them.</summary>
    public CheapestStations Find(int vehicle)
    {
        _vehicle = vehicle;
        _cheapest.Clear();
        if (_rings is null)
        {
            SearchBoxes();
        }
        else
        {
            SearchRings(_rings);
        }

        return _cheapest;
    }

    /// <summary>The cost alone of a station that the last search found.</summary>
    public double CostOf(int station) => _costOf[station];

    private void Keep(int station, double cost)
    {
        double value = cost + prices.Prices[station];
        if (value < _cheapest.Cutoff)
        {
            _cheapest.Add(station, value);
            _costOf[station] = cost;
        }
    }

    private void SearchRings(StationRings rings)
    {
        double leastPrice = prices.FloorIn(_boxes.Root);
        rings.Start(problem.Fleet, _vehicle);
        while (rings.MoveNext(costs.LongestDriveUnder(_cheapest.Cutoff - leastPrice)))
        {
            var row = rings.Row;
            var values = ValuesIn(row);
            for (
                int place = _cheapest.NextToKeep(values, 0);
                place >= 0;
                place = _cheapest.NextToKeep(values, place + 1)
            )
            {
                Keep(row.StationAt(place), costs.OfDrive(row.Minutes[place]));
            }

            Work += row.IsWhole ? row.Count : StepWork * row.Count;
        }
    }

    private Span<double> ValuesIn(TripRow row)
    {
        _valuesInRing ??= new double[costs.Stations];
        var values = _valuesInRing.AsSpan(0, row.Count);
        row.Minutes.AsSpan(0, row.Count).CopyTo(values);
        costs.ToCosts(values);
        if (row.IsWhole)
        {
            Simd.Add(values, prices.Prices);
            return values;
        }

        for (int place = 0; place < values.Length; place++)
        {
            values[place] += prices.Prices[row.StationAt(place)];
        }

        return values;
    }

    private void SearchBoxes()
    {
        _origin = Point3.Of(problem.Vehicles[_vehicle].Position);
        _costPerKm = costs.OfDrive(problem.Travel.LeastMinutesPerKm(_vehicle));
        _rangeKm = problem.Fleet.Vehicles[_vehicle].RangeKm;
        Search(_boxes.Root);
    }

    // The half with the lower floor comes first, since it mostly lowers the cutoff enough to rule out the other.
    private void Search(in BoxTree.Node node)
    {
        if (_boxes.IsLeaf(node))
        {
            SearchLeaf(node);
            return;
        }

        Work += 2 * StepWork;
        double lowerFloor = FloorOf(node.Lower);
        double upperFloor = FloorOf(node.Upper);
        bool lowerIsFirst = lowerFloor <= upperFloor;
        if (Doubles.Min(lowerFloor, upperFloor) < _cheapest.Cutoff)
        {
            Search(lowerIsFirst ? node.Lower : node.Upper);
        }

        if (Doubles.Max(lowerFloor, upperFloor) < _cheapest.Cutoff)
        {
            Search(lowerIsFirst ? node.Upper : node.Lower);
        }
    }

    private void SearchLeaf(in BoxTree.Node leaf)
    {
        Work += StepWork * leaf.ItemCount;
        var floors = FloorsIn(leaf);
        for (int i = _cheapest.NextToKeep(floors, 0); i >= 0; i = _cheapest.NextToKeep(floors, i + 1))
        {
            int station = _boxes.Items[leaf.Start + i];
            Keep(station, costs.Cost(_vehicle, station));
        }
    }

    // No trip is shorter than its chord.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FloorOf(in BoxTree.Node node)
    {
        double chordKm = Math.Sqrt(_boxes[node].SquaredKmTo(_origin));
        return chordKm <= _rangeKm ? (chordKm * _costPerKm) + prices.FloorIn(node) : double.PositiveInfinity;
    }

    // Does what FloorOf does, for each station of a leaf.
    private Span<double> FloorsIn(in BoxTree.Node leaf)
    {
        var never = new Vector<double>(double.PositiveInfinity);
        for (int i = 0; i < leaf.ItemCount; i += Simd.Width)
        {
            var chordsKm = prices.Tree.KmTo(_origin, leaf.Start + i);
            var floors = (chordsKm * _costPerKm) + prices.FloorsFrom(leaf.Start + i);
            var isInRange = Vector.LessThanOrEqual(chordsKm, new Vector<double>(_rangeKm));
            Vector.ConditionalSelect(isInRange, floors, never).CopyTo(_floorsInLeaf, i);
        }

        return _floorsInLeaf.AsSpan(0, leaf.ItemCount);
    }
}
