namespace EvScheduling.Routing;

/// <summary>A table in which each vehicle has trips to some stations, and cannot reach the others.</summary>
internal class SparseTable(RoutingRequest request, SparseTable.Row[] rows) : TravelTable(request)
{
    // With trips to more than this share of the stations, a whole row is as quick as a list.
    private const double MostListedShare = 0.25;

    protected long TripCount => rows.Sum(row => (long)row.Stations.Length);

    public override Trip GetTrip(int vehicle, int station)
    {
        var row = rows[vehicle];
        int index = Array.BinarySearch(row.Stations, station);
        return index >= 0 ? row.Trips[index] : Trip.Impossible;
    }

    public override void GetTrips(int vehicle, Span<double> minutes, Span<double> km)
    {
        minutes.Fill(double.PositiveInfinity);
        km.Fill(double.PositiveInfinity);
        var (stations, trips) = rows[vehicle];
        for (int i = 0; i < stations.Length; i++)
        {
            minutes[stations[i]] = trips[i].Minutes;
            km[stations[i]] = trips[i].Km;
        }
    }

    internal override bool TryListNear(int vehicle, double reachMinutes, NearTrips near)
    {
        var (stations, trips) = rows[vehicle];
        if (stations.Length > MostListedShare * Request.Stations.Count)
        {
            return false;
        }

        near.BeginList();
        near.Rest = Trip.Impossible;
        for (int i = 0; i < stations.Length; i++)
        {
            near.Add(stations[i], trips[i]);
        }

        return true;
    }

    /// <summary>The stations that one vehicle reaches, in ascending order, and its trip to each.</summary>
    internal readonly record struct Row(int[] Stations, Trip[] Trips);
}
