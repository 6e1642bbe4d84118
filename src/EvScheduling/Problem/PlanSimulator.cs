using System.Runtime.CompilerServices;
using EvScheduling.Objectives;

namespace EvScheduling;

/// <summary>
/// Works out the timeline of one plan after another. Stations do not affect each other, so it simulates only those
/// whose vehicles differ from the plan before. An instance is one thread's scratch space, and allocates nothing per
/// plan.
/// </summary>
internal sealed class PlanSimulator(SchedulingProblem problem)
{
    // In a larger fleet, arrivals are worked out again when they are needed, which halves this class's memory.
    private const int MostKeptArrivals = 250_000;

    // Threads share the stations of a change that has so many vehicles to queue.
    private const int LeastQueuedForThreads = 20_000;
    private const int StationsPerChunk = 16;

    private readonly StationSimulator _simulator = new();
    private readonly int[] _plan = Arrays.Filled(problem.Vehicles.Count, SchedulingProblem.Unserved);
    private readonly Arrival[]? _arrivals =
        problem.Vehicles.Count <= MostKeptArrivals ? new Arrival[problem.Vehicles.Count] : null;
    private readonly Charge[] _charges = new Charge[problem.Vehicles.Count];
    private readonly VisitSums[] _sums = new VisitSums[problem.Stations.Count];
    private readonly bool[] _hasChanged = new bool[problem.Stations.Count];
    private readonly double[] _loads = new double[problem.Stations.Count];
    private readonly int[] _checkedCounts = new int[problem.Stations.Count];

    // The vehicles of the changed stations and their times of arrival, one station after another.
    private readonly int[] _queued = new int[problem.Vehicles.Count];
    private readonly double[] _queuedMinutes = new double[problem.Vehicles.Count];
    private readonly int[] _queueEnds = new int[problem.Stations.Count];

    /// <summary>The vehicles at each station in the last plan.</summary>
    public int[] Counts { get; } = new int[problem.Stations.Count];

    /// <summary>The figures of the last plan.</summary>
    public PlanMetrics Metrics { get; private set; }

    /// <summary>
    /// Counts how often it was returned to its pool, so that a timeline can tell that its loan is over.
    /// </summary>
    public long Loan { get; set; }

    public int VehicleCount => _plan.Length;

    public bool IsServed(int vehicle) => _plan[vehicle] != SchedulingProblem.Unserved;

    public Visit VisitOf(int vehicle) => new(problem.StationSet[_plan[vehicle]], ArrivalOf(vehicle), _charges[vehicle]);

    /// <summary>
    /// The first constraint that a plan breaks, or null. It checks again only what differs from the last.
    /// </summary>
    public string? FindViolation(ReadOnlySpan<int> plan) =>
        PlanChecks.FindViolation(problem, plan, _plan, _checkedCounts);

    /// <summary>Simulates a valid plan. Given workers, it uses them for a large change, and then allocates.</summary>
    public PlanMetrics Run(ReadOnlySpan<int> plan, Workers? workers = null)
    {
        TakeOver(plan);
        int queued = QueueAtChangedStations();
        if (workers is not null && queued >= LeastQueuedForThreads)
        {
            workers.Value.For(Counts.Length, StationsPerChunk, () => new StationSimulator(), SimulateIfChanged);
        }
        else
        {
            for (int station = 0; station < Counts.Length; station++)
            {
                SimulateIfChanged(station, _simulator);
            }
        }

        Metrics = SumUp();
        return Metrics;
    }

    /// <summary>The vehicles of each station in the last plan, in order of service.</summary>
    public int[][] GetQueues(Workers workers)
    {
        var members = new Buckets(_plan, Counts.Length);
        int[][] queues = new int[Counts.Length][];
        ForEachStation(workers, station =>
        {
            queues[station] = [.. members[station]];
            problem.SortByTime(Array.ConvertAll(queues[station], v => ArrivalOf(v).Minute), queues[station]);
        });
        return queues;
    }

