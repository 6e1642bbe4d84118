using System.Runtime.InteropServices;

namespace EvScheduling.Optimization;

/// <summary>
/// The relaxation of a node of <see cref="LevelBranching"/>. While n lies between a and b, n(N − n) is at least its
/// chord, (N − a − b) n + ab. That is linear in n, so each station gets a cost that depends on its own count alone, and
/// stations with the same number of chargers get the same one. The cheapest counts under those costs give the bound.
/// </summary>
/// <remarks>
/// The bands lie between the loads near the even one that whole counts can give, so n is constant in each. The lowest
/// and the highest band take in all levels beyond those.
/// </remarks>
internal sealed class ChordRelaxation
{
    // The levels are so many at most, and within so many vehicles of the even load at the smallest station.
    private const int MostLevels = 96;
    private const double VehiclesOnEachSide = 3;

    // An error in F1 under this is not worth a split.
    private const double LeastError = 1e-6;

    private readonly int _stations;
    private readonly int _served;
    private readonly StationClass[] _classes;

    // Where each band starts, and at that level the cost of a station's load and its slope.
    private readonly double[] _levels;
    private readonly double[] _costAtLevel;
    private readonly double[] _slopes;

    private readonly List<Segment> _segments = [];

    // In the last solution, the stations above each band, and the load that lies within the two outer bands.
    private readonly double[] _above;
    private double _loadOverTop;
    private double _loadUnderBottom;

    public ChordRelaxation(CountModel model)
    {
        _stations = model.Stations;
        _served = model.Served;
        _levels = ChooseLevels(model);
        _classes =
        [
            .. Enumerable.Range(0, _stations).GroupBy(s => model.Chargers[s]).Select(alike => ClassOf(model, alike)),
        ];
        _costAtLevel = new double[Bands];
        _slopes = new double[Bands];
        _above = new double[Bands];
        WorkPerSolve = Bands + _classes.Sum(alike => alike.Points.Length);
    }

    public int Bands => _levels.Length;

    public int WorkPerSolve { get; }

    /// <summary>A bound on the F1 of all plans whose n lies within the ranges.</summary>
    public double Solve(CountBox ranges)
    {
        double bound = SetChords(ranges);
        double missing = _served;
        Array.Clear(_above);
        _loadOverTop = 0;
        _loadUnderBottom = 0;
        _segments.Clear();
        foreach (var alike in _classes)
        {
            bound += alike.Size * CostOf(alike.Points[0]);
            missing -= (double)alike.Size * alike.Points[0].Count;
            Place(alike.Points[0], alike.Size);
            AddLowerHull(alike);
        }

        var segments = CollectionsMarshal.AsSpan(_segments);
        segments.Sort();
        for (int i = 0; i < segments.Length && missing > 0; i++)
        {
            var (alike, from, to, slope) = segments[i];
            double vehiclesEach = alike.Points[to].Count - alike.Points[from].Count;
            double stations = Math.Min(alike.Size, missing / vehiclesEach);
            bound += stations * vehiclesEach * slope;
            missing -= stations * vehiclesEach;
            Place(alike.Points[from], -stations);
            Place(alike.Points[to], stations);
        }

        for (int band = Bands - 2; band >= 0; band--)
        {
            _above[band] += _above[band + 1];
        }

        return bound;
    }

    /// <summary>
    /// The inner band whose chord errs most in the last solution, and the n up to which one half goes.
    /// </summary>
    public (int Band, int Most)? FindSplit(CountBox ranges)
    {
        (int Band, int Most)? split = null;
        double greatestError = LeastError;
        for (int band = 1; band < Bands - 1; band++)
        {
            int least = ranges.Least[band];
            int most = ranges.Most[band];
            double above = Math.Clamp(_above[band], least, most);
            double error = (_levels[band + 1] - _levels[band]) * (above - least) * (most - above);
            error += band == Bands - 2 ? _loadOverTop * (most - above) : 0;
            error += band == 1 ? _loadUnderBottom * (above - least) : 0;
            if (error > greatestError && most > least)
            {
                double towardsMiddle = (above + ((least + most) / 2.0)) / 2;
                split = (band, Math.Clamp((int)towardsMiddle, least, most - 1));
                greatestError = error;
            }
        }

        return split;
    }

