using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The search of <see cref="AutoOptimizer"/> on the balance objective, by Benders decomposition (Benders, 1962). The
/// imbalance F1 depends only on the counts of vehicles at the stations, and for given counts the rest is a
/// transportation problem. So it searches the counts, and each exact solve leaves a Benders cut that guides the search
/// and supports the bounds. Values here are in minutes of total drive, unless they are said to be of the objective.
/// </summary>
internal sealed class BalanceSearch(
    OptimizationContext context,
    BalanceObjective objective,
    Incumbent best,
    double effort
)
{
    // At an effort of 1: the work of transportation solves in each of descent and exploration, and the work of all
    // walks.
    private const double SolveWork = 4e9;
    private const double WalkWork = 6e8;

    // The descent ends when a solve gains less than this share of the value: within its budget of work, and beyond it.
    private const double LeastGainWithinBudget = 1e-7;
    private const double LeastGainBeyondBudget = 1e-4;

    // At an effort of 1, exploration ends after this many rounds in a row without a better plan.
    private const int MostIdleRounds = 24;
    private const int WalksPerRound = 2;

    // The counts of a walk are solved exactly only if the cuts leave room for a gain of this share of the best value.
    private const double LeastPromisedGain = 1e-9;

    private const int MostStationsToBranch = 32;

    // The rest of a time limit is left to the bounds.
    private const double SearchTimeShare = 0.8;

    // An auction may miss the least drive by these shares: for a proof of least travel, and in a search of the counts.
    private const double PrecisionOfProof = 1e-10;
    private const double PrecisionOfSearch = 1e-5;

    private const double ProgressAfterDescent = 0.4;
    private const double ProgressAfterExploration = 0.6;
    private const double ProgressAfterBranching = 0.8;

    // Where travel has no weight, every drive counts as 0, and a "minute" is one unit of F1.
    private readonly double _objectivePerMinute =
        objective.TravelWeight > 0 ? objective.TravelWeight / best.Served : objective.BalanceWeight;

    // Run sets the model, unless the counts do not matter. The first solve that finishes sets the cut.
    private CountModel _model = null!;
    private DriveCut _bestCut = null!;
    private int[] _bestCounts = context.Problem.Count(best.Plan);
    private double _solveTimeShare = 1;

    /// <summary>Tests choose the solver, which otherwise goes by the size of the problem.</summary>
    public bool UsesAuction { get; init; } =
        AuctionSolver.Pays(context.Problem, loadsCost: objective.BalanceWeight > 0);

    private ITransportSolver Transport => field ??= NewSolver();

    private double BestValue => best.Value / _objectivePerMinute;

    private bool OnlyTravelMatters => objective.BalanceWeight == 0 || context.Problem.Stations.Count == 1;

    /// <summary>Improves the incumbent, and returns a lower bound on the objective.</summary>
    public double Run()
    {
        if (best.Value == 0)
        {
            return 0;
        }

        double bound = OnlyTravelMatters ? MinimiseTravel() : SearchCounts();
        return bound >= BestValue ? best.Value : _objectivePerMinute * bound;
    }

    /// <summary>Improves the incumbent by the descent from its own counts alone, and finds no bound.</summary>
    public void Refine()
    {
        if (OnlyTravelMatters)
        {
            Solve(new FreeLoads());
        }
        else if (best.Value > 0)
        {
            _model = NewModel();
            Descend(_bestCounts);
        }
    }

    private ITransportSolver NewSolver()
    {
        var costs = new DriveCosts(context.Problem, best.Plan, ignoresTravel: objective.TravelWeight == 0);
        if (!UsesAuction)
        {
            return new PathSolver(context, costs);
        }

        int[] limits = OnlyTravelMatters ? context.Problem.Limits : _model.Most;
        double precision = OnlyTravelMatters ? Math.Max(PrecisionOfProof, context.Gap / 2) : PrecisionOfSearch;
        return new AuctionSolver(context, costs, limits, precision, _solveTimeShare);
    }

    private CountModel NewModel()
    {
        double weight = objective.BalanceWeight / _objectivePerMinute;
        bool everyoneIsServed = best.Served == context.Problem.Servable().Length;
        return new CountModel(context, best.Served, weight, everyoneIsServed);
    }

    private double MinimiseTravel()
    {
        // Without limits, the incumbent already sends each vehicle to its nearest station.
        if (!context.Problem.HasLimits)
        {
            return BestValue;
        }

        double ofSolve = Solve(new FreeLoads()) ? Transport.TotalDrive - Transport.Slack : 0;
        return Math.Max(ofSolve, BalanceBounds.LeastDrive(context.Problem, Transport.Costs));
    }

    private double SearchCounts()
    {
        _model = NewModel();
        _solveTimeShare = SearchTimeShare;
        var bounds = new BalanceBounds(context, _model, effort);
        var starts = EvenCounts.Find(_model, context);
        Descend(starts[0]);
        if (_model.Cuts.Count == 0)
        {
            // The time is up. Filling the even counts greedily is quick, and far better than an unfinished solve.
            OfferRepairedPlan(tighterLimits: starts[0]);
            return bounds.ByLevels(Transport.Costs, context.Problem.Count(best.Plan), BestValue, knownBound: 0);
        }

        double[] descentPotentials = [.. Transport.Potentials];
        context.ReportProgress(ProgressAfterDescent);
        if (context.Gap > 0)
        {
            // The run may be content with the descent's plan, which takes a bound to tell.
            double earlyBound = bounds.ByMultipliers(
                Transport,
                descentPotentials,
                _bestCounts,
                BestValue,
                knownBound: 0
            );
            if (best.IsNear(_objectivePerMinute * earlyBound))
            {
                return earlyBound;
            }
        }

        Explore(starts);
        context.ReportProgress(ProgressAfterExploration);
        double bound = _model.Stations <= MostStationsToBranch ? BranchAndCut() : 0;
        if (bound >= BestValue)
        {
            return bound;
        }

        context.ReportProgress(ProgressAfterBranching);
        bound = bounds.ByLevels(Transport.Costs, _bestCounts, BestValue, bound);
        return bounds.ByMultipliers(Transport, descentPotentials, _bestCounts, BestValue, bound);
    }

    // Majorise-minimise: it solves with load costs that are exact at the current counts and too high elsewhere, then
    // does the same at the resulting counts, while that gains.
    private void Descend(int[] counts)
    {
        double previous = double.PositiveInfinity;
        while (Solve(new SpreadCosts(_model, counts)))
        {
            counts = Transport.Costs.StationCounts(Transport.Assignment);
            double value = _model.WeightedImbalance(counts) + Transport.TotalDrive;
            bool isWithinBudget = Transport.Work < effort * SolveWork;
            double leastGain = isWithinBudget ? LeastGainWithinBudget : LeastGainBeyondBudget;
            if (value >= previous * (1 - leastGain))
            {
                return;
            }

            previous = value;
        }
    }

    // Each round anneals the counts against the cuts, and solves exactly for the results that promise a gain.
    private void Explore(List<int[]> starts)
    {
        double solveBudget = Transport.Work + (effort * SolveWork);
        double walkWork = 0;
        int idleRounds = 0;
        for (int round = 0; HasBudget() && !context.HasUsed(SearchTimeShare); round++)
        {
            int[][] candidates = Walk(round, starts[round % starts.Count]);
            walkWork += WalksPerRound * CountAnnealer.WorkPerWalk(_model);
            double before = BestValue;
            foreach (int[] counts in candidates.TakeWhile(_ => Transport.Work < solveBudget))
            {
                SolveIfPromising(counts);
            }

            idleRounds = BestValue < before ? 0 : idleRounds + 1;
        }

        bool HasBudget() =>
            idleRounds < MostIdleRounds * effort && walkWork < effort * WalkWork && Transport.Work < solveBudget;
    }

    // The first walk starts from the best counts, and any other from the even counts.
    private int[][] Walk(int round, int[] evenCounts)
    {
        var results = new int[WalksPerRound][];
        context.Workers.For(WalksPerRound, walk =>
        {
            int[] start = walk == 0 ? _bestCounts : evenCounts;
            results[walk] = CountAnnealer.Walk(_model, start, _bestCut, new Rng(context.Seed, round, walk));
        });
        return results;
    }

    private void SolveIfPromising(int[] counts)
    {
        if (_model.Estimate(counts) + Transport.Slack < BestValue * (1 - LeastPromisedGain))
        {
            SolveForCounts(counts);
            Solve(new SpreadCosts(_model, Transport.Costs.StationCounts(Transport.Assignment)));
        }
    }

    // Returns a lower bound, and can also improve the incumbent.
    private double BranchAndCut() =>
        new CountBranching(_model, context, SolveForCounts, () => BestValue, () => Transport.Work, effort).Run();

    private void SolveForCounts(int[] counts) => Solve(new TargetCosts(_model, counts));

    // Solves the transportation problem, keeps its cut and offers its plan. Says whether it finished in time.
    private bool Solve(ILoadCosts loads)
    {
        if (!Transport.Solve(loads))
        {
            OfferRepairedPlan(tighterLimits: null);
            return false;
        }

        int[] counts = Transport.Costs.StationCounts(Transport.Assignment);
        double drive = Transport.TotalDrive;
        var cut = DriveCut.FromSolve(counts, drive - Transport.Slack, Transport.Potentials);
        _model?.Cuts.Add(cut);
        _bestCut ??= cut;
        if (OfferSolvedPlan(counts, drive))
        {
            _bestCounts = counts;
            _bestCut = cut;
        }

        return true;
    }

    private bool OfferSolvedPlan(int[] counts, double drive)
    {
        double imbalance = Imbalance.Of(counts, context.Problem.ChargerCounts);
        double objectiveValue = objective.Weigh(imbalance, drive / best.Served);
        if (objectiveValue < best.Value)
        {
            int unserved = best.Plan.Length - best.Served;
            return best.Offer(Transport.Costs.Plan(Transport.Assignment), new Score(unserved, objectiveValue));
        }

        return false;
    }

    // The plan of an unfinished solve can exceed the limits, so its stations are taken only as wishes.
    private void OfferRepairedPlan(int[]? tighterLimits)
    {
        int[] wishes = Transport.Costs.Plan(Transport.Assignment);
        int[] plan = NearestOptimizer.Plan(context.Problem, wishes, context.CancellationToken, tighterLimits);
        best.Offer(MostServed.Complete(context, plan));
    }
}
