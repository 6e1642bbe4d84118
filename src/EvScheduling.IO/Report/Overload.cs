using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>For how long in all a site's load is above its limit, and by how much at the most.</summary>
internal readonly record struct Overload(double Minutes, double MostKw)
{
    /// <summary>A load that passes the limit by less than this does so by rounding alone.</summary>
    private const double RoundingKw = 1e-6;

    /// <summary>Steps that overlap for less than this do so by rounding alone.</summary>
    private const double RoundingMinutes = 1e-6;

    public static Overload Of(SitePlan site)
    {
        var overload = new Overload(Minutes: 0, MostKw: 0);
        foreach (
            var (step, limitKw) in AgainstLimits(site).Where(each => each.Step.PowerKw - each.LimitKw > RoundingKw)
        )
        {
            double minutes = overload.Minutes + step.EndMinute - step.StartMinute;
            overload = new Overload(minutes, Math.Max(overload.MostKw, step.PowerKw - limitKw));
        }

        return overload;
    }

    /// <summary>
    /// The load, cut wherever the terms change. Both are in order and have no gaps, so one pass merges them.
    /// </summary>
    public static IEnumerable<(PowerStep Step, double LimitKw)> AgainstLimits(SitePlan site)
    {
        var load = site.Load;
        int next = 0;
        foreach (var terms in site.GetTerms())
        {
            for (int i = next; i < load.Count && load[i].StartMinute < terms.EndMinute; i++)
            {
                next = i;
                double start = Math.Max(load[i].StartMinute, terms.StartMinute);
                double end = Math.Min(load[i].EndMinute, terms.EndMinute);
                if (end - start > RoundingMinutes)
                {
                    yield return (new PowerStep(start, end, load[i].PowerKw), terms.LimitKw);
                }
            }
        }
    }

    public JsonTree ToJson() => new() { ["minutes"] = Minutes, ["most_kw"] = MostKw };
}
