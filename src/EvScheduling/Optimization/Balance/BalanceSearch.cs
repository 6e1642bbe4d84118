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
    private const double LeastShareForLevels = 0.85;

    private const double ProgressAfterDescent = 0.4;
    private const double ProgressAfterExploration = 0.6;
    private const double ProgressAfterBranching = 0.8;

    private readonly TransportSolver _transport = new(context, best.Served, ignoresTravel: objective.TravelWeight == 0);

    // Where travel has no weight, every drive counts as 0, and a "minute" is one unit of F1.
    private readonly double _objectivePerMinute =
        objective.TravelWeight > 0 ? objective.TravelWeight / best.Served : objective.BalanceWeight;

    // Run sets the model, unless the counts do not matter. The first solve that finishes sets the cut.
    private CountModel _model = null!;
    private DriveCut _bestCut = null!;
    private int[] _bestCounts = context.Problem.Count(best.Plan);

    private double BestValue => best.Value / _objectivePerMinute;

    private bool OnlyTravelMatters => objective.BalanceWeight == 0 || context.Problem.Stations.Count == 1;

    /// <summary>Improves the incumbent, and returns a lower bound on the objective.</summary>
    public double Run()
    {
        if (best.Value == 0)
        {
            return 0;
        }

        return OnlyTravelMatters ? MinimiseTravel() : SearchCounts();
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

    private CountModel NewModel()
    {
        double weight = objective.BalanceWeight / _objectivePerMinute;
        bool everyoneIsServed = _transport.Costs.LeftOut == 0;
        return new CountModel(context.Problem, best.Served, weight, everyoneIsServed, context.Workers);
    }

    private double MinimiseTravel()
    {
        // Without limits, the incumbent already sends each vehicle to its nearest station.
        if (!context.Problem.HasLimits)
        {
            return best.Value;
        }

        bool finished = Solve(new FreeLoads());
        return finished ? best.Value : NearestBound();
    }

    private double SearchCounts()
    {
        _model = NewModel();
        var starts = EvenCounts.Find(_model, context);
        if (!Descend(starts[0]))
        {
            // The time is up. Filling the even counts greedily is quick, and far better than an unfinished solve.
            OfferRepairedPlan(tighterLimits: starts[0]);
            return NearestBound();
        }

        double[] descentPotentials = [.. _transport.Potentials];
        context.ReportProgress(ProgressAfterDescent);
        if (context.Gap > 0)
        {
            // The run may be content with the descent's plan, which takes a bound to tell.
            double earlyBound = RelaxationBound(descentPotentials, knownBound: 0);
            if (best.IsNear(earlyBound))
            {
                return earlyBound;
            }
        }
        Explore(starts);
        context.ReportProgress(ProgressAfterExploration);
        return FindBound(descentPotentials);
    }

    // Majorise-minimise: it solves with load costs that are exact at the current counts and too high elsewhere, then
    // does the same at the resulting counts, while that gains. Says whether it finished in time.
    private bool Descend(int[] counts)
    {
        double previous = double.PositiveInfinity;
        while (Solve(new SpreadCosts(_model, counts)))
        {
            counts = _transport.Counts();
            double value = _model.WeightedImbalance(counts) + _transport.TotalDrive;
            bool isWithinBudget = _transport.Work < effort * SolveWork;
            double leastGain = isWithinBudget ? LeastGainWithinBudget : LeastGainBeyondBudget;
            if (value >= previous * (1 - leastGain))
            {
                return true;
            }

            previous = value;
        }

        return false;
    }

    // Each round anneals the counts against the cuts, and solves exactly for the results that promise a gain.
    private void Explore(List<int[]> starts)
    {
        double solveBudget = _transport.Work + (effort * SolveWork);
        double walkWork = 0;
        int idleRounds = 0;
        for (int round = 0; HasBudget() && !context.ShouldStop(); round++)
        {
            int[][] candidates = Walk(round, starts[round % starts.Count]);
            walkWork += WalksPerRound * CountAnnealer.WorkPerWalk(_model);
            double before = BestValue;
            foreach (int[] counts in candidates)
            {
                SolveIfPromising(counts);
            }

            idleRounds = BestValue < before ? 0 : idleRounds + 1;
        }

        bool HasBudget() =>
            idleRounds < MostIdleRounds * effort && walkWork < effort * WalkWork && _transport.Work < solveBudget;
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
        if (_model.Estimate(counts) < BestValue * (1 - LeastPromisedGain))
        {
            SolveForCounts(counts);
            Solve(new SpreadCosts(_model, _transport.Counts()));
        }
    }

    // The best of four lower bounds on the objective. Branch and cut can also improve the incumbent.
    private double FindBound(double[] descentPotentials)
    {
        double bound = 0;
        if (_model.Stations <= MostStationsToBranch)
        {
            var branching = new CountBranching(
                _model,
                context,
                SolveForCounts,
                () => BestValue,
                () => _transport.Work,
                effort
            );
            bound = branching.Run();
        }

        if (bound >= BestValue)
        {
            return best.Value;
        }

        context.ReportProgress(ProgressAfterBranching);
        return RelaxationBound(descentPotentials, Math.Max(bound, LevelBound(bound)));
    }

    // A bound on F1 alone, plus the least drive. It is tried where F1 is most of the value, since it ignores the rest.
    private double LevelBound(double knownBound)
    {
        double leastDrive = NearestBound() / _objectivePerMinute;
        double imbalance = Imbalance.Of(_bestCounts, _model.Chargers);
        double mostItCanGive = leastDrive + (_model.Weight * imbalance);
        if (mostItCanGive < LeastShareForLevels * BestValue)
        {
            return 0;
        }

        double knownImbalance = Math.Max(0, knownBound - leastDrive) / _model.Weight;
        return leastDrive
            + (_model.Weight * new LevelBranching(_model, context, effort).Raise(knownImbalance, imbalance));
    }

    // The bound on the objective from the two relaxations and a bound in minutes that is known.
    private double RelaxationBound(double[] descentPotentials, double knownBound)
    {
        var relaxation = new LagrangianBound(_model, _transport, context, effort);
        var (lagrangianBound, cut) = relaxation.Find(descentPotentials, _bestCounts, BestValue);
        double bound = Math.Max(knownBound, lagrangianBound);
        double medianBound = MedianBound.Find(_model, cut, context, effort, bound, BestValue);
        return _objectivePerMinute * Math.Max(bound, medianBound);
    }

    private void SolveForCounts(int[] counts) => Solve(new TargetCosts(_model, counts));

    // Solves the transportation problem, keeps its cut and offers its plan. Says whether it finished in time.
    private bool Solve(ILoadCosts loads)
    {
        if (!_transport.Solve(loads))
        {
            OfferRepairedPlan(tighterLimits: null);
            return false;
        }

        int[] counts = _transport.Counts();
        double drive = _transport.TotalDrive;
        var cut = DriveCut.FromSolve(counts, drive, _transport.Potentials);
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
            return best.Offer(_transport.Plan(), new Score(unserved, objectiveValue));
        }

        return false;
    }

    // The plan of an unfinished solve can exceed the limits, so its stations are taken only as wishes.
    private void OfferRepairedPlan(int[]? tighterLimits)
    {
        int[] wishes = _transport.Plan();
        int[] plan = NearestOptimizer.Plan(context.Problem, wishes, context.CancellationToken, tighterLimits);
        best.Offer(MostServed.Complete(context, plan));
    }

    // A bound on the objective that needs no solve: nobody drives less than to the nearest station.
    private double NearestBound()
    {
        var problem = context.Problem;
        double[] drives = Array.ConvertAll(_transport.Vehicles, vehicle =>
            problem.Travel.GetTrip(vehicle, problem.Nearest[vehicle]).Minutes
        );
        double meanDrive = Arrays.SumOfLeast(drives, best.Served) / best.Served;
        return objective.Weigh(0, meanDrive);
    }
}
