namespace EvScheduling;

/// <summary>The factors between the model's units.</summary>
internal static class Units
{
    public const double SecondsPerMinute = 60;
    public const double MinutesPerHour = 60;
    public const int MinutesPerDay = 24 * 60;
    public const double WattsPerKw = 1000;

    /// <summary>Consumption is stated for this many kilometres.</summary>
    public const double ConsumptionKm = 100;
}
