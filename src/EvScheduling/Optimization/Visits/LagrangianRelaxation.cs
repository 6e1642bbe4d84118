using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The Lagrangian relaxation of charger capacity in a time-indexed model. If vehicles could share chargers but had to
/// pay multipliers for them, each would choose alone. For any multipliers, the sum of those choices less the worth of
/// all supply is a lower bound. The <see cref="Ascent"/> that finds the multipliers mostly looks at shortlists, and the
/// bound always covers every station.
/// </summary>
internal sealed class LagrangianRelaxation
{
    // Slots are a share of the mean charge. In long queues the multipliers change slowly, and longer slots do as well.
    private const double SlotsPerCharge = 9;
    private const double SlotsPerMeanWait = 36;

    // Shortlists are shorter in large fleets, to save time and memory.
    private const int LargeFleet = 50_000;
    private const int ShortlistLength = 24;
    private const int LargeFleetShortlistLength = 8;

    // A station is listed if it costs no more over the vehicle's best than these shares of a charge and of the mean
    // wait. The ascent needs the wider margin in charges, since its multipliers still move.
    private const double AscentMarginInCharges = 0.3;
    private const double AscentMarginInWaits = 0.1;
    private const double SearchMarginInCharges = 0.2;
    private const double SearchMarginInWaits = 0.3;

    // Where pools have so many chargers that samples will do, a plan seldom strays far from the relaxation.
    private const double SampledMarginInCharges = 0.06;

    // Even where stations tie, a search takes them to differ by this share of its margin.
    private const double LeastSpreadShare = 0.02;

    private const int VehiclesPerChunk = 64;

    private readonly OptimizationContext _context;
    private readonly VisitCosts _costs;
    private readonly int[] _vehicles;
    private readonly int _served;
    private readonly PlanScales _scales;
    private bool _isSampled;

    /// <summary>Lays the slots over the span of a known plan, and guesses the multipliers from its queues.</summary>
    public LagrangianRelaxation(OptimizationContext context, VisitCosts costs, Incumbent known, PlanScales scales)
    {
        var problem = context.Problem;
        _context = context;
        _costs = costs;
        _served = known.Served;
        _scales = scales;

        // With few stations, the vehicles' data is what misses the cache, so it is read in the order in which it lies.
        // With many, neighbours follow each other, so that they find the same stations' data in the cache.
        _vehicles = problem.Stations.Count < RenumberedRun.LeastStations ? problem.Servable() : problem.InCurveOrder();

        int length = _vehicles.Length > LargeFleet ? LargeFleetShortlistLength : ShortlistLength;
        Shortlists = new Shortlists(problem.Vehicles.Count, Math.Min(problem.Stations.Count, length));
        double firstRequest = _vehicles.Min(v => problem.Fleet.Vehicles[v].RequestMinute);
        double slotMinutes = Math.Max(
            scales.MeanChargeMinutes / SlotsPerCharge,
            scales.MeanWaitMinutes / SlotsPerMeanWait
        );
        Multipliers = new Multipliers(problem, firstRequest, scales.LastEnd, slotMinutes);
        QueuePressure.SetLevels(Multipliers, context, known.Plan, scales);
    }

    public Multipliers Multipliers { get; }

    public Shortlists Shortlists { get; }

    /// <summary>Improves the multipliers in passes over the vehicles, within a share of the time limit.</summary>
    public void Ascend(int passes, int sampleStride, double timeShare, Action<double> reportProgress)
    {
        // A vehicle of a sample comes again too seldom for a shortlist to be of use.
        _isSampled = sampleStride > 1;
        double margin = _isSampled ? 0 : MarginOf(AscentMarginInCharges, AscentMarginInWaits);
        VehicleSubproblem NewSubproblem() => new(_context.Problem, _costs, Multipliers, Shortlists, margin);
        var ascent = new Ascent(_context, Multipliers, _scales, _vehicles, _served, sampleStride, NewSubproblem);
        ascent.Run(passes, timeShare, reportProgress);
    }

    /// <summary>Makes the shortlists for a search, and works out the value of the relaxation.</summary>
    public RelaxationResult Finish()
    {
        double margin = MarginOf(_isSampled ? SampledMarginInCharges : SearchMarginInCharges, SearchMarginInWaits);
        double[] least = new double[_vehicles.Length];
        float[] spreads = new float[_vehicles.Length];
        bool isLate = false;
        _context.Workers.For(_vehicles.Length, VehiclesPerChunk, NewSubproblem, Solve);

        double total = isLate
            ? double.NegativeInfinity
            : Arrays.SumOfLeast(least, _served) - Multipliers.WorthOfSupply();
        return new RelaxationResult(
            total / _served,
            Shortlists,
            Math.Max(LeastSpreadShare * margin, spreads.Average())
        );

        VehicleSubproblem NewSubproblem() => new(_context.Problem, _costs, Multipliers, Shortlists, margin);

        void Solve(int i, VehicleSubproblem subproblem)
        {
            if (i % VehiclesPerChunk == 0 && _context.ShouldStop())
            {
                isLate = true;
            }

            if (!isLate)
            {
                double cost = subproblem.ChooseFromAll(_vehicles[i]).Cost;
                spreads[i] = (float)subproblem.SetChances(_vehicles[i]);
                least[i] = _costs.HasTrueFloors ? subproblem.LowerBound(_vehicles[i], cost) : cost;
            }
        }
    }

    private double MarginOf(double charges, double meanWaits) =>
        (charges * _scales.CostOfACharge) + (meanWaits * _scales.CostOfMeanWait);
}
