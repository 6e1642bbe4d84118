namespace EvScheduling.Routing;

/// <summary>The directed graph that a set of links makes of the junctions, with searches that do not recurse.</summary>
internal sealed class LinkGraph
{
    private readonly Buckets _successors;
    private readonly Buckets _predecessors;

    /// <summary>Takes those of the links that pass a test.</summary>
    public LinkGraph(int junctionCount, Link[] links, Predicate<Link> isIncluded)
    {
        const int LeftOut = -1;
        int[] tails = new int[links.Length];
        int[] heads = new int[links.Length];
        for (int i = 0; i < links.Length; i++)
        {
            bool counts = isIncluded(links[i]);
            tails[i] = counts ? links[i].From : LeftOut;
            heads[i] = counts ? links[i].To : LeftOut;
        }

        JunctionCount = junctionCount;
        _successors = new Buckets(tails, junctionCount, items: heads);
        _predecessors = new Buckets(heads, junctionCount, items: tails);
    }

    public int JunctionCount { get; }

    /// <summary>For each junction, whether it can be reached from one of the given junctions.</summary>
    public bool[] ReachedFrom(ReadOnlySpan<int> junctions) => FindAll(junctions, forward: true);

    /// <summary>For each junction, whether one of the given junctions can be reached from it.</summary>
    public bool[] LeadsTo(ReadOnlySpan<int> junctions) => FindAll(junctions, forward: false);

    /// <summary>
    /// Follows links from the starts, in their direction or against it, through junctions that are not yet seen. Marks
    /// the starts and all that it finds as seen, and returns them in the front of <paramref name="queue"/>.
    /// </summary>
    public Span<int> SearchBreadthFirst(ReadOnlySpan<int> starts, bool[] seen, bool forward, int[] queue)
    {
        starts.CopyTo(queue);
        foreach (int start in starts)
        {
            seen[start] = true;
        }

        int found = starts.Length;
        var neighbours = forward ? _successors : _predecessors;
        for (int i = 0; i < found; i++)
        {
            foreach (int next in neighbours[queue[i]])
            {
                if (!seen[next])
                {
                    seen[next] = true;
                    queue[found++] = next;
                }
            }
        }

        return queue.AsSpan(0, found);
    }

    /// <summary>All junctions, in the order in which a depth-first search finishes with them.</summary>
    public List<int> DepthFirstPostorder()
    {
        var finished = new List<int>(JunctionCount);
        bool[] seen = new bool[JunctionCount];
        int[] linksTried = new int[JunctionCount];
        var path = new Stack<int>();
        for (int root = 0; root < JunctionCount; root++)
        {
            EnterIfUnseen(root);
            while (path.TryPeek(out int junction))
            {
                var successors = _successors[junction];
                if (linksTried[junction] == successors.Length)
                {
                    finished.Add(path.Pop());
                }
                else
                {
                    EnterIfUnseen(successors[linksTried[junction]++]);
                }
            }
        }

        return finished;

        void EnterIfUnseen(int junction)
        {
            if (!seen[junction])
            {
                seen[junction] = true;
                path.Push(junction);
            }
        }
    }

    private bool[] FindAll(ReadOnlySpan<int> starts, bool forward)
    {
        bool[] seen = new bool[JunctionCount];
        SearchBreadthFirst(starts, seen, forward, new int[JunctionCount]);
        return seen;
    }
}
