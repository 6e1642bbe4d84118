using System.Runtime.InteropServices;

namespace EvScheduling.Power;

/// <summary>
/// Chooses a charger and a turn for each stay that names none. It starts from a plan in which the vehicles share all
/// chargers freely, which is a bound, and gives each the energy that it gets there. It then exchanges and moves turns
/// between chargers, and keeps each change that is no worse.
/// </summary>
internal sealed class TurnSearch
{
    // The changes that are tried for each stay that lacks a good charger of its own, and at the least.
    private const int TriesPerStay = 120;
    private const int LeastTries = 600;

    // A change is priced with so many turns on each side of it. Those beyond keep their times.
    private const int Neighbours = 2;

    private readonly Site _site;
    private readonly Stay[] _stays;
    private readonly double[] _wantedKwh;
    private readonly int[] _priorityRank;
    private readonly List<Lane>[] _lanes;
    private readonly Lane?[] _laneOf;
    private readonly double[] _mostShare;
    private readonly TurnTimer _timer;
    private readonly double _pause;
    private readonly List<Turn> _trial = [];
    private Rng _random = new(seed: 0);

    public TurnSearch(Allocation pooled, Stay[] stays, PowerGoal goal)
    {
        _site = pooled.Site;
        _stays = stays;
        _wantedKwh = Arrays.Of(stays.Length, pooled.DrawnKwh);
        List<int> priorities = [.. stays.Select(stay => stay.Priority).Distinct().Order()];
        _priorityRank = Array.ConvertAll(stays, stay => priorities.BinarySearch(stay.Priority));
        _lanes = Lane.AllOf(_site, pooled.Grid.Horizon);
        _laneOf = new Lane?[stays.Length];
        _mostShare = MostShares(_site.Wiring, stays.Max(stay => stay.Most[0].PowerKw));
        _pause = InWholeSlots(_site.Settings.HandoverMinutes);
        _timer = new TurnTimer(new Pace(pooled, goal), _pause);
    }

    private IEnumerable<Lane> Lanes => _lanes.SelectMany(ofCharger => ofCharger);

    /// <summary>The stays, each on its charger and cut to the time that it holds that.</summary>
    public Stay[] Run(CancellationToken cancellation)
    {
        new FirstChargers(_site, _stays, _lanes).Choose(_wantedKwh, Append);
        int[] movable = [.. Arrays.Indices(_stays.Length).Where(stay => _laneOf[stay] is not null && !HasBegun(stay))];
        int discontent = Lanes.Sum(lane => Enumerable.Range(0, lane.Turns.Count).Count(i => !IsContent(lane, i)));
        int tries = discontent == 0 || movable.Length == 0 ? 0 : LeastTries + (TriesPerStay * discontent);
        for (int i = 0; i < tries; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            TryChange(movable[_random.Next(movable.Length)]);
        }

        Stay[] placed = [.. _stays];
        foreach (var lane in Lanes)
        {
            Holds.Give(lane, _site, _pause, placed);
        }

        return placed;
    }

    // The share of its time that each charger can work if all the others do too.
    private static double[] MostShares(SiteWiring wiring, double vehicleKw)
    {
        double[] allKw = new double[wiring.LimitKw.Length];
        var shares = Arrays.Of(wiring.Chargers.Length, charger => wiring.Connect(charger, Phases.All).Shares);
        for (int charger = 0; charger < shares.Length; charger++)
        {
            double kw = Math.Min(vehicleKw, wiring.Chargers[charger].PowerKw);
            Array.ForEach(shares[charger], each => allKw[each.Limit] += each.Share * kw);
        }

        return Array.ConvertAll(shares, own =>
            own.Aggregate(1.0, (least, each) => Math.Min(least, wiring.LimitKw[each.Limit] / allKw[each.Limit]))
        );
    }

    private bool HasBegun(int stay) => _stays[stay].Connection.Charger != SiteWiring.None;

    private double InWholeSlots(double minutes) =>
        _site.Slots is { } slots ? (slots with { Origin = 0 }).Ceiling(minutes) : minutes;

    private bool IsContent(Lane lane, int place)
    {
        var stay = _stays[lane.Turns[place].Stay];
        double free = place == 0 ? lane.Open : _stays[lane.Turns[place - 1].Stay].Departure + _pause;
        var turn = lane.Turns[place];
        return free <= stay.Arrival
            && turn.Minutes == turn.WantedMinutes
            && turn.Minutes <= _mostShare[lane.Charger] * (stay.Departure - stay.Arrival)
            && stay.Departure <= lane.Close
            && Math.Min(stay.Intake!.MostKw, _site.Wiring.UsableKw(lane.Charger, stay.Intake.Phases))
                >= stay.Most[0].PowerKw;
    }

    private void Append(int stay, Lane lane)
    {
        lane.Begun += HasBegun(stay) ? 1 : 0;
        Apply(Price(lane, lane.Turns.Count, removed: 0, [stay]));
    }

