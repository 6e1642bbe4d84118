using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>The charger minutes of one pool in each slot, as resources.</summary>
internal sealed class PoolTime : Resources
{
    private static readonly Vector<double> LaneNumbers = new(Arrays.Of(Simd.Width, lane => (double)lane));

    private readonly SlotGrid _grid;

    // What a charge would pay from the first slot up to each boundary.
    private readonly double[] _paidUpTo;

    // The greatest multiplier, and the most that is left of a payment that a wait saves once the wait is paid for.
    private double _dearestMinute;
    private double _savedShare;

    public PoolTime(in SlotGrid grid, ChargerPool pool)
        : base(new double[grid.Count])
    {
        _grid = grid;
        _paidUpTo = new double[grid.Count + 1];
        foreach (var together in pool.FreeAt.GroupBy(freeAt => freeAt))
        {
            AddMinutes(Supply, together.Key, double.PositiveInfinity, chargers: together.Count());
        }
    }

    public bool IsFree { get; private set; } = true;

    public override void Commit()
    {
        double[] values = Values;
        double paid = 0;
        for (int slot = 0; slot < values.Length; slot++)
        {
            paid += values[slot] * _grid.SlotMinutes;
            _paidUpTo[slot + 1] = paid;
        }

        IsFree = paid == 0;
        _dearestMinute = Simd.Greatest(values);
        _savedShare = 1 - (1 / _dearestMinute);
    }

    public void AddUse(double start, double end, double factor) => AddMinutes(Use, start, end, factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PaymentFor(double start, double end) =>
        PaidUpTo(_grid.SlotsBefore(end)) - PaidUpTo(_grid.SlotsBefore(start));

    /// <summary>
    /// The start from <paramref name="ready"/> on at which the wait and the payment of a charge are least together, if
    /// a minute of waiting costs 1. The least lies at a breakpoint: see <see cref="StartBreakpoints"/>.
    /// </summary>
    /// <param name="ready">The earliest start.</param>
    /// <param name="minutes">The length of the charge.</param>
    /// <param name="cutoff">A sum from which on any start will do.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Start, double Sum) CheapestStart(double ready, double minutes, double cutoff)
    {
        (double Start, double Sum) best = (ready, PaymentFor(ready, ready + minutes));
        if (WaitCanPay(ready, best.Sum, cutoff))
        {
            TryBoundaries(ready, minutes, lead: 0, cutoff, ref best);
            TryBoundaries(ready, minutes, lead: minutes, cutoff, ref best);
        }

        return best;
    }

    // A wait saves no more than the payment p for the minutes that it lets pass. Those are p / dearest at least, and
    // each costs 1. So it gains p × (1 − 1 / dearest) at most.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WaitCanPay(double ready, double paymentAtOnce, double cutoff)
    {
        double toBeat = Doubles.Min(paymentAtOnce, cutoff);
        return _dearestMinute > 1 && paymentAtOnce - (PaymentFor(ready, ready + toBeat) * _savedShare) < toBeat;
    }

    // Tries the charges that start so many minutes before a boundary. From one to the next, both ends move by a whole
    // slot, so the payments are differences of neighbouring entries, and vectors can pass over the dear ones.
    private void TryBoundaries(
        double ready,
        double minutes,
        double lead,
        double cutoff,
        ref (double Start, double Sum) best
    )
    {
        const double Rounding = 1e-9;
        double slotMinutes = _grid.SlotMinutes;
        double slotsToOtherEnd = (lead == 0 ? minutes : -minutes) / slotMinutes;
        int shift = (int)Math.Floor(Math.Clamp(slotsToOtherEnd, -_paidUpTo.Length, _paidUpTo.Length));
        double share = slotsToOtherEnd - shift;
        double sign = lead == 0 ? 1 : -1;
        ReadOnlySpan<double> paid = _paidUpTo;
        int boundary = _grid.BoundaryAfter(ready + lead);
        double wait = _grid.MinuteOf(boundary) - lead - ready;
        while (wait < Doubles.Min(best.Sum, cutoff))
        {
            int tries = 1;
            int other = boundary + shift;
            if (other >= 0 && Math.Max(boundary, other + 1) + Simd.Width <= paid.Length)
            {
                var below = new Vector<double>(paid[other..]);
                var atOtherEnd = below + ((new Vector<double>(paid[(other + 1)..]) - below) * share);
                var payments = (atOtherEnd - new Vector<double>(paid[boundary..])) * sign;
                var sums = payments + (LaneNumbers * slotMinutes);
                double toBeat = Doubles.Min(best.Sum, cutoff);
                double limit = toBeat - wait + (Rounding * (1 + paid[^1]));
                tries = Vector.LessThanAny(sums, new Vector<double>(limit)) ? Simd.Width : 0;
            }

            for (int lane = 0; lane < tries; lane++)
            {
                double start = _grid.MinuteOf(boundary + lane) - lead;
                double sum = start - ready + PaymentFor(start, start + minutes);
                best = sum < best.Sum && sum < cutoff ? (start, sum) : best;
            }

            boundary += tries == 0 ? Simd.Width : tries;
            wait = _grid.MinuteOf(boundary) - lead - ready;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PaidUpTo(double slots)
    {
        int before = Math.Min((int)slots, _paidUpTo.Length - 2);
        return _paidUpTo[before] + ((slots - before) * (_paidUpTo[before + 1] - _paidUpTo[before]));
    }

    private void AddMinutes(double[] amounts, double start, double end, double chargers)
    {
        double from = _grid.SlotsBefore(start);
        double to = _grid.SlotsBefore(end);
        double perSlot = _grid.SlotMinutes * chargers;
        for (int slot = (int)from; slot < to; slot++)
        {
            amounts[slot] += (Doubles.Min(to, slot + 1) - Doubles.Max(from, slot)) * perSlot;
        }
    }
}
