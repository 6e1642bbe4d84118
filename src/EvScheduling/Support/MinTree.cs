using System.Numerics;

namespace EvScheduling;

/// <summary>Values that change one at a time, with a tournament tree that always knows the least.</summary>
internal sealed class MinTree
{
    private readonly double[] _values;

    // The index of the least value under each node. The halves of node n are nodes 2n and 2n + 1, and the leaves
    // stand in the upper half of the array.
    private readonly int[] _winners;

    public MinTree(int count, Func<int, double> valueAt)
    {
        int leaves = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        _values = Arrays.Of(leaves, index => index < count ? valueAt(index) : double.PositiveInfinity);
        _winners = [.. new int[leaves], .. Enumerable.Range(0, leaves)];
        for (int node = leaves - 1; node > 0; node--)
        {
            Play(node);
        }
    }

    /// <summary>The index of the least value, and of equals the first.</summary>
    public int IndexOfLeast => _winners[1];

    public double Least => _values[IndexOfLeast];

    public void Set(int index, double value)
    {
        _values[index] = value;
        for (int node = (_values.Length + index) / 2; node > 0; node /= 2)
        {
            Play(node);
        }
    }

    private void Play(int node)
    {
        int first = _winners[2 * node];
        int second = _winners[(2 * node) + 1];
        _winners[node] = _values[second] < _values[first] ? second : first;
    }
}