    private void TryChange(int stay)
    {
        var lane = _laneOf[stay]!;
        int place = lane.Turns.FindIndex(turn => turn.Stay == stay);
        double minute = _random.Between(_stays[stay].Arrival, _stays[stay].Departure);
        var other = Lane.At(_lanes[_random.Next(_lanes.Length)], minute);
        if (other == lane)
        {
            int first = place - _random.Next(2);
            if (first >= lane.Begun && first + 1 < lane.Turns.Count)
            {
                KeepIfNoWorse(Price(lane, first, removed: 2, [lane.Turns[first + 1].Stay, lane.Turns[first].Stay]));
            }

            return;
        }

        int there = other.Turns.FindIndex(turn =>
            (turn.Minutes > 0 ? turn.BusyUntil : _stays[turn.Stay].Departure) > minute
        );
        there = Math.Max(other.Begun, there < 0 ? other.Turns.Count : there);
        if (there < other.Turns.Count && _random.Next(4) > 0)
        {
            KeepIfNoWorse(
                Price(lane, place, removed: 1, [other.Turns[there].Stay]),
                Price(other, there, removed: 1, [stay])
            );
        }
        else
        {
            there = Math.Min(other.Turns.Count, there + _random.Next(2));
            KeepIfNoWorse(Price(lane, place, removed: 1, []), Price(other, there, removed: 0, [stay]));
        }
    }

    private void KeepIfNoWorse(params Change[] changes)
    {
        if (changes.Sum(change => change.Cost - change.OldCost) <= 0)
        {
            Array.ForEach(changes, Apply);
        }
    }

    private void Apply(Change change)
    {
        var turns = change.Lane.Turns;
        turns.RemoveRange(change.First, change.Count);
        turns.InsertRange(change.First, change.Turns);
        change.Lane.WholeCost = turns.Count == change.Turns.Length ? change.Cost : null;
        Array.ForEach(change.Turns, turn => _laneOf[turn.Stay] = change.Lane);
    }

    // Prices a lane in which some stays take the place of so many turns.
    private Change Price(Lane lane, int place, int removed, int[] added)
    {
        var turns = lane.Turns;
        int first = Math.Max(0, place - Neighbours);
        int end = Math.Min(turns.Count, place + removed + Neighbours);
        int before = first == 0 ? -1 : turns.FindLastIndex(first - 1, turn => turn.Minutes > 0);
        int after = turns.FindIndex(end, turn => turn.Minutes > 0);
        double open = before < 0 ? lane.Open : turns[before].BusyUntil + _pause;
        double close = after < 0 ? lane.Close : turns[after].BusyFrom - _pause;
        double CostOf(IEnumerable<int> stays)
        {
            _trial.Clear();
            _trial.AddRange(stays.Select(stay => TurnOf(stay, lane, open, close)));
            return _timer.Time(CollectionsMarshal.AsSpan(_trial), _mostShare[lane.Charger]);
        }

        IEnumerable<int> StaysIn(int from, int to) => Enumerable.Range(from, to - from).Select(i => turns[i].Stay);
        double oldCost = (end - first == turns.Count ? lane.WholeCost : null) ?? CostOf(StaysIn(first, end));
        double cost = CostOf(StaysIn(first, place).Concat(added).Concat(StaysIn(place + removed, end)));
        return new Change(lane, first, end - first, [.. _trial], oldCost, cost);
    }

    private Turn TurnOf(int index, Lane lane, double open, double close)
    {
        var stay = _stays[index];
        double kw = Math.Max(Faults.Smallest, stay.Intake!.KwOn(_site.Wiring, lane.Charger));
        double minutes = _wantedKwh[index] / kw * Units.MinutesPerHour;
        if (stay.Battery is { Taper: { } taper, ArrivalKwh: var levelKwh })
        {
            double mostMinutes = stay.Departure - stay.Arrival;
            minutes = Math.Max(minutes, taper.Charge(levelKwh, kw, levelKwh + _wantedKwh[index], mostMinutes).Minutes);
        }

        // Those behind a vehicle that is on the charger wait for a pause, even if that needs no more.
        double from = Math.Max(
            stay.Arrival,
            Math.Max(open, lane.Open + (lane.Begun > 0 && !HasBegun(index) ? _pause : 0))
        );
        double leastKw = stay.Intake.LeastKwOn(_site.Wiring, lane.Charger);
        double until =
            Math.Min(kw, _site.Wiring.AloneKw(lane.Charger, stay.Intake.Phases)) < leastKw
                ? from
                : Math.Min(stay.Departure, close);
        return new Turn
        {
            Stay = index,
            Priority = _priorityRank[index],
            From = _site.Slots?.Ceiling(from) ?? from,
            Ready = _site.Slots?.Floor(stay.ReadyMinute) ?? stay.ReadyMinute,
            Until = _site.Slots?.Floor(until) ?? until,
            LeastKw = leastKw,
            WantedKwh = _wantedKwh[index],
            WantedMinutes = InWholeSlots(minutes),
        };
    }

    /// <summary>New turns in the place of some in a row.</summary>
    private sealed record Change(Lane Lane, int First, int Count, Turn[] Turns, double OldCost, double Cost);
}
