namespace EvScheduling.Routing;

/// <summary>The strongly connected components of a set of links, by Kosaraju's two searches, without recursion.</summary>
internal sealed class Components
{
    private readonly Link[] _links;
    private readonly Buckets _outgoing;
    private readonly Buckets _incoming;

    public Components(int junctions, Link[] links)
    {
        _links = links;
        _outgoing = new Buckets([.. links.Select(link => link.From)], junctions);
        _incoming = new Buckets([.. links.Select(link => link.To)], junctions);
        Of = Arrays.Filled(junctions, -1);
        var finished = FinishOrder();
        var seen = new bool[junctions];
        List<int> sizes = [];
        for (int i = junctions - 1; i >= 0; i--)
        {
            if (!seen[finished[i]])
            {
                var members = Flood([finished[i]], seen, forward: false);
                members.ForEach(junction => Of[junction] = sizes.Count);
                sizes.Add(members.Count);
            }
        }

        Sizes = [.. sizes];
        Km = new double[Sizes.Length];
        foreach (var link in links.Where(link => Of[link.From] == Of[link.To]).DistinctBy(link => link.Line))
        {
            Km[Of[link.From]] += link.Km;
        }
    }

    /// <summary>The component of each junction.</summary>
    public int[] Of { get; }

    /// <summary>The number of junctions in each component.</summary>
    public int[] Sizes { get; }

    /// <summary>The length of road inside each component.</summary>
    public double[] Km { get; }

    /// <summary>Marks and returns the unseen junctions that the starts lead to, or that lead to the starts.</summary>
    public List<int> Flood(List<int> starts, bool[] seen, bool forward)
    {
        starts.ForEach(start => seen[start] = true);
        for (int i = 0; i < starts.Count; i++)
        {
            foreach (int link in (forward ? _outgoing : _incoming)[starts[i]])
            {
                int next = forward ? _links[link].To : _links[link].From;
                if (!seen[next])
                {
                    seen[next] = true;
                    starts.Add(next);
                }
            }
        }

        return starts;
    }

    private List<int> FinishOrder()
    {
        var finished = new List<int>(Of.Length);
        var seen = new bool[Of.Length];
        var path = new Stack<(int Junction, int Tried)>();
        for (int root = 0; root < Of.Length; root++)
        {
            if (!seen[root])
            {
                seen[root] = true;
                path.Push((root, 0));
            }

            while (path.TryPop(out var top))
            {
                var links = _outgoing[top.Junction];
                if (top.Tried == links.Length)
                {
                    finished.Add(top.Junction);
                    continue;
                }

                path.Push((top.Junction, top.Tried + 1));
                int next = _links[links[top.Tried]].To;
                if (!seen[next])
                {
                    seen[next] = true;
                    path.Push((next, 0));
                }
            }
        }

        return finished;
    }
}
