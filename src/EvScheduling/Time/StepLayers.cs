namespace EvScheduling;

/// <summary>
/// The one home of the rule for values that overlap: the shortest holds, and one with no end lies under all others.
/// </summary>
internal static class StepLayers
{
    /// <summary>
    /// The value from each minute at which it may change. It is NaN where none holds. Of equally long ones, the later in
    /// the list wins.
    /// </summary>
    /// <param name="open">Values that hold until the next of their kind, by their starts.</param>
    /// <param name="windows">Values with an end.</param>
    public static SortedDictionary<double, double> Flatten(SortedDictionary<double, double> open, List<Window> windows)
    {
        if (windows.Count == 0)
        {
            return open;
        }

        var starting = Enumerable.Range(0, windows.Count).ToLookup(i => windows[i].Start);
        var minutes = windows.SelectMany(window => new[] { window.Start, window.End }).Concat(open.Keys);
        var holding = new PriorityQueue<Window, (double Minutes, int Rank)>();
        var valueFrom = new SortedDictionary<double, double>();
        double below = double.NaN;
        foreach (double minute in minutes.Distinct().Order())
        {
            below = open.GetValueOrDefault(minute, below);
            holding.EnqueueRange(starting[minute].Select(i => (windows[i], (windows[i].Minutes, -i))));
            while (holding.TryPeek(out var shortest, out _) && shortest.End <= minute + Faults.Smallest)
            {
                holding.Dequeue();
            }

            valueFrom[minute] = holding.Count > 0 ? holding.Peek().Value : below;
        }

        return valueFrom;
    }

    /// <summary>A value that holds for so many minutes.</summary>
    internal readonly record struct Window(double Start, double Minutes, double Value)
    {
        // The rounding lets one window end exactly where the next starts.
        public double End => Math.Round(Start + Minutes, digits: 9);
    }
}
