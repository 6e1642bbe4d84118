namespace EvScheduling.Power;

/// <summary>A line that no least energy bill lies under, as a function of the peak.</summary>
/// <param name="PeakKw">A peak.</param>
/// <param name="Bill">The line's value there.</param>
/// <param name="Slope">What a kW more changes it by.</param>
/// <param name="IsReached">Whether the flows keep that peak, so that the value is the least bill itself.</param>
internal readonly record struct Tangent(double PeakKw, double Bill, double Slope, bool IsReached = true)
{
    public double At(double peakKw) => Bill + (Slope * (peakKw - PeakKw));
}

/// <summary>Plans a network under one peak after another. The flows are those of the last.</summary>
internal interface IPeakTrial
{
    /// <summary>The share of the way from the highest peak to the least that the first trial should go.</summary>
    double FirstStep { get; }

    /// <summary>The least peak at which all energy fits.</summary>
    double LeastPeakKw();

    /// <summary>
    /// Finds the least energy bill under a peak. Under an infinite one, the tangent has the peak reached.
    /// </summary>
    /// <param name="peakKw">The peak.</param>
    /// <param name="perKw">It may give up once it knows that a kW more would save more than this.</param>
    Tangent Try(double peakKw, double perKw = double.PositiveInfinity);
}

/// <summary>
/// Finds the peak with the least bill. The least energy bill under a peak is convex and piecewise linear in that peak.
/// So the search goes down in ever longer steps until the whole bill rises again, and then finds the minimum exactly by
/// cutting planes: it tries where the tangents from the two sides meet.
/// </summary>
internal static class PeakSearch
{
    private const int MostPeaksTried = 100;
    private const double BillTolerance = 1e-10;

    public static void Run(IPeakTrial trial, double perKw, double paidPeakKw)
    {
        Tangent Try(double peakKw)
        {
            var energy = trial.Try(peakKw, perKw);
            return energy with { Bill = energy.Bill + (perKw * energy.PeakKw), Slope = energy.Slope + perKw };
        }

        double leastKw = Math.Max(paidPeakKw, trial.LeastPeakKw());
        var high = Try(double.PositiveInfinity);
        var last = high;
        for (double stepKw = trial.FirstStep * (high.PeakKw - leastKw); last.Slope >= 0; stepKw *= 2)
        {
            high = last;
            if (high.PeakKw <= leastKw + Faults.Smallest)
            {
                return;
            }

            last = Try(Math.Max(leastKw, high.PeakKw - stepKw));
        }

        var low = last;
        Tangent Best() => low.IsReached && low.Bill <= high.Bill ? low : high;
        for (int tried = 0; tried < MostPeaksTried; tried++)
        {
            double meeting = low.PeakKw + ((high.At(low.PeakKw) - low.Bill) / (low.Slope - high.Slope));
            double peakKw = Math.Clamp(meeting, low.PeakKw, high.PeakKw);
            if (Best().Bill - high.At(peakKw) <= BillTolerance * Math.Abs(Best().Bill))
            {
                break;
            }

            // A trial that gave up has left a line that lies too low, and so meets the other too far down.
            last = Try(low.IsReached ? peakKw : Math.Max(peakKw, (low.PeakKw + high.PeakKw) / 2));
            low = last.Slope < 0 ? last : low;
            high = last.Slope < 0 ? high : last;
        }

        if (Best() != last)
        {
            trial.Try(Best().PeakKw);
        }
    }
}
