namespace EvScheduling.Power;

/// <summary>Gives each site its values over time. A site's own come before those for all.</summary>
internal sealed class SiteSeries
{
    private static readonly StepFunction NoLimit = StepFunction.Constant(double.PositiveInfinity);

    private readonly PowerSettings _settings;
    private readonly Series _limits;
    private readonly Series _baseLoad;
    private readonly Series _solar;
    private readonly Series _surcharges;
    private readonly Series _feedIn;

    public SiteSeries(PowerSettings settings)
    {
        _settings = settings;
        Clock = new LocalClock(settings.Calendar!);
        _limits = new Series(settings.SiteLimits, Clock, settings.SiteLimits is [] ? null : NoLimit);
        _baseLoad = new Series(settings.BaseLoad, Clock);
        _solar = new Series([.. settings.Solar, .. DarkInGaps(settings.Solar)], Clock, NoneOutside(settings.Solar));
        _surcharges = new Series(settings.Surcharges, Clock, NoneOutside(settings.Surcharges));
        var constant = settings.FeedInPrice is { } price ? StepFunction.Constant(price) : null;
        _feedIn = new Series(settings.FeedInPrices, Clock, constant);
    }

    public LocalClock Clock { get; }

    public TermsOverTime TermsAt(Station? station, StepFunction? prices) =>
        new()
        {
            LimitKw = Math.Min(
                station?.SiteLimitKw ?? double.PositiveInfinity,
                _settings.SiteLimitKw ?? double.PositiveInfinity
            ),
            Limits = _limits.At(station) is { } limits && limits != NoLimit ? limits : null,
            BaseLoad = _baseLoad.At(station),
            Solar = _solar.At(station),
            Prices = prices,
            Surcharges = _surcharges.At(station),
            PriceFactor = _settings.PriceFactor,
            FeedIn = _settings.HasFeedIn ? _feedIn.At(station) ?? StepFunction.Constant(0) : null,
        };

    /// <summary>A warning of the values that are for no station among these, or null.</summary>
    public string? UnknownStations(IEnumerable<Station> stations)
    {
        var named = _settings.TimedValues.Select(value => value.StationId);
        return StationWarnings.Count(
            "Stations that prices, limits or base load name, but that are not among the plan's",
            named.OfType<string>().Except(stations.Select(station => station.Id))
        );
    }

    /// <summary>Says of each series where it has no value while some of these sessions stay.</summary>
    public IEnumerable<string?> Gaps(IEnumerable<ChargingSession> sessions)
    {
        var stays = sessions.Select(session => new SeriesGap(session.ArrivalMinute, session.DepartureMinute));
        string? Warning(string name, TimedValue[] values, bool isNone = false) =>
            SeriesGaps.Warning(name, values, _settings.Calendar!, stays, isNone ? "None is assumed" : null);

        return
        [
            Warning("price", _settings.Prices),
            Warning("surcharge", _settings.Surcharges, isNone: NoneOutside(_settings.Surcharges) is not null),
            Warning("feed-in price", _settings.FeedInPrices),
            Warning("base load", _settings.BaseLoad),
            Warning("solar power", _settings.Solar, isNone: true),
            Warning("limit", Array.FindAll(_settings.SiteLimits, limit => limit.Duration is null)),
        ];
    }

    private static StepFunction? NoneOutside(TimedValue[] values) =>
        values.Any(value => value.Duration is not null) ? StepFunction.Constant(0) : null;

    // Files of solar power often leave out the nights.
    private IEnumerable<TimedValue> DarkInGaps(TimedValue[] solar) =>
        from own in solar.GroupBy(value => value.StationId)
        from gap in SeriesGaps.Of([.. own], Clock)
        select TimedValue.From(gap.From, 0) with
        {
            StationId = own.Key,
        };

    private sealed class Series
    {
        private readonly ILookup<string?, TimedValue> _ofStation;
        private readonly StepFunction? _forAll;
        private readonly LocalClock _clock;

        public Series(TimedValue[] values, LocalClock clock, StepFunction? before = null)
        {
            _clock = clock;
            _ofStation = values.ToLookup(value => value.StationId);
            _forAll = StepFunction.Of([.. _ofStation[null]], clock, before);
        }

        public StepFunction? At(Station? station) =>
            station is null ? _forAll : StepFunction.Of([.. _ofStation[station.Id]], _clock, _forAll);
    }
}
