namespace EvScheduling.Power;

/// <summary>One circuit under a power plan.</summary>
/// <param name="Circuit">The circuit.</param>
/// <param name="Load">The stretches of constant power above 0 of the vehicles below it.</param>
/// <param name="LineLoads">The same for each of the three lines, if it has a limit in amperes.</param>
/// <param name="LineLimitKw">That limit as a power, or null.</param>
/// <param name="LimitUse">How far its limits hold the plan back.</param>
public sealed record CircuitPlan(
    Circuit Circuit,
    IReadOnlyList<PowerStep> Load,
    IReadOnlyList<IReadOnlyList<PowerStep>> LineLoads,
    double? LineLimitKw,
    LimitUse LimitUse
);

/// <summary>How far one limit holds a plan back. A load counts as at its limit from 99% of it.</summary>
/// <param name="PeakShare">The highest load as a share of the limit. It is 0 where there is no limit.</param>
/// <param name="MinutesAtLimit">For how long in all the load is at the limit.</param>
/// <param name="ShortKwh">What the sessions lack that are plugged in below it at some such time.</param>
public readonly record struct LimitUse(double PeakShare, double MinutesAtLimit, double ShortKwh);
