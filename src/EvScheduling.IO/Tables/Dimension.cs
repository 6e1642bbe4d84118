namespace EvScheduling.IO;

/// <summary>What a unit measures. Only units of one dimension convert to each other.</summary>
internal enum Dimension
{
    Energy,
    Power,
    Price,
    Length,
    Speed,
    Duration,
    Consumption,
    Current,

    /// <summary>Anything that no column holds, such as an apparent power.</summary>
    Other,
}
