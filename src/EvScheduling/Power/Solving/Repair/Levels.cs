namespace EvScheduling.Power;

/// <summary>
/// The powers of one vehicle in stretches of time that follow each other. After the last it draws nothing.
/// </summary>
internal static class Levels
{
    private const double RoundingKw = 1e-9;

    public static bool Differ(double firstKw, double secondKw) => Math.Abs(firstKw - secondKw) > RoundingKw;

    /// <summary>How often the power changes, from the one before the first stretch until it is 0 for good.</summary>
    public static int Changes(ReadOnlySpan<double> kw, double beforeKw)
    {
        int changes = 0;
        foreach (double level in kw)
        {
            changes += Differ(level, beforeKw) ? 1 : 0;
            beforeKw = level;
        }

        return changes + (Differ(beforeKw, 0) ? 1 : 0);
    }

    /// <summary>
    /// Lowers powers until they change no more than so often. Each time it takes the run of equal powers that loses the
    /// least energy by sinking to a neighbour's.
    /// </summary>
    public static void Merge(Span<double> kw, ReadOnlySpan<double> hours, double beforeKw, int mostChanges)
    {
        while (Changes(kw, beforeKw) > mostChanges && kw.ContainsAnyExcept(0))
        {
            (Range Run, double Kw, double LostKwh) best = (default, 0, double.PositiveInfinity);
            for (int first = 0, end = 0; first < kw.Length; first = end)
            {
                double runHours = 0;
                for (; end < kw.Length && !Differ(kw[end], kw[first]); end++)
                {
                    runHours += hours[end];
                }

                double level = kw[first];
                foreach (
                    double next in (ReadOnlySpan<double>)
                        [first == 0 ? beforeKw : kw[first - 1], end == kw.Length ? 0 : kw[end]]
                )
                {
                    double lostKwh = (level - next) * runHours;
                    best =
                        next < level && Differ(next, level) && lostKwh < best.LostKwh
                            ? (first..end, next, lostKwh)
                            : best;
                }
            }

            kw[double.IsFinite(best.LostKwh) ? best.Run : ..].Fill(best.Kw);
        }
    }
}
