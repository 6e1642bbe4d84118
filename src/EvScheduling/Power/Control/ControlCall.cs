using System.Globalization;

namespace EvScheduling.Power;

/// <summary>One call to a controller: it changes the state, plans, and finds the profiles that must be sent.</summary>
internal sealed class ControlCall(ControlState state)
{
    // A charger that has refused a profile is offered another after so long.
    private const double RetryMinutes = 5;

    // A time may lie so far ahead of the controller's clock, since chargers have clocks of their own.
    private const double ClockSkewMinutes = 1;

    // A reading is at fault if it needs so many times the vehicle's maximum power.
    private const double MostPowerFactor = 4;

    // A reading changes a profile only if it moves the vehicle's expected energy by this share of what it asks for.
    private const double LeastDriftShare = 0.004;

    private readonly List<string> _warnings = [];

    private readonly ProfileSender _sender = new();
    private ControlState _state = state;

    // The plan before this call has planned, whose steps the chargers hold.
    private LiveStay[]? _held;

    private double Now => _state.Now;

    private OnlinePlanner Planner =>
        new(_state.Place.Site, _state.Place.Goal, countsPast: false, CancellationToken.None);

    public void PlugIn(ChargingSession session)
    {
        var item = new Subject("session", session.Id);
        PowerChecks.Check([session]);
        session = new PlanTimes([], _state.Place.Settings).OnCalendar(session) with { Calendar = _state.Calendar };
        var other = Array.Find(_state.Sessions, each =>
            each.Session.Id == session.Id
            || (session.ChargerId is not null && each.Session.ChargerId == session.ChargerId)
        );
        Require(other?.Session.Id != session.Id, item, "it is plugged in already");
        Require(
            other is null,
            item,
            $"session '{other?.Session.Id}' has not been unplugged from charger '{session.ChargerId}'"
        );
        Require(
            session.ArrivalMinute <= Now + ClockSkewMinutes,
            item,
            $"its arrival at {Text(session.ArrivalMinute)} has not come yet"
        );
        Require(session.DepartureMinute > Now, item, $"its departure at {Text(session.DepartureMinute)} has passed");

        session = session with { ArrivalMinute = Math.Min(session.ArrivalMinute, Now) };
        var stay = new LiveStay(_state.LastKey + 1, _state.Place.StayOf(session));
        _state = _state with
        {
            LastKey = stay.Key,
            Sessions = [.. _state.Sessions, new ControlledSession(stay.Key, session)],
            Live = _state.Live with
            {
                Stays = [.. _state.Live.Stays, stay],
                End = Math.Max(_state.Live.End, stay.Stay.Departure),
            },
        };
        Plan([_state.Sessions.Length - 1], freesRoom: false);
    }

    public void ReportMeter(string sessionId, double kwh, DateTimeOffset? time)
    {
        int place = _state.PlaceOf(sessionId);
        var item = new Subject("session", sessionId);
        var session = _state.Sessions[place];
        var last = session.LastReading;
        double minute = time is null ? Now : _state.Place.Site.Ticks!.Floor(_state.Calendar.MinuteOf(time.Value));
        var faults = new Faults();
        faults.NotNegative(item, "its meter reading", kwh);
        faults.ThrowIfAny();
        Require(minute <= Now + ClockSkewMinutes, item, $"its reading at {Text(minute)} lies in the future");
        Require(
            minute >= _state.Place.Site.Ticks!.Floor(last.Minute),
            item,
            $"its reading at {Text(minute)} is older than what is known of {Text(last.Minute)}"
        );
        Require(
            kwh >= last.Kwh,
            item,
            FormattableString.Invariant($"its meter runs backwards, from {last.Kwh} to {kwh} kWh")
        );

        double mostKwh =
            last.Kwh + 1 + (MostPowerFactor * session.Session.MaxPowerKw * (Now - last.Minute) / Units.MinutesPerHour);
        Require(
            kwh <= mostKwh,
            item,
            FormattableString.Invariant(
                $"its meter cannot have gone from {last.Kwh} to {kwh} kWh in that time; is it in Wh?"
            )
        );

        var before = _state.Live.Stays[place];
        var (read, stay) = session.Read(new MeterReading(Math.Min(minute, Now), kwh), before, Now);
        _state = _state.With(place, read, stay);

        // Small errors of a meter are left to add up, so that a profile does not change with every reading.
        double driftKwh = Math.Abs(stay.DrawnKwh(stay.Stay.Departure) - stay.Stay.EnergyKwh + stay.PlannedShortKwh);
        bool matters = stay.CapKw != before.CapKw || driftKwh > LeastDriftShare * stay.Stay.EnergyKwh;
        if (matters)
        {
            Plan([place], freesRoom: true);
        }
    }

    public void ChangeDeparture(string sessionId, DateTimeOffset departure)
    {
        int place = _state.PlaceOf(sessionId);
        double minute = _state.Calendar.MinuteOf(departure);
        Require(
            minute >= Now,
            new Subject("session", sessionId),
            $"its departure at {Text(minute)} has passed; unplug it if it has left"
        );
        var controlled = _state.Sessions[place];
        var session = controlled.Session with { DepartureMinute = minute };
        PowerChecks.Check([session]);
        _state = _state.With(
            place,
            controlled with
            {
                Session = session,
            },
            _state.Live.Stays[place] with
            {
                Stay = _state.Place.StayOf(session),
            }
        );
        Plan([place], freesRoom: true);
    }

