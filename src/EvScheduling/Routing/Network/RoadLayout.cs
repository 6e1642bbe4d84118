namespace EvScheduling.Routing;

/// <summary>
/// The network in flat arrays with dense ids. Roads that lie on top of each other, such as the two halves of a two-way
/// street in a directed graph, share one line, so a point snapped to it may use either.
/// </summary>
internal sealed record RoadLayout
{
    public required JunctionTable Junctions { get; init; }

    public int JunctionCount => Junctions.Count;

    public required Line[] Lines { get; init; }

    public required Link[] Links { get; init; }

    /// <summary>The points of all lines, one line after another.</summary>
    public required Position[] Points { get; init; }

    /// <summary>How far each point lies from the start of its line.</summary>
    public required double[] AlongKm { get; init; }

    /// <summary>For each line, whether a vehicle or a station may join it. Only ferries run on the others.</summary>
    public required bool[] IsOnLand { get; init; }

    /// <summary>The same lines, with every link turned round.</summary>
    public RoadLayout Reversed() => this with { Links = Array.ConvertAll(Links, link => link.Opposite()) };

    /// <summary>The junction that a course leads to.</summary>
    public int EndOf(int course)
    {
        var line = Lines[Course.LineOf(course)];
        return Course.IsForward(course) ? line.To : line.From;
    }

    /// <summary>The points between the two ends of a course, in the order of travel.</summary>
    public Position[] Bends(int course)
    {
        var line = Lines[Course.LineOf(course)];
        var bends = Points[(line.FirstPoint + 1)..line.LastPoint];
        if (!Course.IsForward(course))
        {
            Array.Reverse(bends);
        }

        return bends;
    }

    /// <summary>Adds the points of a line that lie between two shares of its length, in the order of travel.</summary>
    public void Trace(int line, double fromShare, double toShare, List<Position> route)
    {
        int firstPoint = Lines[line].FirstPoint;
        int lastPoint = Lines[line].LastPoint;
        double lineKm = AlongKm[lastPoint];
        double lowKm = Math.Min(fromShare, toShare) * lineKm;
        double highKm = Math.Max(fromShare, toShare) * lineKm;
        int firstAdded = route.Count;
        for (int point = firstPoint; point <= lastPoint; point++)
        {
            if (AlongKm[point] >= lowKm && AlongKm[point] <= highKm)
            {
                route.Add(Points[point]);
            }
        }

        if (fromShare > toShare)
        {
            route.Reverse(firstAdded, route.Count - firstAdded);
        }
    }
}
