using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling.Routing;

/// <summary>The trips of <see cref="StraightLineRouter"/>, each worked out when it is asked for.</summary>
internal sealed class StraightLineTable : TravelTable, IOpenTravelTable
{
    /// <summary>
    /// A listed trip takes as long as so many of a whole row. Even the first list is worth as much as some dozens.
    /// </summary>
    public const int DefaultListCost = 8;
    private const int FirstListTrips = 48;

    // A list reaches at most this many times as far as the one before it, and a little farther than it must.
    private const double MostGrowth = 2.5;
    private const double RoundingKm = 1e-6;
    private const double MarginShare = 1e-12;

    // The floor on the rest is lowered by this, which must be less than the margin or a list would never widen.
    private const double RoundingShare = 1e-15;

    private readonly StationPoints _stations;
    private readonly double[] _xs;
    private readonly double[] _ys;
    private readonly double[] _zs;
    private readonly bool _isGeographic;
    private readonly Origin[] _origins;

    private StraightLineTable(RoutingRequest request, StationPoints stations)
        : base(request)
    {
        _stations = stations;
        _xs = stations.Xs;
        _ys = stations.Ys;
        _zs = stations.Zs;
        _isGeographic = request.Stations[0].Position.IsGeographic;
        _origins = Arrays.Of(request.Vehicles.Count, vehicle => OriginOf(request.Vehicles[vehicle]));
    }

    public static StraightLineTable Create(RoutingRequest request, double listCost = DefaultListCost)
    {
        Point3[] points = [.. request.Stations.Select(station => Point3.Of(station.Position))];
        var stations = new StationPoints(
            Array.ConvertAll(points, point => point.X),
            Array.ConvertAll(points, point => point.Y),
            Array.ConvertAll(points, point => point.Z),
            ListsPay(points.Length, listCost) ? new PointTree(points) : null,
            MostListed: points.Length / listCost
        );
        return new StraightLineTable(request, stations);
    }

    /// <summary>Whether among so many stations a search for the near ones is quicker than a whole row.</summary>
    public static bool ListsPay(int stations, double listCost) => stations / listCost >= FirstListTrips;

    public TravelTable For(IReadOnlyList<Vehicle> vehicles) =>
        new StraightLineTable(Request with { Vehicles = vehicles }, _stations);

    public override Trip GetTrip(int vehicle, int station)
    {
        ref readonly var origin = ref _origins[vehicle];
        return TripOf(ChordKm(origin.Point, station), origin.MinutesPerKm);
    }

    public override void GetTrips(int vehicle, Span<double> minutes, Span<double> km)
    {
        var origin = _origins[vehicle];
        km = km[.._xs.Length];
        FillChords(origin.Point, km);
        if (_isGeographic)
        {
            GreatCircle.ToArcs(km);
        }

        Simd.Scale(km, origin.MinutesPerKm, minutes);
    }

    internal override double LeastMinutesPerKm(int vehicle) => _origins[vehicle].MinutesPerKm;

    // The tree measures chords. No chord is longer than its trip, so a floor on the one is a floor on the other.
    internal override bool TryListNear(int vehicle, double reachMinutes, NearTrips near)
    {
        if (_stations.Tree is not { } tree)
        {
            return false;
        }

        ref readonly var origin = ref _origins[vehicle];
        double firstGrowth = double.IsFinite(reachMinutes) ? MostGrowth : 1;
        double km = near.Lists == 0 ? firstGrowth * tree.KmToAFew(origin.Point) : MostGrowth * near.Rest.Km;
        km = Math.Min(km, reachMinutes / origin.MinutesPerKm);
        km += RoundingKm + (km * MarginShare);
        if (near.Lists > 0 && near.Trips.Length * Math.Pow(km / near.Rest.Km, 2) > _stations.MostListed)
        {
            return false;
        }

        near.BeginList();
        double restKm = tree.VisitWithin(origin.Point, km, new Lister(this, origin.MinutesPerKm, near));
        restKm *= 1 - RoundingShare;
        near.Rest = new Trip(restKm * origin.MinutesPerKm, restKm);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Trip TripOf(double chordKm, double minutesPerKm)
    {
        double km = _isGeographic ? GreatCircle.ArcKm(chordKm) : chordKm;
        return new Trip(km * minutesPerKm, km);
    }

    private Origin OriginOf(Vehicle vehicle)
    {
        double speedKmh = vehicle.SpeedKmh ?? Request.Options.DefaultSpeedKmh;
        return new Origin(Point3.Of(vehicle.Position), Speeds.MinutesPerKm(speedKmh));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillChords(Point3 from, Span<double> chordsKm)
    {
        var chords = chordsKm.Vectors();
        var xs = _xs.AsSpan().Vectors();
        var ys = _ys.AsSpan().Vectors();
        var zs = _zs.AsSpan().Vectors();
        for (int i = 0; i < chords.Length; i++)
        {
            var dx = xs[i] - new Vector<double>(from.X);
            var dy = ys[i] - new Vector<double>(from.Y);
            var dz = zs[i] - new Vector<double>(from.Z);
            chords[i] = Vector.SquareRoot((dx * dx) + (dy * dy) + (dz * dz));
        }

        for (int station = chords.Length * Simd.Width; station < chordsKm.Length; station++)
        {
            chordsKm[station] = ChordKm(from, station);
        }
    }

    // A chord is the straight line through space. On the plane it is the trip itself.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ChordKm(Point3 from, int station)
    {
        var to = new Point3(_xs[station], _ys[station], _zs[station]);
        return Math.Sqrt((to - from).LengthSquared);
    }

    private readonly record struct Origin(Point3 Point, double MinutesPerKm);

    /// <summary>
    /// The stations in space, with one array per axis for vectorised loops. Where they are many they have a tree, which
    /// pays for lists of up to so many.
    /// </summary>
    private sealed record StationPoints(double[] Xs, double[] Ys, double[] Zs, PointTree? Tree, double MostListed);

    private readonly struct Lister(StraightLineTable table, double minutesPerKm, NearTrips near) : PointTree.IVisitor
    {
        public void Visit(int point, double km) => near.Add(point, table.TripOf(km, minutesPerKm));
    }
}
