namespace EvScheduling.Optimization;

/// <summary>
/// An assignment of vehicles to columns, with the cheapest move of one vehicle from each column to each other. The
/// cost of a move is what it adds to the total cost. Vehicles are named by their place in <see cref="Vehicles"/>.
/// <para>
/// The invariant is that no entry is above the true cost of the cheapest move. A vehicle that enters a column lowers
/// the entries at once. When one leaves, its entries stay as lower bounds until <see cref="Refresh"/> makes them exact.
/// </para>
/// </summary>
internal sealed class MoveTable
{
    /// <summary>Rows beyond this many entries of 16 bytes are dropped, oldest first, and rebuilt when needed.</summary>
    public const int MostEntries = 1 << 25;

    /// <summary>Stands in the place of a vehicle where there is none to move.</summary>
    public const int NoMover = -1;

    // The table may hold this many rows however long they are.
    private const int LeastRowCapacity = 2;

    // A column with no more members than this is scanned every time, since a shortlist would save nothing.
    private const int FewMembers = 12;

    // The work of looking up a single cost, where an entry of a whole row counts 1.
    private const long SingleCostWork = 10;

    private readonly DriveCosts _costs;
    private readonly DriveCosts.Scratch _scratch;
    private readonly double[] _costOf;
    private readonly List<int>[] _members;
    private readonly int[] _placeInColumn;
    private readonly Row?[] _rows;
    private readonly Queue<int> _builtOnDemand = new();
    private readonly int _rowCapacity;

    // Scratch space of RankMembers: the costs of the members' moves, and the members' places in their column.
    private double[] _rankedCosts = [];
    private int[] _rankedPlaces = [];

    /// <summary>Puts every vehicle in its column of least cost plus potential.</summary>
    public MoveTable(DriveCosts costs, int[] vehicles, double[] potentials, Workers workers, int mostEntries)
    {
        _costs = costs;
        _scratch = costs.NewScratch();
        _members = Arrays.Of(costs.Columns, _ => new List<int>());
        _placeInColumn = new int[vehicles.Length];
        _rows = new Row[costs.Columns];
        _rowCapacity = Math.Max(LeastRowCapacity, mostEntries / costs.Columns);
        Vehicles = vehicles;
        ColumnOf = costs.CheapestColumns(vehicles, potentials, workers);
        _costOf = costs.Of(vehicles, ColumnOf, workers);
        for (int vehicle = 0; vehicle < vehicles.Length; vehicle++)
        {
            Join(vehicle, ColumnOf[vehicle]);
        }

        Work = (long)vehicles.Length * (costs.Columns + DriveCosts.RowOverheadWork);
    }

    public int[] Vehicles { get; }

    public int[] ColumnOf { get; }

    /// <summary>A count of the costs that were worked out, as a measure of effort.</summary>
    public long Work { get; private set; }

    public double TotalCost => _costOf.Sum();

    /// <summary>Whether rows can be dropped, and so come back with exact entries in place of lower bounds.</summary>
    public bool DropsRows => _rows.Length > _rowCapacity;

    public int Count(int column) => _members[column].Count;

    /// <summary>Builds all rows in parallel, if they fit. Otherwise each is built when it is first needed.</summary>
    public void BuildRows(Workers workers)
    {
        bool hasRows = _builtOnDemand.Count > 0 || _rows[0] is not null;
        if (DropsRows || hasRows)
        {
            return;
        }

        workers.For(_rows.Length, chunk: 1, _costs.NewScratch, (column, scratch) =>
        {
            _rows[column] = BuildRow(column, scratch, workers.Cancellation);
        });
        Work += (long)Vehicles.Length * _costs.Columns;
    }

    /// <summary>For each destination, a lower bound on the cost of the cheapest move out of a column.</summary>
    public double[] CheapestMoves(int from) => RowOf(from).Costs;

    /// <summary>Makes one entry exact, and returns its vehicle, or <see cref="NoMover"/>.</summary>
    public int Refresh(int from, int to)
    {
        var row = RowOf(from);
        bool moverHasLeft = double.IsFinite(row.Costs[to]) && ColumnOf[row.Movers[to]] != from;
        if (moverHasLeft)
        {
            var cheapest = FindCheapestMove(row, from, to);
            row.Costs[to] = cheapest.Cost;
            row.Movers[to] = cheapest.Mover;
        }

        return double.IsFinite(row.Costs[to]) ? (int)row.Movers[to] : NoMover;
    }

    public void Move(int mover, int to)
    {
        Leave(mover);
        Join(mover, to);

        var costs = _costs.Row(Vehicles[mover], _scratch);
        _costOf[mover] = costs[to];
        Work += costs.Length + DriveCosts.RowOverheadWork;
        if (_rows[to] is { } row)
        {
            AddOnwardMoves(row, mover, costs, costs[to]);
        }
    }

