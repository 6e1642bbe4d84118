namespace EvScheduling;

internal static class CurveOrder
{
    /// <summary>
    /// The indices of some items along a space-filling curve. Neighbours in it are mostly near each other, and every
    /// n-th of them is a far more even sample than a random one.
    /// </summary>
    public static int[] Of<T>(IReadOnlyList<T> items, Func<T, Position> positionOf)
    {
        double[] xs = Arrays.Of(items.Count, i => positionOf(items[i]).X);
        double[] ys = Arrays.Of(items.Count, i => positionOf(items[i]).Y);
        return items.Count == 0 ? [] : ZCurve.Sort(xs, ys).Order;
    }
}
