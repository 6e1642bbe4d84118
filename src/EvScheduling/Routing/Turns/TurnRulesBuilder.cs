namespace EvScheduling.Routing;

/// <summary>Checks turn restrictions against a network, and finds the runs of courses that they forbid.</summary>
internal sealed class TurnRulesBuilder
{
    private const int LeastJunctions = 3;

    // Parallel roads multiply the runs that one path of junctions stands for.
    private const int MostRunsOfOne = 1000;

    private readonly RoadLayout _layout;
    private readonly Buckets _outgoing;
    private readonly Faults _faults = new();
    private readonly List<int[]> _forbidden = [];
    private readonly List<int[]> _prescribed = [];

    private TurnRulesBuilder(RoadLayout layout)
    {
        _layout = layout;
        _outgoing = new Buckets(Array.ConvertAll(layout.Links, link => link.From), layout.JunctionCount);
    }

    /// <exception cref="InvalidInputException">A restriction is no path in the network.</exception>
    public static TurnRules Build(RoadLayout layout, IReadOnlyList<TurnRestriction> restrictions)
    {
        if (restrictions.Count == 0)
        {
            return TurnRules.None;
        }

        var builder = new TurnRulesBuilder(layout);
        foreach (var restriction in restrictions)
        {
            var runs = restriction.IsPrescribed ? builder._prescribed : builder._forbidden;
            runs.AddRange(builder.RunsOf(restriction));
        }

        builder._faults.ThrowIfAny();
        return new TurnRules([.. builder._forbidden, .. builder.Departures()], builder.PrescribedUTurns());
    }

    private List<int[]> RunsOf(TurnRestriction restriction)
    {
        var junctions = restriction.Junctions;
        if (junctions.Count < LeastJunctions)
        {
            return Refuse(restriction, $"it needs {LeastJunctions} junctions or more");
        }

        List<int[]> runs =
        [
            [],
        ];
        for (int step = 0; step < junctions.Count - 1; step++)
        {
            var shape = restriction.Roads.ElementAtOrDefault(step)?.Shape;
            int[] courses = CoursesBetween(junctions[step], junctions[step + 1], shape);
            if (courses.Length == 0)
            {
                return Refuse(restriction, $"no such road leads from '{junctions[step]}' to '{junctions[step + 1]}'");
            }

            runs = [.. runs.SelectMany(run => courses.Select(int[] (course) => [.. run, course]))];
            if (runs.Count > MostRunsOfOne)
            {
                return Refuse(restriction, $"it fits more than {MostRunsOfOne} paths, so name its roads");
            }
        }

        return runs;
    }

    private List<int[]> Refuse(TurnRestriction restriction, string cause)
    {
        _faults.Add(restriction.ToString(), cause);
        return [];
    }

    private int[] CoursesBetween(string? sourceId, string? targetId, IReadOnlyList<Position>? shape)
    {
        if (!TryFindJunction(sourceId, out int source) || !TryFindJunction(targetId, out int target))
        {
            return [];
        }

        var links = LinksFrom(source).Where(link => link.To == target);
        var fitting = links.Where(link => shape is null || shape.SequenceEqual(_layout.Bends(Course.Of(link))));
        return [.. fitting.Select(Course.Of).Distinct()];
    }

    private bool TryFindJunction(string? id, out int junction)
    {
        junction = default;
        return id is not null && _layout.Junctions.TryGetIndex(id, out junction);
    }

    private IEnumerable<Link> LinksFrom(int junction) => _outgoing[junction].ToArray().Select(i => _layout.Links[i]);

    // A prescribed run forbids every way of leaving it. Where several start alike, a route may follow any of them.
    private IEnumerable<int[]> Departures()
    {
        foreach (var alike in _prescribed.GroupBy(run => run[0]))
        {
            var beginnings = alike.SelectMany(run => Enumerable.Range(1, run.Length - 1).Select(count => run[..count]));
            foreach (int[] beginning in beginnings)
            {
                foreach (var link in LinksFrom(_layout.EndOf(beginning[^1])))
                {
                    int[] continued = [.. beginning, Course.Of(link)];
                    if (!alike.Any(run => run.AsSpan().StartsWith(continued)))
                    {
                        yield return continued;
                    }
                }
            }
        }
    }

    private HashSet<int> PrescribedUTurns()
    {
        var steps = _prescribed.SelectMany(run => run.Zip(run.Skip(1)));
        return [.. steps.Where(step => step.Second == Course.Opposite(step.First)).Select(step => step.First)];
    }
}
