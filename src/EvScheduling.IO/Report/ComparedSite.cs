using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>A site under a power plan, beside the same site if every vehicle charged at once.</summary>
internal sealed class ComparedSite(SitePlan plan, SitePlan atOnce)
{
    private const int PriceDecimals = 4;
    private const int SlicesPerLimit = 50;

    public SitePlan Plan => plan;

    public int ShortSessions { get; } = plan.Sessions.Count(session => session.ShortKwh > 0);

    /// <summary>That of charging at once. The plan itself keeps the limit.</summary>
    public Overload Overload { get; } = Overload.Of(atOnce);

    public bool HasPrices => plan.GetTerms().Any(terms => terms.PricePerKwh != 0);

    public bool HasFlows => plan.BatteryPower.Count > 0 || plan.GetTerms().Any(terms => terms.SolarKw > 0);

    public MinuteRange Range { get; } =
        MinuteRange.Covering(
            plan.Sessions.Min(session => session.Session.ArrivalMinute),
            plan.Sessions.Max(session => session.Session.DepartureMinute)
        );

    /// <summary>Takes the slices of each curve, and the most limits to list.</summary>
    public JsonTree ToJson(int slices, int mostLimits) =>
        new JsonTree
        {
            ["id"] = ReportTexts.Name(plan.Station?.Id),
            ["name"] = ReportTexts.Name(plan.Station?.Name),
            ["session_count"] = plan.Sessions.Count,
            ["short"] = ShortSessions,
            ["plan"] = Totals(plan),
            ["at_once"] = Totals(atOnce),
            ["overload"] = Overload.ToJson(),
            ["range"] = Range.ToJson(),
            ["curves"] = Curves(slices),
            ["circuit_count"] = plan.Circuits.Count,
            ["limits"] = LimitRows.ToJson(plan, Range, mostLimits, mostLimits * SlicesPerLimit),
        };

    private static JsonTree Totals(SitePlan site) =>
        new JsonTree
        {
            ["kwh"] = site.Sessions.Sum(session => session.DeliveredKwh),
            ["bill"] = site.Bill,
            ["peak_kw"] = site.PeakKw,
        };

    /// <summary>JSON has no infinity, so a slice with no limit has null.</summary>
    private static double? LimitOrNull(double kw) => double.IsFinite(kw) ? LoadCurve.Rounded(kw) : null;

    /// <summary>One slice is enough for a curve that never changes.</summary>
    private static T[] Shortened<T>(IEnumerable<T> curve)
    {
        T[] values = [.. curve];
        bool isConstant = !values.Distinct().Skip(1).Any();
        return isConstant ? [values[0]] : values;
    }

    /// <summary>
    /// The limit too has its highest value in each slice. With the lowest, a load that keeps a changing limit would
    /// seem to break it.
    /// </summary>
    private JsonTree Curves(int slices)
    {
        var limit = new SlicePeaks(Range, slices);
        var baseLoad = new SlicePeaks(Range, slices);
        var price = new SlicePeaks(Range, slices);
        bool hasLimit = false;
        foreach (var terms in plan.GetTerms())
        {
            limit.Add(terms.StartMinute, terms.EndMinute, terms.LimitKw);
            baseLoad.Add(terms.StartMinute, terms.EndMinute, terms.BaseLoadKw - terms.SolarKw);
            price.Add(terms.StartMinute, terms.EndMinute, terms.PricePerKwh);
            hasLimit |= double.IsFinite(terms.LimitKw);
        }

        var curves = new JsonTree
        {
            ["load"] = new LoadCurve(plan.Load, Range, slices).ToJson(),
            ["at_once"] = new LoadCurve(atOnce.Load, Range, slices).ToJson(),
            ["limit"] = hasLimit ? Shortened(limit.Values.Select(LimitOrNull)) : [],
            ["base_load"] = Shortened(baseLoad.Values.Select(LoadCurve.Rounded)),
            ["price"] = Shortened(price.Values.Select(value => Math.Round(value, PriceDecimals))),
        };
        if (HasFlows)
        {
            IEnumerable<double> CurveOf(Func<SiteFlow, double> kwOf) =>
                new LoadCurve(
                    plan.GetFlows().Select(flow => new PowerStep(flow.StartMinute, flow.EndMinute, kwOf(flow))),
                    Range,
                    slices
                ).ToJson();

            curves["vehicles"] = CurveOf(flow => flow.VehiclesKw);
            curves["solar"] = Shortened(CurveOf(flow => flow.SolarKw));
            curves["battery"] = Shortened(CurveOf(flow => flow.BatteryKw));
        }

        return curves;
    }
}
