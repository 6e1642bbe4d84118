using System.Globalization;

namespace EvScheduling.Routing;

/// <summary>Tells the user of stations that are too far from every road to be reached.</summary>
internal static class OffNetworkWarning
{
    private const string SwapHint = " Latitude and longitude are likely swapped in the stations or the roads.";

    /// <summary>One warning for all such stations, or none.</summary>
    public static IReadOnlyList<string> For(RoutingRequest request, RoadStations stations)
    {
        var offNetwork = request.Stations.Where((_, station) => stations.Snaps[station].IsOffNetwork).ToList();
        if (offNetwork.Count == 0)
        {
            return [];
        }

        string warning = string.Create(
            CultureInfo.InvariantCulture,
            $"Stations more than {request.Options.MaxSnapKm} km from every road, which no vehicle can reach: "
                + $"{offNetwork.Count}, such as '{offNetwork[0].Id}'."
        );
        Position[] positions = [.. request.Stations.Select(station => station.Position)];
        if (SwapCheck.LikelySwapped(positions, stations.Network.Layout.Points))
        {
            warning += SwapHint;
        }

        return [warning];
    }
}
