namespace EvScheduling.Power;

/// <summary>
/// Makes an exact plan keep the rules that its planner did not know: minimum powers and profiles, which are NP-hard,
/// and for a flow also curves and mixed phases. It is a heuristic. One stay after another is taken out, and put back
/// into the best intervals that the others leave room in. The battery keeps its plan.
/// </summary>
internal sealed class PlanRepair
{
    /// <summary>The share of the exact plan's energy from which its loss is more than chance.</summary>
    public const double NotableLossShare = 0.002;

    // Vehicles take turns at a small site in steps of the first of these lengths that makes no more cells than so many.
    private const int MostFineCells = 20_000;
    private static readonly double[] StepsMinutes = [5, 15];

    // The search for lost energy ends after so many rounds, or after so many in a row that gain less than this share.
    private const int MostRounds = 12;
    private const int MostIdleRounds = 4;
    private const double LeastGainShare = 1e-4;

    private readonly Allocation _allocation;
    private readonly Stay[] _stays;
    private readonly Loading _loading;
    private readonly StayFiller _filler;
    private readonly StayFiller _forEnergy;
    private readonly CancellationToken _cancellation;

    // The level with which each stay leaves in the exact plan. Without a battery it counts from 0.
    private readonly double[] _exactKwh;
    private readonly bool[] _wasMoved;

    private PlanRepair(Allocation allocation, Allocation? exact, PowerGoal goal, CancellationToken cancellation)
    {
        _allocation = allocation;
        _stays = allocation.Stays;
        _loading = new Loading(allocation, goal);
        _filler = new StayFiller(_loading, goal, WholeKwh, exact);
        _forEnergy = new StayFiller(_loading, goal: null, WholeKwh, exact);
        _cancellation = cancellation;
        _exactKwh = Arrays.Of(_stays.Length, ExactKwh);
        _wasMoved = new bool[_stays.Length];
    }

    /// <summary>Returns a repaired copy, perhaps on a finer grid.</summary>
    public static Allocation Of(Allocation exact, PowerGoal goal, CancellationToken cancellation)
    {
        double minutes = exact.Stays.Sum(stay => stay.Departure - stay.Arrival);
        double stepMinutes = StepsMinutes.FirstOrDefault(step => minutes / step <= MostFineCells, StepsMinutes[^1]);
        var allocation = exact.On(exact.Grid.Refined(exact.Stays, stepMinutes));
        bool hasProfiles = exact.Site.Settings.Profiles is not null;
        new PlanRepair(allocation, hasProfiles ? exact.On(allocation.Grid) : null, goal, cancellation).Run();
        return allocation;
    }

    /// <summary>Plans the one stay of an empty allocation, in the room that its background leaves.</summary>
    public static void Insert(Allocation allocation, PowerGoal goal)
    {
        var repair = new PlanRepair(allocation, exact: null, goal, CancellationToken.None);
        repair._loading.Place(stay: 0, keepsEnergy: false);
        repair._filler.Refill(stay: 0, repair.WholeKwh(0));
    }

    // Those that leave first have the least choice. Each first gets no more than its fair share.
    private void Run()
    {
        int[] order = [.. Arrays.Indices(_stays.Length).OrderBy(stay => _stays[stay].Departure)];
        int[] ranked = [.. order.OrderByDescending(stay => _stays[stay].Priority)];
        foreach (var equals in ranked.GroupBy(stay => _stays[stay].Priority))
        {
            PlaceAll([.. equals]);
        }

        Array.ForEach(ranked, stay => Improve(stay, ShareKwh(stay)));
        RecoverEnergy(order, ranked);

        // A stay that has changed has moved the levels of its vehicle's later ones.
        foreach (int stay in CarriedCharge.Vehicles(_stays).SelectMany(inOrder => inOrder.Skip(1)))
        {
            _filler.Trim(stay, WholeKwh(stay));
        }
    }

    private double NeedKwh(int stay) => _stays[stay].Battery?.NeedKwh ?? _stays[stay].EnergyKwh;

