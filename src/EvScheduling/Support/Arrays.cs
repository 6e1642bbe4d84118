using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>Making, sorting and selecting on plain arrays.</summary>
internal static class Arrays
{
    public static T[] Filled<T>(int count, T value)
    {
        var array = new T[count];
        Array.Fill(array, value);
        return array;
    }

    public static T[] Of<T>(int count, Func<int, T> itemAt)
    {
        var array = new T[count];
        for (int i = 0; i < count; i++)
        {
            array[i] = itemAt(i);
        }

        return array;
    }

    public static int[] Indices(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>Sorts both spans by the keys, and equal keys by their items.</summary>
    public static void SortWithTies(Span<double> keys, Span<int> items)
    {
        keys.Sort(items);
        int tieStart = 0;
        for (int end = 1; end <= keys.Length; end++)
        {
            bool tieGoesOn = end < keys.Length && keys[end] == keys[tieStart];
            if (tieGoesOn)
            {
                continue;
            }

            if (end - tieStart > 1)
            {
                items[tieStart..end].Sort();
            }

            tieStart = end;
        }
    }

    /// <summary>The place of each number in a permutation.</summary>
    public static int[] Inverse(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int place = 0; place < permutation.Length; place++)
        {
            inverse[permutation[place]] = place;
        }

        return inverse;
    }

    /// <summary>Replaces each item by its entry in a table, if there is a table.</summary>
    public static void LookUp(Span<int> items, int[]? table)
    {
        if (table is null)
        {
            return;
        }

        foreach (ref int item in items)
        {
            item = table[item];
        }
    }

    /// <summary>
    /// Moves up to <paramref name="most"/> of the least finite keys to the front, in order, with their former indices
    /// in <paramref name="indices"/>, and returns how many there are. Other keys may be overwritten.
    /// </summary>
    public static int Least(Span<double> keys, Span<int> indices, int most)
    {
        // Candidates gather at the front. Whenever there are twice as many as wanted, the lesser half stays, and its
        // greatest key becomes the limit that later candidates must be below.
        int count = 0;
        double limit = double.PositiveInfinity;
        int candidate = Simd.NextBelow(keys, 0, limit);
        while (candidate >= 0)
        {
            keys[count] = keys[candidate];
            indices[count] = candidate;
            count++;
            if (count == 2 * most)
            {
                SplitAt(keys[..count], indices[..count], most - 1);
                count = most;
                limit = keys[most - 1];
            }

            candidate = Simd.NextBelow(keys, candidate + 1, limit);
        }

        SortWithTies(keys[..count], indices[..count]);
        return Math.Min(count, most);
    }

    /// <summary>The sum of the <paramref name="count"/> least values. It reorders the array.</summary>
    public static double SumOfLeast(double[] values, int count)
    {
        SplitAt(values, new int[values.Length], count);
        return values.Take(count).Sum();
    }

    /// <summary>
    /// Reorders both spans together so that the key at <paramref name="rank"/> has no greater one before it and no
    /// lesser one after it. A rank past the end changes nothing.
    /// </summary>
    /// <remarks>
    /// This is quickselect (Hoare, 1961). No key before <c>low</c> is greater, and no key after <c>high</c> is less,
    /// than any key from <c>low</c> to <c>high</c>. Each round narrows that range to the part that holds the rank.
    /// </remarks>
    public static void SplitAt(Span<double> keys, Span<int> items, int rank)
    {
        int low = 0;
        int high = keys.Length - 1;
        while (low < high && rank <= high)
        {
            Partition(keys, items, low, high, out int lastOfLower, out int firstOfUpper);
            if (rank <= lastOfLower)
            {
                high = lastOfLower;
            }
            else if (rank >= firstOfUpper)
            {
                low = firstOfUpper;
            }
            else
            {
                return;
            }
        }
    }

    // Divides the keys from low to high into a lower part, with none above the pivot, and an upper part, with none
    // below it. A key that is left between the two parts equals the pivot, and so is in its final place.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Partition(
        Span<double> keys,
        Span<int> items,
        int low,
        int high,
        out int lastOfLower,
        out int firstOfUpper
    )
    {
        double pivot = Median(keys[low], keys[(low + high) >>> 1], keys[high]);
        int left = low;
        int right = high;
        while (left <= right)
        {
            while (keys[left] < pivot)
            {
                left++;
            }

            while (keys[right] > pivot)
            {
                right--;
            }

            if (left <= right)
            {
                (keys[left], keys[right]) = (keys[right], keys[left]);
                (items[left], items[right]) = (items[right], items[left]);
                left++;
                right--;
            }
        }

        lastOfLower = right;
        firstOfUpper = left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Median(double a, double b, double c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
}
