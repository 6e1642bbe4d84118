using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The search for a user's own objective, of which nothing is known but its values. It sends a random vehicle to
/// another station, alone or in exchange for one that asked at about the same time, and keeps each step that does no
/// harm. It never changes the number served, and it can give no bound.
/// </summary>
internal sealed class LocalSearch
{
    // An evaluation is taken to cost one unit for each vehicle and station.
    private const double Work = 2e8;
    private const double MostSteps = 200_000;

    // Most steps aim at one of a vehicle's nearest stations, and the rest at any.
    private const int NearStations = 12;
    private const double NearShare = 0.8;
    private const double ExchangeShare = 0.5;

    private readonly OptimizationContext _context;
    private readonly SchedulingProblem _problem;
    private readonly Incumbent _best;
    private readonly int[] _inRequestOrder;
    private readonly int[] _plan;
    private readonly int[] _counts;
    private readonly GoodStations _good;
    private Rng _random;

    public LocalSearch(OptimizationContext context, Incumbent best)
    {
        _context = context;
        _problem = context.Problem;
        _best = best;
        _inRequestOrder = _problem.RequestOrder();
        _plan = [.. best.Plan];
        _counts = _problem.Count(_plan);
        _good = new GoodStations(_problem, NearStations);
        _random = new Rng(context.Seed);
    }

    public void Run(double effort)
    {
        double steps = effort * Math.Min(MostSteps, Work / (_plan.Length + _counts.Length));
        for (int step = 0; step < steps && !_context.ShouldStop(); step++)
        {
            if (Step())
            {
                _context.ReportProgress(step / steps);
            }
        }
    }

    // Says whether the incumbent gained.
    private bool Step()
    {
        int rank = _random.Next(_inRequestOrder.Length);
        int vehicle = _inRequestOrder[rank];
        int from = _plan[vehicle];
        int to = DrawStation(vehicle);
        if (to == from || !_problem.CanUse(vehicle, to))
        {
            return false;
        }

        bool mustExchange = from == SchedulingProblem.Unserved || _counts[to] == _problem.Limits[to];
        if (!mustExchange && _random.NextDouble() >= ExchangeShare)
        {
            return Try(vehicle, to, partner: null);
        }

        if (_counts[to] == 0)
        {
            return false;
        }

        int partner = NextAt(to, rank);
        bool partnerCanGo = from == SchedulingProblem.Unserved || _problem.CanUse(partner, from);
        return partnerCanGo && Try(vehicle, to, partner);
    }

    private int DrawStation(int vehicle)
    {
        if (_random.NextDouble() >= NearShare)
        {
            return _random.Next(_counts.Length);
        }

        var nearest = _good.Nearest(vehicle);
        return nearest[_random.Next(nearest.Length)];
    }

    // The first vehicle at a station that has some, going forwards or backwards in request order.
    private int NextAt(int station, int rank)
    {
        int count = _inRequestOrder.Length;
        int stride = _random.Next(2) == 0 ? 1 : count - 1;
        while (_plan[_inRequestOrder[rank]] != station)
        {
            rank = (rank + stride) % count;
        }

        return _inRequestOrder[rank];
    }

    private bool Try(int vehicle, int to, int? partner)
    {
        int from = _plan[vehicle];
        Move(vehicle, to);
        Move(partner, from);
        Score score = _best.Evaluate(_plan);
        if (score.Value > _best.Value)
        {
            Move(partner, to);
            Move(vehicle, from);
        }

        return _best.Offer(_plan, score);
    }

    private void Move(int? vehicle, int to)
    {
        if (vehicle is not { } moved)
        {
            return;
        }

        AddTo(_plan[moved], -1);
        AddTo(to, 1);
        _plan[moved] = to;
    }

    private void AddTo(int station, int vehicles)
    {
        if (station != SchedulingProblem.Unserved)
        {
            _counts[station] += vehicles;
        }
    }
}
