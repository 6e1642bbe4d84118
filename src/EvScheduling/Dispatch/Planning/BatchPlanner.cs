namespace EvScheduling.Dispatch;

/// <summary>A batch's requests, and what it has shown of the demand for each station.</summary>
internal readonly record struct Proposal(LiveRequest[] Requests, List<Saving> Savings);

/// <summary>Books batches of new vehicles at the live stations, around the promises already made.</summary>
internal sealed class BatchPlanner
{
    public const double MostEffort = 1e4;

    private readonly LiveRules _rules;
    private readonly BatchScratch _scratch;
    private readonly double _effort;
    private readonly int _seed;

    public BatchPlanner(LiveRules rules, LiveStation[] stations, OpportunityCosts demand, double effort, int seed)
    {
        _rules = rules;
        _effort = effort;
        _seed = seed;
        Stations = stations;
        OpportunityCosts = demand;
        Eligibility = new Eligibility(rules.Stations);
        _scratch = new BatchScratch(rules, Eligibility);
        foreach (var station in stations.Where(station => station.Facts.HasOutage))
        {
            NoteService(station.Station.Index);
        }
    }

    public LiveStation[] Stations { get; }

    /// <summary>Who may use which station, given the chargers that are in service.</summary>
    public Eligibility Eligibility { get; }

    public OpportunityCosts OpportunityCosts { get; }

    /// <summary>The order that the next vehicle gets.</summary>
    public long NextOrder { get; set; }

    /// <summary>Takes note that a station's chargers were switched.</summary>
    public void NoteService(int station) =>
        Eligibility.SetPlugsInService(station, Stations[station].Facts.PlugsInService(Stations[station].Station));

    /// <summary>
    /// Books a batch. If <paramref name="shouldStop"/> says so, the search is cut short, which may leave some unserved.
    /// If it throws, nothing is booked.
    /// </summary>
    public Proposal Plan(Fleet batch, double now, Func<bool> shouldStop)
    {
        var proposal = Propose(batch, now, shouldStop);
        foreach (var request in proposal.Requests.Where(request => request.HasStation))
        {
            Stations[request.Station].Book(request);
        }

        OpportunityCosts.Record(now, proposal.Savings);
        NextOrder += batch.Count;
        return proposal;
    }

    /// <summary>Finds each vehicle's station, and books nothing.</summary>
    public Proposal Propose(Fleet batch, double now, Func<bool> shouldStop)
    {
        if (batch.Count == 0)
        {
            return new Proposal([], []);
        }

        var settingOut = Arrays.Of(batch.Count, v =>
            batch.Vehicles[v] with
            {
                RequestMinute = now,
                Order = NextOrder + v,
            }
        );
        batch = (batch with { Vehicles = settingOut }).In(_rules.TrafficToApply);
        var search = new BatchSearch(this, _rules, _scratch, batch, now);
        int[] plan = search.Run(_effort, new Rng(_seed, NextOrder), shouldStop);
        return new Proposal(Arrays.Of(batch.Count, v => RequestOf(batch, v, plan[v], now)), search.Savings);
    }

    /// <summary>Why no station can take a vehicle now, or null if one can.</summary>
    public UnservedReason? WhyUnserved(Fleet batch, int vehicle, double now)
    {
        if (_scratch.Reasons.Of(batch, vehicle) is { } reason)
        {
            return reason;
        }

        var rings = _scratch.Rings;
        rings.Start(batch, vehicle);
        while (rings.MoveNext(reachMinutes: double.PositiveInfinity))
        {
            for (int place = 0; place < rings.Row.Count; place++)
            {
                if (rings.Row[place].IsPossible && HasRoom(rings.Row.StationAt(place), now))
                {
                    return null;
                }
            }
        }

        return UnservedReason.StationsFull;
    }

    private bool HasRoom(int station, double now)
    {
        Stations[station].CatchUp(now);
        return Stations[station].PlacesLeft > 0;
    }

    private LiveRequest RequestOf(Fleet batch, int vehicle, int station, double now)
    {
        if (station == SchedulingProblem.Unserved)
        {
            var reason = WhyUnserved(batch, vehicle, now) ?? UnservedReason.StationsFull;
            return new LiveRequest(batch.Vehicles[vehicle]) { Reason = reason };
        }

        var journey = batch.JourneyOf(vehicle, station);
        return new LiveRequest(batch.Vehicles[vehicle])
        {
            Status = BookingStatus.Driving,
            Station = station,
            Journey = journey,
            Arrival = now + journey.DriveMinutes,
        };
    }
}
