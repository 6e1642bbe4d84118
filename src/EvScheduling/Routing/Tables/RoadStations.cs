namespace EvScheduling.Routing;

/// <summary>The stations of a request, placed on the roads. It is immutable and thread-safe.</summary>
internal sealed class RoadStations
{
    public RoadStations(RoadNetwork network, RoutingRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Check(network.IsGeographic);
        Network = network;
        Roads = network.PreparedFor(request.Options.DefaultSpeedKmh);
        Graph = Roads.Graph;
        double maxSnapKm = request.Options.MaxSnapKm;
        Snaps = [.. request.Stations.Select(station => network.Snapper.SnapStation(station.Position, maxSnapKm))];
        Entries = Array.ConvertAll(Snaps, Graph.EntriesOf);
        LegsKm = Array.ConvertAll(Snaps, snap => snap.LegKm);
        OnLine = new Buckets(Array.ConvertAll(Snaps, snap => snap.InteriorLine), network.Layout.Lines.Length);
    }

    public RoadNetwork Network { get; }

    public PreparedRoads Roads { get; }

    public SearchGraph Graph { get; }

    public int Count => Snaps.Length;

    public Snap[] Snaps { get; }

    /// <summary>The nodes from which each station is reached.</summary>
    public Attachment[][] Entries { get; }

    /// <summary>The leg of each snap, in one array for vectorised loops.</summary>
    public double[] LegsKm { get; }

    /// <summary>The stations that stand part of the way along each line.</summary>
    public Buckets OnLine { get; }

    /// <summary>
    /// Space for the cost to each station from so many nodes. It is pinned, so no collection copies it.
    /// </summary>
    public long[][] NewRows(int count) =>
        Arrays.Of(count, _ => GC.AllocateUninitializedArray<long>(Count, pinned: true));

    /// <summary>Places the vehicles of a request on the roads.</summary>
    public RoadOrigin[] Place(RoutingRequest request, Workers workers)
    {
        const int VehiclesPerChunk = 512;
        var origins = new RoadOrigin[request.Vehicles.Count];
        workers.For(origins.Length, VehiclesPerChunk, Workers.NoScratch, PlaceOne);
        return origins;

        void PlaceOne(int index, int _)
        {
            var vehicle = request.Vehicles[index];
            var snap = Network.Snapper.SnapVehicle(vehicle.Position, request.Options.MaxSnapKm);
            double ownPace = vehicle.SpeedKmh is { } speedKmh ? Speeds.MinutesPerKm(speedKmh) : 0;
            origins[index] = new RoadOrigin(Graph.ExitsOf(snap), snap.InteriorLine, snap.Share, snap.LegKm, ownPace);
        }
    }
}
