namespace EvScheduling.Optimization;

/// <summary>
/// The surrogate subgradient method (Zhao, Luh and Wang, 1999), which raises the multipliers where the vehicles' last
/// choices use more than there is. A pass is made in batches, with a step after each. If all vehicles chose between two
/// steps, they would rush to the same cheap chargers together.
/// </summary>
/// <remarks>
/// Where pools have many chargers, a sample of the vehicles tells their use well enough. Each pass then takes another
/// sample, whose choices count for as many vehicles as they stand for.
/// </remarks>
internal sealed class Ascent
{
    // A step reads every multiplier, so where there are very many a pass takes fewer.
    private const int UsualBatches = 16;
    private const int FewBatches = 8;
    private const int ManyStations = 2000;
    private const int VehiclesPerChunk = 64;

    // Once in this many passes a vehicle looks at all stations. In the others it looks at its shortlist.
    private const int PassesPerFullChoice = 8;

    // The result is the mean of the multipliers from this progress on, which is steadier than the last.
    private const double AverageFromProgress = 0.75;

    private readonly OptimizationContext _context;
    private readonly Multipliers _multipliers;
    private readonly SubgradientSteps _steps;
    private readonly Lending<VehicleSubproblem> _subproblems;
    private readonly int[] _vehicles;
    private readonly int _batches;
    private readonly int _sampleStride;
    private readonly double _servedShare;

    // The last choice at each place of the sample, and the new choices of one batch.
    private readonly Choice[] _choices;
    private readonly Choice[] _fresh;

    // Where the limits leave some vehicles out, the relaxation leaves out those whose choice costs this or more.
    private double _admissionCutoff = double.PositiveInfinity;

    /// <summary>Starts with no choices made.</summary>
    /// <param name="context">The run.</param>
    /// <param name="multipliers">The multipliers to move.</param>
    /// <param name="scales">The sizes of a known plan.</param>
    /// <param name="vehicles">The vehicles that can use some station. Every n-th of them must be a fair sample.</param>
    /// <param name="served">How many of them a plan serves.</param>
    /// <param name="sampleStride">A pass takes one of every so many vehicles.</param>
    /// <param name="newSubproblem">Makes one thread's way to choose.</param>
    public Ascent(
        OptimizationContext context,
        Multipliers multipliers,
        PlanScales scales,
        int[] vehicles,
        int served,
        int sampleStride,
        Func<VehicleSubproblem> newSubproblem
    )
    {
        _context = context;
        _batches = context.Problem.Stations.Count > ManyStations || sampleStride > 1 ? FewBatches : UsualBatches;
        _multipliers = multipliers;
        _steps = new SubgradientSteps(multipliers, scales, vehicles.Length, _batches, context.Workers);
        _subproblems = new Lending<VehicleSubproblem>(newSubproblem);
        _vehicles = vehicles;
        _sampleStride = sampleStride;
        _servedShare = (double)served / vehicles.Length;
        _choices = Arrays.Filled(vehicles.Length / sampleStride, Choice.None);
        _fresh = new Choice[(_choices.Length / _batches) + 1];
    }

    private bool IsSampled => _sampleStride > 1;

    /// <summary>Makes so many passes, or fewer where a share of the time limit demands it.</summary>
    public void Run(int passes, double timeShare, Action<double> reportProgress)
    {
        var pace = new Pace(_context, passes, timeShare);
        for (int pass = 0; pace.Next() is { } progress; pass++)
        {
            for (int batch = 0; batch < _batches && !_context.ShouldStop(); batch++)
            {
                ChooseAgain(batch, pass);
                _steps.Take(progress);
            }

            _admissionCutoff = AdmissionCutoff();
            if (progress >= AverageFromProgress)
            {
                _steps.AddToAverage();
            }

            reportProgress(progress);
        }

        _steps.SettleOnAverage();
    }

    // Batch b holds place b, and every so many places after it.
    private void ChooseAgain(int batch, int pass)
    {
        int count = (_choices.Length - batch + _batches - 1) / _batches;
        _context.Workers.For(count, VehiclesPerChunk, _subproblems.Borrow, Choose);
        _subproblems.TakeAllBack();
        for (int i = 0; i < count; i++)
        {
            Replace(ref _choices[(i * _batches) + batch], _fresh[i]);
        }

        void Choose(int i, VehicleSubproblem subproblem)
        {
            int place = (i * _batches) + batch;
            int vehicle = _vehicles[(place * _sampleStride) + (pass % _sampleStride)];
            bool looksAtAll = IsSampled || pass == 0 || (i + pass) % PassesPerFullChoice == 0;
            _fresh[i] = looksAtAll ? subproblem.ChooseFromAll(vehicle) : subproblem.ChooseFromShortlist(vehicle);
        }
    }

    private void Replace(ref Choice choice, in Choice fresh)
    {
        var admitted = fresh.Cost < _admissionCutoff ? fresh : Choice.None with { Cost = fresh.Cost };
        if (!admitted.UsesSameAs(choice))
        {
            _multipliers.AddUse(choice, -_sampleStride);
            _multipliers.AddUse(admitted, _sampleStride);
        }

        choice = admitted;
    }

    private double AdmissionCutoff()
    {
        int served = (int)Math.Round(_servedShare * _choices.Length);
        if (served == _choices.Length)
        {
            return double.PositiveInfinity;
        }

        double dearestServed = _choices.Select(choice => choice.Cost).Order().ElementAt(Math.Max(0, served - 1));
        return Math.BitIncrement(dearestServed);
    }
}
