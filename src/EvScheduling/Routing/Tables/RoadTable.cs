using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling.Routing;

/// <summary>Trips over roads, put together from the costs of routes that a derived table knows or finds.</summary>
/// <remarks>
/// A trip is the vehicle's leg to the road, the route on the roads, and the station's leg. The route goes through the
/// better of the vehicle's two exits. Where both stand on one line, it may also be the stretch between them.
/// </remarks>
internal abstract class RoadTable(RoutingRequest request, RoadStations stations, RoadOrigin[] origins)
    : TravelTable(request),
        IOpenTravelTable
{
    private readonly double _minutesPerTick = 1 / stations.Graph.Scale.TicksPerMinute;
    private readonly double _kmPerTick = 1 / stations.Graph.Scale.TicksPerKm;
    private readonly double _defaultMinutesPerKm = Speeds.MinutesPerKm(request.Options.DefaultSpeedKmh);

    public override IReadOnlyList<string> Warnings => OffNetworkWarning.For(Request, Stations);

    protected RoadStations Stations { get; } = stations;

    protected RoadOrigin[] Origins { get; } = origins;

    public TravelTable For(IReadOnlyList<Vehicle> vehicles)
    {
        var others = Request with { Vehicles = vehicles };
        return For(others, Stations.Place(others, new Workers(Threads: 1, CancellationToken.None)));
    }

    public override bool IsOffNetwork(int vehicle) => double.IsInfinity(Origins[vehicle].LegKm);

    public override IReadOnlyList<Position> GetRoute(int vehicle, int station)
    {
        if (!GetTrip(vehicle, station).IsPossible)
        {
            return [];
        }

        var network = Stations.Network;
        var start = Request.Vehicles[vehicle].Position;
        var end = Request.Stations[station].Position;
        var snap = network.Snapper.SnapVehicle(start, Request.Options.MaxSnapKm);
        var onRoads = RouteTracer.Trace(network.Layout, Stations.Graph, snap, Stations.Snaps[station]);
        return [start, .. WithoutRepeats(onRoads, start, end), end];
    }

    /// <summary>A table for other vehicles, which shares the work that was done for the stations.</summary>
    protected abstract RoadTable For(RoutingRequest others, RoadOrigin[] theirOrigins);

    /// <summary>The trip to a station, given the least cost through the vehicle's exits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Trip TripOf(in RoadOrigin origin, int station, long costThroughExits)
    {
        ref readonly var end = ref Stations.Snaps[station];
        bool shareALine = origin.InteriorLine != Line.None && origin.InteriorLine == end.InteriorLine;
        long cost = shareALine ? Math.Min(costThroughExits, StretchCost(origin, station)) : costThroughExits;
        return TripOf(origin, cost, legsKm: origin.LegKm + end.LegKm);
    }

    /// <summary>The trip of a route with this cost, and legs of this length together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Trip TripOf(in RoadOrigin origin, long cost, double legsKm)
    {
        if (cost >= CostScale.Infinite)
        {
            return Trip.Impossible;
        }

        double roadKm = (cost & CostScale.LengthMask) * _kmPerTick;
        double km = roadKm + legsKm;
        if (origin.HasOwnSpeed)
        {
            return new Trip(km * origin.OwnMinutesPerKm, km);
        }

        double roadMinutes = (cost >> CostScale.LengthBits) * _minutesPerTick;
        return new Trip(roadMinutes + (legsKm * _defaultMinutesPerKm), km);
    }

    protected ReadOnlySpan<int> StationsOnLineOf(in RoadOrigin origin) =>
        origin.InteriorLine == Line.None ? [] : Stations.OnLine[origin.InteriorLine];

    /// <summary>The cost of the stretch to a station on the vehicle's own line.</summary>
    protected long StretchCost(in RoadOrigin origin, int station) =>
        Stations.Graph.StretchCost(origin.InteriorLine, origin.Share, Stations.Snaps[station].Share);

    /// <summary>Fills in the trips to all stations, each by the better of two ways.</summary>
    protected void FillTrips(in RoadOrigin origin, Way first, Way second, Span<double> minutes, Span<double> km)
    {
        int filled = FillVectors(origin, first, second, minutes.Vectors(), km.Vectors());
        for (int station = filled; station < Stations.Count; station++)
        {
            (minutes[station], km[station]) = TripOf(origin, station, Math.Min(first[station], second[station]));
        }

        // The vector loop knows only the routes through the exits, not the stretch along the vehicle's own line.
        foreach (int station in StationsOnLineOf(origin))
        {
            (minutes[station], km[station]) = TripOf(origin, station, Math.Min(first[station], second[station]));
        }
    }

    // Leaves out each point that equals the end, or the point before it.
    private static IEnumerable<Position> WithoutRepeats(List<Position> points, Position start, Position end)
    {
        var previous = start;
        foreach (var point in points)
        {
            if (point != end && point != previous)
            {
                yield return point;
            }

            previous = point;
        }
    }

    // Not every processor can convert a vector of longs. But a whole number under 2^52, laid into the mantissa of the
    // double 2^52, gives that number plus 2^52.
    private static Vector<double> ToDouble(Vector<long> ticks)
    {
        const int MantissaBits = 52;
        var offset = new Vector<double>(1L << MantissaBits);
        return Vector.AsVectorDouble(ticks | Vector.AsVectorInt64(offset)) - offset;
    }

    // Does the arithmetic of TripOf, in the same order, for whole vectors of stations. Returns how many it filled in.
    private int FillVectors(
        in RoadOrigin origin,
        Way first,
        Way second,
        Span<Vector<double>> minutes,
        Span<Vector<double>> km
    )
    {
        var costsFromFirst = first.Row.AsSpan().Vectors();
        var costsFromSecond = second.Row.AsSpan().Vectors();
        var stationLegsKm = Stations.LegsKm.AsSpan().Vectors();
        var infinity = new Vector<double>(double.PositiveInfinity);
        for (int i = 0; i < stationLegsKm.Length; i++)
        {
            var throughFirst = costsFromFirst[i] + new Vector<long>(first.CostToRow);
            var throughSecond = costsFromSecond[i] + new Vector<long>(second.CostToRow);
            var cost = Vector.Min(throughFirst, throughSecond);
            var legsKm = new Vector<double>(origin.LegKm) + stationLegsKm[i];
            var tripKm = RoadKm(cost) + legsKm;
            var tripMinutes = origin.HasOwnSpeed
                ? tripKm * origin.OwnMinutesPerKm
                : RoadMinutes(cost) + (legsKm * _defaultMinutesPerKm);
            var isPossible = Vector.LessThan(cost, new Vector<long>(CostScale.Infinite));
            km[i] = Vector.ConditionalSelect(isPossible, tripKm, infinity);
            minutes[i] = Vector.ConditionalSelect(isPossible, tripMinutes, infinity);
        }

        return stationLegsKm.Length * Simd.Width;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> RoadKm(Vector<long> cost) =>
        ToDouble(cost & new Vector<long>(CostScale.LengthMask)) * _kmPerTick;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> RoadMinutes(Vector<long> cost) => ToDouble(cost >>> CostScale.LengthBits) * _minutesPerTick;

    /// <summary>A way to all stations: the cost to some point, and a row with the cost from there to each.</summary>
    protected readonly record struct Way(long CostToRow, long[] Row)
    {
        public long this[int station] => CostToRow + Row[station];
    }
}
