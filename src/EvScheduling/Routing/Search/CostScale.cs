namespace EvScheduling.Routing;

/// <summary>
/// Packs a time and a length into one whole number, the time in the high half. Adding costs then adds both, and the
/// least cost is the fastest route and, among equals, the shortest. Sums are exact, so every router agrees.
/// A tick is the unit to which either half is rounded.
/// </summary>
internal readonly record struct CostScale(double TicksPerMinute, double TicksPerKm)
{
    /// <summary>No route. Adding a real cost to it cannot overflow.</summary>
    public const long Infinite = 1L << 62;

    public const int LengthBits = 31;
    public const long LengthMask = (1L << LengthBits) - 1;

    // The longest route takes up half of the range at most, which leaves a margin for rounding.
    private const int MostTicks = 1 << (LengthBits - 1);

    // A tick of time is ten seconds divided by a power of ten, so that tenths of seconds stay exact.
    private const double TenSecondsPerMinute = 6;

    // Smaller totals count as this, so that a network with no length or no time still has a finite scale.
    private const double LeastTotal = 1e-3;

    /// <summary>The finest decimal ticks at which twice the given totals still fit.</summary>
    public static CostScale Fitting(double minutes, double km)
    {
        double ticksPerTenSeconds = MostTicksPerUnit(TenSecondsPerMinute * minutes);
        return new CostScale(TenSecondsPerMinute * ticksPerTenSeconds, MostTicksPerUnit(km));
    }

    /// <summary>The lesser time of two costs, with the lesser length.</summary>
    public static long LeastOfEach(long first, long second)
    {
        if (Math.Max(first, second) >= Infinite)
        {
            return Math.Min(first, second);
        }

        return TimeAlone(Math.Min(first, second)) + Math.Min(first & LengthMask, second & LengthMask);
    }

    /// <summary>The same time, with no length.</summary>
    public static long TimeAlone(long cost) => cost & ~LengthMask;

    public long Pack(double minutes, double km)
    {
        long timeTicks = (long)Math.Round(minutes * TicksPerMinute);
        long lengthTicks = (long)Math.Round(km * TicksPerKm);
        return (timeTicks << LengthBits) + lengthTicks;
    }

    // The greatest power of ten that keeps the total within the most ticks.
    private static double MostTicksPerUnit(double total)
    {
        double limit = MostTicks / Math.Max(total, LeastTotal);
        return Math.Pow(10, Math.Floor(Math.Log10(limit)));
    }
}
