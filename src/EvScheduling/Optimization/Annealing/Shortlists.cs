using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EvScheduling.Optimization;

/// <summary>
/// A few promising stations for each vehicle, the best first, each with its chance of being drawn. They guide searches,
/// and no bound relies on them. A list that is set anew needs its chances set before a draw.
/// </summary>
internal sealed class Shortlists(int vehicles, int length)
{
    private const int Chances = 256;
    private const double RankExponent = -0.4;

    private readonly double[] _weightOfRank = Arrays.Of(length, rank => Math.Pow(rank + 1, RankExponent));

    private readonly int[] _stations = new int[vehicles * length];
    private readonly byte[] _counts = new byte[vehicles];

    // A draw is a number under Chances. This is the last one that gives each station.
    private readonly byte[] _lastDraws = new byte[(vehicles * length) + Vector128<byte>.Count];

    /// <summary>The most stations on a list.</summary>
    public int Length => length;

    public ReadOnlySpan<int> this[int vehicle] => _stations.AsSpan(vehicle * length, _counts[vehicle]);

    public void Set(int vehicle, ReadOnlySpan<int> stations)
    {
        stations.CopyTo(_stations.AsSpan(vehicle * length, length));
        _counts[vehicle] = (byte)stations.Length;
    }

    /// <summary>
    /// Makes a list ready to be drawn from, given its stations' costs. A station's chance falls with its rank, and by a
    /// factor of e for each <paramref name="costPerFall"/> that it costs more than the first.
    /// </summary>
    public void SetChances(int vehicle, ReadOnlySpan<double> costs, double costPerFall)
    {
        Span<double> sums = stackalloc double[costs.Length];
        double sum = 0;
        for (int rank = 0; rank < costs.Length; rank++)
        {
            sum += Math.Exp((costs[0] - costs[rank]) / costPerFall) * _weightOfRank[rank];
            sums[rank] = sum;
        }

        // Each station has one chance for certain, and the rest are shared out.
        for (int rank = 0; rank < costs.Length; rank++)
        {
            int shared = (int)(sums[rank] / sum * (Chances - costs.Length));
            _lastDraws[(vehicle * length) + rank] = (byte)(rank + shared);
        }
    }

    /// <summary>Draws a station from a list that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(int vehicle, ref Rng random)
    {
        // A list's last station takes the highest draw, so the first match is within the list.
        var draw = Vector128.Create((byte)random.Next(Chances));
        for (int place = vehicle * length; ; place += Vector128<byte>.Count)
        {
            var lastDraws = Vector128.Create<byte>(_lastDraws.AsSpan(place));
            uint matches = Vector128.GreaterThanOrEqual(lastDraws, draw).ExtractMostSignificantBits();
            if (matches != 0)
            {
                return _stations[place + BitOperations.TrailingZeroCount(matches)];
            }
        }
    }
}
