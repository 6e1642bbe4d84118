using System.Runtime.InteropServices;

namespace EvScheduling.Power;

/// <summary>
/// Finds when the vehicles on one charger should draw, given their order. Since they take turns, it is enough to choose
/// when the charger works: by each minute it must have done the turns that end by then, and no more than those that
/// have begun. Such bounds form a polymatroid, so taking the cheapest time first is best. It is not thread-safe.
/// </summary>
internal sealed class TurnTimer(Pace pace, double handoverMinutes)
{
    // What a kWh costs that is not delivered, is drawn in a margin, has no room at all, or must be taken from others.
    // The pace's own costs go up to 2.
    private const double ShortCost = 100;
    private const double MarginCost = 5;
    private const double ClosedCost = 50;
    private const double ContestedCost = 3;
    private const int PiecesOfStretch = 3;
    private const int ShareHalvings = 12;
    private const double RoundingMinutes = 1e-9;

    // The work in order: the turns, and the pauses between them, which take their time like any other work.
    private readonly List<Job> _jobs = [];

    // The minutes at which a bound on the work changes, with the least and most work that can still be added by each.
    private readonly List<double> _marks = [];
    private readonly List<(double Least, double Most)> _allowed = [];

    private readonly List<Piece> _pieces = [];
    private readonly List<double> _costs = [];
    private readonly List<int> _byCost = [];

    /// <summary>Sets the turns' minutes and busy times, and returns their cost.</summary>
    /// <param name="turns">The turns in order.</param>
    /// <param name="mostShare">
    /// The share of its time that the charger's circuits let it work, if all others do too.
    /// </param>
    public double Time(Span<Turn> turns, double mostShare)
    {
        double cost = Grant(turns) + EndBeforeMargins(turns);
        double kwh = ListJobs(turns);
        if (_jobs.Count == 0)
        {
            return cost;
        }

        double leastKw = Faults.Smallest;
        foreach (var turn in turns)
        {
            leastKw = Math.Max(leastKw, turn.LeastKw);
        }

        SetBounds();
        ListPieces(mostShare, leastKw);
        double meanCost = TakeCheapest() / _jobs[^1].Done;
        SetBusyTimes(turns);
        return cost + (kwh * meanCost);
    }

    // Where not all fits, each priority in turn gets the greatest share that fits for all its turns, and then the rest.
    private double Grant(Span<Turn> turns)
    {
        SetShare(turns, priority: null, share: 1);
        if (!Fits(turns))
        {
            SetShare(turns, priority: null, share: 0);
            foreach (int priority in turns.ToArray().Select(turn => turn.Priority).Distinct().OrderDescending())
            {
                ShareOut(turns, priority);
            }
        }

        double cost = 0;
        foreach (var turn in turns)
        {
            double lacking = turn.WantedMinutes > 0 ? 1 - (turn.Minutes / turn.WantedMinutes) : 0;
            cost += ShortCost * (1 + turn.Priority) * turn.WantedKwh * lacking * (1 + (lacking / 2));
        }

        return cost;
    }

    private void ShareOut(Span<Turn> turns, int priority)
    {
        double low = 0;
        double high = 1;
        for (int i = 0; i < ShareHalvings; i++)
        {
            double middle = (low + high) / 2;
            SetShare(turns, priority, middle);
            (low, high) = Fits(turns) ? (middle, high) : (low, middle);
        }

        SetShare(turns, priority, low);
        for (int i = 0; i < turns.Length; i++)
        {
            double free =
                Math.Min(turns[i].Until, LatestEnd(turns[(i + 1)..])) - EarliestStart(turns[..i], turns[i].From);
            turns[i].Minutes =
                turns[i].Priority == priority ? Math.Clamp(free, 0, turns[i].WantedMinutes) : turns[i].Minutes;
        }
    }

    private static void SetShare(Span<Turn> turns, int? priority, double share)
    {
        foreach (ref var turn in turns)
        {
            double minutes = share * Math.Clamp(turn.Until - turn.From, 0, turn.WantedMinutes);
            turn.Minutes = priority is null || turn.Priority == priority ? minutes : turn.Minutes;
        }
    }

