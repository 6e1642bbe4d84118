namespace EvScheduling.Objectives;

/// <summary>How far from a vehicle <see cref="CandidateStations"/> looks, once it has a finite cutoff.</summary>
internal enum SearchReach
{
    /// <summary>As far as a station could be under the cutoff.</summary>
    Exhaustive,

    /// <summary>The same, unless far trips are slow to find.</summary>
    Quick,

    /// <summary>No farther than the ring that it has come to.</summary>
    Near,
}
