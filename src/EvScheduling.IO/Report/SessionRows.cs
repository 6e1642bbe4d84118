using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>The sessions that a power plan's page lists. Of too many, the short ones are kept first.</summary>
internal static class SessionRows
{
    private const int MostRows = 25_000;

    /// <summary>An id may grow sixfold when it is escaped, so a count of rows alone does not bound the size.</summary>
    private const int MostBytes = 4_500_000;

    /// <summary>The steps of all rows together. Where the rows are many, each gets fewer.</summary>
    private const int MostSteps = 200_000;

    private const int MostStepsInRow = 500;
    private const int Decimals = 2;
    private const double LeastShownKwh = 0.01;

    /// <summary>A row knows its site by the index in <paramref name="sites"/>.</summary>
    public static IEnumerable<object?[]> ToJson(IReadOnlyList<SitePlan> sites)
    {
        var kept = sites
            .SelectMany((site, index) => site.Sessions.Select(session => new Entry(index, session)))
            .OrderByDescending(entry => entry.Plan.ShortKwh)
            .ThenBy(entry => entry.Plan.Session.ArrivalMinute)
            .Take(MostRows)
            .ToList();
        int mostSteps = StepsInRow(kept);
        long bytes = 0;
        foreach (var entry in kept)
        {
            object?[] row = RowToJson(entry, mostSteps);
            bytes += JsonTreeWriter.CountBytes(row, JsonFormat.Complete);
            if (bytes > MostBytes)
            {
                yield break;
            }

            yield return row;
        }
    }

    /// <summary>Most sessions have few steps, which leaves more for the others than an equal share.</summary>
    private static int StepsInRow(List<Entry> entries)
    {
        int most = MostStepsInRow;
        while (entries.Sum(entry => Math.Min(most, entry.Plan.Power.Count)) > MostSteps)
        {
            most /= 2;
        }

        return most;
    }

    /// <summary>A list is shorter than an object. The page's power-data.js reads the values in this order.</summary>
    private static object?[] RowToJson(Entry entry, int mostSteps)
    {
        var plan = entry.Plan;
        var session = plan.Session;
        bool isAveraged = plan.Power.Count > mostSteps;
        var steps = isAveraged ? Averaged(plan.Power, mostSteps) : plan.Power;

        // A session that is short by a little must not seem to be full.
        double shortKwh = plan.ShortKwh > 0 ? Math.Max(LeastShownKwh, Rounded(plan.ShortKwh)) : 0;
        return
        [
            ReportTexts.Name(session.Id),
            entry.Site,
            Rounded(session.ArrivalMinute),
            Rounded(session.DepartureMinute),
            Rounded(plan.AskedKwh),
            Rounded(plan.DeliveredKwh),
            shortKwh,
            Rounded(session.MaxPowerKw),
            Rounded(plan.Bill),
            isAveraged ? 1 : 0,
            steps.Select(step => StepToJson(step, session.ArrivalMinute)).ToArray(),
            .. plan.ChargerId is null ? [] : HoldToJson(plan),
        ];
    }

    private static object?[] HoldToJson(SessionPlan plan) =>
        [ReportTexts.Name(plan.ChargerId), Rounded(plan.PlugInMinute), Rounded(plan.UnplugMinute)];

    /// <summary>Joins runs of steps, each into one step of the same energy.</summary>
    private static IEnumerable<PowerStep> Averaged(IReadOnlyList<PowerStep> steps, int mostSteps)
    {
        int runLength = (int)Math.Ceiling((double)steps.Count / mostSteps);
        foreach (var run in steps.Chunk(runLength))
        {
            double start = run[0].StartMinute;
            double end = run[^1].EndMinute;
            double kwMinutes = run.Sum(step => step.PowerKw * (step.EndMinute - step.StartMinute));
            yield return new PowerStep(start, end, kwMinutes / (end - start));
        }
    }

    /// <summary>Minutes since the arrival are shorter numbers than those of the plan.</summary>
    private static double[] StepToJson(PowerStep step, double arrival) =>
        [Rounded(step.StartMinute - arrival), Rounded(step.EndMinute - arrival), Rounded(step.PowerKw)];

    private static double Rounded(double value) => Math.Round(value, Decimals);

    private readonly record struct Entry(int Site, SessionPlan Plan);
}
