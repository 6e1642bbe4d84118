namespace EvScheduling.Routing;

/// <summary>Which lines belong to the network proper, and which links lie behind access-only roads.</summary>
/// <remarks>
/// A fragment is a small component that is cut off from the rest, such as a car park that was mapped without its
/// entrance. The network proper is all other components, so it includes large islands.
/// </remarks>
internal sealed class Connectivity
{
    // A component is a fragment when its length is under both of these.
    private const double FragmentKm = 5;
    private const double FragmentShareOfLargest = 0.25;

    // A network with a strong component of this many junctions is taken for an extract from a larger map.
    private const int LeastJunctionsOfExtract = 100;

    private const int NoComponent = -1;

    public Connectivity(RoadLayout layout)
    {
        // The one-way dead ends of an extract are artefacts of its border, and its strong components leave them out.
        // In a smaller network they are taken as meant, so directions are ignored.
        var strong = new Components(layout, _ => true);
        bool isExtract = strong.Sizes.Max() >= LeastJunctionsOfExtract;
        var components = isExtract ? strong : UndirectedComponents(layout);

        int[] properJunctions = JunctionsOfNetworkProper(components);
        bool[] leadsToProper = components.Graph.LeadsTo(properJunctions);
        bool[] isReachedFromProper = components.Graph.ReachedFrom(properJunctions);
        IsGoodStart = new bool[layout.Lines.Length];
        IsGoodEnd = new bool[layout.Lines.Length];
        foreach (ref readonly var link in layout.Links.AsSpan())
        {
            IsGoodStart[link.Line] |= layout.IsOnLand[link.Line] && leadsToProper[link.To];
            IsGoodEnd[link.Line] |= layout.IsOnLand[link.Line] && isReachedFromProper[link.From];
        }

        IsLocal = FindLocalLinks(layout, strong);
    }

    /// <summary>For each line, whether a vehicle on it can reach the network proper.</summary>
    public bool[] IsGoodStart { get; }

    /// <summary>For each line, whether a station on it can be reached from the network proper.</summary>
    public bool[] IsGoodEnd { get; }

    /// <summary>
    /// For each link, whether it is local: either access-only, or public but tied to the main roads by access-only
    /// ones alone.
    /// </summary>
    public bool[] IsLocal { get; }

    private static Components UndirectedComponents(RoadLayout layout)
    {
        var opposites = layout.Links.Select(link => link.Opposite());
        return new Components(layout with { Links = [.. layout.Links, .. opposites] }, _ => true);
    }

    private static int[] JunctionsOfNetworkProper(Components components)
    {
        double leastKm = Math.Min(FragmentKm, components.Km.Max() * FragmentShareOfLargest);
        var junctions = Enumerable.Range(0, components.Graph.JunctionCount);
        return [.. junctions.Where(junction => components.Km[components.Of[junction]] >= leastKm)];
    }

    private static bool[] FindLocalLinks(RoadLayout layout, Components strong)
    {
        if (!layout.Links.Any(link => link.AccessOnly))
        {
            return new bool[layout.Links.Length];
        }

        bool[] isOnMainRoads = FindMainRoads(layout, strong);
        return Array.ConvertAll(layout.Links, IsLocalLink);

        bool IsLocalLink(Link link)
        {
            bool isMainRoad = isOnMainRoads[link.From] && isOnMainRoads[link.To];
            bool isBehindAccessOnly = strong.IsInsideOne(link) && !isMainRoad;
            return link.AccessOnly || isBehindAccessOnly;
        }
    }

    // Without its access-only links, a strong component falls into public parts, the longest of which is its main
    // roads. Returns for each junction whether it is on them.
    private static bool[] FindMainRoads(RoadLayout layout, Components strong)
    {
        var parts = new Components(layout, link => !link.AccessOnly);
        int[] longestPartOf = Arrays.Filled(strong.Sizes.Length, NoComponent);
        for (int junction = 0; junction < layout.JunctionCount; junction++)
        {
            int component = strong.Of[junction];
            int part = parts.Of[junction];
            int longest = longestPartOf[component];
            if (longest == NoComponent || parts.Km[part] > parts.Km[longest])
            {
                longestPartOf[component] = part;
            }
        }

        return Arrays.Of(layout.JunctionCount, junction => parts.Of[junction] == longestPartOf[strong.Of[junction]]);
    }
}
