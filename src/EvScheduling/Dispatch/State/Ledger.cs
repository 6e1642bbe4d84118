namespace EvScheduling.Dispatch;

/// <summary>What has happened since the application was last told.</summary>
internal sealed class Changes
{
    public List<Booking> Reassigned { get; } = [];

    public int Opened { get; set; }

    public int Finished { get; set; }

    public int Cancelled { get; set; }
}

/// <summary>
/// The requests of a dispatcher, and the rules by which they change. Each open one is in <see cref="_open"/>, and either
/// at exactly one station or among the stranded. It is not thread-safe.
/// </summary>
internal sealed class Ledger
{
    private readonly Dictionary<string, Ticket> _open = [];
    private readonly HashSet<Ticket> _stranded = [];
    private readonly Dictionary<string, Ticket> _ended = [];
    private readonly PriorityQueue<Ticket, double> _toForget = new();

    public Ledger(Site site, DateTimeOffset timeZero)
    {
        (Site, TimeZero) = (site, timeZero);
        Stations = Arrays.Of(site.Stations.Length, s => new LiveStation(s, site.Stations[s], site.Charging.Pools[s], site.Options.AssumeOnTime, ticket => Close(ticket, ticket.End)));
        Planner = new BatchPlanner(Stations, site.Charging, site.Options.Model, site.Options.Effort, site.Options.Seed);
    }

    public Site Site { get; }

    public DateTimeOffset TimeZero { get; }

    public LiveStation[] Stations { get; }

    public BatchPlanner Planner { get; }

    /// <summary>The minutes since time zero. It never falls, even if the clock is set back.</summary>
    public double Now { get; private set; }

    public Changes Changes { get; private set; } = new();

    /// <summary>The requests that have ended and are still remembered, with the time at which each ended.</summary>
    public IEnumerable<(Ticket Ticket, double EndedAt)> Ended => _toForget.UnorderedItems;

    public Changes TakeChanges()
    {
        var taken = Changes;
        Changes = new Changes();
        return taken;
    }

    public void MoveClockTo(DateTimeOffset time) => MoveClockTo((time - TimeZero).TotalMinutes);

    public void MoveClockTo(double minute)
    {
        Now = Math.Max(Now, minute);
        Forget();
    }

    /// <summary>Returns the booking of every id in the batch, and those that are new.</summary>
    public (Dictionary<string, Booking> All, List<Booking> Fresh) Submit(Batch batch, CancellationToken cancellation)
    {
        var known = Array.ConvertAll(batch.Vehicles, vehicle => FindOpen(vehicle.Id) ?? FindEnded(vehicle.Id));
        int[] unknown = [.. Enumerable.Range(0, known.Length).Where(i => known[i] is null)];
        bool ShouldStop()
        {
            cancellation.ThrowIfCancellationRequested();
            return false;
        }

        Ticket[] tickets = unknown.Length == 0 ? [] : Planner.Plan(unknown.Length == known.Length ? batch : batch.Subset(unknown), Now, ShouldStop);
        foreach (var ticket in tickets.Where(ticket => ticket.Station >= 0))
        {
            Open(ticket);
        }

        List<Booking> fresh = [.. tickets.Select(View)];
        return (known.OfType<Ticket>().Select(View).Concat(fresh).ToDictionary(booking => booking.Id), fresh);
    }

    public Ticket? FindOpen(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        CatchUp(_open.GetValueOrDefault(id));
        return _open.GetValueOrDefault(id);
    }

    public List<Ticket> AllOpen()
    {
        Array.ForEach(Stations, station => station.QueueAt(Now));
        return [.. _open.Values.OrderBy(ticket => ticket.Order)];
    }

    public Booking? Arrive(string id)
    {
        var ticket = FindOpen(id);
        if (ticket?.Status == BookingStatus.Driving)
        {
            (ticket.Status, ticket.Arrival) = (BookingStatus.Waiting, Now);
            Stations[ticket.Station].Invalidate();
        }

        return ticket is null ? null : View(ticket);
    }

