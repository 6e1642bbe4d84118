using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>
/// Keeps the times at which a pool's chargers become free, with the earliest first. The times mostly stay sorted,
/// which takes no unpredictable branch. Very many form a binary heap. Both start from sorted times.
/// </summary>
internal static class FreeTimes
{
    /// <summary>So many times are sorted one by one, and more a vector at a time.</summary>
    public const int Few = 12;
    private const int MostSorted = 128;

    /// <summary>Replaces the earliest time by one that is no earlier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReplaceEarliest(Span<double> times, double time)
    {
        if (times.Length > Few)
        {
            ReplaceAmongMany(times, time);
            return;
        }

        // One pass of bubble sort, which carries the greater of each pair on.
        for (int i = 1; i < times.Length; i++)
        {
            double next = times[i];
            times[i - 1] = Doubles.Min(time, next);
            time = Doubles.Max(time, next);
        }

        times[^1] = time;
    }

    // Each place gets the middle one of its own time, the next time and the new time.
    private static void ReplaceAmongMany(Span<double> times, double time)
    {
        if (times.Length > MostSorted)
        {
            SiftDown(times, time);
            return;
        }

        var own = times[..^1].Vectors();
        var next = times[1..].Vectors();
        var added = new Vector<double>(time);
        for (int i = 0; i < own.Length; i++)
        {
            own[i] = Simd.Min(Simd.Max(own[i], added), next[i]);
        }

        for (int i = own.Length * Simd.Width; i < times.Length - 1; i++)
        {
            times[i] = Doubles.Min(Doubles.Max(times[i], time), times[i + 1]);
        }

        times[^1] = Doubles.Max(times[^1], time);
    }

    private static void SiftDown(Span<double> heap, double time)
    {
        int parent = 0;
        for (int child = 1; child < heap.Length; child = (2 * parent) + 1)
        {
            if (child + 1 < heap.Length)
            {
                child += heap[child + 1] < heap[child] ? 1 : 0;
            }

            if (heap[child] >= time)
            {
                break;
            }

            heap[parent] = heap[child];
            parent = child;
        }

        heap[parent] = time;
    }
}