    // What a vehicle happens to have left at its last stay is nothing to charge for.
    private double ExactKwh(int stay)
    {
        double levelKwh = _filler.ArrivalKwh(stay) + _allocation.DrawnKwh(stay);
        return _stays[stay].Next == Stay.NoNext ? Math.Min(levelKwh, NeedKwh(stay)) : levelKwh;
    }

    private double ShareKwh(int stay) => Math.Max(0, _exactKwh[stay] - _filler.ArrivalKwh(stay));

    private double WholeKwh(int stay) =>
        Math.Max(0, Math.Max(_exactKwh[stay], NeedKwh(stay)) - _filler.ArrivalKwh(stay));

    private bool Lacks(int stay, double energyKwh) => _loading.Lacks(stay, energyKwh);

    private void PlaceAll(int[] stays)
    {
        foreach (int stay in stays)
        {
            _wasMoved[stay] =
                !_loading.Fits(stay) || BrokenRules.BreaksCurve(_allocation, stay, _filler.ArrivalKwh(stay));
            if (!_wasMoved[stay])
            {
                _loading.Place(stay, keepsEnergy: true);
            }
        }

        foreach (int stay in stays.Where(stay => _wasMoved[stay]))
        {
            _cancellation.ThrowIfCancellationRequested();
            _loading.Place(stay, keepsEnergy: false);
            _filler.Refill(stay, ShareKwh(stay));
        }
    }

    // It uses the room that others have freed since its last turn, and never ends with less.
    private void Improve(int stay, double energyKwh)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (!_wasMoved[stay] && !Lacks(stay, energyKwh))
        {
            return;
        }

        double[] before = _allocation.Kwh(stay).ToArray();
        double hadKwh = _allocation.DrawnKwh(stay);
        _filler.Refill(stay, energyKwh);
        if (Lacks(stay, Math.Min(energyKwh, hadKwh)))
        {
            _loading.Restore(stay, before);
            _filler.Trim(stay, energyKwh);
        }
    }

    // In each round, stays that are short take room from those that leave later, then from those that came earlier, and
    // then use up what is left. The goal counts again only afterwards.
    private void RecoverEnergy(int[] byDeparture, int[] ranked)
    {
        int[] lastComeFirst = [.. byDeparture.OrderByDescending(stay => _stays[stay].Arrival)];
        var packer = new RoomPacker(_loading, WholeKwh);
        int idleRounds = 0;
        for (
            int round = 0;
            round < MostRounds && idleRounds < MostIdleRounds && ranked.Any(stay => Lacks(stay, ShareKwh(stay)));
            round++
        )
        {
            double beforeKwh = ranked.Sum(_allocation.DrawnKwh);
            bool passesOn = round % 2 == 1;
            var pairs = new StayPairs(_loading, _forEnergy, AimOf(passesOn, isStuck: idleRounds > 0), _cancellation);
            pairs.MakeUp(byDeparture, passesOn);
            pairs.MakeUp(lastComeFirst, passesOn);
            TopUp(ranked);
            packer.Pack(ranked, _cancellation);
            TopUp(ranked);
            idleRounds = ranked.Sum(_allocation.DrawnKwh) > beforeKwh * (1 + LeastGainShare) ? 0 : idleRounds + 1;
            Array.Fill(_wasMoved, true);
        }

        Array.ForEach(ranked, stay => Improve(stay, WholeKwh(stay)));
        TopUp(ranked);
    }

    // Where a notable loss cannot be made up, all bear it alike, and any stay may take more if that gains energy.
    private Func<int, double> AimOf(bool passesOn, bool isStuck)
    {
        var all = Enumerable.Range(0, _stays.Length);
        double keptShare = all.Sum(_allocation.DrawnKwh) / all.Sum(ShareKwh);
        if (!isStuck || keptShare > 1 - NotableLossShare)
        {
            return ShareKwh;
        }

        return passesOn ? stay => keptShare * ShareKwh(stay) : WholeKwh;
    }

    private void TopUp(int[] ranked)
    {
        foreach (int stay in ranked.Where(stay => Lacks(stay, WholeKwh(stay))))
        {
            Improve(stay, WholeKwh(stay));
        }
    }
}
