using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// Shortens a list of periods by joining neighbours at the lower of their levels, so that power is never raised. It
/// greedily takes the pair that loses the least energy.
/// </summary>
internal sealed class PeriodMerger
{
    private readonly LinkedList<ProfilePeriod> _periods;

    // A pair is known by its first period. An entry is stale once that is gone, or the pair's loss has changed.
    private readonly PriorityQueue<LinkedListNode<ProfilePeriod>, double> _pairs = new();

    private PeriodMerger(IEnumerable<ProfilePeriod> periods)
    {
        _periods = new LinkedList<ProfilePeriod>(periods);
        for (var node = _periods.First; node is not null; node = node.Next)
        {
            Offer(node);
        }
    }

    /// <summary>At most so many periods. The last of those given must be at level 0, and the last stays so.</summary>
    public static List<ProfilePeriod> Merge(IEnumerable<ProfilePeriod> periods, int most)
    {
        var merger = new PeriodMerger(periods);
        while (merger._periods.Count > most)
        {
            merger.MergeCheapest();
        }

        return [.. merger._periods];
    }

    // The higher period is lowered for its whole length. The last one, which has no end, is never the higher.
    private static double LossOf(LinkedListNode<ProfilePeriod> first)
    {
        var second = first.Next!;
        double fall = first.Value.Limit - second.Value.Limit;
        if (fall >= 0)
        {
            return fall * (second.Value.Offset - first.Value.Offset).TotalSeconds;
        }

        return -fall * (second.Next!.Value.Offset - second.Value.Offset).TotalSeconds;
    }

    private void MergeCheapest()
    {
        _pairs.TryDequeue(out var first, out double loss);
        if (first!.Next is not { } second || LossOf(first) != loss)
        {
            return;
        }

        first.Value =
            first.Value.Limit <= second.Value.Limit ? first.Value : second.Value with { Offset = first.Value.Offset };
        _periods.Remove(second);
        Offer(first.Previous);
        Offer(first);
    }

    private void Offer(LinkedListNode<ProfilePeriod>? first)
    {
        if (first?.Next is not null)
        {
            _pairs.Enqueue(first, LossOf(first));
        }
    }
}
