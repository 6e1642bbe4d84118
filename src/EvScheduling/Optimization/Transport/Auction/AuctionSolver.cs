namespace EvScheduling.Optimization;

/// <summary>
/// A solver of the transportation problem with many stations: the auction algorithm with ε-scaling (Bertsekas and
/// Castañón, 1989). Each phase of <see cref="Bidding"/> ends in a plan that is optimal to within some ε for each
/// vehicle, and its prices start the next, whose ε is smaller. A vehicle looks only at the stations that are cheap for
/// it, so the work grows with those and not with all.
/// </summary>
internal sealed class AuctionSolver : ITransportSolver
{
    // Where loads cost something and vehicles cannot use every station, prices may have far to climb.
    private const int LeastStations = 1000;
    private const int LeastStationsIfPricesClimb = 2000;
    private const long LeastPairsPerVehicle = 16;

    // Each phase has an ε so many times smaller than the one before.
    private const double Scaling = 5;

    // Bids soon move a price by so many usual costs.
    private const double ShortDistanceInUsualCosts = 100;

    // A smaller share of a price than this would be lost in rounding.
    private const double LeastShareOfPrice = 1e-14;

    private readonly OptimizationContext _context;
    private readonly int[] _limits;
    private readonly double _precision;
    private readonly double[] _prices;
    private readonly StartPrices _startPrices;
    private readonly BidLists _lists;
    private readonly Bidding _bidding;

    // The size of a usual cost: the mean drive to the nearest station, or 1 where that costs nothing.
    private readonly double _usualCost;
    private readonly double _longestDrive;
    private double _epsilon;

    // The prices of the last phase that ended. Its assignment, drive and slack are in the properties.
    private double[] _potentials;

    /// <param name="context">The run.</param>
    /// <param name="costs">What the vehicles' drives cost.</param>
    /// <param name="limits">
    /// The most vehicles for each station. A station that waits for more than can come drives all other prices up, so
    /// these should be as tight as is known.
    /// </param>
    /// <param name="precision">A solve ends once its slack is under this share of the drive.</param>
    /// <param name="timeShare">No solve goes on past this share of the time limit.</param>
    public AuctionSolver(
        OptimizationContext context,
        DriveCosts costs,
        int[] limits,
        double precision,
        double timeShare
    )
    {
        _limits = limits;
        _context = context;
        _precision = precision;
        Costs = costs;
        _prices = new double[costs.Columns + 1];
        _potentials = [.. _prices];
        Assignment = Array.ConvertAll(costs.Vehicles, vehicle => context.Problem.Nearest[vehicle]);
        TotalDrive = costs.Total(Assignment, context.Workers);
        _usualCost = TotalDrive > 0 ? TotalDrive / Assignment.Length : 1;
        _longestDrive = Math.Max(_usualCost, costs.GreatestInPlan());
        _epsilon = _usualCost;
        _startPrices = new StartPrices(context, costs, limits, _prices, ShortDistanceInUsualCosts * _usualCost);
        _lists = new BidLists(context, costs, new StationPrices(context.Problem.StationTree, _prices));
        _bidding = new Bidding(context, costs, _lists, _prices, [.. Assignment])
        {
            TimeShare = timeShare,
            LongestLeap = _longestDrive,
        };
    }

    public DriveCosts Costs { get; }

    public ReadOnlySpan<double> Potentials => _potentials;

    public double TotalDrive { get; private set; }

    public double Slack { get; private set; }

    public long Work => _lists.Work + _bidding.Work;

    public int[] Assignment { get; private set; }

    /// <summary>
    /// Whether it is quicker than <see cref="PathSolver"/>, whose work grows with the pairs of stations but less with
    /// the vehicles.
    /// </summary>
    public static bool Pays(SchedulingProblem problem, bool loadsCost)
    {
        long stations = problem.Stations.Count;
        int least = loadsCost && !problem.IsUnrestricted ? LeastStationsIfPricesClimb : LeastStations;
        return stations >= least && stations * stations >= LeastPairsPerVehicle * problem.Vehicles.Count;
    }

    /// <summary>Where the time runs out after the first phase, it has a plan with more slack.</summary>
    public bool Solve(ILoadCosts loads)
    {
        if (_startPrices.Set(loads))
        {
            _lists.Forget();
        }
        var quotas = new Quotas(Costs.ColumnCounts(_bidding.ColumnOf), Costs, _limits, loads, _prices);
        _epsilon = Math.Max(_epsilon, LeastEpsilon());
        // ε grows in the first phase, as far as the longest distance that a single step may have to cover.
        double longestStep = _longestDrive + _startPrices.RangeOf(loads) + (_prices.Max() - _prices.Min());
        if (!TryRunPhase(quotas, greatestEpsilon: longestStep))
        {
            return false;
        }

        bool isInTime = true;
        while (isInTime && !IsPreciseEnough())
        {
            _epsilon = Math.Max(_epsilon / Scaling, LeastEpsilon());
            isInTime = TryRunPhase(quotas, greatestEpsilon: _epsilon);
        }

        return true;
    }

    public int[] CheapestColumns(double[] multipliers, out long work)
    {
        var prices = new StationPrices(_context.Problem.StationTree, multipliers);
        var searches = new Lending<PricedSearch>(() => new PricedSearch(_context.Problem, Costs, prices, count: 1));
        int[] columns = new int[Costs.Vehicles.Length];
        _context.Workers.For(columns.Length, SchedulingProblem.RowsPerChunk, searches.Borrow, (i, search) =>
        {
            var cheapest = search.Find(Costs.Vehicles[i]);
            bool staysUnserved = Costs.LeftOut > 0 && multipliers[Costs.Stations] < cheapest.Cutoff;
            columns[i] = staysUnserved ? Costs.Stations : cheapest.Stations[0];
        });
        work = searches.All.Sum(search => search.Work) + ((long)columns.Length * DriveCosts.RowOverheadWork);
        return columns;
    }

    private bool TryRunPhase(Quotas quotas, double greatestEpsilon)
    {
        if (!_bidding.TryRun(quotas, _epsilon, greatestEpsilon))
        {
            return false;
        }

        _epsilon = _bidding.Epsilon;
        _potentials = [.. _prices];
        Assignment = [.. _bidding.ColumnOf];
        TotalDrive = Costs.Total(Assignment, _context.Workers);
        Slack = Bidding.SlackInEpsilons * _epsilon * Assignment.Length;
        return true;
    }

    private bool IsPreciseEnough() => Slack <= _precision * TotalDrive || _epsilon <= Scaling * LeastEpsilon();

    private double LeastEpsilon() => LeastShareOfPrice * (_usualCost + _prices.Max(Math.Abs));
}