    public bool End(string id, BookingStatus status)
    {
        if (FindOpen(id) is not { } ticket)
        {
            return false;
        }

        var station = _stranded.Remove(ticket) ? null : Stations[ticket.Station];
        station?.Remove(ticket);
        (ticket.Status, ticket.Arrival, ticket.Start, ticket.End) = (status, Math.Min(ticket.Arrival, Now), Math.Min(ticket.Start, Now), Now);
        Close(ticket, Now);
        station?.QueueAt(Now);
        if (station is not null && Site.Stations[station.Index].MaxVehicles is not null)
        {
            PlanStranded([]);
        }

        return true;
    }

    public void SetService(int index, int? charger, bool inService)
    {
        var station = Stations[index];
        station.QueueAt(Now);
        var displaced = station.SetService(charger, inService);
        station.QueueAt(Now);

        // They are stranded before any router is asked, so that one that fails loses nobody.
        displaced.ForEach(ticket => Replace(new Ticket(ticket.Vehicle, ticket.Order) { Reason = UnservedReason.OutOfService }));
        displaced.ForEach(ticket => Replace(new Ticket(Site.Follow(ticket, Now), ticket.Order) { Reason = UnservedReason.OutOfService }));
        PlanStranded([.. displaced.Select(ticket => ticket.Vehicle.Id)]);
    }

    /// <summary>Enters a ticket that is already at its station, or has none.</summary>
    public void Open(Ticket ticket)
    {
        Replace(ticket);
        Changes.Opened++;
    }

    public void Remember(Ticket ticket, double endedAt)
    {
        _ended[ticket.Vehicle.Id] = ticket;
        _toForget.Enqueue(ticket, endedAt);
    }

    public Booking View(Ticket ticket)
    {
        CatchUp(ticket);
        var (vehicle, station, site) = (ticket.Vehicle, ticket.Station, Site);
        DateTimeOffset Time(double minute) => minute < (DateTimeOffset.MaxValue - TimeZero).TotalMinutes - 1 ? TimeZero.AddTicks((long)Math.Round(minute * TimeSpan.TicksPerMinute)) : DateTimeOffset.MaxValue;
        return station < 0
            ? new Booking(vehicle, () => []) { Status = ticket.Status, UnservedReason = ticket.Reason }
            : new Booking(vehicle, () => site.RouteOf(vehicle, station))
            {
                Status = ticket.Status,
                Station = site.Stations[station],
                ChargerNumber = ticket.Charger + 1,
                DistanceKm = ticket.Trip.Km,
                Arrival = Time(ticket.Arrival),
                Start = Time(ticket.Start),
                End = Time(ticket.End),
            };
    }

    private Ticket? FindEnded(string id)
    {
        Forget();
        return _ended.GetValueOrDefault(id);
    }

    private void Forget()
    {
        while (_toForget.TryPeek(out var ticket, out double endedAt) && endedAt + Site.Options.RetryWindow.TotalMinutes <= Now)
        {
            _ended.Remove(_toForget.Dequeue().Vehicle.Id);
        }
    }

    private void CatchUp(Ticket? ticket)
    {
        if (ticket?.Station >= 0)
        {
            Stations[ticket.Station].QueueAt(Now);
        }
    }

    private void Replace(Ticket ticket)
    {
        if (_open.TryGetValue(ticket.Vehicle.Id, out var former))
        {
            _stranded.Remove(former);
        }

        _open[ticket.Vehicle.Id] = ticket;
        if (ticket.Station < 0)
        {
            _stranded.Add(ticket);
        }
    }

    private void Close(Ticket ticket, double endedAt)
    {
        _open.Remove(ticket.Vehicle.Id);
        Remember(ticket, endedAt);
        _ = ticket.Status == BookingStatus.Finished ? Changes.Finished++ : Changes.Cancelled++;
    }

    private void PlanStranded(HashSet<string> justDisplaced)
    {
        if (_stranded.Count > 0)
        {
            var tickets = Planner.Plan(Site.Prepare([.. _stranded.OrderBy(ticket => ticket.Order).Select(ticket => ticket.Vehicle)]), Now, () => false);
            Array.ForEach(tickets, Replace);
            Changes.Reassigned.AddRange([.. tickets.Where(ticket => ticket.Station >= 0 || justDisplaced.Contains(ticket.Vehicle.Id)).Select(View)]);
        }
    }
}
