namespace EvScheduling.Power;

/// <summary>
/// A node whose load is to be chosen, and what that costs: first its price, and among equal prices its level, which is
/// load / width + bottom.
/// </summary>
internal readonly record struct Bin(int Node, double Price, double Width, double Bottom, double MostLoad);

/// <summary>
/// Moves a network's load to the bins where it costs least, exactly, while all other nodes keep to their targets. The
/// loads that the bins can reach are the bases of a polymatroid, on which Fujishige's decomposition algorithm minimises
/// any separable convex cost. It finds the best loads as if flow could go anywhere, and tries to reach them. If it
/// cannot, the overloaded bins must be at least that dear in an optimum and the others at most, so the flow between the
/// two sides is final, and each is solved alone.
/// </summary>
internal sealed class Decomposition(FlowNetwork network, FlowBalancer balancer)
{
    private readonly bool[] _isOverloaded = new bool[network.NodeCount];
    private readonly bool[] _isBin = new bool[network.NodeCount];
    private Vessel[] _vessels = [];

    /// <summary>After a solve: the price at which the last unit of flow that could reach a bin is placed.</summary>
    public double[] MarginalPrice { get; } = new double[network.NodeCount];

    /// <summary>Solves a network whose load can be brought within every bin's most.</summary>
    public void Solve(Bin[] bins) => Solve(bins, Arrays.Indices(network.NodeCount));

    /// <summary>The same for some of its nodes, whose arcs to and from the others keep their flow.</summary>
    public void Solve(Bin[] bins, int[] nodes)
    {
        Prepare(bins, nodes);
        int[] byPrice = Arrays.Indices(bins.Length);
        Arrays.SortWithTies(Array.ConvertAll(bins, bin => bin.Price), byPrice);
        var pending = new Stack<Part>();
        pending.Push(new Part(byPrice, nodes, double.NegativeInfinity, double.PositiveInfinity));
        while (pending.TryPop(out var part))
        {
            double price = Math.Clamp(SetTargets(part, bins), part.LeastPrice, part.MostPrice);
            balancer.Balance(part.Nodes);
            foreach (int node in part.Nodes)
            {
                MarginalPrice[node] = price;
                _isOverloaded[node] = balancer.IsOverloaded(node);
            }

            // Only rounding can leave all bins overloaded.
            int[] overloaded = Array.FindAll(part.Bins, bin => _isOverloaded[bins[bin].Node]);
            if (overloaded.Length > 0 && overloaded.Length < part.Bins.Length)
            {
                int[] others = Array.FindAll(part.Bins, bin => !_isOverloaded[bins[bin].Node]);
                var (dearSide, cheapSide) = Split(part.Nodes);
                pending.Push(new Part(overloaded, dearSide, price, part.MostPrice));
                pending.Push(new Part(others, cheapSide, part.LeastPrice, price));
            }
        }
    }

    private void Prepare(Bin[] bins, int[] nodes)
    {
        network.Thaw();
        _vessels = new Vessel[bins.Length];
        Array.Clear(_isBin);
        Array.ForEach(bins, bin => _isBin[bin.Node] = true);
        if (nodes.Length < network.NodeCount)
        {
            Array.Clear(_isOverloaded);
            Array.ForEach(nodes, node => _isOverloaded[node] = true);
            Split(Arrays.Indices(network.NodeCount));
        }
    }

    // A node that only supplies, and whose flow can no longer move, is left out of both sides.
    private (int[] Overloaded, int[] Others) Split(int[] nodes)
    {
        List<int> overloaded = new(nodes.Length);
        List<int> others = new(nodes.Length);
        foreach (int node in nodes)
        {
            bool canExchange = network.KeepSide(node, _isOverloaded);
            if (canExchange || _isBin[node] || network.InletCount[node] > 0 || network.HasExcess(node))
            {
                (_isOverloaded[node] ? overloaded : others).Add(node);
            }
            else
            {
                network.FreezeFrom(node, live: 0);
            }
        }

        return ([.. overloaded], [.. others]);
    }

    // Fills the bins in order of price, and pours the rest evenly into those of the last price, which it returns.
    private double SetTargets(Part part, Bin[] bins)
    {
        int[] byPrice = part.Bins;
        for (int i = 0; i < byPrice.Length; i++)
        {
            var bin = bins[byPrice[i]];
            double least = Math.Max(0, network.LeastLoad[bin.Node]);
            double most = Math.Max(least, Math.Min(bin.MostLoad, network.MostLoad[bin.Node]));
            _vessels[i] = new Vessel(bin.Width, bin.Bottom, least, most);
            network.Target[bin.Node] = least;
        }

        double toPlace = 0;
        foreach (int node in part.Nodes)
        {
            toPlace += network.Load[node] - network.Target[node];
        }

        double price = double.NegativeInfinity;
        int first = 0;
        while (first < byPrice.Length && toPlace > network.NodeTolerance)
        {
            price = bins[byPrice[first]].Price;
            int end = first + 1;
            while (end < byPrice.Length && bins[byPrice[end]].Price == price)
            {
                end++;
            }

            toPlace -= Pour(bins, byPrice.AsSpan(first..end), _vessels.AsSpan(first..end), toPlace);
            first = end;
        }

        return price;
    }

    // Returns the room that the bins had.
    private double Pour(Bin[] bins, ReadOnlySpan<int> alike, ReadOnlySpan<Vessel> vessels, double amount)
    {
        double least = 0;
        double room = 0;
        foreach (var vessel in vessels)
        {
            least += vessel.Least;
            room += vessel.Most - vessel.Least;
        }

        double level = room <= amount ? double.PositiveInfinity : WaterFilling.Level(vessels, least + amount);
        for (int i = 0; i < alike.Length; i++)
        {
            network.Target[bins[alike[i]].Node] = vessels[i].AmountAt(level);
        }

        return room;
    }

    /// <summary>
    /// Some bins in order of price, the nodes among which their load can still move, and the range in which the cuts
    /// before have put their marginal price.
    /// </summary>
    private sealed record Part(int[] Bins, int[] Nodes, double LeastPrice, double MostPrice);
}