    /// <summary>
    /// Serves the last plan's vehicles in planned turns, at the stations that have some, and writes their order to the
    /// queues. The instance cannot take another plan after that.
    /// </summary>
    public void Follow(Turn[]?[] turnsAtStation, int[][] queues)
    {
        var simulator = new StationSimulator { ServesInAnyOrder = true };
        for (int station = 0; station < queues.Length; station++)
        {
            if (turnsAtStation[station] is not { } turns)
            {
                continue;
            }

            simulator.Start(problem.StationSet[station]);
            _sums[station] = default;
            foreach (var (vehicle, pool) in turns)
            {
                _charges[vehicle] = simulator.Serve(ArrivalOf(vehicle), pool);
                _sums[station].Add(VisitOf(vehicle));
            }

            queues[station] = Array.ConvertAll(turns, turn => turn.Vehicle);
        }

        Metrics = SumUp();
    }

    /// <summary>The index of each vehicle's charger in the last plan, given its queues.</summary>
    public int[] NameChargers(int[][] queues, Workers workers)
    {
        int[] chargers = new int[_plan.Length];
        ForEachStation(workers, station =>
        {
            var pickers = Array.ConvertAll(problem.StationSet[station].Pools, pool => new ChargerPicker(pool));
            foreach (int vehicle in queues[station])
            {
                chargers[vehicle] = pickers[_charges[vehicle].Pool].TakeLongestFree(_charges[vehicle]);
            }
        });
        return chargers;
    }

    private void ForEachStation(Workers workers, Action<int> body)
    {
        workers = _plan.Length >= LeastQueuedForThreads ? workers : workers with { Threads = 1 };
        workers.For(Counts.Length, StationsPerChunk, Workers.NoScratch, (station, _) => body(station));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Arrival ArrivalOf(int vehicle) => _arrivals?[vehicle] ?? problem.ArrivalAt(vehicle, _plan[vehicle]);

    private void TakeOver(ReadOnlySpan<int> plan)
    {
        for (int v = 0; v < plan.Length; v++)
        {
            int before = _plan[v];
            int after = plan[v];
            if (after == before)
            {
                continue;
            }

            if (after != SchedulingProblem.Unserved)
            {
                _arrivals?[v] = problem.ArrivalAt(v, after);
                Counts[after]++;
                _hasChanged[after] = true;
            }

            if (before != SchedulingProblem.Unserved)
            {
                Counts[before]--;
                _hasChanged[before] = true;
            }

            _plan[v] = after;
        }
    }

    // A counting sort: each station's position starts where its queue begins, and is moved on to where it ends.
    // Returns how many vehicles it has queued.
    private int QueueAtChangedStations()
    {
        int queued = 0;
        for (int station = 0; station < Counts.Length; station++)
        {
            _queueEnds[station] = queued;
            queued += _hasChanged[station] ? Counts[station] : 0;
        }

        for (int v = 0; v < _plan.Length; v++)
        {
            int station = _plan[v];
            if (station != SchedulingProblem.Unserved && _hasChanged[station])
            {
                _queued[_queueEnds[station]] = v;
                _queueEnds[station]++;
            }
        }

        return queued;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SimulateIfChanged(int station, StationSimulator simulator)
    {
        if (_hasChanged[station])
        {
            _sums[station] = Simulate(station, simulator);
            _hasChanged[station] = false;
        }
    }

    private VisitSums Simulate(int station, StationSimulator simulator)
    {
        var positions = (_queueEnds[station] - Counts[station]).._queueEnds[station];
        var queue = _queued.AsSpan(positions);
        var minutes = _queuedMinutes.AsSpan(positions);
        for (int i = 0; i < queue.Length; i++)
        {
            minutes[i] = ArrivalOf(queue[i]).Minute;
        }

        problem.SortByTime(minutes, queue);
        simulator.Start(problem.StationSet[station]);
        var sums = default(VisitSums);
        foreach (int vehicle in queue)
        {
            var arrival = ArrivalOf(vehicle);
            _charges[vehicle] = simulator.Serve(arrival);
            sums.Add(new Visit(problem.StationSet[station], arrival, _charges[vehicle]));
        }

        return sums;
    }

    private PlanMetrics SumUp()
    {
        var all = default(VisitSums);
        foreach (var station in _sums)
        {
            all.Add(station);
        }

        return all.ToMetrics(_plan.Length, Imbalance.Of(Counts, problem.ChargerCounts, _loads));
    }
}
