using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// The limits of one site as its page lists them: its own, and its circuits. The tightest come first.
/// </summary>
internal static class LimitRows
{
    public const int MostRows = 400;

    private const int MostSlices = 200;
    private const int PerCent = 100;

    /// <summary>Takes the number of slices that all the rows together may have.</summary>
    public static IEnumerable<JsonTree> ToJson(SitePlan site, MinuteRange range, int mostRows, int allSlices)
    {
        var rows = site.Circuits.Select(circuit => new Row(circuit.Circuit, circuit.LimitUse, SharesOf(circuit)));
        if (site.GetTerms().Any(terms => double.IsFinite(terms.LimitKw)))
        {
            rows = rows.Prepend(new Row(Circuit: null, site.LimitUse, SharesOf(site)));
        }

        var ranked = rows.OrderByDescending(row => (row.Use.ShortKwh, row.Use.MinutesAtLimit, row.Use.PeakShare));
        List<Row> shown = [.. ranked.Take(mostRows)];
        int slices = Math.Clamp(allSlices / Math.Max(1, shown.Count), 1, MostSlices);
        return shown.Select(row => ToJson(row, range, slices));
    }

    private static JsonTree ToJson(Row row, MinuteRange range, int slices)
    {
        var peaks = new SlicePeaks(range, slices);
        foreach (var share in row.Shares)
        {
            peaks.Add(share.StartMinute, share.EndMinute, share.PowerKw);
        }

        return new JsonTree
        {
            ["id"] = ReportTexts.Name(row.Circuit?.Id),
            ["limit_kw"] = row.Circuit?.LimitKw,
            ["limit_a"] = row.Circuit?.LimitAmps,
            ["peak_share"] = row.Use.PeakShare,
            ["minutes_at_limit"] = row.Use.MinutesAtLimit,
            ["short_kwh"] = row.Use.ShortKwh,
            ["percent"] = peaks.Values.Select(share => (int)Math.Round(PerCent * Math.Max(0, share))),
        };
    }

    private static IEnumerable<PowerStep> SharesOf(CircuitPlan plan) =>
        plan
            .LineLoads.SelectMany(line => line.Select(step => ShareOf(step, plan.LineLimitKw)))
            .Concat(plan.Load.Select(step => ShareOf(step, plan.Circuit.LimitKw)));

    private static IEnumerable<PowerStep> SharesOf(SitePlan site) =>
        Overload.AgainstLimits(site).Select(each => ShareOf(each.Step, each.LimitKw));

    private static PowerStep ShareOf(PowerStep step, double? limitKw) =>
        step with
        {
            PowerKw = limitKw > 0 ? step.PowerKw / limitKw.Value : 0,
        };

    /// <summary>A limit, with its load over time as a share of it.</summary>
    private sealed record Row(Circuit? Circuit, LimitUse Use, IEnumerable<PowerStep> Shares);
}
