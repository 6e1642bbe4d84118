namespace EvScheduling.Routing;

/// <summary>
/// The part of a hierarchy that a sweep must visit so that the costs of some wanted ranks are right: its top, those
/// ranks, and all that they can climb to. These get places, numbered from the top down with no gaps.
/// </summary>
internal sealed class SweepGraph
{
    public const int NoPlace = -1;

    // The top is the core, and so many ranks below it. Nearly every climb passes those, and they have the most arcs.
    private const int TopBelowCore = 1024;

    public SweepGraph(Hierarchy hierarchy, int[] wantedRanks)
    {
        TopStart = Math.Max(hierarchy.CoreStart / 2, hierarchy.CoreStart - TopBelowCore);
        bool[] isNeeded = FindNeeded(hierarchy, wantedRanks);
        var (firstArcs, higherRanks, arcCosts) = hierarchy.Upward;
        PlaceOf = Arrays.Filled(isNeeded.Length, NoPlace);
        CoreCount = isNeeded.Length - hierarchy.CoreStart;
        List<int> starts = [0];
        List<int> heads = [];
        List<long> costs = [];
        for (int rank = isNeeded.Length - 1; rank >= 0; rank--)
        {
            if (!isNeeded[rank])
            {
                continue;
            }

            PlaceOf[rank] = starts.Count - 1;
            for (int arc = firstArcs[rank]; arc < firstArcs[rank + 1] && rank < hierarchy.CoreStart; arc++)
            {
                heads.Add(PlaceOf[higherRanks[arc]]);
                costs.Add(arcCosts[arc]);
            }

            starts.Add(heads.Count);
        }

        Upward = new Hierarchy.ArcLists([.. starts], [.. heads], [.. costs]);
    }

    /// <summary>The lowest rank of the top.</summary>
    public int TopStart { get; }

    /// <summary>The place of each rank, or <see cref="NoPlace"/>.</summary>
    public int[] PlaceOf { get; }

    public int PlaceCount => Upward.Starts.Length - 1;

    /// <summary>The core has the first places, and so many.</summary>
    public int CoreCount { get; }

    /// <summary>The arcs from each place below the core to those of higher ranks.</summary>
    public Hierarchy.ArcLists Upward { get; }

    private bool[] FindNeeded(Hierarchy hierarchy, int[] wantedRanks)
    {
        bool[] isNeeded = new bool[hierarchy.RankOf.Length];
        isNeeded.AsSpan(TopStart).Fill(true);
        foreach (int rank in wantedRanks)
        {
            isNeeded[rank] = true;
        }

        var (starts, higherRanks, _) = hierarchy.Upward;
        for (int rank = 0; rank < hierarchy.CoreStart; rank++)
        {
            for (int arc = starts[rank]; arc < starts[rank + 1] && isNeeded[rank]; arc++)
            {
                isNeeded[higherRanks[arc]] = true;
            }
        }

        return isNeeded;
    }
}
