using System.Collections;

namespace EvScheduling.Routing;

/// <summary>A network's junctions, by their ids and by dense indices. It is immutable.</summary>
/// <param name="indexOfId">The index of each id.</param>
/// <param name="ids">The id at each index.</param>
/// <param name="positions">The position at each index.</param>
/// <param name="order">The indices in the order in which the junctions were added.</param>
internal sealed class JunctionTable(Dictionary<string, int> indexOfId, string[] ids, Position[] positions, int[] order)
    : IReadOnlyDictionary<string, Position>
{
    public int Count => ids.Length;

    public IEnumerable<string> Keys => order.Select(IdOf);

    public IEnumerable<Position> Values => order.Select(PositionOf);

    public Position this[string key] => positions[indexOfId[key]];

    public string IdOf(int junction) => ids[junction];

    public Position PositionOf(int junction) => positions[junction];

    public bool TryGetIndex(string id, out int junction) => indexOfId.TryGetValue(id, out junction);

    public bool ContainsKey(string key) => indexOfId.ContainsKey(key);

    public bool TryGetValue(string key, out Position value)
    {
        bool isKnown = TryGetIndex(key, out int junction);
        value = isKnown ? positions[junction] : default;
        return isKnown;
    }

    public IEnumerator<KeyValuePair<string, Position>> GetEnumerator() =>
        order.Select(junction => KeyValuePair.Create(ids[junction], positions[junction])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
