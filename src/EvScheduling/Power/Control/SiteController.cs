namespace EvScheduling.Power;

/// <summary>
/// Keeps the profiles of one site's chargers true while vehicles come and go. It is told what happens, and each call
/// returns the profiles that must change. It is thread-safe and meant to live as long as the application.
/// <see cref="PowerPlanBuilder.BuildController"/> makes one.
/// </summary>
/// <remarks>
/// It takes each update to be sent in its order, and answered, before the next call. Between meter readings it takes
/// vehicles to draw what they may. A call takes effect wholly or, if it throws, not at all.
/// </remarks>
public sealed class SiteController
{
    private readonly object _gate = new();
    private readonly TimeProvider _time;
    private readonly PowerSettings _settings;
    private ControlState _state;

    internal SiteController(PowerSettings settings, TimeProvider time)
    {
        var now = time.GetUtcNow();
        var calendar = settings.Calendar ?? new PlanCalendar(new DateTimeOffset(now.Date, TimeSpan.Zero));
        if (!calendar.HasOffset)
        {
            throw new InvalidInputException("options", "a controller's calendar needs a date and an offset");
        }

        _time = time;
        var place = new ControlledSite(
            settings with
            {
                Calendar = calendar,
                IsOnline = true,
                Profiles = settings.Profiles ?? new(),
            }
        );
        _settings = place.Settings;
        double minute = place.Site.Ticks!.Floor(place.Calendar.MinuteOf(now));
        _state = new ControlState(place, new LiveSite(minute, SitePast.Of(settings)), Sessions: []);
    }

    /// <summary>The highest billed peak so far, or the one that was paid before if that is higher.</summary>
    public double PaidPeakKw => Present.Live.Past.PaidPeakKw;

    private ControlState Present => Volatile.Read(ref _state).At(_time.GetUtcNow());

    /// <summary>
    /// A profile for each listed charger that holds a vehicle at 0 until it has its own. Send them once, before any
    /// vehicle comes.
    /// </summary>
    public IReadOnlyList<ChargingProfile> GetDefaultProfiles()
    {
        var state = Present;
        return [.. ProfileWriter.Defaults(state.Place.Site.Wiring, state.Place.Station?.Id, state.Now)];
    }

    /// <summary>How the sessions stand that are plugged in, in the order in which they came.</summary>
    public IReadOnlyList<SessionStatus> GetSessions()
    {
        var state = Present;
        return Arrays.Of(state.Sessions.Length, state.StatusOf);
    }

    /// <summary>A vehicle has been plugged in. If the site lists chargers, its session must name one.</summary>
    /// <exception cref="InvalidInputException">The session is at fault, or its id or its charger is in use.</exception>
    public ProfileUpdate PlugIn(ChargingSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        return Run(call => call.PlugIn(session));
    }

    /// <summary>
    /// A meter has been read. A vehicle that takes clearly less than it may is limited to a little more than it takes,
    /// and the rest goes to the others. If it then takes all of that, its limit rises again.
    /// </summary>
    /// <param name="sessionId">The session.</param>
    /// <param name="kwh">The energy at the plug since it was plugged in.</param>
    /// <param name="time">When the meter was read. Null is now.</param>
    /// <exception cref="InvalidInputException">
    /// The session is not plugged in, or the reading is lower or older than its last.
    /// </exception>
    public ProfileUpdate ReportMeter(string sessionId, double kwh, DateTimeOffset? time = null) =>
        Run(call => call.ReportMeter(sessionId, kwh, time));

    /// <summary>A vehicle will leave at another time.</summary>
    /// <exception cref="InvalidInputException">The session is not plugged in, or that time has passed.</exception>
    public ProfileUpdate ChangeDeparture(string sessionId, DateTimeOffset departure) =>
        Run(call => call.ChangeDeparture(sessionId, departure));

    /// <summary>A vehicle has been unplugged. Until then it holds its charger, even after its departure.</summary>
    /// <exception cref="InvalidInputException">The session is not plugged in.</exception>
    public ProfileUpdate Unplug(string sessionId) => Run(call => call.Unplug(sessionId));

    /// <summary>
    /// A charger has refused its last profile, or could not be reached, and so keeps the one before. Send none of the
    /// rest of that update, and send this one in its place. The charger is offered a profile again after five minutes.
    /// </summary>
    /// <exception cref="InvalidInputException">The session is not plugged in, or has had no profile.</exception>
    public ProfileUpdate ReportRefused(string sessionId) => Run(call => call.ReportRefused(sessionId));

