using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>Charging sessions as CSV.</summary>
public static class SessionFile
{
    private const int AlwaysWrittenColumns = 5;

    /// <summary>
    /// Reads sessions in the order of their rows, for <see cref="PowerPlanBuilder.AddSessions"/>. They carry their
    /// calendar. Give the result's to the readers of dated prices, base load and limits.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or has faults. The error gives their lines and columns.
    /// </exception>
    public static ReadResult<IReadOnlyList<ChargingSession>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        return file.Read<IReadOnlyList<ChargingSession>>(options, SessionTable.Read, cancellationToken);
    }

    /// <summary>
    /// Writes sessions in the library's own columns: those that were made from moments with their clock times, and all
    /// others with their minutes. The file is replaced whole or not at all.
    /// </summary>
    public static void Write(IReadOnlyList<ChargingSession> sessions, string path)
    {
        ArgumentNullException.ThrowIfNull(sessions);
        OutputFile.Replace(path, stream => WriteTable(sessions, stream));
    }

    private static void WriteTable(IReadOnlyList<ChargingSession> sessions, Stream stream)
    {
        // Minutes can be compared only if they count from one time zero, which for a moment is its own arrival.
        bool needsTimes =
            sessions.Count > 0
            && sessions.All(session => session.Arrival is not null)
            && (
                sessions.All(session => session.ArrivalMinute == 0)
                || sessions.Any(session => session.Calendar != sessions[0].Calendar)
            );
        object? TimeOf(ChargingSession session, double minute) =>
            needsTimes ? IsoTime.Of(minute, session.Calendar!) : minute;
        CsvOutput.Write(
            stream,
            sessions,
            AlwaysWrittenColumns,
            (SessionColumns.Id, session => session.Id),
            (needsTimes ? SessionColumns.ArrivalTime : SessionColumns.ArrivalMinute, session =>
                TimeOf(session, session.ArrivalMinute)
            ),
            (needsTimes ? SessionColumns.DepartureTime : SessionColumns.DepartureMinute, session =>
                TimeOf(session, session.DepartureMinute)
            ),
            (SessionColumns.Energy, session =>
                session is { EnergyKwh: 0, BatteryKwh: not null } ? null : session.EnergyKwh
            ),
            (SessionColumns.MaxPower, session => session.MaxPowerKw),
            (SessionColumns.MinPower, session => session.MinPowerKw == 0 ? null : session.MinPowerKw),
            (SiteColumns.Station, session => session.StationId),
            (SessionColumns.Vehicle, session => session.VehicleId),
            (SessionColumns.Charger, session => session.ChargerId),
            (VehicleColumns.Phases, session => session.Phases),
            (SessionColumns.Priority, session => session.Priority == 0 ? null : session.Priority),
            (SessionColumns.Efficiency, session => session.Efficiency),
            (VehicleColumns.BatteryCapacity, session => session.BatteryKwh),
            (VehicleColumns.Soc, session => session.StateOfCharge),
            (VehicleColumns.TargetSoc, session => session.TargetStateOfCharge),
            (SessionColumns.Trip, session => session.TripKwh),
            (VehicleColumns.Curve, session => CurveCells.TextOf(session.ChargeCurve, session.MaxPowerKw))
        );
    }
}
