namespace EvScheduling.Optimization;

/// <summary>
/// The charge that a vehicle would choose alone, and its cost together with what it pays in multipliers.
/// </summary>
internal readonly record struct Choice(int Station, int Pool, double Start, double End, double Cost)
{
    public static Choice None => new(SchedulingProblem.Unserved, Pool: 0, Start: 0, End: 0, double.PositiveInfinity);

    public bool UsesSameAs(in Choice other) =>
        Station == other.Station && Pool == other.Pool && Start == other.Start && End == other.End;
}
