namespace EvScheduling.Routing;

/// <summary>The strongly connected components of a set of links.</summary>
/// <remarks>
/// This is Kosaraju's algorithm (Sharir, 1981). The junction that a depth-first search finishes last lies in a
/// component that no other leads to, so a search against the links from there finds exactly that component. The same
/// then holds for the junctions that remain.
/// </remarks>
internal sealed class Components
{
    /// <summary>Takes those of a layout's links that pass a test.</summary>
    public Components(RoadLayout layout, Predicate<Link> isIncluded)
    {
        Graph = new LinkGraph(layout.JunctionCount, layout.Links, isIncluded);
        Of = new int[layout.JunctionCount];
        Sizes = NumberComponents();
        Km = MeasureComponents(layout, isIncluded);
    }

    public LinkGraph Graph { get; }

    /// <summary>The component of each junction.</summary>
    public int[] Of { get; }

    /// <summary>The number of junctions in each component.</summary>
    public int[] Sizes { get; }

    /// <summary>The length of road inside each component. A line counts once, however many links it has.</summary>
    public double[] Km { get; }

    /// <summary>Whether both ends of the link are in one component.</summary>
    public bool IsInsideOne(Link link) => Of[link.From] == Of[link.To];

    // Fills in the component of each junction, and returns the size of each component.
    private int[] NumberComponents()
    {
        var postorder = Graph.DepthFirstPostorder();
        bool[] seen = new bool[Graph.JunctionCount];
        int[] queue = new int[Graph.JunctionCount];
        List<int> sizes = [];
        for (int i = postorder.Count - 1; i >= 0; i--)
        {
            int root = postorder[i];
            if (seen[root])
            {
                continue;
            }

            int component = sizes.Count;
            var members = Graph.SearchBreadthFirst([root], seen, forward: false, queue);
            foreach (int junction in members)
            {
                Of[junction] = component;
            }

            sizes.Add(members.Length);
        }

        return [.. sizes];
    }

    private double[] MeasureComponents(RoadLayout layout, Predicate<Link> isIncluded)
    {
        double[] km = new double[Sizes.Length];
        bool[] isCounted = new bool[layout.Lines.Length];
        foreach (var link in layout.Links)
        {
            if (IsInsideOne(link) && isIncluded(link) && !isCounted[link.Line])
            {
                isCounted[link.Line] = true;
                km[Of[link.From]] += link.Km;
            }
        }

        return km;
    }
}
