namespace EvScheduling.Objectives;

/// <summary>
/// Bounds what a visit can gain from a later or slower charge, where the price of energy falls or traffic eases
/// meanwhile.
/// </summary>
/// <remarks>
/// If a charge ends d minutes later, each of its kWh is drawn at most d minutes later. A kWh gets cheaper by no more
/// than the drops in price that it passes. To carry x kWh past a drop takes a delay of the time from the charge's end
/// to the drop, and x over the maximum power besides. Each minute of delay costs the rate of time. So if some drop is
/// the last that a delay reaches, the gain is at most all that the earlier drops can give, plus the best x of this one,
/// less the cost of the delay that x needs.
/// </remarks>
internal static class DelaySavings
{
    // After so many changes of price, it assumes that the lowest price can be had.
    private const int MostPriceChanges = 1000;

    /// <summary>The most that the cost can fall if the visit's charge ends up to so many minutes later.</summary>
    public static double Most(in Visit visit, double mostDelayMinutes, double ratePerMinute)
    {
        if (visit.Pool.Kind.Tariff?.PricePerKwh is not { IsConstant: false } prices)
        {
            return 0;
        }

        var draw = visit.Draw;
        double kwhPerMinute = draw.MostPowerKw / Units.MinutesPerHour;
        double atLowestPrice = visit.EnergyBill - (draw.EnergyKwh * prices.Least);
        double ofEarlierDrops = 0;
        double best = 0;
        var price = prices.At(visit.StartMinute);
        for (int changes = 0; changes < MostPriceChanges; changes++)
        {
            double change = price.Until;
            double lead = Math.Max(0, change - visit.EndMinute);
            if (lead >= mostDelayMinutes || ratePerMinute * lead >= atLowestPrice - best)
            {
                return Math.Clamp(best, 0, Math.Max(0, atLowestPrice));
            }

            var next = prices.At(change);
            double drop = price.Value - next.Value;
            if (drop > 0)
            {
                double minutesCarried = Math.Min(change - visit.StartMinute, mostDelayMinutes - lead);
                double kwhCarried = Math.Min(draw.EnergyKwh, kwhPerMinute * minutesCarried);
                double netPerKwh = Math.Max(0, drop - (ratePerMinute / kwhPerMinute));
                best = Math.Max(best, ofEarlierDrops + (kwhCarried * netPerKwh) - (ratePerMinute * lead));
                ofEarlierDrops += kwhCarried * drop;
            }

            price = next;
        }

        return Math.Max(0, atLowestPrice);
    }

    /// <summary>What the same delay can gain besides, through a quicker onward drive.</summary>
    public static double MostInTraffic(in Visit visit, double mostDelayMinutes, CostRates rates, Traffic traffic)
    {
        double freeMinutes = visit.Arrival.Journey.OnwardMinutes;
        double soonerMinutes = traffic.MostGainFromDelay(visit.EndMinute, freeMinutes, mostDelayMinutes);
        double lessLate = Math.Min(soonerMinutes, visit.LateMinutes);

        // Where the delay can save money, its own minutes have been set against that already.
        if (rates.CountsMoney && visit.Pool.Kind.Tariff?.PricePerKwh is { IsConstant: false })
        {
            double leastFactor = traffic.LeastFactorWithin(visit.EndMinute, mostDelayMinutes);
            soonerMinutes = visit.OnwardMinutes - (freeMinutes * leastFactor);
        }

        return rates.PerMinute * (soonerMinutes + (rates.LateWeight * lessLate));
    }
}
