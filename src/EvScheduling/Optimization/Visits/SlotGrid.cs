using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>A span of time, cut into equal slots.</summary>
internal readonly struct SlotGrid
{
    private const double LeastMinutes = 1e-3;

    private readonly double _first;
    private readonly double _slotsPerMinute;

    public SlotGrid(double first, double last, double wantedSlotMinutes, int mostSlots)
    {
        _first = first;
        double wanted = Math.Clamp((last - first) / Math.Max(wantedSlotMinutes, LeastMinutes), 1, mostSlots);
        Count = Resources.WholeVectors((int)Math.Ceiling(wanted));
        SlotMinutes = Math.Max(last - first, LeastMinutes) / Count;
        _slotsPerMinute = 1 / SlotMinutes;
    }

    public int Count { get; }

    public double SlotMinutes { get; }

    /// <summary>The number of slots, whole and part, before a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SlotsBefore(double minute) => Doubles.Min(Doubles.Max((minute - _first) * _slotsPerMinute, 0), Count);

    /// <summary>The number of the first boundary after a time. Boundary 0 begins the first slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BoundaryAfter(double minute) => minute < _first ? 0 : (int)SlotsBefore(minute) + 1;

    /// <summary>The time of a boundary, or infinity beyond the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MinuteOf(int boundary) =>
        boundary > Count ? double.PositiveInfinity : _first + (boundary * SlotMinutes);
}
