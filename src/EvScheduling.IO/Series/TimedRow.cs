namespace EvScheduling.IO;

/// <summary>A row of a series with its clock times read.</summary>
/// <param name="Row">The row.</param>
/// <param name="Stamp">Its start, or in a series that has only ends, its end.</param>
/// <param name="End">Its end, if it has both.</param>
internal sealed record TimedRow(SeriesRow Row, ClockTime Stamp, ClockTime End)
{
    /// <summary>The minutes that pass between its stamp and its start.</summary>
    public double LaterMinutes { get; init; }

    public DateTime Time => Stamp.Time!.Value;

    public string? StationId => Row.Value.StationId;

    /// <summary>Its stamp with the clock put forward.</summary>
    public ClockTime StampAfter(double minutes) => Stamp with { Time = ClockText.Add(Time, minutes) };

    public SeriesRow With(TimedValue value, double? minutes) =>
        Row with
        {
            Value = value with { Duration = minutes is null ? null : TimeSpan.FromMinutes(minutes.Value) },
        };
}
