using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// Anneals a whole problem in rounds. Each round cuts the stations into new regions, which threads work on side by
/// side. The cuts depend on the seed alone, so the number of threads does not change the result.
/// </summary>
/// <remarks>
/// A vehicle is content if it has the best visit that it could have alone, and the next one does not wait. It is never
/// picked, though another may eject it. So quiet regions and hours get no work.
/// </remarks>
internal sealed class RegionAnnealing
{
    // A round must do enough work to outweigh its cut and to fill the cache, but there must be enough rounds to cool
    // in.
    private const double LeastRoundWork = 400_000;
    private const double RoundWorkPerVehicle = 400;
    private const int LeastRounds = 8;

    // Finding the vehicles to pick from must not take long beside a round's work, so little work gets fewer rounds.
    private const int FewestRounds = 2;
    private const double WorkToPickFrom = 100;

    // The random stream of the cuts. Those of the rounds are numbered from 0.
    private const int CutStream = -2;

    // A queue starts with room for a sixteenth more vehicles and a few.
    private const int SpareDivisor = 16;
    private const int LeastSpare = 4;

    private readonly OptimizationContext _context;
    private readonly SchedulingProblem _problem;
    private readonly Incumbent _best;
    private readonly Shortlists _shortlists;
    private readonly double[] _costsAlone;
    private readonly QueueSet _queues;
    private readonly Regions _regions;
    private readonly int[] _plan;

    /// <summary>Fills the queues with the incumbent's plan.</summary>
    /// <param name="context">The run.</param>
    /// <param name="costs">What visits cost.</param>
    /// <param name="best">The plan to improve.</param>
    /// <param name="shortlists">Where vehicles may be sent.</param>
    /// <param name="costsAlone">What each vehicle's best visit would cost with no other vehicle about.</param>
    public RegionAnnealing(
        OptimizationContext context,
        VisitCosts costs,
        Incumbent best,
        Shortlists shortlists,
        double[] costsAlone
    )
    {
        _context = context;
        _problem = context.Problem;
        _best = best;
        _shortlists = shortlists;
        _costsAlone = costsAlone;
        _plan = [.. best.Plan];
        _regions = new Regions(_problem.Stations);

        var stations = _problem.StationSet;
        var queues = Arrays.Of(stations.Count, s => new StationQueue(stations[s], _problem.Limits[s]));
        _queues = new QueueSet(_problem.Fleet, queues, _problem.Eligibility, costs);
        var members = new Buckets(_plan, stations.Count);
        context.Workers.For(stations.Count, 1, _queues.NewEditor, (s, editor) => Fill(s, [.. members[s]], editor));
    }

    /// <summary>The number of vehicles that a round would pick from now.</summary>
    public int CountDiscontent() =>
        Enumerable.Range(0, _problem.Stations.Count).Sum(s => DiscontentAt(s).Count()) + Unserved().Count();

    /// <summary>Cools over the given work, or sooner where the time limit demands it or the bound is reached.</summary>
    public void Run(Cooling cooling, double work, double bound, Action<double> reportProgress)
    {
        double fewestRounds = Math.Clamp(work / (WorkToPickFrom * _plan.Length), FewestRounds, LeastRounds);
        double roundWork = Math.Min(work / fewestRounds, Math.Max(LeastRoundWork, RoundWorkPerVehicle * _plan.Length));
        var pace = new Pace(_context, (int)Math.Min(int.MaxValue, work / roundWork));
        var random = new Rng(_context.Seed, CutStream);
        int served = _best.Served;
        double total = _best.Value * served;
        for (int round = 0; !_best.IsNear(bound) && pace.Next() is { } progress; round++)
        {
            _regions.Cut(round, ref random);
            total += AnnealRegions(round, VehiclesByRegion(ref random), cooling.At(progress), roundWork);
            _best.Offer(_plan, new Score(_plan.Length - served, total / served));
            reportProgress(progress);
        }
    }

    private void Fill(int station, int[] vehicles, QueueEditor editor)
    {
        _problem.SortByTime(Array.ConvertAll(vehicles, v => _queues.ArrivalAt(v, station).Minute), vehicles);
        _queues[station].Reserve(vehicles.Length + (vehicles.Length / SpareDivisor) + LeastSpare);
        editor.Fill(_queues[station], vehicles.Select(v => _queues.ArrivalAt(v, station)));
    }

    private IEnumerable<int> Unserved() =>
        _best.Served == _plan.Length
            ? []
            : Enumerable
                .Range(0, _plan.Length)
                .Where(v => _plan[v] == SchedulingProblem.Unserved && !_shortlists[v].IsEmpty);

    private IEnumerable<int> DiscontentAt(int station)
    {
        var queue = _queues[station];
        for (int position = 0; position < queue.Count; position++)
        {
            int vehicle = queue.Entries[position].Arrival.Vehicle.Index;
            bool hasItsBest = queue.Entries[position].Cost <= _costsAlone[vehicle] + VisitCosts.FloorRounding;
            bool canMove = _shortlists[vehicle] is not [int only] || only != station;
            bool isInTheWay = queue.WaitingFrom(position + 1) > 0 || (queue.IsFull && _problem.HasLimits);
            if (canMove && (!hasItsBest || isInTheWay))
            {
                yield return vehicle;
            }
        }
    }

    // Unserved vehicles are dealt round the regions, differently each time.
    private int[][] VehiclesByRegion(ref Rng random)
    {
        int shift = random.Next(_regions.Count);
        var stations = new Buckets(_regions.RegionOf, _regions.Count);
        var unserved = Unserved().ToLookup(vehicle => (vehicle + shift) % _regions.Count);
        int[][] vehicles = new int[_regions.Count][];
        _context.Workers.For(_regions.Count, List);
        return vehicles;

        void List(int region) =>
            vehicles[region] = [.. stations[region].ToArray().SelectMany(DiscontentAt), .. unserved[region]];
    }

    private double AnnealRegions(int round, int[][] vehicles, double temperature, double work)
    {
        double workPerVehicle = work / Math.Max(1, vehicles.Sum(ofRegion => ofRegion.Length));
        double[] changes = new double[_regions.Count];
        void Anneal(int region)
        {
            var random = new Rng(_context.Seed, round, region);
            var annealer = new QueueAnnealer(_queues, _shortlists, _plan, _regions.RegionOf);
            long regionWork = (long)(workPerVehicle * vehicles[region].Length);
            changes[region] = annealer.Run(vehicles[region], region, temperature, regionWork, ref random);
        }

        _context.Workers.For(changes.Length, Anneal);
        return changes.Sum();
    }
}
