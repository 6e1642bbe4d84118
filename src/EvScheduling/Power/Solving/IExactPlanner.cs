namespace EvScheduling.Power;

/// <summary>
/// Plans one allocation in stages, each of which keeps what those before it have reached. When it is made, it has
/// settled who gets how much: the most energy for each priority from the highest down, shared fairly among equals.
/// It ignores minimum powers.
/// </summary>
internal interface IExactPlanner
{
    /// <summary>The part of each stay's energy that cannot be delivered.</summary>
    double[] ShortKwh { get; }

    /// <summary>
    /// Whether the limits, and not only stays that are too short, keep some energy from being delivered.
    /// </summary>
    bool IsOverloaded { get; }

    /// <summary>Before the energy is placed: what a stay draws in some plan that delivers it.</summary>
    double DrawnKwh(int stay);

    /// <summary>
    /// Places the energy, and writes it to the allocation: with the least in the ready margins, then best for the goal,
    /// and then flattest.
    /// </summary>
    void Plan();
}
