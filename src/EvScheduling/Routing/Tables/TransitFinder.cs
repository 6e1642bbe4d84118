using System.Numerics;

namespace EvScheduling.Routing;

/// <summary>Finds stations by a short climb to the nearest of the <see cref="TransitRows"/>.</summary>
internal sealed class TransitFinder(TransitRows transit) : IStationFinder
{
    private readonly Climb _climb = new(transit.Hierarchy, transit.Hierarchy.Upward, transit.FirstTransit);
    private readonly Labels _offers = new(transit.StationCount);
    private readonly long[] _row = new long[transit.StationCount];

    // A station that is among the nearest to the vehicle is among the nearest to the transit node on its route. So the
    // count must not exceed that of the transit nodes' lists.
    public NearestStations FindNearest(in Exits exits, int count)
    {
        ClimbFrom(exits);
        long limit = CostScale.Infinite;
        foreach (int rank in _climb.Costs.Labelled)
        {
            if (rank < transit.FirstTransit)
            {
                continue;
            }

            var (stations, costs, _) = transit.NearestTo(rank);
            long toTransit = _climb.Costs[rank];
            for (int i = 0; i < stations.Length && toTransit + costs[i] < limit; i++)
            {
                _offers.TryLower(stations[i], toTransit + costs[i]);
            }

            limit = stations.Length < count ? limit : Math.Min(limit, toTransit + costs[count - 1]);
        }

        return CheapestOffers(count);
    }

    public void FindEach(in Exits exits, ReadOnlySpan<int> stations, Span<long> costs)
    {
        ClimbFrom(exits);
        for (int i = 0; i < stations.Length; i++)
        {
            costs[i] = _offers[stations[i]];
            foreach (int rank in _climb.Costs.Labelled)
            {
                if (rank >= transit.FirstTransit)
                {
                    costs[i] = Math.Min(costs[i], _climb.Costs[rank] + transit.RowOf(rank)[stations[i]]);
                }
            }
        }
    }

    public long[] FindAll(in Exits exits)
    {
        ClimbFrom(exits);
        Array.Fill(_row, CostScale.Infinite);
        foreach (int station in _offers.Labelled)
        {
            _row[station] = _offers[station];
        }

        foreach (int rank in _climb.Costs.Labelled)
        {
            if (rank >= transit.FirstTransit)
            {
                LowerRow(_climb.Costs[rank], transit.RowOf(rank));
            }
        }

        return _row;
    }

    // Leaves in the offers the routes that meet no transit node.
    private void ClimbFrom(in Exits exits)
    {
        _climb.Run([exits.Forward, exits.Backward]);
        _offers.Clear();
        foreach (int rank in _climb.Costs.Labelled)
        {
            foreach (ref readonly var entry in rank < transit.FirstTransit ? transit.Below[rank] : [])
            {
                _offers.TryLower(entry.Station, _climb.Costs[rank] + entry.Cost);
            }
        }
    }

    private NearestStations CheapestOffers(int count)
    {
        var stations = _offers.Labelled;
        var costs = _row.AsSpan(0, stations.Length);
        for (int i = 0; i < stations.Length; i++)
        {
            costs[i] = _offers[stations[i]];
        }

        costs.Sort(stations);
        long rest = stations.Length < count ? CostScale.Infinite : CostScale.TimeAlone(costs[count - 1]);
        int found = Math.Min(count, stations.Length);
        return new NearestStations([.. stations[..found]], [.. costs[..found]], rest);
    }

    private void LowerRow(long toTransit, long[] fromTransit)
    {
        var row = _row.AsSpan().Vectors();
        var onward = fromTransit.AsSpan().Vectors();
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = Vector.Min(row[i], onward[i] + new Vector<long>(toTransit));
        }

        for (int station = row.Length * Vector<long>.Count; station < _row.Length; station++)
        {
            _row[station] = Math.Min(_row[station], toTransit + fromTransit[station]);
        }
    }
}
