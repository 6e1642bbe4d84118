namespace EvScheduling.Power;

/// <summary>A way for flow from one node to another. Its capacity is its flow plus its room.</summary>
internal struct Arc
{
    public int Tail;
    public int Head;
    public double Room;
    public double Flow;
}

/// <summary>
/// Nodes that hold a load, and arcs that move it between them. A node's load is its supply, plus what flows in, less
/// what flows out. An arc whose flow is final is frozen: it lies behind its tail's live arcs, and is no longer looked
/// at.
/// </summary>
internal sealed class FlowNetwork
{
    // Flows are rounded to about the sixteenth digit, and those errors add up.
    private const double ArcRoundingShare = 1e-13;
    private const double NodeRoundingShare = 1e-12;

    /// <summary>
    /// Takes arcs that are grouped by tail, where each node's begin and the last one's end, and the loads.
    /// </summary>
    public FlowNetwork(Arc[] arcs, int[] firstArc, double[] load)
    {
        Arcs = arcs;
        FirstArc = firstArc;
        Load = load;
        Target = new double[load.Length];
        LiveEnd = firstArc[1..];
        InletCount = new int[load.Length];
        LeastLoad = new double[load.Length];
        MostLoad = new double[load.Length];
        double largest = load.DefaultIfEmpty().Max();
        ArcTolerance = ArcRoundingShare * largest;
        NodeTolerance = NodeRoundingShare * largest;
        Thaw();
    }

    public Arc[] Arcs { get; }

    public int[] FirstArc { get; }

    /// <summary>Where each node's live arcs end.</summary>
    public int[] LiveEnd { get; }

    public double[] Load { get; }

    /// <summary>The load that each node should have at most.</summary>
    public double[] Target { get; }

    /// <summary>The number of live arcs into each node.</summary>
    public int[] InletCount { get; }

    /// <summary>
    /// The least load that each node's live arcs could leave it with. Moving flow does not change it.
    /// </summary>
    public double[] LeastLoad { get; }

    /// <summary>The most load that they could bring it to.</summary>
    public double[] MostLoad { get; }

    public double ArcTolerance { get; }

    public double NodeTolerance { get; }

    public int NodeCount => Load.Length;

    public Span<Arc> AllArcs => Arcs.AsSpan(0, FirstArc[^1]);

    public Span<Arc> LiveArcs(int node) => Arcs.AsSpan(FirstArc[node], LiveEnd[node] - FirstArc[node]);

    public bool HasExcess(int node) => Load[node] - Target[node] > NodeTolerance;

    public bool HasRoom(int node) => Target[node] - Load[node] > NodeTolerance;

    /// <summary>Makes every arc live again. The flows stay, as a start for the next solve.</summary>
    public void Thaw()
    {
        FirstArc.AsSpan(1).CopyTo(LiveEnd);
        Array.Clear(InletCount);
        Load.CopyTo(LeastLoad, 0);
        Load.CopyTo(MostLoad, 0);
        for (int node = 0; node < NodeCount; node++)
        {
            Count(node, LiveArcs(node), sign: 1);
        }
    }

    /// <summary>
    /// Freezes a node's arcs to the other side of a cut. It says whether those that are left could exchange any flow.
    /// </summary>
    public bool KeepSide(int node, bool[] sideOfNode)
    {
        var arcs = LiveArcs(node);
        bool side = sideOfNode[node];
        int live = 0;
        bool hasFlow = false;
        bool hasRoom = false;
        for (int i = 0; i < arcs.Length; i++)
        {
            var arc = arcs[i];
            if (sideOfNode[arc.Head] == side)
            {
                hasFlow |= arc.Flow > ArcTolerance;
                hasRoom |= arc.Room > ArcTolerance;
                arcs[i] = arcs[live];
                arcs[live++] = arc;
            }
        }

        FreezeFrom(node, live);
        return live > 1 && hasFlow && hasRoom;
    }

    /// <summary>Freezes all but so many of a node's live arcs.</summary>
    public void FreezeFrom(int node, int live)
    {
        Count(node, LiveArcs(node)[live..], sign: -1);
        LiveEnd[node] = FirstArc[node] + live;
    }

    private void Count(int tail, ReadOnlySpan<Arc> arcs, int sign)
    {
        double[] least = LeastLoad;
        double[] most = MostLoad;
        int[] inlets = InletCount;
        double flow = 0;
        double room = 0;
        foreach (ref readonly var arc in arcs)
        {
            inlets[arc.Head] += sign;
            least[arc.Head] -= sign * arc.Flow;
            most[arc.Head] += sign * arc.Room;
            flow += arc.Flow;
            room += arc.Room;
        }

        least[tail] -= sign * room;
        most[tail] += sign * flow;
    }
}
