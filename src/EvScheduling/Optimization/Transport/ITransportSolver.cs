namespace EvScheduling.Optimization;

/// <summary>
/// Solves the transportation problem of one run again and again: the least total drive plus convex load costs, within
/// the limits. A later solve starts from the last one's potentials.
/// </summary>
internal interface ITransportSolver
{
    DriveCosts Costs { get; }

    /// <summary>The column of each of <see cref="DriveCosts.Vehicles"/>.</summary>
    int[] Assignment { get; }

    /// <summary>The node potential of each column, and last the sink's, in minutes.</summary>
    ReadOnlySpan<double> Potentials { get; }

    double TotalDrive { get; }

    /// <summary>The most minutes by which the last solve may have missed the optimum.</summary>
    double Slack { get; }

    /// <summary>A measure of the effort so far, in which an entry of a whole row of trips counts 1.</summary>
    long Work { get; }

    /// <summary>Says whether it found a plan in time. If not, the assignment can exceed the limits.</summary>
    bool Solve(ILoadCosts loads);

    /// <summary>Gives each vehicle its column of least cost plus multiplier, whatever the limits.</summary>
    /// <param name="multipliers">One for each column, in minutes.</param>
    /// <param name="work">The effort that it took, which <see cref="Work"/> does not count.</param>
    int[] CheapestColumns(double[] multipliers, out long work);
}
