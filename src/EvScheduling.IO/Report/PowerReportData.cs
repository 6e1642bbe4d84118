using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// What a power plan's page draws, in the shape that its power-data.js describes. Every list and text has a cap, and
/// together the caps keep a page under 10 MB.
/// </summary>
internal sealed class PowerReportData
{
    private const int MostSites = 1_000;

    /// <summary>The slices of all sites together. Where the sites are many, each gets fewer.</summary>
    private const int MostSiteSlices = 100_000;

    /// <summary>The limits that are listed for all sites together.</summary>
    private const int MostLimits = 1_000;

    private readonly PowerPlan _plan;
    private readonly ComparedSite[] _sites;

    /// <summary>Those with the most short sessions come first, and then those with the highest peak.</summary>
    private readonly ComparedSite[] _shown;

    public PowerReportData(PowerPlan plan)
    {
        _plan = plan;
        _sites = [.. plan.Sites.Zip(plan.Uncontrolled.Sites, (site, atOnce) => new ComparedSite(site, atOnce))];
        var ranked = _sites.OrderByDescending(site => site.ShortSessions).ThenByDescending(site => site.Plan.PeakKw);
        _shown = [.. ranked.Take(MostSites)];
    }

    public JsonTree ToJson(ReportOptions options)
    {
        // Solar power and a battery bring nearly as many curves again.
        int charts = Math.Max(1, _shown.Sum(site => site.HasFlows ? 2 : 1));
        int slices = Math.Min(LoadCurve.FinestSlices, MostSiteSlices / charts);
        int mostLimits = Math.Clamp(MostLimits / Math.Max(1, _shown.Length), 1, LimitRows.MostRows);
        string[] warnings = [.. options.Warnings, .. _plan.Warnings];
        return new JsonTree
        {
            ["title"] = ReportTexts.Title(options.Title),
            ["goal"] = _plan.Goal,
            ["gap"] = _plan.Gap,
            ["seconds"] = _plan.SolveTime.TotalSeconds,
            ["demand_charge"] = _plan.DemandChargePerKw,
            ["has_bill"] = _plan.DemandChargePerKw > 0 || _sites.Any(site => site.HasPrices),
            ["session_count"] = _plan.Sessions.Count,
            ["site_count"] = _sites.Length,
            ["asked_kwh"] = _plan.AskedKwh,
            ["plan"] = Totals(_plan),
            ["at_once"] = Totals(_plan.Uncontrolled),
            ["overload"] = OverloadOfAll(),

            // A power plan does not tell whether its terms go by the time of day, so its calendar alone decides.
            ["clock"] = ReportClock.ToJson(_plan.Calendar, WholeRange(), usesTimeOfDay: false),
            ["sites"] = _shown.Select(site => site.ToJson(slices, mostLimits)),
            ["sessions"] = SessionRows.ToJson([.. _shown.Select(site => site.Plan)]),
            ["warnings"] = ReportTexts.Warnings(warnings),
            ["omitted_warnings"] = Math.Max(0, warnings.Length - ReportTexts.MostWarnings),
        };
    }

    private static JsonTree Totals(PowerPlan plan) =>
        new JsonTree
        {
            ["kwh"] = plan.DeliveredKwh,
            ["short"] = plan.ShortSessions,
            ["bill"] = plan.Bill,
            ["peak_kw"] = plan.PeakKw,
        };

    /// <summary>It covers the sites that are not shown too.</summary>
    private JsonTree OverloadOfAll() =>
        new JsonTree
        {
            ["sites"] = _sites.Count(site => site.Overload.Minutes > 0),
            ["most_kw"] = _sites.Select(site => site.Overload.MostKw).DefaultIfEmpty().Max(),
        };

    private MinuteRange WholeRange()
    {
        double first = _sites.Select(site => site.Range.First).DefaultIfEmpty().Min();
        double last = _sites.Select(site => site.Range.Last).DefaultIfEmpty().Max();
        return MinuteRange.Covering(first, last);
    }
}
