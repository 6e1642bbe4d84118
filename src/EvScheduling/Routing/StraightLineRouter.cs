namespace EvScheduling.Routing;

/// <summary>Travel without roads: a straight line on the plane, or a great circle on the globe.</summary>
public sealed class StraightLineRouter : IRouter, IReversibleRouter
{
    /// <summary>Tests lower it, so that a few stations are listed as many are.</summary>
    internal double ListCost { get; init; } = StraightLineTable.DefaultListCost;

    /// <inheritdoc/>
    public TravelTable Route(RoutingRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Check();
        return StraightLineTable.Create(request, ListCost);
    }

    IRouter IReversibleRouter.Reverse() => this;

    /// <inheritdoc cref="StraightLineTable.ListsPay"/>
    internal bool ListsAmong(int stations) => StraightLineTable.ListsPay(stations, ListCost);
}
