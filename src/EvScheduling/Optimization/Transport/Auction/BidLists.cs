namespace EvScheduling.Optimization;

/// <summary>
/// Each vehicle's few cheapest stations, by cost plus price, with a floor on all its others. Prices only rise, so a
/// floor stays true, and a list serves until its cheapest station passes the floor. Vehicles are named by their place
/// in <see cref="DriveCosts.Vehicles"/>.
/// </summary>
internal sealed class BidLists
{
    /// <summary>
    /// A list still serves until it is so many ε past its floor. The stations beyond it have mostly risen as well, and
    /// a new list takes as long as some dozens of bids.
    /// </summary>
    public const int StalenessInEpsilons = 6;

    // Lists are longer where a new one may take a whole row of trips.
    private const int LengthFromBoxes = 12;
    private const int LengthFromRows = 24;

    // The work of a bid from a list, where an entry of a whole row counts 1.
    private const int BidWork = 80;

    // The floors of the boxes are made exact again after one bid for every so many stations.
    private const int StationsPerBidUntilRefresh = 4;

    private readonly OptimizationContext _context;
    private readonly DriveCosts _costs;
    private readonly double[] _prices;
    private readonly StationPrices _stationPrices;
    private readonly Lending<PricedSearch> _searches;
    private readonly PricedSearch _search;

    // A row of _length entries for each vehicle, of which the first _counts are in use.
    private readonly int _length;
    private readonly int[] _stations;
    private readonly double[] _stationCosts;
    private readonly int[] _counts;
    private readonly double[] _floorsOfRest;

    private long _bids;
    private long _bidsAtRefresh;

    /// <summary>Starts with lists that are empty and out of date.</summary>
    public BidLists(OptimizationContext context, DriveCosts costs, StationPrices prices)
    {
        int vehicles = costs.Vehicles.Length;
        _context = context;
        _costs = costs;
        _length = context.Problem.SearchesBoxes ? LengthFromBoxes : LengthFromRows;
        _prices = prices.Prices;
        _stationPrices = prices;
        _searches = new Lending<PricedSearch>(NewSearch);
        _search = NewSearch();
        _stations = new int[(long)vehicles * _length];
        _stationCosts = new double[_stations.Length];
        _counts = new int[vehicles];
        _floorsOfRest = Arrays.Filled(vehicles, double.NegativeInfinity);

        PricedSearch NewSearch() => new(context.Problem, costs, _stationPrices, _length);
    }

    public long Work => (BidWork * _bids) + _search.Work + _searches.All.Sum(search => search.Work);

    /// <summary>Puts every list out of date. Call it after a price has fallen, and before a phase begins.</summary>
    public void Forget() => Array.Fill(_floorsOfRest, double.NegativeInfinity);

    /// <summary>The vehicle's cheapest column at the present prices.</summary>
    public Bid BidOf(int vehicle, double epsilon)
    {
        _bids++;
        double staleness = StalenessInEpsilons * epsilon;
        var bid = FromList(vehicle, staleness);
        if (ValueOf(bid) < _floorsOfRest[vehicle] + staleness)
        {
            return bid;
        }

        if (_bids - _bidsAtRefresh > _costs.Stations / StationsPerBidUntilRefresh)
        {
            RefreshBoxes();
        }

        List(vehicle, _search);
        return FromList(vehicle, staleness);
    }

    /// <summary>
    /// Renews the lists that are past their floors, and returns the most that each vehicle would pay to stay in its
    /// column. It is null if the time runs out.
    /// </summary>
    public double[]? PricesToStay(int[] columnOf, double epsilon) =>
        _context.PrepareInTime(workers =>
        {
            RefreshBoxes();
            _bids += columnOf.Length;
            _searches.TakeAllBack();
            double[] pricesToStay = new double[columnOf.Length];
            workers.For(columnOf.Length, SchedulingProblem.RowsPerChunk, _searches.Borrow, (vehicle, search) =>
                pricesToStay[vehicle] = PriceToStay(vehicle, columnOf[vehicle], StalenessInEpsilons * epsilon, search)
            );
            return pricesToStay;
        });

    private double PriceToStay(int vehicle, int column, double staleness, PricedSearch search)
    {
        var bid = FromList(vehicle, staleness);
        if (ValueOf(bid) > _floorsOfRest[vehicle])
        {
            List(vehicle, search);
            bid = FromList(vehicle, staleness);
        }

        return bid.Column == column ? bid.MostPrice : ValueOf(bid) - _costs.Cost(_costs.Vehicles[vehicle], column);
    }

    private void RefreshBoxes()
    {
        _stationPrices.Refresh();
        _bidsAtRefresh = _bids;
    }

    private double ValueOf(in Bid bid) => bid.Cost + _prices[bid.Column];

    // The column of the unserved, where there is one, is on every list.
    private Bid FromList(int vehicle, double staleness)
    {
        var stations = _stations.AsSpan(vehicle * _length, _counts[vehicle]);
        var costs = _stationCosts.AsSpan(vehicle * _length, stations.Length);
        double least = _costs.LeftOut > 0 ? _prices[_costs.Stations] : double.PositiveInfinity;
        double second = _floorsOfRest[vehicle] + staleness;
        int cheapest = -1;
        for (int rank = 0; rank < stations.Length; rank++)
        {
            double value = costs[rank] + _prices[stations[rank]];
            second = Doubles.Min(second, Doubles.Max(least, value));
            cheapest = value < least ? rank : cheapest;
            least = Doubles.Min(least, value);
        }

        return cheapest < 0
            ? new Bid(_costs.Stations, Cost: 0, MostPrice: second)
            : new Bid(stations[cheapest], costs[cheapest], MostPrice: second - costs[cheapest]);
    }

    private void List(int vehicle, PricedSearch search)
    {
        var cheapest = search.Find(_costs.Vehicles[vehicle]);
        _floorsOfRest[vehicle] = cheapest.Cutoff;
        _counts[vehicle] = cheapest.Stations.Length;
        for (int rank = 0; rank < cheapest.Stations.Length; rank++)
        {
            int station = cheapest.Stations[rank];
            _stations[(vehicle * _length) + rank] = station;
            _stationCosts[(vehicle * _length) + rank] = search.CostOf(station);
        }
    }

    /// <summary>
    /// A vehicle's cheapest column, its cost there, and the price above which it would bid for another.
    /// </summary>
    internal readonly record struct Bid(int Column, double Cost, double MostPrice);
}
