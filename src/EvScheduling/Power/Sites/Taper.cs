namespace EvScheduling.Power;

/// <summary>A charge curve as a power plan reads it: the most kW at each level of energy. It is immutable.</summary>
internal sealed class Taper
{
    /// <summary>
    /// A plan on a curve changes its power at least this often, and loses little against the curve itself.
    /// </summary>
    public const double StepMinutes = 15;

    private const double RoundingKw = 1e-9;

    private readonly (double Kwh, double Kw)[] _points;

    public Taper(ChargeCurve curveInKw, double capacityKwh)
        : this([.. curveInKw.Points.Select(point => (point.StateOfCharge * capacityKwh, point.Power))]) { }

    private Taper((double Kwh, double Kw)[] points) => _points = points;

    /// <summary>The highest curve under this one that never rises, and so holds at any lower level too.</summary>
    public Taper NeverRising()
    {
        var points = _points.ToArray();
        for (int i = 1; i < points.Length; i++)
        {
            points[i].Kw = Math.Min(points[i].Kw, points[i - 1].Kw);
        }

        return new Taper(points);
    }

    /// <summary>The most energy from a level on, at one power that the curve takes all the way.</summary>
    public double MostKwh(double levelKwh, double hours)
    {
        var from = (Kwh: levelKwh, Kw: KwAt(levelKwh));
        double leastKw = from.Kw;
        foreach (var point in _points)
        {
            if (point.Kwh <= levelKwh)
            {
                continue;
            }

            // On a falling piece, this is where the power meets the curve just as the time ends.
            double slope = Math.Min(0, (point.Kw - from.Kw) / (point.Kwh - from.Kwh));
            double meetingKw = (from.Kw + (slope * (levelKwh - from.Kwh))) / (1 - (slope * hours));
            double kwh = Math.Min(leastKw, meetingKw) * hours;
            if (levelKwh + kwh <= point.Kwh)
            {
                return kwh;
            }

            leastKw = Math.Min(leastKw, point.Kw);
            from = point;
        }

        return leastKw * hours;
    }

    /// <summary>
    /// Charges in steps, as fast as it can, until a level or for so many minutes. It returns what it has reached.
    /// </summary>
    public (double Kwh, double Minutes) Charge(double levelKwh, double mostKw, double untilKwh, double mostMinutes)
    {
        const double LeastKwh = 1e-9;
        double minutes = 0;
        while (minutes < mostMinutes && levelKwh < untilKwh)
        {
            double hours = Math.Min(StepMinutes, mostMinutes - minutes) / Units.MinutesPerHour;
            double kwh = Math.Min(mostKw * hours, MostKwh(levelKwh, hours));
            if (kwh < LeastKwh)
            {
                break;
            }

            minutes += Math.Min(1, (untilKwh - levelKwh) / kwh) * hours * Units.MinutesPerHour;
            levelKwh = Math.Min(untilKwh, levelKwh + kwh);
        }

        return (levelKwh, minutes);
    }

    /// <summary>
    /// Straight lines whose lowest, between two levels, is the least concave curve that is nowhere under this one. For
    /// a curve that is concave there, they are exact.
    /// </summary>
    public IEnumerable<(double KwAtZero, double Slope)> LinesAbove(double fromKwh, double toKwh)
    {
        // A slope that is only a rounding error would upset a solver's scaling.
        static double Slope((double Kwh, double Kw) from, (double Kwh, double Kw) to) =>
            Math.Abs(to.Kw - from.Kw) < RoundingKw ? 0 : (to.Kw - from.Kw) / (to.Kwh - from.Kwh);

        List<(double Kwh, double Kw)> hull = [(fromKwh, KwAt(fromKwh))];
        var later = _points.Where(point => point.Kwh < toKwh).Append((Kwh: toKwh, Kw: KwAt(toKwh)));
        foreach (var point in later.Where(point => point.Kwh > fromKwh + Faults.Smallest))
        {
            while (hull is [.., var before, var last] && Slope(before, last) <= Slope(before, point))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(point);
        }

        return hull.Zip(hull.Skip(1), (from, to) => (from.Kw - (Slope(from, to) * from.Kwh), Slope(from, to)));
    }

    private double KwAt(double levelKwh)
    {
        int next = 0;
        while (next < _points.Length && _points[next].Kwh <= levelKwh)
        {
            next++;
        }

        var from = _points[Math.Max(0, next - 1)];
        var to = _points[Math.Min(next, _points.Length - 1)];
        return to.Kwh > from.Kwh ? double.Lerp(from.Kw, to.Kw, (levelKwh - from.Kwh) / (to.Kwh - from.Kwh)) : from.Kw;
    }
}
