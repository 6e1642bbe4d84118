using EvScheduling.Power;
using Microsoft.Extensions.Time.Testing;

namespace EvScheduling.Tests;

/// <summary>
/// Plays a seeded night at a depot under a controller, with all that goes wrong in one. After each profile that it
/// sends, it checks every limit for all the time that the chargers' profiles cover.
/// </summary>
internal sealed class ControlledNight
{
    private const int LastMinute = 840;
    private const int MeterMinutes = 10;
    private const double RefusedShare = 0.04;

    private static readonly DateTimeOffset Start = new(2026, 6, 1, 18, 0, 0, TimeSpan.FromHours(2));

    private readonly FakeTimeProvider _clock = new(Start);
    private readonly Random _random;
    private readonly Depot _depot;
    private readonly ProfileLimits _limits;
    private readonly PowerPlanBuilder _site;
    private readonly List<Van> _vans;
    private SiteController _controller;
    private DateTimeOffset? _nextUpdate;
    private (DateTimeOffset From, DateTimeOffset Until, double Kw)? _cut;

    public ControlledNight(int seed, int vans)
    {
        _random = new Random(seed);
        _depot = Depot.Seeded(seed, vans);
        _limits = new ProfileLimits { Unit = (ProfileUnit)(seed % 2), MostPeriods = seed % 3 == 0 ? 6 : 24 };
        _site = _depot.ToSite().WithCalendar(new PlanCalendar(Start)).ForProfiles(_limits);
        _site = seed == 4 ? _site.UseOrTools() : _site;
        _controller = _site.BuildController(_clock);
        _vans = [.. _depot.Sessions.Select(VanOf)];
    }

    public List<string> Faults { get; } = [];

    public int Refusals { get; private set; }

    /// <summary>The share of its energy that each van got, of those that stayed as long as they had said.</summary>
    public IEnumerable<double> Shares =>
        _vans.Where(van => !van.LeavesEarly).Select(van => van.Kwh / van.Session.EnergyKwh);

    private DateTimeOffset Now => _clock.GetUtcNow();

    private List<ObedientCharger> Plugged => [.. _vans.Where(van => van.IsPlugged).Select(van => van.Charger)];

    public void Play()
    {
        int cutMinute = _random.Next(200, 400);
        int restartMinute = _random.Next(100, 600);
        for (int minute = 0; minute < LastMinute; minute++)
        {
            _vans.ForEach(van => Act(van, minute));
            if (minute == cutMinute)
            {
                LowerLimit();
            }

            if (minute == restartMinute)
            {
                Restart();
            }

            if (_nextUpdate <= Now)
            {
                Send(_controller.Update());
            }

            var until = Start.AddMinutes(minute + 1).AddSeconds(_random.NextDouble());
            _vans.FindAll(van => van.IsPlugged).ForEach(van => van.Draw(Now, until));
            _clock.SetUtcNow(until);
        }
    }

    private Van VanOf(ChargingSession session)
    {
        var charger = new ObedientCharger(_depot.Chargers.Single(each => each.Id == session.ChargerId), session);
        int departure = (int)session.DepartureMinute;
        int kind = _random.Next(6);
        return new Van(charger)
        {
            Arrives = (int)session.ArrivalMinute + (kind == 0 ? _random.Next(90) : 0),
            Leaves =
                departure
                + (
                    kind == 1 ? -_random.Next(200)
                    : kind == 2 ? _random.Next(50)
                    : 0
                ),
            TellsAt = _random.Next(2) == 0 ? 350 : null,
            TakesKw = session.MaxPowerKw * (kind == 3 ? 0.55 : 1),
        };
    }

