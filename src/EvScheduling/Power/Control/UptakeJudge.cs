namespace EvScheduling.Power;

/// <summary>
/// What has been learnt of a vehicle that takes less than it may. It either stays under some power, or takes a share of
/// any limit. A cap tells the two apart: under it, only the second takes less still.
/// </summary>
/// <param name="Share">The share of its limit that it took when it was last judged.</param>
/// <param name="TestedKw">The cap that has been lifted once to see whether it wants more.</param>
internal readonly record struct UptakeJudge(double Share, double TestedKw)
{
    // One that takes less than the first share of what is expected is capped a little above what it takes. One that
    // takes more than the second share of such a cap is let go higher again.
    private const double LowShare = 0.85;
    private const double FullShare = 0.94;
    private const double CapMargin = 1.1;
    private const double CapGrowth = 2;
    private const double LeastCapKw = 1;

    // Two shares that differ by less than this are the same. One under it is a pause.
    private const double ShareError = 0.12;

    // A smaller change of its share may be the meter's error.
    private const double LeastShareChange = 0.04;
    private const int Halvings = 30;

    /// <summary>Judges a vehicle that has taken so much energy under some limits.</summary>
    public (UptakeJudge Judge, LiveStay Stay) After(LiveStay stay, PowerStep[] allowed, double takenKwh)
    {
        double share = takenKwh / allowed.Sum(step => step.EnergyKwh);
        var judge = this with { Share = share };
        if (stay.CapKw is not { } capKw)
        {
            bool isLow = share < LowShare * stay.Uptake;
            double uptake = Math.Abs(share - stay.Uptake) > LeastShareChange ? Math.Min(1, share) : stay.Uptake;
            return (judge, isLow ? Capped(stay, allowed, takenKwh) : stay with { Uptake = uptake });
        }

        if (share < LowShare * stay.Uptake)
        {
            bool takesAShare = share > ShareError && Math.Abs(share - Share) < ShareError;
            return (judge, takesAShare ? stay with { CapKw = null, Uptake = share } : Capped(stay, allowed, takenKwh));
        }

        // One that seems content is tested once, if its cap leaves it short.
        bool isAtCap = allowed.Max(step => step.PowerKw) >= capKw - Faults.Smallest;
        bool needsTest =
            stay.ShortKwh > stay.Stay.RoundingKwh(slots: null) && Math.Abs(capKw - TestedKw) > ShareError * capKw;
        if (!isAtCap || !(share > FullShare || needsTest))
        {
            return (judge, stay);
        }

        double? higherKw =
            CapGrowth * capKw < stay.Stay.Most[0].PowerKw ? stay.Stay.Form!.Value.Floor(CapGrowth * capKw) : null;
        return (judge with { TestedKw = capKw }, stay with { CapKw = higherKw, Uptake = 1 });
    }

    private static LiveStay Capped(LiveStay stay, PowerStep[] allowed, double takenKwh)
    {
        double takesKw = PowerThatGives(allowed, takenKwh);
        double leastKw = Math.Max(stay.Stay.MinPowerKw, LeastCapKw);
        double capKw = Math.Min(
            stay.Stay.Most[0].PowerKw,
            stay.Stay.Form!.Value.Ceiling(Math.Max(CapMargin * takesKw, leastKw))
        );

        // One that is paused or full may wake up, and is then expected to take its small cap.
        return stay with
        {
            CapKw = capKw,
            Uptake = takesKw > capKw / 2 ? takesKw / capKw : 1,
        };
    }

    // The most power of a vehicle that takes so much energy under these limits.
    private static double PowerThatGives(PowerStep[] allowed, double kwh)
    {
        double low = 0;
        double high = allowed.Max(step => step.PowerKw);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            double takenKwh = allowed.Sum(step => (step with { PowerKw = Math.Min(middle, step.PowerKw) }).EnergyKwh);
            (low, high) = takenKwh < kwh ? (middle, high) : (low, middle);
        }

        return high;
    }
}
