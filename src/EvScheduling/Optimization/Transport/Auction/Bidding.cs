namespace EvScheduling.Optimization;

/// <summary>
/// The phases of <see cref="AuctionSolver"/>. A vehicle bids for its column of least cost plus price. A column over its
/// quota turns out the member that would pay least to stay, or passes one more on to the sink where that is cheaper,
/// and raises its price. The sink hands its excess back by lowering quotas, as in push-relabel (Goldberg and Tarjan,
/// 1990).
/// <para>
/// The invariant is ε-optimality. A column's price is at most ε above what any of its members would pay to stay. A
/// station's price less the sink's lies between the marginal costs of its last place and its next, to within ε. Prices
/// only rise in a phase, so what a member would pay is never less than when it came. Vehicles are named by their place
/// in <see cref="DriveCosts.Vehicles"/>.
/// </para>
/// </summary>
/// <param name="context">The run.</param>
/// <param name="costs">What the vehicles' drives cost.</param>
/// <param name="lists">The vehicles' cheap stations, at these prices.</param>
/// <param name="prices">The prices to raise: one for each column, and last the sink's.</param>
/// <param name="columnOf">The column in which each vehicle starts.</param>
internal sealed class Bidding(
    OptimizationContext context,
    DriveCosts costs,
    BidLists lists,
    double[] prices,
    int[] columnOf
)
{
    /// <summary>
    /// A finished phase misses the optimum by no more than so many ε for each vehicle: one for its column, those by
    /// which its list may be out of date, and one each for a quota that is too high and one that is too low.
    /// </summary>
    public const int SlackInEpsilons = 1 + BidLists.StalenessInEpsilons + 2;

    // Where ε may grow, it keeps up with this share of the greatest rise in a price. So a price that must rise far gets
    // there in few steps.
    private const double EpsilonPerRise = 0.05;

    private const int StepsPerLookAtClock = 256;

    // The work of one step of the sink, where an entry of a whole row counts 1.
    private const int SinkStepWork = 100;

    private readonly int _sink = costs.Columns;

    // The members of each column, by the most that each would pay to stay.
    private readonly PriorityQueue<int, double>[] _members = Arrays.Of(costs.Columns, _ => new PriorityQueue<
        int,
        double
    >());
    private readonly Queue<int> _bidders = new();

    // Where the prices stood when this phase began.
    private readonly double[] _startPrices = new double[prices.Length];

    private Quotas _quotas = null!;
    private long _sinkExcess;

    // A floor on the price at which the sink would lower each station's quota.
    private MinTree _pricesToLower = null!;
    private double _greatestEpsilon;

    /// <summary>The column of each vehicle. One that waits to bid has its last.</summary>
    public int[] ColumnOf => columnOf;

    public double Epsilon { get; private set; }

    /// <summary>A phase gives up once this share of the time limit has passed.</summary>
    public required double TimeShare { get; init; }

    /// <summary>
    /// A price leaps by no more than this. One that has no reason to be high would make a poor multiplier for a bound.
    /// </summary>
    public required double LongestLeap { get; init; }

    /// <summary>The effort so far, beyond that of the lists.</summary>
    public long Work { get; private set; }

    /// <summary>Runs one phase, and says whether it ended in time.</summary>
    /// <param name="quotas">The quotas to change.</param>
    /// <param name="epsilon">The ε to start with.</param>
    /// <param name="greatestEpsilon">How far ε may grow.</param>
    public bool TryRun(Quotas quotas, double epsilon, double greatestEpsilon)
    {
        _quotas = quotas;
        Epsilon = epsilon;
        _greatestEpsilon = greatestEpsilon;
        prices.CopyTo(_startPrices, 0);
        if (!TryBegin())
        {
            return false;
        }

        for (long step = 0; _bidders.Count > 0 || _sinkExcess > 0; step++)
        {
            if (step % StepsPerLookAtClock == 0 && context.HasUsed(TimeShare))
            {
                return false;
            }

            if (_bidders.TryDequeue(out int vehicle))
            {
                PlaceBid(vehicle);
            }
            else
            {
                DischargeSink();
            }
        }

        FollowSink();
        return true;
    }

    // Restores the invariant for the new ε. The quotas stay, since a flat marginal cost would send one to its limit,
    // and prices rise to fit them. A vehicle that then meets the invariant stays where it is.
    private bool TryBegin()
    {
        for (int station = 0; station < costs.Stations; station++)
        {
            prices[_sink] = Doubles.Max(prices[_sink], prices[station] - _quotas.RaisingCost[station] - Epsilon);
        }

        FollowSink();
        if (context.HasUsed(TimeShare) || lists.PricesToStay(columnOf, Epsilon) is not { } pricesToStay)
        {
            return false;
        }

        _sinkExcess = _quotas.Total - columnOf.Length;
        _bidders.Clear();
        Array.ForEach(_members, members => members.Clear());
        for (int vehicle = 0; vehicle < columnOf.Length; vehicle++)
        {
            int column = columnOf[vehicle];
            if (prices[column] <= pricesToStay[vehicle] + Epsilon)
            {
                _members[column].Enqueue(vehicle, pricesToStay[vehicle]);
            }
            else
            {
                _bidders.Enqueue(vehicle);
            }
        }

        _pricesToLower = new MinTree(costs.Stations, PriceToLowerQuota);
        for (int column = 0; column < costs.Columns; column++)
        {
            if (_members[column].Count > _quotas[column])
            {
                Discharge(column);
            }
        }

        return true;
    }

    private void PlaceBid(int vehicle)
    {
        var bid = lists.BidOf(vehicle, Epsilon);
        columnOf[vehicle] = bid.Column;
        _members[bid.Column].Enqueue(vehicle, bid.MostPrice);
        Discharge(bid.Column);
    }

    // Brings a column down to its quota. One that is then full raises its price as far as the invariant allows,
    // which spares further bids, but only by a leap beyond where it must be.
    private void Discharge(int column)
    {
        var members = _members[column];
        double leastPrice = prices[column];
        while (members.Count > _quotas[column])
        {
            double priceOfNextOut = PriceOfNextOut(column);
            leastPrice = Doubles.Max(leastPrice, priceOfNextOut);
            if (priceOfNextOut < PriceToRaiseQuota(column))
            {
                _bidders.Enqueue(members.Dequeue());
            }
            else
            {
                ChangeQuota(column, 1);
            }
        }

        if (members.Count == _quotas[column])
        {
            RaisePrice(column, Doubles.Min(PriceOfNextOut(column), leastPrice + LongestLeap));
        }
    }

    // The price at which a column would lose a member or raise its quota. It is infinite where it can do neither.
    private double PriceOfNextOut(int column) => Doubles.Min(PriceToLoseMember(column), PriceToRaiseQuota(column));

    private double PriceToLoseMember(int column) =>
        _members[column].TryPeek(out _, out double mostPrice) ? mostPrice : double.PositiveInfinity;

    private double PriceToRaiseQuota(int column) => _quotas.RaisingCost[column] + prices[_sink];

    // The sink's price above which it gains by lowering a station's quota. A full station would rather follow the
    // sink's price up than lose a member, so the sink need not stop for each such step: see FollowSink.
    private double PriceToLowerQuota(int station)
    {
        bool isFull = _members[station].Count >= _quotas[station];
        double price = isFull ? Doubles.Max(prices[station], PriceToLoseMember(station)) : prices[station];
        return price - _quotas.LoweringSaving[station];
    }

    // During a phase a full station's price may lag behind the sink's, under the marginal cost of its last place. A
    // vehicle that bids too little for it is turned out again, which brings that price up. This brings up all others.
    private void FollowSink()
    {
        for (int station = 0; station < costs.Stations; station++)
        {
            prices[station] = Doubles.Max(prices[station], _quotas.LoweringSaving[station] + prices[_sink] - Epsilon);
        }
    }

    // Hands the sink's excess to the stations that take it most cheaply, as far as one look at the clock allows.
    private void DischargeSink()
    {
        for (int step = 0; step < StepsPerLookAtClock && _sinkExcess > 0; step++)
        {
            Work += SinkStepWork;
            int station = _pricesToLower.IndexOfLeast;
            double price = PriceToLowerQuota(station);
            if (price != _pricesToLower.Least)
            {
                _pricesToLower.Set(station, price);
                continue;
            }

            RaisePrice(_sink, price);
            ChangeQuota(station, -1);
            Discharge(station);
        }
    }

    private void ChangeQuota(int station, int by)
    {
        _quotas.Change(station, by);
        _pricesToLower.Set(station, PriceToLowerQuota(station));
        _sinkExcess += by;
    }

    private void RaisePrice(int node, double breakEvenPrice)
    {
        prices[node] = Doubles.Max(prices[node], breakEvenPrice + Epsilon);
        double forRise = EpsilonPerRise * (prices[node] - _startPrices[node]);
        Epsilon = Doubles.Max(Epsilon, Doubles.Min(forRise, _greatestEpsilon));
    }
}
