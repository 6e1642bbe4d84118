using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// A power plan's profiles as CSV, with a row per stretch of constant power above 0. Numbers have six decimals, and
/// are rounded so that a session never draws more in the file than in the plan. The last column, for the charger, is
/// there if any session has one.
/// </summary>
public static class PowerFile
{
    private const int Millionths = 1_000_000;

    private static readonly GridProfile Grid = new(TicksPerMinute: Millionths, UnitsPerKw: Millionths);
    private static readonly string[] Header =
    [
        "vehicle_id",
        "station_id",
        "start_min",
        "end_min",
        "power_kw",
        "charger_id",
    ];

    /// <summary>Writes the profiles. The file is replaced whole or not at all.</summary>
    public static void Write(PowerPlan plan, string path)
    {
        ArgumentNullException.ThrowIfNull(plan);
        OutputFile.Replace(path, stream => WriteTo(plan, stream));
    }

    /// <summary>Writes the profiles to a stream, and leaves it open.</summary>
    public static void WriteTo(PowerPlan plan, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(stream);
        int columns = plan.Sessions.Any(session => session.ChargerId is not null) ? Header.Length : Header.Length - 1;
        CsvOutput.Write(stream, Header[..columns], plan.Sessions.SelectMany(RowsOf).Select(row => row.Take(columns)));
    }

    private static IEnumerable<object?[]> RowsOf(SessionPlan plan)
    {
        var periods = Grid.Of(plan.Power);
        for (int i = 0; i < periods.Count; i++)
        {
            if (periods[i].Level > 0)
            {
                decimal start = FromMillionths(periods[i].StartTick);
                decimal end = FromMillionths(periods[i + 1].StartTick);
                yield return
                [
                    plan.Session.Id,
                    plan.Session.StationId,
                    start,
                    end,
                    FromMillionths(periods[i].Level),
                    plan.ChargerId,
                ];
            }
        }
    }

    private static decimal FromMillionths(long count) => (decimal)count / Millionths;
}
