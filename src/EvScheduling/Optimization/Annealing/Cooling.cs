namespace EvScheduling.Optimization;

/// <summary>A geometric cooling schedule for the queue annealer.</summary>
/// <param name="Hot">The first temperature, in units of cost.</param>
/// <param name="Cold">The last temperature.</param>
internal readonly record struct Cooling(double Hot, double Cold)
{
    // With the usual work for each vehicle, the temperatures are these shares of the spread in cost.
    private const double UsualVehicleWork = 4000;
    private const double HotShare = 1.8;
    private const double ColdShare = 0.1;

    // With more work it starts hotter, by this power of the surplus.
    private const double HeatExponent = 0.2;

    // Unless it is measured, a vehicle's good stations are taken to differ in cost by this share of a mean charge.
    private const double SpreadInCharges = 0.05;

    /// <summary>The cooling of a search that has no relaxation to tell it the spread in cost.</summary>
    public static Cooling ForUnknownSpread(double costOfACharge, double work, int vehicles) =>
        For(SpreadInCharges * costOfACharge, work, vehicles);

    /// <summary>The schedule for a search in which a vehicle's good stations differ in cost by about so much.</summary>
    public static Cooling For(double costSpread, double work, int vehicles)
    {
        double workShare = work / Math.Max(1, vehicles) / UsualVehicleWork;
        if (workShare >= 1)
        {
            return new Cooling(HotShare * costSpread * Math.Pow(workShare, HeatExponent), ColdShare * costSpread);
        }

        // A search with little work cannot repair what heat undoes.
        double cooler = costSpread * workShare * workShare;
        return new Cooling(HotShare * cooler, ColdShare * cooler);
    }

    /// <summary>The temperature at a progress from 0 to 1.</summary>
    public double At(double progress) => Math.Pow(Hot, 1 - progress) * Math.Pow(Cold, progress);
}
