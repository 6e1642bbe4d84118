using System.Runtime.CompilerServices;

namespace EvScheduling.Routing;

/// <summary>Finds the nearest point on the straight segments of all lines.</summary>
/// <remarks>
/// The items of its tree are runs of a few successive segments of one line. Those lie together anyway, and the tree is
/// built far sooner than one of single segments. A segment is named by its first point, and ends at the next.
/// </remarks>
internal sealed class SegmentTree
{
    private const int MostSegmentsInRun = 8;
    private const int RunsInLeaf = 4;

    private readonly Point3[] _points;
    private readonly BoxTree _tree;

    // The runs in the order of the tree.
    private readonly Run[] _runs;

    public SegmentTree(RoadLayout layout, Point3[] points)
    {
        _points = points;
        var runs = CutIntoRuns(layout.Lines);
        _tree = new BoxTree(Arrays.Of(runs.Count, run => BoxOf(runs[run])), RunsInLeaf);
        _runs = Array.ConvertAll(_tree.Items, run => runs[run]);
    }

    /// <summary>
    /// The nearest point within <paramref name="reachKm"/> on an allowed line, if there is one. Null allows all lines.
    /// </summary>
    public Hit Nearest(Point3 point, double reachKm, bool[]? allowedLines)
    {
        var best = new Hit(Line.None, Segment: int.MaxValue, ShareOfSegment: 0, SquaredKm: reachKm * reachKm);
        Search(_tree.Root, point, allowedLines, ref best);
        return best;
    }

    private static List<Run> CutIntoRuns(Line[] lines)
    {
        var runs = new List<Run>(lines.Length);
        for (int line = 0; line < lines.Length; line++)
        {
            int lastPoint = lines[line].LastPoint;
            for (int first = lines[line].FirstPoint; first < lastPoint; first += MostSegmentsInRun)
            {
                runs.Add(new Run(line, first, Math.Min(lastPoint, first + MostSegmentsInRun)));
            }
        }

        return runs;
    }

    // The share of a segment at which it comes nearest to a point. Both vectors start at the segment's first point.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NearestShare(Point3 toPoint, Point3 toSegmentEnd)
    {
        double projection = toPoint.Dot(toSegmentEnd);
        if (projection <= 0)
        {
            return 0;
        }

        double squaredLength = toSegmentEnd.LengthSquared;
        return projection >= squaredLength ? 1 : projection / squaredLength;
    }

    private BoundingBox BoxOf(Run run)
    {
        var box = BoundingBox.Around(_points[run.LastPoint]);
        for (int point = run.FirstPoint; point < run.LastPoint; point++)
        {
            box = box.Including(_points[point]);
        }

        return box;
    }

    private void Search(in BoxTree.Node node, in Point3 point, bool[]? allowedLines, ref Hit best)
    {
        if (_tree.IsLeaf(node))
        {
            foreach (var run in _runs.AsSpan(node.Start, node.ItemCount))
            {
                if (allowedLines is null || allowedLines[run.Line])
                {
                    SearchRun(run, point, ref best);
                }
            }

            return;
        }

        // The nearer child goes first, since what it finds often rules out the other.
        var near = node.Lower;
        var far = node.Upper;
        double nearSquaredKm = _tree[near].SquaredKmTo(point);
        double farSquaredKm = _tree[far].SquaredKmTo(point);
        if (farSquaredKm < nearSquaredKm)
        {
            (near, far) = (far, near);
            (nearSquaredKm, farSquaredKm) = (farSquaredKm, nearSquaredKm);
        }

        if (nearSquaredKm <= best.SquaredKm)
        {
            Search(near, point, allowedLines, ref best);
        }

        if (farSquaredKm <= best.SquaredKm)
        {
            Search(far, point, allowedLines, ref best);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SearchRun(in Run run, in Point3 point, ref Hit best)
    {
        for (int segment = run.FirstPoint; segment < run.LastPoint; segment++)
        {
            var toPoint = point - _points[segment];
            var toSegmentEnd = _points[segment + 1] - _points[segment];
            double share = NearestShare(toPoint, toSegmentEnd);
            double squaredKm = (toPoint - (toSegmentEnd * share)).LengthSquared;

            // Of equally near segments the first wins, so that the result does not depend on the shape of the tree.
            bool isBetter = squaredKm < best.SquaredKm || (squaredKm == best.SquaredKm && segment < best.Segment);
            if (isBetter)
            {
                best = new Hit(run.Line, segment, share, squaredKm);
            }
        }
    }

    /// <summary>The point of a segment that is nearest to a query, and its squared distance from the query.</summary>
    internal readonly record struct Hit(int Line, int Segment, double ShareOfSegment, double SquaredKm)
    {
        public bool IsFound => Line >= 0;
    }

    private readonly record struct Run(int Line, int FirstPoint, int LastPoint);
}
