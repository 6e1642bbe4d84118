using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvScheduling.Routing;

/// <summary>
/// The least known cost to each of many items. Clearing it takes only as long as the last search did.
/// </summary>
internal sealed class Labels(int count)
{
    private readonly long[] _costs = Arrays.Filled(count, CostScale.Infinite);
    private readonly List<int> _labelled = [];

    /// <summary>The items that have a cost.</summary>
    public Span<int> Labelled => CollectionsMarshal.AsSpan(_labelled);

    public long this[int item] => _costs[item];

    /// <summary>Lowers an item's cost if the offer is less, and says whether it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLower(int item, long offered)
    {
        ref long known = ref _costs[item];
        if (offered >= known)
        {
            return false;
        }

        if (known == CostScale.Infinite)
        {
            _labelled.Add(item);
        }

        known = offered;
        return true;
    }

    public void Clear()
    {
        foreach (int item in Labelled)
        {
            _costs[item] = CostScale.Infinite;
        }

        _labelled.Clear();
    }
}
