namespace EvScheduling.IO;

/// <summary>A row of a series, with its times as they are written.</summary>
/// <param name="Line">Its line.</param>
/// <param name="Value">Its value in the model's unit, with its station and its days.</param>
internal sealed record SeriesRow(int Line, TimedValue Value)
{
    /// <summary>Whether it has no value, and so is a hole.</summary>
    public bool IsBlank { get; init; }

    /// <summary>Whether its value is in kWh, where the series is in kW.</summary>
    public bool IsEnergy { get; init; }

    /// <summary>The column of its start.</summary>
    public Column? StartColumn { get; init; }

    public string? Start { get; init; }

    public string? End { get; init; }

    public string? Date { get; init; }

    /// <summary>The number of its hour or period on that date.</summary>
    public int? Period { get; init; }

    /// <summary>The market or the meter that it is of.</summary>
    public string? Market { get; init; }

    public string? Sequence { get; init; }
}
