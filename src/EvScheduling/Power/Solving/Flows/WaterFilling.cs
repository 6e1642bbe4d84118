namespace EvScheduling.Power;

/// <summary>A vessel that holds width × (level − bottom), within bounds.</summary>
internal readonly record struct Vessel(double Width, double Bottom, double Least, double Most)
{
    public double AmountAt(double level) => Math.Clamp(Width * (level - Bottom), Least, Most);
}

/// <summary>
/// Pours an amount into connected vessels, so that it stands at one level in all that are neither empty nor full.
/// </summary>
internal static class WaterFilling
{
    /// <summary>The level at which the vessels hold the amount, or the nearest that they can.</summary>
    public static double Level(ReadOnlySpan<Vessel> vessels, double amount)
    {
        // The sum is linear between the levels at which a vessel begins to fill or is full.
        double[] bends = new double[2 * vessels.Length];
        for (int i = 0; i < vessels.Length; i++)
        {
            bends[2 * i] = vessels[i].Bottom + (vessels[i].Least / vessels[i].Width);
            bends[(2 * i) + 1] = vessels[i].Bottom + (vessels[i].Most / vessels[i].Width);
        }

        Array.Sort(bends);
        int low = 0;
        int high = bends.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (AmountAt(vessels, bends[middle]) <= amount)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        double below = AmountAt(vessels, bends[low]);
        double above = AmountAt(vessels, bends[high]);
        return above > below
            ? double.Lerp(bends[low], bends[high], Math.Clamp((amount - below) / (above - below), 0, 1))
            : bends[high];
    }

    private static double AmountAt(ReadOnlySpan<Vessel> vessels, double level)
    {
        double sum = 0;
        foreach (var vessel in vessels)
        {
            sum += vessel.AmountAt(level);
        }

        return sum;
    }
}
