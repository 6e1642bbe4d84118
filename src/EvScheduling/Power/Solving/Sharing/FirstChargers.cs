namespace EvScheduling.Power;

/// <summary>
/// Gives each arriving vehicle a first charger: the one on which it loses the least energy, then one that it has to
/// itself, then a fast one, and then the one whose circuits and lines are the least crowded.
/// </summary>
internal sealed class FirstChargers(Site site, Stay[] stays, List<Lane>[] lanes)
{
    private readonly SiteWiring _wiring = site.Wiring;

    // When each lane's last vehicle leaves, and when it would be done if all charged at once.
    private readonly Dictionary<Lane, (double Left, double Done)> _taken = [];

    // The mean power of the vehicles that are present, under each limit.
    private readonly double[] _crowdKw = new double[site.Wiring.LimitKw.Length];
    private readonly PriorityQueue<(Connection Connection, double Kw), double> _present = new();

    /// <summary>Calls back with each stay that chooses its turn, and its lane, in order of arrival.</summary>
    public void Choose(double[] wantedKwh, Action<int, Lane> take)
    {
        var inOrder = Arrays.Indices(stays.Length).OrderBy(i => (stays[i].Arrival, stays[i].Connection.Charger < 0));
        foreach (int index in inOrder)
        {
            var stay = stays[index];
            while (_present.TryPeek(out var gone, out double departure) && departure <= stay.Arrival)
            {
                Crowd(gone.Connection, -gone.Kw);
                _present.Dequeue();
            }

            double meanKw = wantedKwh[index] / Math.Max(1, stay.Departure - stay.Arrival) * Units.MinutesPerHour;
            var connection = stay.Connection;
            if (stay.Intake is { } intake)
            {
                var lane = Best(stay, wantedKwh[index], meanKw);
                double minutes = wantedKwh[index] / intake.KwOn(_wiring, lane.Charger) * Units.MinutesPerHour;
                var (left, _) = _taken.GetValueOrDefault(lane, (double.NegativeInfinity, 0));
                _taken[lane] = (
                    Math.Max(left, stay.Departure),
                    Math.Min(stay.Departure, StartOn(lane, stay) + minutes)
                );
                connection = _wiring.Connect(lane.Charger, intake.Phases);
                take(index, lane);
            }

            Crowd(connection, meanKw);
            _present.Enqueue((connection, meanKw), stay.Departure);
        }
    }

    private Lane Best(Stay stay, double wantedKwh, double meanKw)
    {
        if (stay.Connection.Charger != SiteWiring.None)
        {
            return Lane.At(lanes[stay.Connection.Charger], Math.BitDecrement(stay.Arrival));
        }

        (double, double, double, double) RankOf(Lane lane)
        {
            double kw = stay.Intake!.KwOn(_wiring, lane.Charger);
            double start = StartOn(lane, stay);
            double hours = Math.Max(0, Math.Min(stay.Departure, lane.Close) - start) / Units.MinutesPerHour;
            bool isShared =
                _taken.TryGetValue(lane, out var taken) && taken.Left + site.Settings.HandoverMinutes > stay.Arrival;
            double crowd = 0;
            foreach (var (limit, share) in _wiring.Connect(lane.Charger, stay.Intake.Phases).Shares)
            {
                crowd = Math.Max(
                    crowd,
                    (_crowdKw[limit] + (share * meanKw)) / Math.Max(Faults.Smallest, _wiring.LimitKw[limit])
                );
            }

            double lackingKwh =
                kw < stay.Intake.LeastKwOn(_wiring, lane.Charger) ? wantedKwh : Math.Max(0, wantedKwh - (kw * hours));
            return (
                lackingKwh + (Math.Max(0, crowd - 1) * wantedKwh),
                isShared ? 1 + start - stay.Arrival : 0,
                -kw * hours,
                crowd
            );
        }

        return lanes.Select(ofCharger => Lane.At(ofCharger, stay.Arrival)).MinBy(RankOf)!;
    }

    private double StartOn(Lane lane, Stay stay)
    {
        double free = _taken.TryGetValue(lane, out var taken) ? taken.Done + site.Settings.HandoverMinutes : lane.Open;
        return Math.Max(Math.Max(free, lane.Open), stay.Arrival);
    }

    private void Crowd(Connection connection, double kw)
    {
        foreach (var (limit, share) in connection.Shares)
        {
            _crowdKw[limit] += share * kw;
        }
    }
}
