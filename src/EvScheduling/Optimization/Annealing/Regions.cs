namespace EvScheduling.Optimization;

/// <summary>
/// A partition of the stations into regions that threads can anneal side by side. It is cut anew each round.
/// </summary>
internal sealed class Regions
{
    private const int StationsPerRegion = 128;
    private const int LeastStationsToCut = 16;

    // Every so many rounds the cut ignores positions, so that vehicles can also move between far stations. With
    // more than two regions such a cut would leave too few of a vehicle's stations in its own.
    private const int RoundsPerRandomCut = 4;

    // A cut falls between these shares of the stations, so that no border stays in one place.
    private const double LeastCutShare = 0.4;
    private const double MostCutShare = 0.6;

    private readonly IReadOnlyList<Station> _stations;

    public Regions(IReadOnlyList<Station> stations)
    {
        _stations = stations;
        RegionOf = new int[stations.Count];
        int powerOfTwo = 1 << int.Log2(Math.Max(1, stations.Count / StationsPerRegion));
        Count = stations.Count < LeastStationsToCut ? 1 : Math.Max(2, powerOfTwo);
    }

    public int Count { get; }

    /// <summary>The region of each station.</summary>
    public int[] RegionOf { get; }

    public void Cut(int round, ref Rng random)
    {
        bool byPosition = Count > 2 || (round + 1) % RoundsPerRandomCut != 0;
        Bisect(Arrays.Indices(RegionOf.Length), 0, Count, byPosition, ref random);
    }

    // Recursive bisection along a random direction, so that near stations mostly stay together, or else at random.
    private void Bisect(Span<int> stations, int firstRegion, int regions, bool byPosition, ref Rng random)
    {
        var (sin, cos) = Math.SinCos(random.Between(0, Math.PI));
        double[] keys = new double[stations.Length];
        for (int i = 0; i < stations.Length; i++)
        {
            var position = _stations[stations[i]].Position;
            keys[i] = byPosition ? (position.X * cos) + (position.Y * sin) : random.NextDouble();
            RegionOf[stations[i]] = firstRegion;
        }

        if (regions > 1)
        {
            int cut = (int)(stations.Length * random.Between(LeastCutShare, MostCutShare));
            Arrays.SplitAt(keys, stations, cut);
            Bisect(stations[..cut], firstRegion, regions / 2, byPosition, ref random);
            Bisect(stations[cut..], firstRegion + (regions / 2), regions / 2, byPosition, ref random);
        }
    }
}