    private static double[] ChooseLevels(CountModel model)
    {
        double even = model.EvenLoad();
        double reach = VehiclesOnEachSide / model.Chargers.Min();

        // Each class offers more loads than can be taken, so no load between two that are taken is left out.
        var offsets = Enumerable.Range(-MostLevels, (2 * MostLevels) + 2);
        IEnumerable<double> LoadsNear(int chargers) =>
            offsets.Select(offset => (Math.Floor(even * chargers) + offset) / chargers);
        var near = model
            .Chargers.Distinct()
            .SelectMany(LoadsNear)
            .Where(load => load > 0 && Math.Abs(load - even) <= reach)
            .Distinct();
        return [0, .. near.OrderBy(load => Math.Abs(load - even)).Take(MostLevels).Order()];
    }

    // Its cost is linear between the levels, so only the counts next to those and at the ends of its range matter.
    private StationClass ClassOf(CountModel model, IGrouping<int, int> stations)
    {
        int chargers = stations.Key;
        int least = stations.Min(s => model.Least[s]);
        int most = stations.Max(s => model.Most[s]);
        var nextToLevels = _levels.SelectMany(level =>
            new[] { Math.Floor(level * chargers), Math.Ceiling(level * chargers) }
        );
        var counts = nextToLevels.Select(count => (int)Math.Clamp(count, least, most)).Append(least).Append(most);
        return new StationClass(stations.Count(), [.. counts.Distinct().Order().Select(PointAt)]);

        Point PointAt(int count)
        {
            double load = (double)count / chargers;
            return new Point(count, load, Band: Array.FindLastIndex(_levels, level => level < load));
        }
    }

    // Returns the integral of the chords' constant terms. That of the highest band is 0, since its range starts at 0.
    private double SetChords(CountBox ranges)
    {
        double constant = 0;
        for (int band = 0; band < Bands; band++)
        {
            _slopes[band] = _stations - ranges.Least[band] - ranges.Most[band];
            if (band + 1 < Bands)
            {
                double width = _levels[band + 1] - _levels[band];
                _costAtLevel[band + 1] = _costAtLevel[band] + (width * _slopes[band]);
                constant += width * ranges.Least[band] * ranges.Most[band];
            }
        }

        return constant;
    }

    private double CostOf(in Point point) =>
        point.Band < 0 ? 0 : _costAtLevel[point.Band] + ((point.Load - _levels[point.Band]) * _slopes[point.Band]);

    private void Place(in Point point, double stations)
    {
        if (point.Band >= 0)
        {
            _above[point.Band] += stations;
        }

        _loadOverTop += stations * Math.Max(0, point.Load - _levels[^1]);
        _loadUnderBottom += stations * Math.Max(0, _levels[1] - point.Load);
    }

    // A new segment absorbs those of its class before it that are no less steep, so their slopes rise.
    private void AddLowerHull(StationClass alike)
    {
        int firstOfClass = _segments.Count;
        for (int to = 1; to < alike.Points.Length; to++)
        {
            var segment = SegmentOf(alike, to - 1, to);
            while (_segments.Count > firstOfClass && _segments[^1].Slope >= segment.Slope)
            {
                segment = SegmentOf(alike, _segments[^1].From, to);
                _segments.RemoveAt(_segments.Count - 1);
            }

            _segments.Add(segment);
        }
    }

    private Segment SegmentOf(StationClass alike, int from, int to)
    {
        double rise = CostOf(alike.Points[to]) - CostOf(alike.Points[from]);
        return new Segment(alike, from, to, rise / (alike.Points[to].Count - alike.Points[from].Count));
    }

    /// <summary>A count, its load, and the highest band that this reaches into, or -1 for a load of 0.</summary>
    private readonly record struct Point(int Count, double Load, int Band);

    /// <summary>The stations that have one number of chargers, and the counts at which their cost may bend.</summary>
    private sealed record StationClass(int Size, Point[] Points);

    /// <summary>A piece of the lower convex hull of a class's cost, between two of its points.</summary>
    private readonly record struct Segment(StationClass Class, int From, int To, double Slope) : IComparable<Segment>
    {
        public int CompareTo(Segment other) => Slope.CompareTo(other.Slope);
    }
}
