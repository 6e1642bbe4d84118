using EvScheduling.IO;
using EvScheduling.Power;
using static EvScheduling.Cli.TextLines;

namespace EvScheduling.Cli;

/// <summary>A power plan's results, with a labelled line for each figure.</summary>
internal static class PowerText
{
    private const int MostShortfallsListed = 10;

    /// <summary>Energies that differ by less than this print alike.</summary>
    private const double LeastShownKwh = 0.005;

    public static string Plan(PowerSummary summary, int sites)
    {
        var atOnce = summary.Uncontrolled;
        bool hasBill = summary.Bill != 0 || atOnce.Bill != 0;
        string bills = $"{Fixed(summary.Bill)}, against {Fixed(atOnce.Bill)} charging at once";
        string[] lines =
        [
            Line("goal", $"{ChoiceOption<PowerGoal>.NameOf(summary.Goal)} ({Exactness(summary.Gap)})"),
            Line("sessions", sites == 1 ? $"{summary.Sessions} at one site" : $"{summary.Sessions} at {sites} sites"),
            Line("delivered", $"{Fixed(summary.DeliveredKwh)} of {Kwh(summary.AskedKwh)}"),
            Line("peak", $"{Kw(summary.PeakKw)}, against {Kw(atOnce.PeakKw)} charging at once"),
            .. LineIfKnown(
                "billed peak",
                sites == 1 && summary.BilledPeakKw != summary.PeakKw ? Kw(summary.BilledPeakKw) : null
            ),
            .. LineIfKnown("bill", hasBill ? bills : null),
            .. LineIfKnown("saving", hasBill ? Saving(summary) : null),
            .. ShortLines(summary),
            Line("seconds", $"read {Fixed(summary.Seconds.Read)}, solve {Fixed(summary.Seconds.Solve)}"),
        ];
        return string.Concat(lines);
    }

    /// <summary>What planning the power changes in a schedule.</summary>
    public static string OfSchedule(PowerPlan plan)
    {
        var before = plan.Uncontrolled;
        return Line("power bill", $"{Fixed(before.Bill)} as scheduled, {Fixed(plan.Bill)} with the power plan")
            + Line("power peak", $"{Kw(before.PeakKw)} as scheduled, {Kw(plan.PeakKw)} with the power plan");
    }

    private static string Kw(double powerKw) => $"{Fixed(powerKw, decimals: 1)} kW";

    private static string Kwh(double energyKwh) => $"{Fixed(energyKwh)} kWh";

    private static string Exactness(double? gap) =>
        gap switch
        {
            null => "with no known gap to the exact plan",
            0 => "exact",
            _ => $"gap {PerCent(gap.Value)} to the exact plan",
        };

    private static string Saving(PowerSummary summary)
    {
        var atOnce = summary.Uncontrolled;
        double saving = atOnce.Bill - summary.Bill;
        string text = atOnce.Bill > 0 ? $"{Fixed(saving)} ({PerCent(saving / atOnce.Bill)})" : Fixed(saving);
        double lessKwh = atOnce.DeliveredKwh - summary.DeliveredKwh;
        return lessKwh < LeastShownKwh ? text : $"{text}, but with {Kwh(lessKwh)} less delivered";
    }

    private static IEnumerable<string> ShortLines(PowerSummary summary)
    {
        if (summary.ShortSessions == 0)
        {
            yield return Line("short", "none");
            yield break;
        }

        string lacking = Kwh(summary.AskedKwh - summary.DeliveredKwh);
        yield return Line("short", $"{summary.ShortSessions} of {summary.Sessions} sessions, by {lacking} in all");
        foreach (var shortfall in summary.Shortfalls.Take(MostShortfallsListed))
        {
            string id = Terminal.Printable(shortfall.Id);
            yield return Line("", $"{id}: {Fixed(shortfall.ShortKwh)} of {Kwh(shortfall.AskedKwh)}");
        }

        if (summary.ShortSessions > MostShortfallsListed)
        {
            yield return Line("", $"and {summary.ShortSessions - MostShortfallsListed} more, which --summary lists");
        }
    }
}
