using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling;

// The loops that look for an index in a row, and leave the row as it is.
internal static partial class Simd
{
    /// <summary>The first index of the least value, or -1 where all are infinite.</summary>
    public static int ArgMin(ReadOnlySpan<double> values)
    {
        double least = LeastOf(values);
        return double.IsPositiveInfinity(least) ? -1 : IndexOf(values, least);
    }

    /// <summary>The greatest of values that are never negative, or 0.</summary>
    public static double Greatest(ReadOnlySpan<double> values)
    {
        var vectors = values.Vectors();
        var lanes = Vector<double>.Zero;
        foreach (var vector in vectors)
        {
            lanes = Max(lanes, vector);
        }

        double greatest = 0;
        for (int lane = 0; lane < Width; lane++)
        {
            greatest = Doubles.Max(greatest, lanes[lane]);
        }

        foreach (double value in values[(vectors.Length * Width)..])
        {
            greatest = Doubles.Max(greatest, value);
        }

        return greatest;
    }

    /// <summary>The first index from <paramref name="start"/> on whose value is below the limit, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextBelow(ReadOnlySpan<double> values, int start, double limit)
    {
        int skipped = start;
        while (skipped <= values.Length - Width)
        {
            if (Vector.LessThanAny(new Vector<double>(values[skipped..]), new Vector<double>(limit)))
            {
                break;
            }

            skipped += Width;
        }

        for (int i = skipped; i < values.Length; i++)
        {
            if (values[i] < limit)
            {
                return i;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LeastOf(ReadOnlySpan<double> values)
    {
        // Even and odd vectors have a running minimum each, so that the processor can work on both at once.
        var vectors = values.Vectors();
        var leastOfEven = new Vector<double>(double.PositiveInfinity);
        var leastOfOdd = leastOfEven;
        int vectorsDone = 0;
        while (vectorsDone + 1 < vectors.Length)
        {
            leastOfEven = Min(leastOfEven, vectors[vectorsDone]);
            leastOfOdd = Min(leastOfOdd, vectors[vectorsDone + 1]);
            vectorsDone += 2;
        }

        var lanes = Min(leastOfEven, leastOfOdd);
        double least = double.PositiveInfinity;
        for (int lane = 0; lane < Width; lane++)
        {
            if (lanes[lane] < least)
            {
                least = lanes[lane];
            }
        }

        for (int i = vectorsDone * Width; i < values.Length; i++)
        {
            if (values[i] < least)
            {
                least = values[i];
            }
        }

        return least;
    }

    // The value must be among the values.
    private static int IndexOf(ReadOnlySpan<double> values, double value)
    {
        var vectors = values.Vectors();
        int vector = 0;
        while (vector < vectors.Length && !Vector.EqualsAny(vectors[vector], new Vector<double>(value)))
        {
            vector++;
        }

        int index = vector * Width;
        while (values[index] != value)
        {
            index++;
        }

        return index;
    }
}
