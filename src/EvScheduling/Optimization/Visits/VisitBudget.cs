namespace EvScheduling.Optimization;

/// <summary>
/// How much work a <see cref="VisitSearch"/> does. That grows with what is still to be gained, which is the mean cost
/// over its bound, measured in the cost of a mean charge's time.
/// </summary>
internal sealed class VisitBudget(SchedulingProblem problem, int served, PlanScales scales, double effort)
{
    // The ascent makes about so many vehicles' choices, in passes over all of them.
    private const double AscentChoices = 4.5e6;
    private const double LeastPasses = 16;
    private const double UsualPasses = 64;
    private const double LeastPassEffort = 0.1;

    // The ascent takes its usual passes for a gap of this many charges, and up to twice as many for a wider one.
    private const double UsualGapBeforeAscent = 0.2;
    private const double MostPassFactor = 2;

    // The annealing does this much work for the usual gap, times the root of the number of vehicles that it may pick.
    private const double AnnealingWorkPerRoot = 1.8e6;
    private const double UsualGapBeforeAnnealing = 0.09;
    private const double MostAnnealingFactor = 4.5;

    // It gets this much work for each such vehicle however narrow the gap is, up to a second or two in all.
    private const double LeastWorkPerVehicle = 4e4;
    private const double MostOfLeastWork = 1.2e8;

    // A sample has at least so many vehicles, and enough for about so many chargers of a mean pool.
    private const int LeastSample = 40_000;
    private const double LeastSampledChargers = 2;

    // A sampled vehicle has no shortlist, so its choice takes as long as so many others.
    private const double WorkOfSampledChoice = 2.5;

    // At pools that large, a step's work takes longer and the gap left to it is mostly chance. They get this share.
    private const double SampledAnnealingShare = 0.8;

    /// <summary>The ascent takes one of every so many vehicles in a pass.</summary>
    public int SampleStride { get; } = ChooseSampleStride(problem, served);

    public int Passes(double gap)
    {
        double workOfPass = SampleStride == 1 ? served : WorkOfSampledChoice * served / SampleStride;
        double forGap = Math.Min(MostPassFactor, Math.Pow(InCharges(gap) / UsualGapBeforeAscent, 0.25));
        double forSize = Math.Min(
            effort * AscentChoices / workOfPass,
            UsualPasses * Math.Sqrt(Math.Max(LeastPassEffort, effort))
        );
        return (int)Math.Max(LeastPasses, forSize * forGap);
    }

    public double AnnealingWork(int vehicles, double gap)
    {
        double forGap = Math.Min(MostAnnealingFactor, InCharges(gap) / UsualGapBeforeAnnealing);
        double least = Math.Min(MostOfLeastWork, LeastWorkPerVehicle * vehicles);
        forGap *= SampleStride == 1 ? 1 : SampledAnnealingShare;
        return effort * Math.Max(least, AnnealingWorkPerRoot * Math.Sqrt(vehicles) * forGap);
    }

    private static int ChooseSampleStride(SchedulingProblem problem, int served)
    {
        double chargersPerPool =
            (double)problem.ChargerCounts.Sum() / problem.StationSet.All.Sum(station => station.Pools.Length);
        int stride = (int)Math.Min(served / LeastSample, chargersPerPool / LeastSampledChargers);
        return stride > WorkOfSampledChoice ? stride : 1;
    }

    private double InCharges(double gap) => Math.Max(0, gap) / scales.CostOfACharge;
}
