using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>One thread's way to find a vehicle's few best stations, as if it were alone.</summary>
/// <param name="problem">The problem.</param>
/// <param name="count">The most stations to find.</param>
internal sealed class GoodStations(SchedulingProblem problem, int count)
{
    private readonly CheapestStations _best = new(count);
    private StationRings? _rings;
    private CandidateStations? _candidates;

    /// <summary>The usable stations with the shortest drives, in order. The next call overwrites them.</summary>
    public ReadOnlySpan<int> Nearest(int vehicle)
    {
        _rings ??= problem.NewRings();
        _best.Clear();
        _rings.Start(problem.Fleet, vehicle);
        while (_rings.MoveNext(_best.Cutoff))
        {
            var drives = _rings.Row.Minutes.AsSpan(0, _rings.Row.Count);
            for (int place = _best.NextToKeep(drives, 0); place >= 0; place = _best.NextToKeep(drives, place + 1))
            {
                _best.Add(_rings.Row.StationAt(place), drives[place]);
            }
        }

        return _best.Stations;
    }

    /// <summary>The same by the floors of its visits. Every call must give the same costs.</summary>
    public ReadOnlySpan<int> Cheapest(int vehicle, VisitCosts costs)
    {
        _candidates ??= new CandidateStations(problem.StationSet, problem.Eligibility, costs);
        _best.Clear();
        _candidates.Start(problem.Fleet, vehicle);
        while (_candidates.MoveNext(_best.Cutoff))
        {
            _best.Add(_candidates.Station, _candidates.Floor);
        }

        return _best.Stations;
    }
}
