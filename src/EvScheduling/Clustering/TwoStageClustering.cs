namespace EvScheduling.Clustering;

/// <summary>The paper's clustering: average linkage cut at the knee, then K-means inside each cluster.</summary>
public static class TwoStageClustering
{
    /// <summary>
    /// Splits each cluster of Q points into ⌊Q / <paramref name="groupSize"/>⌋ groups, and one at least.
    /// </summary>
    /// <exception cref="InvalidInputException">A position is not finite, or the kinds are mixed.</exception>
    public static Grouping Group(
        IReadOnlyList<Position> points,
        int groupSize,
        int seed = 0,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(groupSize, 1);
        return Group(points, groupSize, seed, Workers.All(cancellationToken));
    }

    /// <summary>The same. Where each point has a time, the second stage keeps points of one period together.</summary>
    internal static Grouping Group(
        IReadOnlyList<Position> points,
        int groupSize,
        int seed,
        Workers workers,
        double[]? minutes = null
    )
    {
        var plane = PlanePoints.Of(points);
        var graph = AverageLinkage.Cluster(plane, workers.Cancellation);
        int clusterCount = LMethod.FindKnee(graph.DistancesKm);
        int[] clusterOf = [.. graph.Cut(clusterCount)];
        var clusters = new Buckets(clusterOf, clusterCount);
        var parts = Enumerable
            .Range(0, plane.Count == 0 ? 0 : clusterCount)
            .SelectMany(cluster => CutIntoPeriods([.. clusters[cluster]], minutes, groupSize));
        int[] groupOf = SplitIntoGroups(plane, [.. parts], groupSize, seed, workers);
        return new Grouping(graph, groupSize, clusterOf, groupOf);
    }

    // Time is a third dimension, so the periods are about the cube root of the number of groups.
    private static IEnumerable<int[]> CutIntoPeriods(int[] members, double[]? minutes, int groupSize)
    {
        if (minutes is null || members.All(member => minutes[member] == minutes[members[0]]))
        {
            return [members];
        }

        int groups = Math.Max(1, members.Length / groupSize);
        int periods = (int)Math.Round(Math.Cbrt(groups));
        return members.OrderBy(member => minutes[member]).Chunk((members.Length + periods - 1) / periods);
    }

    // Returns the group of each point. The groups of one cluster have consecutive numbers.
    private static int[] SplitIntoGroups(PlanePoints points, int[][] clusters, int groupSize, int seed, Workers workers)
    {
        int[] groupOf = new int[points.Count];
        int firstGroup = 0;
        for (int cluster = 0; cluster < clusters.Length; cluster++)
        {
            int[] members = clusters[cluster];
            int groupCount = Math.Max(1, members.Length / groupSize);
            var random = new Rng(seed, stream: cluster);
            int[] groupOfMember = KMeans.Cluster(points.Subset(members), groupCount, random, workers);
            for (int i = 0; i < members.Length; i++)
            {
                groupOf[members[i]] = firstGroup + groupOfMember[i];
            }

            firstGroup += groupCount;
        }

        return groupOf;
    }
}