    public void Unplug(string sessionId)
    {
        int place = _state.PlaceOf(sessionId);
        var live = _state.Live;
        bool freesRoom = PowerSteps.KwhBetween(live.Stays[place].Steps, Now, double.PositiveInfinity) > 0;
        _state = _state with
        {
            Sessions = [.. _state.Sessions[..place], .. _state.Sessions[(place + 1)..]],
            Live = live with { Stays = [.. live.Stays[..place], .. live.Stays[(place + 1)..]] },
        };
        if (freesRoom)
        {
            Plan(changed: [], freesRoom);
        }
    }

    // The profiles behind a refused one may or may not have been sent. If a load stays where it was, they must change.
    public void ReportRefused(string sessionId)
    {
        int place = _state.PlaceOf(sessionId);
        var refused = _state.Sessions[place];
        Require(
            refused.Revision > 0,
            new Subject("session", sessionId),
            "it has been given no profile that it could refuse"
        );
        _sender.Doubt(
            _state,
            other => other != refused && other.Revision == refused.Revision && other.LastPlace > refused.FirstPlace,
            refused.FirstPlace
        );
        var least = ProfileOrder.Combine([_state.Live.Stays[place].Steps, refused.Replaced.Least], Now, Math.Min);
        _state = _state.With(
            place,
            refused with
            {
                Replaced = refused.Replaced with { Least = least },
            },
            _state.Live.Stays[place] with
            {
                Steps = refused.Replaced.Most,
                FixedUntil = _state.Place.Site.Ticks!.Floor(Now + RetryMinutes),
            }
        );
        _warnings.Add(
            $"Session '{sessionId}' keeps its earlier profile, and is offered a new one at {Text(Now + RetryMinutes)}."
        );
        _held = _state.Live.Stays;
        _state = _state with { Live = Planner.AfterRefusal(_state.Live, place) };
    }

    public void ChangeSeries(
        TimedValue[] values,
        Func<PowerSettings, TimedValue[]> old,
        Func<PowerSettings, TimedValue[], PowerSettings> change
    )
    {
        var place = _state.Place;
        _state = _state with
        {
            Place = new ControlledSite(change(place.Settings, place.Continued(old(place.Settings), values, Now))),
        };
        PlanAfterUpset();
    }

    public void ChangePast(string what, double value, double most, Func<SitePast, SitePast> change)
    {
        var faults = new Faults();
        faults.Within("the site", what, value, 0, most);
        faults.ThrowIfAny();
        _state = _state with { Live = _state.Live with { Past = change(_state.Live.Past) } };
        PlanAfterUpset();
    }

    /// <summary>
    /// A restored plan stays as it is, unless it passes a limit. Its last update may not have been sent.
    /// </summary>
    public void PlanAfterRestore()
    {
        _held = _state.Live.Stays;
        _sender.Doubt(_state, session => session.Revision > 0 && session.Revision == _state.Revision, sent: 0);
        if (!PlanScore.KeepsLimits(_state.Live, _state.Place.Site))
        {
            PlanAfterUpset();
        }
    }

    public void PlanAfterUpset()
    {
        _held ??= _state.Live.Stays;
        _state = _state with { Live = Planner.AfterUpset(_state.Live) };
    }

    /// <summary>Does what has fallen due, and ends the call.</summary>
    public (ControlState State, ProfileUpdate Update) Finish()
    {
        Retry();
        if (_state.Live.DueMinute <= Now)
        {
            Plan(changed: [], freesRoom: false);
        }

        (_state, var update) = _held is null ? (_state, new ProfileUpdate()) : _sender.Send(_state, _held);
        var live = _state.Live;
        if (Planner.IsHurried(live))
        {
            _warnings.Add(
                $"The site ran short at {Text(live.LastOverload!.Value)}, so for a week it charges as soon as it can."
            );
        }

        double? next = live.Stays.Select(stay => stay.FixedUntil).Append(live.DueMinute).Min();
        update = update with
        {
            BatteryPower = PowerPeriod.Of(
                PowerSteps.Between(live.Battery, Now, double.PositiveInfinity),
                _state.Calendar
            ),
            NextUpdate = next is null ? null : _state.Calendar.TimeOf(next.Value),
            Warnings = [.. _warnings, .. _state.Place.Lacks(Now, Math.Max(live.End, Math.BitIncrement(Now)))],
        };
        return (_state, update);
    }

    private static void Require(bool holds, Subject item, string cause)
    {
        if (!holds)
        {
            throw new InvalidInputException(item.ToString(), cause);
        }
    }

    private string Text(double minute) =>
        _state.Calendar.TimeOf(minute)?.ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture)
        ?? "no real time";

    private void Plan(int[] changed, bool freesRoom)
    {
        _held ??= _state.Live.Stays;
        _state = _state with { Live = Planner.After(_state.Live, changed, freesRoom) };
    }

    private void Retry()
    {
        int[] due = Array.FindAll(Arrays.Indices(_state.Sessions.Length), place =>
            _state.Live.Stays[place].FixedUntil <= Now
        );
        foreach (int place in due)
        {
            _sender.Retry(_state.Sessions[place]);
            _state = _state.With(place, _state.Sessions[place], _state.Live.Stays[place] with { FixedUntil = null });
        }

        if (due.Length > 0)
        {
            Plan(due, freesRoom: true);
        }
    }
}
