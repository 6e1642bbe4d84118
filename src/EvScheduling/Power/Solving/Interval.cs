namespace EvScheduling.Power;

/// <summary>A range of the power that vehicles and battery draw together, in which each kWh has one price.</summary>
internal readonly record struct PriceTier(double FromKw, double ToKw, double Price);

/// <summary>One interval of a grid, in which each vehicle has one power.</summary>
/// <param name="Hours">Its length.</param>
/// <param name="Tiers">
/// Its mean prices, rising with the power. There are several where solar power is left over, which costs only what it
/// would have earned.
/// </param>
/// <param name="MeanOwnKw">The mean of its base load less solar power, which counts in the squared load.</param>
/// <param name="LeastOwnKw">The lowest of that, which a battery may cover without feeding the grid.</param>
/// <param name="MostOwnKw">The highest of that, which counts towards the peak.</param>
/// <param name="HeadroomKw">The least that the limit leaves. It is negative where the base load passes it.</param>
/// <param name="MostVehiclesKw">The most for all vehicles together, even if a battery helps.</param>
internal readonly record struct Interval(
    double Hours,
    PriceTier[] Tiers,
    double MeanOwnKw,
    double LeastOwnKw,
    double MostOwnKw,
    double HeadroomKw,
    double MostVehiclesKw
)
{
    // Mean prices that are equal but for rounding must tie.
    private const double PriceSteps = 1e13;

    /// <summary>The most power for the vehicles while the battery draws so much.</summary>
    public double RoomKw(double batteryKw = 0) => Math.Clamp(Math.Max(0, HeadroomKw) - batteryKw, 0, MostVehiclesKw);

    public double RoomKwh => RoomKw() * Hours;

    /// <summary>Sums up the terms of a stretch of time. The vehicles can take no more than a pool's power.</summary>
    public static Interval Of(IReadOnlyList<SiteTerms> terms, double poolKw)
    {
        double hours = (terms[^1].EndMinute - terms[0].StartMinute) / Units.MinutesPerHour;
        double meanKw = 0;
        double leastKw = double.PositiveInfinity;
        double mostKw = double.NegativeInfinity;
        double headroomKw = double.PositiveInfinity;
        foreach (var each in terms)
        {
            meanKw += each.Hours / hours * each.OwnKw;
            leastKw = Math.Min(leastKw, each.OwnKw);
            mostKw = Math.Max(mostKw, each.OwnKw);
            headroomKw = Math.Min(headroomKw, each.LimitKw - each.OwnKw);
        }

        return new Interval(
            hours,
            TiersOf(terms, hours),
            meanKw,
            leastKw,
            mostKw,
            headroomKw,
            headroomKw < 0 ? 0 : poolKw
        );
    }

    /// <summary>What a goal ranks a kWh by before the load: the lower, the sooner it is taken.</summary>
    /// <param name="goal">The goal.</param>
    /// <param name="time">Any number that rises with the time of the interval.</param>
    public PriceTier[] RanksFor(PowerGoal goal, double time) =>
        goal == PowerGoal.Cost ? Tiers : [new(0, double.PositiveInfinity, goal == PowerGoal.Soonest ? time : 0)];

    private static PriceTier[] TiersOf(IReadOnlyList<SiteTerms> terms, double hours)
    {
        static double CheapKw(SiteTerms each) => each.FeedInPerKwh < each.PricePerKwh ? -each.OwnKw : 0;

        List<PriceTier> tiers = [];
        for (double fromKw = 0; fromKw < double.PositiveInfinity; fromKw = tiers[^1].ToKw)
        {
            double toKw = double.PositiveInfinity;
            double price = 0;
            foreach (var each in terms)
            {
                bool isSurplus = CheapKw(each) > fromKw;
                toKw = isSurplus ? Math.Min(toKw, CheapKw(each)) : toKw;
                price += each.Hours / hours * (isSurplus ? each.FeedInPerKwh : each.PricePerKwh);
            }

            tiers.Add(new PriceTier(fromKw, toKw, Math.Round(price * PriceSteps) / PriceSteps));
        }

        return [.. tiers];
    }
}

/// <summary>Some intervals in a row, whose mean grid load counts as one peak.</summary>
/// <param name="First">The first interval.</param>
/// <param name="End">The one after the last.</param>
/// <param name="Hours">The length that the mean is taken over.</param>
/// <param name="OwnKw">The mean without what the plan draws.</param>
internal readonly record struct PeakWindow(int First, int End, double Hours, double OwnKw)
{
    /// <summary>What vehicles and battery may draw in it under a peak.</summary>
    public double RoomKwh(double peakKw) => Math.Max(0, peakKw - OwnKw) * Hours;

    public double PeakKw(double drawnKwh) => OwnKw + (drawnKwh / Hours);
}
