namespace EvScheduling.Power;

/// <summary>Tells whether an exact plan breaks the rules that its planner did not know.</summary>
internal static class BrokenRules
{
    private const double CurveRoundingKw = 1e-6;

    /// <summary>Whether some stay draws less than its minimum power.</summary>
    public static bool BreaksMinimum(Allocation allocation)
    {
        for (int stay = 0; stay < allocation.Stays.Length; stay++)
        {
            double leastKw = allocation.Stays[stay].MinPowerKw * (1 - Loading.RoundingShare);
            var kwh = leastKw > 0 ? allocation.Kwh(stay) : [];
            for (int i = 0; i < kwh.Length; i++)
            {
                if (
                    kwh[i] > 0
                    && kwh[i] < leastKw * allocation.Grid.Intervals[allocation.FirstInterval(stay) + i].Hours
                )
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether some stay draws more than its curve takes.</summary>
    public static bool BreaksCurves(Allocation allocation)
    {
        int[] before = CarriedCharge.Previous(allocation.Stays);
        return Enumerable
            .Range(0, before.Length)
            .Where(stay => allocation.Stays[stay].Battery?.Taper is not null)
            .Any(stay => BreaksCurve(allocation, stay, CarriedCharge.ArrivalKwh(allocation, before, stay)));
    }

    public static bool BreaksCurve(Allocation allocation, int stay, double levelKwh)
    {
        var taper = allocation.Stays[stay].Battery?.Taper;
        var kwh = taper is null ? [] : allocation.Kwh(stay);
        for (int i = 0; i < kwh.Length; levelKwh += kwh[i++])
        {
            double hours = allocation.Grid.Intervals[allocation.FirstInterval(stay) + i].Hours;
            if (kwh[i] > 0 && kwh[i] > taper!.MostKwh(levelKwh, hours) + (CurveRoundingKw * hours))
            {
                return true;
            }
        }

        return false;
    }
}
