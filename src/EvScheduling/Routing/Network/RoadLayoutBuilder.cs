using System.Runtime.InteropServices;

namespace EvScheduling.Routing;

/// <summary>Turns the checked roads between junctions into lines and links.</summary>
internal sealed class RoadLayoutBuilder
{
    private const int PointsPerChunk = 8192;

    private readonly JunctionTable _junctions;

    // The lines between two junctions form a chain, from the last that was added to the first.
    private readonly Dictionary<long, int> _lastLineBetween;
    private readonly int[] _earlierLine;

    // There is room for a line for each road. Where roads share lines, some stays unused.
    private readonly Line[] _lines;
    private readonly Position[] _points;
    private int _lineCount;
    private int _pointCount;

    public RoadLayoutBuilder(JunctionTable junctions, RoadRow[] roads, ReadOnlySpan<Position> bends, Workers workers)
    {
        _junctions = junctions;
        _lastLineBetween = new Dictionary<long, int>(roads.Length);
        _earlierLine = new int[roads.Length];
        _lines = new Line[roads.Length];
        _points = GC.AllocateUninitializedArray<Position>(bends.Length + (2 * roads.Length));
        CourseOfRoad = new int[roads.Length];
        for (int i = 0; i < roads.Length; i++)
        {
            CourseOfRoad[i] = FindOrAddLine(roads[i], bends.Slice(roads[i].FirstBend, roads[i].BendCount));
        }

        Array.Resize(ref _lines, _lineCount);
        Array.Resize(ref _points, _pointCount);
        PointsInSpace = GC.AllocateUninitializedArray<Point3>(_pointCount);
        workers.For(_pointCount, PointsPerChunk, Workers.NoScratch, (i, _) => PointsInSpace[i] = Point3.Of(_points[i]));
        double[] alongKm = new double[_pointCount];
        workers.For(_lineCount, PointsPerChunk, Workers.NoScratch, (line, _) => Measure(_lines[line], alongKm));
        Layout = new RoadLayout
        {
            Junctions = junctions,
            IsOnLand = FindLand(roads),
            Lines = _lines,
            Links = MakeLinks(roads, alongKm),
            Points = _points,
            AlongKm = alongKm,
        };
    }

    public RoadLayout Layout { get; }

    /// <summary>The layout's points, in space.</summary>
    public Point3[] PointsInSpace { get; }

    /// <summary>The course that each road follows from its source to its target.</summary>
    public int[] CourseOfRoad { get; }

    // NaN leaves the time to the default speed, which only a request knows.
    private static double MinutesOf(in RoadRow road, double km)
    {
        if (road.Minutes is not null)
        {
            return road.Minutes.Value;
        }

        return road.SpeedKmh is null ? double.NaN : Speeds.MinutesToDrive(km, road.SpeedKmh.Value);
    }

    // One number for two junctions in either order. The odd factor spreads pairs of near indices over a hash table.
    private static long KeyOf(int first, int second)
    {
        const long OddFactor = 0x5851F42D4C957F2D;
        long pair = ((long)Math.Min(first, second) << 32) + Math.Max(first, second);
        return unchecked(pair * OddFactor);
    }

    // Returns the road's course.
    private int FindOrAddLine(in RoadRow road, ReadOnlySpan<Position> bends)
    {
        long ends = KeyOf(road.From, road.To);
        ref int lastLine = ref CollectionsMarshal.GetValueRefOrAddDefault(_lastLineBetween, ends, out bool areJoined);
        lastLine = areJoined ? lastLine : Line.None;
        for (int line = lastLine; line != Line.None; line = _earlierLine[line])
        {
            if (_lines[line].From == road.To && HasBends(_lines[line], bends, forward: false))
            {
                return Course.Of(line, forward: false);
            }

            if (_lines[line].From == road.From && HasBends(_lines[line], bends, forward: true))
            {
                return Course.Of(line, forward: true);
            }
        }

        _earlierLine[_lineCount] = lastLine;
        lastLine = _lineCount;
        AddLine(road, bends);
        return Course.Of(lastLine, forward: true);
    }

    private bool HasBends(Line line, ReadOnlySpan<Position> bends, bool forward)
    {
        if (bends.Length != line.SegmentCount - 1)
        {
            return false;
        }

        for (int i = 0; i < bends.Length; i++)
        {
            int point = forward ? line.FirstPoint + 1 + i : line.LastPoint - 1 - i;
            if (_points[point] != bends[i])
            {
                return false;
            }
        }

        return true;
    }

    private void AddLine(in RoadRow road, ReadOnlySpan<Position> bends)
    {
        var line = new Line(road.From, road.To, FirstPoint: _pointCount, LastPoint: _pointCount + bends.Length + 1);
        _points[line.FirstPoint] = _junctions.PositionOf(road.From);
        bends.CopyTo(_points.AsSpan(line.FirstPoint + 1));
        _points[line.LastPoint] = _junctions.PositionOf(road.To);
        _pointCount = line.LastPoint + 1;
        _lines[_lineCount] = line;
        _lineCount++;
    }

    private void Measure(Line line, double[] alongKm)
    {
        bool isGeographic = _points[0].IsGeographic;
        for (int point = line.FirstPoint; point < line.LastPoint; point++)
        {
            alongKm[point + 1] = alongKm[point] + PointsInSpace[point].KmTo(PointsInSpace[point + 1], isGeographic);
        }
    }

    private bool[] FindLand(RoadRow[] roads)
    {
        bool[] isOnLand = new bool[_lineCount];
        for (int i = 0; i < roads.Length; i++)
        {
            isOnLand[Course.LineOf(CourseOfRoad[i])] |= !roads[i].IsFerry;
        }

        return isOnLand;
    }

    private Link[] MakeLinks(RoadRow[] roads, double[] alongKm)
    {
        var links = GC.AllocateUninitializedArray<Link>(roads.Length + roads.Count(road => !road.IsOneWay));
        int count = 0;
        for (int i = 0; i < roads.Length; i++)
        {
            ref readonly var road = ref roads[i];
            int line = Course.LineOf(CourseOfRoad[i]);
            bool forward = Course.IsForward(CourseOfRoad[i]);
            double km = road.LengthKm ?? alongKm[_lines[line].LastPoint];
            double drivenKm = road.IsFerry ? 0 : km;
            var link = new Link(line, forward, road.From, road.To, drivenKm, MinutesOf(road, km), road.IsAccessOnly);
            links[count++] = link;
            if (!road.IsOneWay)
            {
                links[count++] = link.Opposite();
            }
        }

        return links;
    }
}
