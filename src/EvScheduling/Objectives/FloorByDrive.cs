namespace EvScheduling.Objectives;

/// <summary>A floor on what a vehicle's visit costs at any station, by the minutes of its drive there.</summary>
/// <param name="WithNoDrive">The floor where the drive takes no time. It is minus infinity where none is known.</param>
/// <param name="PerMinute">What each minute of the drive adds at least.</param>
internal readonly record struct FloorByDrive(double WithNoDrive, double PerMinute)
{
    public static FloorByDrive Unknown => new(double.NegativeInfinity, PerMinute: 0);

    public double At(double driveMinutes) =>
        double.IsPositiveInfinity(driveMinutes) ? driveMinutes : WithNoDrive + (PerMinute * driveMinutes);

    /// <summary>The longest drive after which a visit can cost this much or less.</summary>
    public double LongestDriveWithin(double cost) =>
        PerMinute > 0 ? (cost - WithNoDrive) / PerMinute : double.PositiveInfinity;
}
