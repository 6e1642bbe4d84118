namespace EvScheduling.Power;

/// <summary>
/// The power of the vehicles that keep their plans while another is planned. In each interval each counts with the most
/// that it draws there.
/// </summary>
internal sealed class Background(TimeGrid grid)
{
    /// <summary>By interval.</summary>
    public double[] SiteKw { get; } = new double[grid.Count];

    /// <summary>A row of intervals for each of the wiring's limits.</summary>
    public double[] LimitKw { get; } = new double[grid.Site.Wiring.LimitKw.Length * grid.Count];

    public void Add(ReadOnlySpan<PowerStep> steps, Connection connection)
    {
        double[] bounds = grid.Bounds;
        int t = 0;
        double mostKw = 0;
        foreach (var step in steps)
        {
            while (t < SiteKw.Length && bounds[t] < step.EndMinute)
            {
                mostKw = bounds[t + 1] > step.StartMinute ? Doubles.Max(mostKw, step.PowerKw) : mostKw;
                if (bounds[t + 1] > step.EndMinute)
                {
                    break;
                }

                Add(t++, mostKw, connection);
                mostKw = 0;
            }
        }

        Add(t, mostKw, connection);
    }

    private void Add(int interval, double kw, Connection connection)
    {
        if (kw == 0)
        {
            return;
        }

        SiteKw[interval] += kw;
        foreach (var (limit, share) in connection.Shares)
        {
            LimitKw[(limit * SiteKw.Length) + interval] += share * kw;
        }
    }
}