    private void Act(Van van, int minute)
    {
        string id = van.Session.Id;
        if (minute == van.Arrives)
        {
            van.IsPlugged = true;
            Send(_controller.PlugIn(van.Session with { ArrivalMinute = minute }));
        }
        else if (minute == van.Leaves)
        {
            van.IsPlugged = false;
            Send(_controller.Unplug(id));
        }
        else if (van.IsPlugged && minute == van.TellsAt)
        {
            van.Charger.Session = van.Session with { DepartureMinute = van.Leaves };
            Send(_controller.ChangeDeparture(id, Start.AddMinutes(van.Leaves)));
        }
        else if (van.IsPlugged && (minute - van.Arrives) % MeterMinutes == 0)
        {
            Send(_controller.ReportMeter(id, van.Kwh));
        }
    }

    // The old limit holds while the profiles for the new one are sent.
    private void LowerLimit()
    {
        var cut = (From: Now.AddSeconds(20), Until: Now.AddMinutes(90), Kw: _depot.LimitKw / 2);
        Send(
            _controller.SetSiteLimits(
                TimedValue.From(Start, _depot.LimitKw),
                TimedValue.From(cut.From, cut.Kw),
                TimedValue.From(cut.Until, _depot.LimitKw)
            )
        );
        _cut = cut;
        CheckLimits();
    }

    private void Restart()
    {
        using var saved = new MemoryStream();
        _controller.Save(saved);
        saved.Position = 0;
        _controller = _site.BuildController(_clock);
        Send(_controller.Restore(saved));
    }

    private void Send(ProfileUpdate update)
    {
        _nextUpdate = update.NextUpdate;
        foreach (var profile in update.Profiles)
        {
            if (_random.NextDouble() < RefusedShare)
            {
                Refusals++;
                Send(_controller.ReportRefused(profile.SessionId!));
                return;
            }

            Faults.AddRange(
                profile.Periods.Count > _limits.MostPeriods ? [$"{profile.SessionId} has too many periods"] : []
            );
            Plugged.Single(charger => charger.Session.Id == profile.SessionId).Take(profile);
            CheckLimits();
        }

        // What the chargers hold is what the controller thinks they do.
        foreach (var status in update.Profiles.Count == 0 ? [] : _controller.GetSessions())
        {
            var real = Plugged.Single(charger => charger.Session.Id == status.Session.Id);
            var thought = new ObedientCharger(real.Charger, real.Session);
            thought.Take(status.Profile);
            var times = real.Changes.Concat(thought.Changes).Where(time => time > Now).Append(Now);
            Faults.AddRange(
                times
                    .Where(time => real.KwAt(time) > thought.KwAt(time) + 1e-9)
                    .Take(1)
                    .Select(time => $"{real.Session.Id} holds more than is thought at {time:O}")
            );
        }
    }

    private void CheckLimits()
    {
        var plugged = Plugged;
        double LimitAt(DateTimeOffset time) =>
            time >= _cut?.From && time < _cut?.Until ? _cut.Value.Kw : _depot.LimitKw;
        var times = plugged
            .SelectMany(charger => charger.Changes)
            .Append(_cut?.From ?? Now)
            .Where(time => time > Now)
            .Append(Now)
            .Distinct();
        Faults.AddRange(
            times.SelectMany(time => ObedientCharger.Overloads(plugged, _depot.Circuits, LimitAt(time), time)).Take(1)
        );
    }

    private sealed class Van(ObedientCharger charger)
    {
        public ObedientCharger Charger => charger;

        public ChargingSession Session => charger.Session;

        public int Arrives { get; init; }

        public int Leaves { get; init; }

        /// <summary>When it tells the controller its true departure, if it does.</summary>
        public int? TellsAt { get; init; }

        public double TakesKw { get; init; }

        public bool IsPlugged { get; set; }

        public double Kwh { get; private set; }

        public bool LeavesEarly => Leaves < Session.DepartureMinute;

        public void Draw(DateTimeOffset from, DateTimeOffset until) =>
            Kwh = Math.Min(
                Session.EnergyKwh,
                Kwh + charger.Between(from, until).Sum(each => each.Hours * Math.Min(each.Kw, TakesKw))
            );
    }
}
