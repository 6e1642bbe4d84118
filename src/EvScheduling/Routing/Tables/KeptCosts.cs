namespace EvScheduling.Routing;

/// <summary>The costs that a <see cref="LeanRoadTable"/> keeps for one vehicle. It is immutable.</summary>
/// <param name="Nearest">Its nearest stations, once they have been asked for.</param>
/// <param name="Others">Other stations, those that were asked for last at the end.</param>
/// <param name="OtherCosts">The cost to each of those.</param>
internal sealed record KeptCosts(NearestStations? Nearest, int[] Others, long[] OtherCosts)
{
    public static KeptCosts None { get; } = new(Nearest: null, [], []);

    public bool TryGet(int station, out long cost)
    {
        if (Nearest?.Stations.AsSpan().IndexOf(station) is int amongNearest and >= 0)
        {
            cost = Nearest.Costs[amongNearest];
            return true;
        }

        int amongOthers = Others.AsSpan().IndexOf(station);
        cost = amongOthers >= 0 ? OtherCosts[amongOthers] : 0;
        return amongOthers >= 0;
    }

    public bool TryGetAll(ReadOnlySpan<int> stations, Span<long> costs)
    {
        for (int i = 0; i < stations.Length; i++)
        {
            if (!TryGet(stations[i], out costs[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The same with further costs, for which the oldest make room.</summary>
    public KeptCosts With(ReadOnlySpan<int> stations, ReadOnlySpan<long> costs, int mostOthers)
    {
        int dropped = Math.Clamp(Others.Length + stations.Length - mostOthers, 0, Others.Length);
        int added = Math.Min(stations.Length, 2 * mostOthers);
        return new KeptCosts(
            Nearest,
            [.. Others.AsSpan(dropped), .. stations[..added]],
            [.. OtherCosts.AsSpan(dropped), .. costs[..added]]
        );
    }
}
