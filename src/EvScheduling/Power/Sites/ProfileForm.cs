namespace EvScheduling.Power;

/// <summary>The one home of the limits that a charger can be told for one vehicle.</summary>
/// <param name="Unit">The unit.</param>
/// <param name="Phases">The phases in use, or null on DC.</param>
/// <param name="KwPerUnit">The power of one watt, or of one ampere on each of those phases.</param>
/// <param name="MostPeriods">The most periods in a profile.</param>
internal readonly record struct ProfileForm(ProfileUnit Unit, int? Phases, double KwPerUnit, int MostPeriods)
{
    private const double TenthsPerAmpere = 10;
    private const double RoundingSteps = 1e-6;

    // A charger's clock counts seconds, and a charge may lose one at either end and one more to rounding.
    private const double RoundingHours = 3.0 / 3600;

    /// <summary>The steps of its limit in one kW.</summary>
    public double StepsPerKw => StepsPerUnit / KwPerUnit;

    private double StepsPerUnit => Unit == ProfileUnit.Amperes ? TenthsPerAmpere : 1;

    /// <summary>The highest power that it can be told, of those that are not above this one.</summary>
    public double Floor(double kw)
    {
        double steps = Math.Max(0, Math.Floor((kw * StepsPerKw) + RoundingSteps));
        while (!IsAccepted(steps))
        {
            steps--;
        }

        return steps / StepsPerKw;
    }

    /// <summary>The lowest that is not below this one.</summary>
    public double Ceiling(double kw)
    {
        double steps = Math.Max(0, Math.Ceiling((kw * StepsPerKw) - RoundingSteps));
        while (!IsAccepted(steps))
        {
            steps++;
        }

        return steps / StepsPerKw;
    }

    /// <summary>The limit of so many steps.</summary>
    public double LimitOf(long steps) => steps / StepsPerUnit;

    /// <summary>The energy that a vehicle may miss because its limits are rounded, in value and in time.</summary>
    public double RoundingKwh(double mostKw, Slots? slots) =>
        (mostKw * RoundingHours) + (slots is null ? 0 : 3 / StepsPerKw * slots.Minutes / Units.MinutesPerHour);

    // OCPP 1.6 asks for multiples of 0.1. Validators that divide in floating point refuse some of those, such as 6.1,
    // and so no plan uses them.
    private bool IsAccepted(double steps) =>
        Unit == ProfileUnit.Watts || !double.IsFinite(steps) || double.IsInteger(steps / TenthsPerAmpere / 0.1);
}
