namespace EvScheduling.Optimization;

/// <summary>What a <see cref="LagrangianRelaxation"/> leaves for the search.</summary>
/// <param name="Value">
/// Its value per vehicle, or minus infinity if time ran out. It is a lower bound where the objective has true floors.
/// </param>
/// <param name="Shortlists">Each vehicle's promising stations.</param>
/// <param name="CostSpread">By how much a vehicle's first few stations typically differ in cost.</param>
internal sealed record RelaxationResult(double Value, Shortlists Shortlists, double CostSpread);
