namespace EvScheduling.Power;

/// <summary>
/// Finds the intervals in which each circuit could be overloaded. Only there does it need a node of the network, and
/// elsewhere flow passes straight on to the circuit above it.
/// </summary>
/// <remarks>
/// A limit in amperes becomes one in kW on the lines that are loaded. That is exact where all vehicles below it load
/// the same lines, and otherwise allows too much.
/// </remarks>
internal sealed class CircuitNodes
{
    private readonly int _intervals;

    // For each circuit and interval, the number of the nearest node at or above it, or none.
    private readonly int[] _nearest;

    public CircuitNodes(Allocation allocation, Func<int, int, double> mostKwhOfCell)
    {
        var wiring = allocation.Site.Wiring;
        _intervals = allocation.Grid.Count;
        _nearest = Arrays.Filled(wiring.Circuits.Length * _intervals, SiteWiring.None);
        double[] belowKwh = new double[_nearest.Length];
        int[] lines = new int[_nearest.Length];
        for (int stay = 0; stay < allocation.Stays.Length; stay++)
        {
            var connection = allocation.Stays[stay].Connection;
            int cells = connection.Circuit == SiteWiring.None ? 0 : allocation.Kwh(stay).Length;
            int first = (connection.Circuit * _intervals) + allocation.FirstInterval(stay);
            for (int i = 0; i < cells; i++)
            {
                belowKwh[first + i] += mostKwhOfCell(stay, i);
                lines[first + i] |= connection.Lines;
            }
        }

        // Children come before their parents, so flow runs from each node to one with a higher number.
        for (int i = _nearest.Length - 1; i >= 0; i--)
        {
            var (circuit, t) = Math.DivRem(i, _intervals);
            double limitKwh = wiring.MostKw(circuit, lines[i]) * allocation.Grid.Intervals[t].Hours;
            int parent = wiring.ParentOf[circuit];
            if (belowKwh[i] > limitKwh)
            {
                _nearest[i] = Nodes.Count;
                Nodes.Add((parent, t, limitKwh));
            }

            if (parent != SiteWiring.None)
            {
                belowKwh[(parent * _intervals) + t] += Math.Min(belowKwh[i], limitKwh);
                lines[(parent * _intervals) + t] |= lines[i];
            }
        }

        for (int i = 0; i < _nearest.Length; i++)
        {
            var (circuit, t) = Math.DivRem(i, _intervals);
            _nearest[i] = _nearest[i] == SiteWiring.None ? Nearest(wiring.ParentOf[circuit], t) : _nearest[i];
        }
    }

    public List<(int Parent, int Interval, double LimitKwh)> Nodes { get; } = [];

    /// <summary>The first node that flow into a circuit meets, or <see cref="SiteWiring.None"/>.</summary>
    public int Nearest(int circuit, int interval) =>
        circuit == SiteWiring.None ? SiteWiring.None : _nearest[(circuit * _intervals) + interval];
}
