namespace EvScheduling;

/// <summary>Keeps lists of steps as stretches of constant power.</summary>
internal static class PowerSteps
{
    private const double RoundingShare = 1e-11;

    /// <summary>
    /// Adds a step, or lengthens the last if it follows on at the same power. Of two near powers the lower stays.
    /// </summary>
    public static void Append(List<PowerStep> steps, in PowerStep step)
    {
        if (steps is [.., var last] && last.EndMinute == step.StartMinute && AreAlike(last.PowerKw, step.PowerKw))
        {
            steps[^1] = new PowerStep(last.StartMinute, step.EndMinute, Math.Min(last.PowerKw, step.PowerKw));
        }
        else
        {
            steps.Add(step);
        }
    }

    /// <summary>The stretches of those steps that have energy. The steps come in order.</summary>
    public static PowerStep[] Join(IEnumerable<PowerStep> steps)
    {
        List<PowerStep> stretches = [];
        foreach (var step in steps.Where(step => step.EnergyKwh > 0))
        {
            Append(stretches, step);
        }

        return [.. stretches];
    }

    /// <summary>The parts of some steps that lie between two minutes.</summary>
    public static IEnumerable<PowerStep> Between(IEnumerable<PowerStep> steps, double first, double last) =>
        steps
            .Select(step => new PowerStep(
                Math.Max(step.StartMinute, first),
                Math.Min(step.EndMinute, last),
                step.PowerKw
            ))
            .Where(step => step.EndMinute > step.StartMinute);

    /// <summary>The energy of those parts.</summary>
    public static double KwhBetween(ReadOnlySpan<PowerStep> steps, double first, double last)
    {
        double kwMinutes = 0;
        foreach (var step in steps)
        {
            kwMinutes +=
                step.PowerKw * Doubles.Max(0, Doubles.Min(step.EndMinute, last) - Doubles.Max(step.StartMinute, first));
        }

        return kwMinutes / Units.MinutesPerHour;
    }

    private static bool AreAlike(double firstKw, double secondKw) =>
        Math.Abs(firstKw - secondKw) <= RoundingShare * Math.Abs(firstKw);
}
