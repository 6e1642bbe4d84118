using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>Finds the logs that are in Wh or in watts and do not say so.</summary>
internal static class SessionJudge
{
    // The usual session of a log is under these even for lorries, and above them in Wh and W even for small cars.
    private const double MostLikelyKwh = 1000;
    private const double MostLikelyKw = 1300;
    private const double PerKilo = 1000;

    public static List<ChargingSession> InLikelyUnits(Table table, List<ChargingSession> sessions)
    {
        double wattHours = DivisorOf(
            table,
            SessionColumns.Energy,
            sessions.Select(session => session.EnergyKwh),
            MostLikelyKwh,
            "Wh"
        );
        double watts = DivisorOf(
            table,
            SessionColumns.MaxPower,
            sessions.Select(session => session.MaxPowerKw),
            MostLikelyKw,
            "watts"
        );

        // A power from an option or a charger is in kW already.
        double InKw(double power) => power > MostLikelyKw / 10 ? power / watts : power;
        return wattHours == 1 && watts == 1
            ? sessions
            : sessions.ConvertAll(each =>
                each with
                {
                    EnergyKwh = each.EnergyKwh / wattHours,
                    MaxPowerKw = InKw(each.MaxPowerKw),
                    MinPowerKw = InKw(each.MinPowerKw),
                }
            );
    }

    // A unit that the header states stands, with a warning.
    private static double DivisorOf(
        Table table,
        Column column,
        IEnumerable<double> values,
        double mostLikely,
        string smallUnit
    )
    {
        double[] inOrder = [.. values.Where(value => value > 0).Order()];
        if (!table.Has(column) || inOrder.Length == 0 || inOrder[inOrder.Length / 2] <= mostLikely)
        {
            return 1;
        }

        string header = Source.Quote(table.HeaderOf(column));
        bool isStated =
            table.HeadingOf(column).UnitFor(column.Unit!.Dimension) is not null
            || table.HeadingOf(column).Key.Contains("kw", StringComparison.Ordinal);
        table.Source.Warnings.Note(
            isStated
                ? $"The values of {header} are high, and may be {smallUnit}. They were read as the header says."
                : $"The values of {header} are too high for {column.Unit.Symbol}, and were read as {smallUnit}."
        );
        return isStated ? 1 : PerKilo;
    }
}