    private bool Fits(ReadOnlySpan<Turn> turns)
    {
        double free = double.NegativeInfinity;
        foreach (var turn in turns)
        {
            double end = Math.Max(free, turn.From) + turn.Minutes;
            if (turn.Minutes > 0 && end > turn.Until + RoundingMinutes)
            {
                return false;
            }

            free = turn.Minutes > 0 ? end + handoverMinutes : free;
        }

        return true;
    }

    private double EarliestStart(ReadOnlySpan<Turn> before, double from)
    {
        double free = double.NegativeInfinity;
        foreach (var turn in before)
        {
            free = turn.Minutes > 0 ? Math.Max(free, turn.From) + turn.Minutes + handoverMinutes : free;
        }

        return Math.Max(free, from);
    }

    private double LatestEnd(ReadOnlySpan<Turn> after)
    {
        double end = double.PositiveInfinity;
        for (int i = after.Length - 1; i >= 0; i--)
        {
            end = after[i].Minutes > 0 ? Math.Min(end, after[i].Until) - after[i].Minutes - handoverMinutes : end;
        }

        return end;
    }

    // Each turn ends when it should be ready, or as soon after as it can. That costs its energy in the margin.
    private double EndBeforeMargins(Span<Turn> turns)
    {
        double cost = 0;
        for (int i = 0; i < turns.Length; i++)
        {
            ref var turn = ref turns[i];
            if (turn.Minutes > 0 && turn.Ready < turn.Until)
            {
                turn.Until = Math.Max(turn.Ready, EarliestStart(turns[..i], turn.From) + turn.Minutes);
                cost +=
                    MarginCost * turn.WantedKwh * Math.Min(turn.Until - turn.Ready, turn.Minutes) / turn.WantedMinutes;
            }
        }

        return cost;
    }

    // Returns the turns' energy.
    private double ListJobs(ReadOnlySpan<Turn> turns)
    {
        _jobs.Clear();
        double kwh = 0;
        for (int i = 0; i < turns.Length; i++)
        {
            var turn = turns[i];
            if (turn.Minutes == 0)
            {
                continue;
            }

            if (_jobs is [.., var before] && handoverMinutes > 0 && before.Until + handoverMinutes > turn.From)
            {
                _jobs.Add(new Job(Turn: -1, before.From, turn.Until, before.Done + handoverMinutes));
            }

            _jobs.Add(new Job(i, turn.From, turn.Until, (_jobs is [.., var last] ? last.Done : 0) + turn.Minutes));
            kwh += turn.WantedKwh * turn.Minutes / turn.WantedMinutes;
        }

        return kwh;
    }

    private void SetBounds()
    {
        _marks.Clear();
        _allowed.Clear();
        foreach (var job in _jobs)
        {
            _marks.Add(job.From);
            _marks.Add(job.Until);
        }

        _marks.Sort();
        foreach (double mark in _marks)
        {
            double least = 0;
            double most = _jobs[^1].Done;
            for (int i = _jobs.Count - 1; i >= 0; i--)
            {
                least = _jobs[i].Until <= mark ? Math.Max(least, _jobs[i].Done) : least;
                most = _jobs[i].From >= mark ? (i == 0 ? 0 : _jobs[i - 1].Done) : most;
            }

            _allowed.Add((least, most));
        }
    }

