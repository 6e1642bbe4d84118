using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EvScheduling;

/// <summary>
/// Vectorised loops over rows of numbers. They use no fused or reordered arithmetic, so every processor, with or
/// without vector instructions, gets the same bits.
/// </summary>
internal static partial class Simd
{
    /// <summary>The number of doubles in a vector.</summary>
    public static int Width => Vector<double>.Count;

    /// <summary>A bit for each lane in which a comparison held, the first lane's lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint BitsOf(Vector<long> comparison) =>
        Width switch
        {
            2 => comparison.AsVector128().ExtractMostSignificantBits(),
            4 => comparison.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)comparison.AsVector512().ExtractMostSignificantBits(),
        };

    /// <summary>
    /// The whole vectors at the start of a span. The caller handles the rest, from <c>Length * Width</c> on.
    /// </summary>
    public static Span<Vector<T>> Vectors<T>(this Span<T> values)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values);

    public static ReadOnlySpan<Vector<T>> Vectors<T>(this ReadOnlySpan<T> values)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values);

    /// <summary>The lane-wise minimum of values that are never NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Min(Vector<double> a, Vector<double> b) =>
#if NET9_0_OR_GREATER
        Vector.MinNative(a, b);
#else
        Vector.Min(a, b);
#endif

    /// <summary>The lane-wise maximum of values that are never NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Max(Vector<double> a, Vector<double> b) =>
#if NET9_0_OR_GREATER
        Vector.MaxNative(a, b);
#else
        Vector.Max(a, b);
#endif

    public static void Add(Span<double> values, ReadOnlySpan<double> addends)
    {
        var target = values.Vectors();
        var source = addends.Vectors();
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += source[i];
        }

        for (int i = target.Length * Width; i < values.Length; i++)
        {
            values[i] += addends[i];
        }
    }

    public static void AddScaled(Span<double> values, ReadOnlySpan<double> addends, double factor)
    {
        var target = values.Vectors();
        var source = addends.Vectors();
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }

        for (int i = target.Length * Width; i < values.Length; i++)
        {
            values[i] += addends[i] * factor;
        }
    }

    public static void Scale(ReadOnlySpan<double> values, double factor, Span<double> result)
    {
        var source = values.Vectors();
        var target = result.Vectors();
        for (int i = 0; i < source.Length; i++)
        {
            target[i] = source[i] * factor;
        }

        for (int i = source.Length * Width; i < values.Length; i++)
        {
            result[i] = values[i] * factor;
        }
    }

    /// <summary>Makes <paramref name="values"/> infinite wherever the matching key exceeds the limit.</summary>
    public static void SetInfiniteWhereAbove(Span<double> values, ReadOnlySpan<double> keys, double limit)
    {
        var target = values.Vectors();
        var source = keys.Vectors();
        for (int i = 0; i < target.Length; i++)
        {
            var above = Vector.GreaterThan(source[i], new Vector<double>(limit));
            target[i] = Vector.ConditionalSelect(above, new Vector<double>(double.PositiveInfinity), target[i]);
        }

        for (int i = target.Length * Width; i < values.Length; i++)
        {
            if (keys[i] > limit)
            {
                values[i] = double.PositiveInfinity;
            }
        }
    }

    /// <summary>
    /// Makes <paramref name="values"/> infinite wherever the matching set has none of the given bits.
    /// </summary>
    public static void SetInfiniteWhereDisjoint(Span<double> values, ReadOnlySpan<ulong> sets, ulong bits)
    {
        var target = values.Vectors();
        var source = sets.Vectors();
        for (int i = 0; i < target.Length; i++)
        {
            var shared = source[i] & new Vector<ulong>(bits);
            var disjoint = Vector.AsVectorInt64(Vector.Equals(shared, Vector<ulong>.Zero));
            target[i] = Vector.ConditionalSelect(disjoint, new Vector<double>(double.PositiveInfinity), target[i]);
        }

        for (int i = target.Length * Width; i < values.Length; i++)
        {
            if ((sets[i] & bits) == 0)
            {
                values[i] = double.PositiveInfinity;
            }
        }
    }

    /// <summary>Raises each value between 0 and <paramref name="floor"/> to it. Zeros stay.</summary>
    public static void RaisePositive(Span<double> values, double floor)
    {
        var target = values.Vectors();
        for (int i = 0; i < target.Length; i++)
        {
            var positive = Vector.GreaterThan(target[i], Vector<double>.Zero);
            var belowFloor = Vector.LessThan(target[i], new Vector<double>(floor));
            target[i] = Vector.ConditionalSelect(positive & belowFloor, new Vector<double>(floor), target[i]);
        }

        for (int i = target.Length * Width; i < values.Length; i++)
        {
            if (values[i] > 0 && values[i] < floor)
            {
                values[i] = floor;
            }
        }
    }

    /// <summary>
    /// Lowers each of <paramref name="best"/> to <c>values + offset</c> where that is less, and writes
    /// <paramref name="owner"/> to the same places of <paramref name="owners"/>.
    /// </summary>
    public static void Improve(
        Span<double> best,
        Span<long> owners,
        ReadOnlySpan<double> values,
        double offset,
        long owner
    )
    {
        var target = best.Vectors();
        var targetOwners = owners.Vectors();
        var source = values.Vectors();
        for (int i = 0; i < target.Length; i++)
        {
            var offered = source[i] + new Vector<double>(offset);
            var better = Vector.LessThan(offered, target[i]);
            target[i] = Vector.ConditionalSelect(better, offered, target[i]);
            targetOwners[i] = Vector.ConditionalSelect(better, new Vector<long>(owner), targetOwners[i]);
        }

        for (int i = target.Length * Width; i < best.Length; i++)
        {
            double offered = values[i] + offset;
            if (offered < best[i])
            {
                best[i] = offered;
                owners[i] = owner;
            }
        }
    }

    /// <summary>The squared distances from one point in the plane to many.</summary>
    public static void SquaredDistances(
        double x,
        double y,
        ReadOnlySpan<double> xs,
        ReadOnlySpan<double> ys,
        Span<double> result
    )
    {
        var target = result.Vectors();
        var xVectors = xs.Vectors();
        var yVectors = ys.Vectors();
        for (int i = 0; i < target.Length; i++)
        {
            var dx = xVectors[i] - new Vector<double>(x);
            var dy = yVectors[i] - new Vector<double>(y);
            target[i] = (dx * dx) + (dy * dy);
        }

        for (int i = target.Length * Width; i < result.Length; i++)
        {
            double dx = xs[i] - x;
            double dy = ys[i] - y;
            result[i] = (dx * dx) + (dy * dy);
        }
    }

    public static void SquareRoots(Span<double> values)
    {
        var vectors = values.Vectors();
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] = Vector.SquareRoot(vectors[i]);
        }

        for (int i = vectors.Length * Width; i < values.Length; i++)
        {
            values[i] = Math.Sqrt(values[i]);
        }
    }
}