    private static void AddOnwardMoves(Row row, int mover, ReadOnlySpan<double> costs, double currentCost)
    {
        Simd.Improve(row.Costs, row.Movers, costs, -currentCost, mover);
        foreach (var (destination, shortlist) in row.Shortlists)
        {
            double moveCost = costs[destination] - currentCost;
            if (moveCost < shortlist.Threshold)
            {
                shortlist.Movers.Enqueue(mover, moveCost);
            }
        }
    }

    // The first shortlist grows with the square root of the column. One that ran out is followed by one twice as long.
    private static int ShortlistSize(int members, Shortlist? exhausted)
    {
        if (members <= FewMembers)
        {
            return 1;
        }

        int wanted = exhausted is null ? FewMembers + (int)Math.Sqrt(members) : 2 * exhausted.Size;
        return Math.Min(members, wanted);
    }

    // The column's last member takes the place of the one that leaves.
    private void Leave(int vehicle)
    {
        var members = _members[ColumnOf[vehicle]];
        int place = _placeInColumn[vehicle];
        int last = members[^1];
        members[place] = last;
        _placeInColumn[last] = place;
        members.RemoveAt(members.Count - 1);
    }

    private void Join(int vehicle, int column)
    {
        ColumnOf[vehicle] = column;
        _placeInColumn[vehicle] = _members[column].Count;
        _members[column].Add(vehicle);
    }

    private Row RowOf(int column) => _rows[column] ?? BuildRowOnDemand(column);

    private Row BuildRowOnDemand(int column)
    {
        _builtOnDemand.Enqueue(column);
        if (_builtOnDemand.Count > _rowCapacity)
        {
            int oldest = _builtOnDemand.Dequeue();
            _rows[oldest] = null;
        }

        Work += (long)(Count(column) + 1) * _costs.Columns;
        var row = BuildRow(column, _scratch, CancellationToken.None);
        _rows[column] = row;
        return row;
    }

    private Row BuildRow(int column, DriveCosts.Scratch scratch, CancellationToken cancellation)
    {
        var row = new Row(Arrays.Filled(_costs.Columns, double.PositiveInfinity), new long[_costs.Columns], []);
        foreach (int member in _members[column])
        {
            cancellation.ThrowIfCancellationRequested();
            var costs = _costs.Row(Vehicles[member], scratch);
            Simd.Improve(row.Costs, row.Movers, costs, -_costOf[member], member);
        }

        return row;
    }

    // Takes the move from the entry's shortlist. Failing that, it scans the column and makes a new shortlist.
    private CheapestMove FindCheapestMove(Row row, int from, int to)
    {
        if (row.Shortlists.TryGetValue(to, out var shortlist))
        {
            while (shortlist.Movers.TryPeek(out int mover, out double cost))
            {
                if (ColumnOf[mover] == from)
                {
                    return new CheapestMove(cost, mover);
                }

                shortlist.Movers.Dequeue();
            }
        }

        var members = _members[from];
        int size = ShortlistSize(members.Count, shortlist);
        int ranked = RankMembers(members, to, size);
        if (ranked == 0)
        {
            return new CheapestMove(double.PositiveInfinity, NoMover);
        }

        if (size > 1)
        {
            row.Shortlists[to] = ShortlistOfRanked(members, ranked, size);
        }

        return new CheapestMove(_rankedCosts[0], members[_rankedPlaces[0]]);
    }

    // Puts the cheapest possible moves in order at the front of the scratch arrays, and returns how many there are.
    private int RankMembers(List<int> members, int to, int most)
    {
        if (_rankedCosts.Length < members.Count)
        {
            _rankedCosts = new double[2 * members.Count];
            _rankedPlaces = new int[2 * members.Count];
        }

        for (int place = 0; place < members.Count; place++)
        {
            int member = members[place];
            _rankedCosts[place] = _costs.Cost(Vehicles[member], to) - _costOf[member];
        }

        Work += SingleCostWork * members.Count;
        return Arrays.Least(_rankedCosts.AsSpan(0, members.Count), _rankedPlaces, most);
    }

    private Shortlist ShortlistOfRanked(List<int> members, int ranked, int size)
    {
        var movers = new PriorityQueue<int, double>(ranked);
        for (int rank = 0; rank < ranked; rank++)
        {
            movers.Enqueue(members[_rankedPlaces[rank]], _rankedCosts[rank]);
        }

        return new Shortlist(movers, Threshold: _rankedCosts[ranked - 1], size);
    }

    private readonly record struct CheapestMove(double Cost, int Mover);

    // The moves out of one column, by destination. A mover means nothing where its cost is infinite.
    private sealed record Row(double[] Costs, long[] Movers, Dictionary<int, Shortlist> Shortlists);

    // Every member whose move costs less than the threshold is on the list. Some who have left may be too.
    private sealed record Shortlist(PriorityQueue<int, double> Movers, double Threshold, int Size);
}
