namespace EvScheduling.Optimization;

/// <summary>
/// A station's vehicles in order of service. <see cref="QueueEditor"/> changes it and keeps its times right.
/// </summary>
/// <param name="station">The station, with the chargers that are in service.</param>
/// <param name="limit">The most vehicles that the queue may hold.</param>
internal sealed class StationQueue(ResolvedStation station, int limit)
{
    // A queue grows by a quarter and a few, since a million vehicles' entries are much of a run's memory.
    private const int GrowthDivisor = 4;
    private const int LeastGrowth = 4;

    private QueueEntry[] _entries = [];

    public ResolvedStation Station => station;

    public int Limit { get; set; } = limit;

    /// <summary>
    /// In a live station's queue, so many of its first entries stand for vehicles that have started or left.
    /// </summary>
    public int Started { get; set; }

    public int Count { get; private set; }

    public bool IsFull => Count >= Limit;

    /// <summary>What each minute of a vehicle's shortest charge costs here, on top of its visit's own cost.</summary>
    public double SurchargePerMinute { get; set; }

    public Span<QueueEntry> Entries => _entries.AsSpan(0, Count);

    /// <summary>The share of the station's work that one charger does.</summary>
    public double SharePerCharger { get; } = 1.0 / station.ChargerCount;

    /// <summary>How many entries in a row wait for a charger, from a position on.</summary>
    public int WaitingFrom(int position) => position < Count ? _entries[position].WaitingFromHere : 0;

    /// <summary>
    /// Counts the waiting entries again, after those from one position to just before another have changed.
    /// </summary>
    public void RecountWaiting(int first, int end)
    {
        const double RoundingMinutes = 1e-7;
        int behind = WaitingFrom(end);
        for (int position = end - 1; position >= 0; position--)
        {
            ref var entry = ref _entries[position];
            behind = entry.LatestStart > entry.Arrival.Minute + RoundingMinutes ? behind + 1 : 0;
            if (position < first && entry.WaitingFromHere == behind)
            {
                return;
            }

            entry.WaitingFromHere = behind;
        }
    }

    public double SurchargeOf(in Arrival arrival) => SurchargePerMinute * arrival.ShortestChargeMinutes;

    /// <summary>The index at which an arrival stands, or would stand.</summary>
    public int PositionOf(in Arrival arrival)
    {
        // A binary search that adds and never branches on the comparison, which no processor could predict.
        var entries = _entries;
        int low = 0;
        for (int count = Count; count > 0; count >>= 1)
        {
            int isBefore = entries[low + (count >> 1)].Arrival.IsServedBefore(arrival) ? 1 : 0;
            low += isBefore * (count - (count >> 1));
        }

        return low;
    }

    public void Reserve(int capacity) => Array.Resize(ref _entries, Math.Max(capacity, Count));

    /// <summary>Makes an entry that has no charge yet.</summary>
    public void InsertAt(int position, in Arrival arrival)
    {
        if (Count == _entries.Length)
        {
            Reserve(Count + (Count / GrowthDivisor) + LeastGrowth);
        }

        Array.Copy(_entries, position, _entries, position + 1, Count - position);
        _entries[position] = new QueueEntry { Arrival = arrival, End = double.NegativeInfinity };
        Count++;
    }

    public void RemoveAt(int position)
    {
        Count--;
        Array.Copy(_entries, position + 1, _entries, position, Count - position);
    }
}