    /// <summary>Nothing has happened, but the time of <see cref="ProfileUpdate.NextUpdate"/> may have come.</summary>
    public ProfileUpdate Update() => Run(_ => { });

    /// <summary>Replaces the prices from the first of these on. The same holds for the other series.</summary>
    /// <exception cref="InvalidInputException">A value is at fault.</exception>
    public ProfileUpdate SetPrices(params IEnumerable<TimedValue> prices) =>
        Set(prices, settings => settings.Prices, (settings, values) => settings with { Prices = values });

    /// <summary>Replaces the surcharges.</summary>
    /// <inheritdoc cref="SetPrices" path="/exception"/>
    public ProfileUpdate SetSurcharges(params IEnumerable<TimedValue> perKwh) =>
        Set(perKwh, settings => settings.Surcharges, (settings, values) => settings with { Surcharges = values });

    /// <summary>Replaces the feed-in prices over time.</summary>
    /// <inheritdoc cref="SetPrices" path="/exception"/>
    public ProfileUpdate SetFeedInPrices(params IEnumerable<TimedValue> perKwh) =>
        Set(perKwh, settings => settings.FeedInPrices, (settings, values) => settings with { FeedInPrices = values });

    /// <summary>Replaces the limits over time. The site's constant limit still holds beside them.</summary>
    /// <inheritdoc cref="SetPrices" path="/exception"/>
    public ProfileUpdate SetSiteLimits(params IEnumerable<TimedValue> kw) =>
        Set(kw, settings => settings.SiteLimits, (settings, values) => settings with { SiteLimits = values });

    /// <summary>Replaces the forecast of the base load.</summary>
    /// <inheritdoc cref="SetPrices" path="/exception"/>
    public ProfileUpdate SetBaseLoad(params IEnumerable<TimedValue> kw) =>
        Set(kw, settings => settings.BaseLoad, (settings, values) => settings with { BaseLoad = values });

    /// <summary>Replaces the forecast of the solar power.</summary>
    /// <inheritdoc cref="SetPrices" path="/exception"/>
    public ProfileUpdate SetSolar(params IEnumerable<TimedValue> kw) =>
        Set(kw, settings => settings.Solar, (settings, values) => settings with { Solar = values });

    /// <summary>
    /// Replaces <see cref="PaidPeakKw"/>: by the meter's own figure, or by 0 when a new month begins.
    /// </summary>
    /// <inheritdoc cref="SetPrices" path="/exception"/>
    public ProfileUpdate SetPaidPeak(double kw) =>
        Run(call => call.ChangePast("the paid peak", kw, Faults.Largest, past => past with { PaidPeakKw = kw }));

    /// <summary>The site's battery has been read. Between readings it is taken to follow its plan.</summary>
    /// <inheritdoc cref="SetPrices" path="/exception"/>
    public ProfileUpdate ReportBattery(double stateOfCharge)
    {
        var battery = _settings.Battery ?? throw new InvalidInputException("the site", "it has no battery");
        double kwh = stateOfCharge * battery.CapacityKwh;
        return Run(call =>
            call.ChangePast("the battery's state of charge", stateOfCharge, most: 1, past =>
                past with
                {
                    BatteryKwh = kwh,
                }
            )
        );
    }

    /// <summary>
    /// Writes the sessions, their profiles, the series and the paid peak as JSON with a format version. The stream is
    /// left open.
    /// </summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        SavedController.Of(Volatile.Read(ref _state)).WriteTo(stream);
    }

    /// <summary>
    /// Goes on from a saved state in the place of its own. The profiles of the last update come again, since they may
    /// not have been sent. The wiring and the other settings are this controller's, and profiles change if they no
    /// longer fit those.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The state is damaged, or names a charger that the site lacks.
    /// </exception>
    public ProfileUpdate Restore(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var restored = SavedController.ReadFrom(stream).ToState(_settings);
        return Run(call => call.PlanAfterRestore(), restored);
    }

    private ProfileUpdate Set(
        IEnumerable<TimedValue> values,
        Func<PowerSettings, TimedValue[]> old,
        Func<PowerSettings, TimedValue[], PowerSettings> change
    )
    {
        ArgumentNullException.ThrowIfNull(values);
        TimedValue[] all = [.. values];
        return Run(call => call.ChangeSeries(all, old, change));
    }

    private ProfileUpdate Run(Action<ControlCall> change, ControlState? from = null)
    {
        lock (_gate)
        {
            var call = new ControlCall((from ?? _state).At(_time.GetUtcNow()));
            change(call);
            var (state, update) = call.Finish();
            Volatile.Write(ref _state, state);
            return update;
        }
    }
}
