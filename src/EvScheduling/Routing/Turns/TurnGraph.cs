namespace EvScheduling.Routing;

/// <summary>The moves that turn restrictions allow, between places.</summary>
/// <remarks>
/// A place is a junction together with what matters of the way there. Each junction is the place of the same number,
/// for routes that may go on in any direction. Only junctions near a restriction have further places, so the graph is
/// hardly larger than the network.
/// </remarks>
internal sealed class TurnGraph
{
    public const int NoPlace = -1;

    private readonly RoadLayout _layout;
    private readonly TurnAutomaton _automaton;

    private readonly Buckets _placesAt;

    public TurnGraph(RoadNetwork network, LinkChoice links)
    {
        _layout = network.Layout;
        _automaton = new TurnAutomaton([.. network.Turns.Forbidden, .. UTurnBans.Find(network, links)]);
        _placesAt = new Buckets(Arrays.Of(PlaceCount, JunctionOf), _layout.JunctionCount);
    }

    public int PlaceCount => _layout.JunctionCount + _automaton.StateCount - 1;

    /// <summary>All places of a junction, the junction itself first.</summary>
    public ReadOnlySpan<int> PlacesAt(int junction) => _placesAt[junction];

    /// <summary>
    /// Where a link leads from a place at its start, or <see cref="NoPlace"/> if the turn is forbidden.
    /// </summary>
    public int Drive(int place, Link link)
    {
        int state = _automaton.Next(StateOf(place), Course.Of(link));
        return _automaton.IsForbidden(state) ? NoPlace : PlaceOf(state, link.To);
    }

    // The states after the free one are numbered on from the junctions.
    private int PlaceOf(int state, int junction) =>
        state == TurnAutomaton.Free ? junction : _layout.JunctionCount + state - 1;

    private int StateOf(int place) =>
        place < _layout.JunctionCount ? TurnAutomaton.Free : place - _layout.JunctionCount + 1;

    // A state in which a forbidden run has been driven is at no junction.
    private int JunctionOf(int place)
    {
        int state = StateOf(place);
        if (state == TurnAutomaton.Free)
        {
            return place;
        }

        return _automaton.IsForbidden(state) ? NoPlace : _layout.EndOf(_automaton.LastCourse(state));
    }
}