    // Each stretch of time makes three pieces that follow each other: its busy share, its other room, and the rest.
    private void ListPieces(double mostShare, double leastKw)
    {
        _pieces.Clear();
        _costs.Clear();
        var cells = pace.From(_marks[0]);
        int segment = 0;
        int c = 0;
        while (segment + 1 < _marks.Count && c < cells.Length)
        {
            var cell = cells[c];
            double start = Math.Max(cell.Start, _marks[segment]);
            double end = Math.Min(cell.End, _marks[segment + 1]);
            if (end > start)
            {
                double room = cell.RoomKw < leastKw ? 0 : cell.RoomShare * mostShare * (end - start);
                double busy = Math.Min(room, cell.BusyShare * (end - start));
                _pieces.Add(new Piece(segment, start, end, busy));
                _pieces.Add(new Piece(segment, start, end, room - busy));
                _pieces.Add(new Piece(segment, start, end, end - start - room));
                _costs.Add(cell.BusyCost);
                _costs.Add(cell.RestCost);
                _costs.Add(cell.RoomKw < leastKw ? ClosedCost : cell.RestCost + ContestedCost + (1 - mostShare));
            }

            (segment, c) = end == cell.End ? (segment, c + 1) : (segment + 1, c);
        }
    }

    // Leaves in each piece the minutes that are taken of it, and returns their cost.
    private double TakeCheapest()
    {
        var pieces = CollectionsMarshal.AsSpan(_pieces);
        var allowed = CollectionsMarshal.AsSpan(_allowed);
        CollectionsMarshal.SetCount(_byCost, pieces.Length);
        var byCost = CollectionsMarshal.AsSpan(_byCost);
        for (int i = 0; i < byCost.Length; i++)
        {
            byCost[i] = i;
        }

        Arrays.SortWithTies(CollectionsMarshal.AsSpan(_costs), byCost);
        double left = _jobs[^1].Done;
        double cost = 0;
        for (int rank = 0; rank < byCost.Length; rank++)
        {
            ref var piece = ref pieces[byCost[rank]];
            piece.Minutes = left > 0 && piece.Minutes > 0 ? Add(allowed, piece.Segment, piece.Minutes) : 0;
            left -= piece.Minutes;
            cost += piece.Minutes * _costs[rank];
        }

        return cost;
    }

    // The work between any two marks is at most the most by the later, less the least by the earlier.
    private static double Add(Span<(double Least, double Most)> allowed, int segment, double minutes)
    {
        double least = double.NegativeInfinity;
        double most = double.PositiveInfinity;
        foreach (var earlier in allowed[..(segment + 1)])
        {
            least = Doubles.Max(least, earlier.Least);
        }

        foreach (var later in allowed[(segment + 1)..])
        {
            most = Doubles.Min(most, later.Most);
        }

        double added = Math.Clamp(most - least, 0, minutes);
        foreach (ref var later in allowed[(segment + 1)..])
        {
            later = (later.Least - added, later.Most - added);
        }

        return added;
    }

    // Within a stretch of time the charger works at an even rate.
    private void SetBusyTimes(Span<Turn> turns)
    {
        int next = 0;
        double done = 0;
        double MinuteAt(double work, bool isStart)
        {
            for (; next < _pieces.Count; next += PiecesOfStretch)
            {
                double minutes = _pieces[next].Minutes + _pieces[next + 1].Minutes + _pieces[next + 2].Minutes;
                if (minutes > 0 && done + minutes > work + (isStart ? RoundingMinutes : -RoundingMinutes))
                {
                    return double.Lerp(
                        _pieces[next].Start,
                        _pieces[next].End,
                        Math.Clamp((work - done) / minutes, 0, 1)
                    );
                }

                done += minutes;
            }

            return _marks[^1];
        }

        for (int i = 0; i < _jobs.Count; i++)
        {
            if (_jobs[i].Turn >= 0)
            {
                ref var turn = ref turns[_jobs[i].Turn];
                turn.BusyFrom = Math.Clamp(
                    MinuteAt(i == 0 ? 0 : _jobs[i - 1].Done, isStart: true),
                    turn.From,
                    turn.Until
                );
                turn.BusyUntil = Math.Clamp(MinuteAt(_jobs[i].Done, isStart: false), turn.BusyFrom, turn.Until);
            }
        }
    }

    /// <summary>A turn's work, or a pause, with the minutes of work that are done when it ends.</summary>
    private readonly record struct Job(int Turn, double From, double Until, double Done);

    /// <summary>Minutes of work that can be done between two times, after one of the marks.</summary>
    private record struct Piece(int Segment, double Start, double End, double Minutes);
}
