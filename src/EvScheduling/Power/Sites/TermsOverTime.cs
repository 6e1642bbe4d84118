namespace EvScheduling.Power;

/// <summary>A site's limit, other load and prices at any time. It is immutable and thread-safe.</summary>
internal sealed record TermsOverTime
{
    /// <summary>The limit that holds at all times, or infinity.</summary>
    public required double LimitKw { get; init; }

    public required StepFunction? Limits { get; init; }

    public required StepFunction? BaseLoad { get; init; }

    public required StepFunction? Solar { get; init; }

    public required StepFunction? Prices { get; init; }

    public required StepFunction? Surcharges { get; init; }

    public required double PriceFactor { get; init; }

    /// <summary>What a load below zero earns at most. With null it earns the full price.</summary>
    public required StepFunction? FeedIn { get; init; }

    public bool HasLimit => LimitKw < double.PositiveInfinity || Limits is not null;

    public bool HasPrices => Prices is not null || Surcharges is not null;

    /// <summary>Each series that must have a value whenever a vehicle is there, with what errors call it.</summary>
    public IEnumerable<(StepFunction? Values, string Name)> Needed =>
        [
            (Prices, "price"),
            (Surcharges, "surcharge"),
            (FeedIn, "feed-in price"),
            (BaseLoad, "base load"),
            (Solar, "solar power"),
        ];

    /// <summary>The terms between two minutes, in order and with no gaps.</summary>
    public IEnumerable<SiteTerms> Between(double first, double last)
    {
        double minute = first;
        while (minute < last)
        {
            var terms = From(minute, last);
            yield return terms;
            minute = terms.EndMinute;
        }
    }

    /// <summary>The grid load between two minutes, with no gaps, given that of the vehicles and the battery.</summary>
    public List<PowerStep> GridLoad(IEnumerable<PowerStep> vehicles, PowerStep[] battery, double first, double last)
    {
        List<PowerStep> load = [];
        foreach (var (_, flow) in SiteFlow.Merge(Between(first, last), vehicles, battery))
        {
            PowerSteps.Append(load, new PowerStep(flow.StartMinute, flow.EndMinute, flow.GridKw));
        }

        return load;
    }

    private SiteTerms From(double minute, double end)
    {
        double ValueOf(StepFunction? values)
        {
            var step = values?.At(minute) ?? new Step(0, end);
            end = Math.Min(end, step.Until);
            return step.Value;
        }

        double limitKw = Limits is null ? LimitKw : Math.Min(LimitKw, ValueOf(Limits));
        double baseKw = ValueOf(BaseLoad);
        double solarKw = ValueOf(Solar);
        double price = PriceFactor * (ValueOf(Prices) + ValueOf(Surcharges));
        double feedIn = FeedIn is null ? price : Math.Min(price, ValueOf(FeedIn));
        return new SiteTerms(minute, end, limitKw, baseKw, price) { SolarKw = solarKw, FeedInPerKwh = feedIn };
    }
}
