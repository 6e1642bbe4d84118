using System.Collections.Concurrent;

namespace EvScheduling.Routing;

/// <summary>Lends a finder to each thread that reads a <see cref="LeanRoadTable"/>. It is thread-safe.</summary>
/// <param name="create">Makes another finder.</param>
/// <param name="nearCount">How many stations a vehicle keeps at hand.</param>
/// <param name="areSlow">Whether a search takes the longer the farther it goes, up to one of the whole network.</param>
internal sealed class StationFinders(Func<IStationFinder> create, int nearCount, bool areSlow)
{
    private readonly ConcurrentQueue<IStationFinder> _idle = [];

    public int NearCount => nearCount;

    public bool AreSlow => areSlow;

    public Loan Borrow() => new(_idle.TryDequeue(out var finder) ? finder : create(), _idle);

    internal readonly struct Loan(IStationFinder finder, ConcurrentQueue<IStationFinder> idle) : IDisposable
    {
        public IStationFinder Finder => finder;

        public void Dispose() => idle.Enqueue(finder);
    }
}
