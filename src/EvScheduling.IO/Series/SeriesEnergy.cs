namespace EvScheduling.IO;

/// <summary>Turns a meter's energy for each interval into its mean power.</summary>
internal static class SeriesEnergy
{
    // A register never falls, and stands at many times what one interval adds. The fewer its readings, the plainer that
    // must be.
    private const int LeastReadings = 4;
    private const int ManyReadings = 20;
    private const double LeastIntervalsInRegister = 200;

    /// <summary>Whether a header with no unit speaks of energy.</summary>
    public static bool IsImplied(Heading heading) =>
        heading.Key is "consumption" or "usage" or "energy" or "verbrauch" or "energie" or "bezug";

    public static List<SeriesRow> ToPower(Table table, List<SeriesRow> rows)
    {
        if (!rows.Exists(row => row.IsEnergy))
        {
            return rows;
        }

        table.Source.Warnings.Note("Its energy for each interval was turned into power.");
        return
        [
            .. rows.GroupBy(row => row.Value.StationId).SelectMany(own => OfOneMeter(table, [.. own.OrderBy(StartOf)])),
        ];
    }

    private static double StartOf(SeriesRow row) =>
        row.Value.FromMinute ?? row.Value.FromTimeOfDay!.Value.ToTimeSpan().TotalMinutes;

    private static IEnumerable<SeriesRow> OfOneMeter(Table table, List<SeriesRow> rows)
    {
        if (IsRegister([.. rows.Where(row => !row.IsBlank).Select(row => row.Value.Value)]))
        {
            table.Source.Warnings.Note("Its values never fall, and were read as a meter's running total.");
            rows = rows.FindAll(row => !row.IsBlank);
            rows = [.. rows.Zip(rows.Skip(1), Between)];
        }

        var steps = new SeriesSteps([.. rows.Select(StartOf)]);
        SeriesRow PowerOf(SeriesRow row, int i)
        {
            double minutes = row.Value.Duration?.TotalMinutes
                ?? steps.After(i)
                ?? throw new InvalidInputException(
                    table.Where(row.Line, column: null),
                    "its energy needs an end or a next row, to tell its power"
                );
            return row.IsEnergy
                ? row with
                {
                    Value = row.Value with { Value = row.Value.Value * ClockText.MinutesPerHour / minutes },
                }
                : row;
        }

        return rows.Select(PowerOf);
    }

    // A reading is taken at its row's end if that has one, and else at its start.
    private static SeriesRow Between(SeriesRow row, SeriesRow next)
    {
        var timed = next.Value.Duration is null
            ? row.Value with
            {
                Duration = TimeSpan.FromMinutes(StartOf(next) - StartOf(row)),
            }
            : next.Value;
        return row with { Value = timed with { Value = next.Value.Value - row.Value.Value } };
    }

    private static bool IsRegister(double[] kwh)
    {
        double[] rises = [.. kwh.Zip(kwh.Skip(1), (reading, next) => next - reading)];
        return kwh.Length >= LeastReadings
            && rises.Min() >= 0
            && rises.Count(rise => rise > 0) >= LeastReadings - 1
            && kwh[^1] > (kwh.Length >= ManyReadings ? ManyReadings : LeastIntervalsInRegister) * rises.Average();
    }
}
