namespace EvScheduling.Power;

/// <summary>All that a controller knows. It is immutable, so a call that fails leaves the state before it.</summary>
/// <param name="Place">The site and its terms.</param>
/// <param name="Live">The plan.</param>
/// <param name="Sessions">The sessions, in the order of the plan's stays.</param>
internal sealed record ControlState(ControlledSite Place, LiveSite Live, ControlledSession[] Sessions)
{
    /// <summary>The number of the last session that was plugged in.</summary>
    public int LastKey { get; init; }

    /// <summary>The number of the last update.</summary>
    public long Revision { get; init; }

    public double Now => Live.Now;

    public PlanCalendar Calendar => Place.Calendar;

    /// <summary>The state at the present second. A clock that goes back stands still.</summary>
    public ControlState At(DateTimeOffset time)
    {
        double minute = Place.Site.Ticks!.Floor(Calendar.MinuteOf(time));
        return minute > Now ? this with { Live = Live.At(minute, Place.Site) } : this;
    }

    /// <exception cref="InvalidInputException">No such session is plugged in.</exception>
    public int PlaceOf(string sessionId)
    {
        ArgumentNullException.ThrowIfNull(sessionId);
        int place = Array.FindIndex(Sessions, each => each.Session.Id == sessionId);
        return place >= 0 ? place : throw new InvalidInputException($"session '{sessionId}'", "it is not plugged in");
    }

    public ControlState With(int place, ControlledSession session, LiveStay stay)
    {
        ControlledSession[] sessions = [.. Sessions];
        sessions[place] = session;
        return this with { Sessions = sessions, Live = Live.With(place, stay) };
    }

    public ChargingProfile ProfileOf(int place, PowerStep[] steps)
    {
        var stay = Live.Stays[place].Stay;
        var charger =
            stay.Connection.Charger == SiteWiring.None ? null : Place.Site.Wiring.Chargers[stay.Connection.Charger];
        var writer = new ProfileWriter(Sessions[place].Key, stay.Form!.Value, charger, Place.Station?.Id);
        return writer.Of(
            Sessions[place].Session,
            [.. PowerSteps.Between(steps, Now, double.PositiveInfinity)],
            Calendar,
            Now
        );
    }

    public SessionStatus StatusOf(int place)
    {
        var stay = Live.Stays[place];
        var session = Sessions[place].Session;
        double efficiency = session.Efficiency ?? Place.Settings.Efficiency;
        double shortKwh = stay.ShortKwh > stay.Stay.RoundingKwh(slots: null) ? stay.ShortKwh : 0;
        return new SessionStatus(
            session,
            efficiency * stay.DrawnKwh(Now),
            efficiency * shortKwh,
            ProfileOf(place, stay.Steps)
        );
    }
}
