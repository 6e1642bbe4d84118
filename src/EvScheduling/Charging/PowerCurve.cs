using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>
/// A checked charge curve, made ready for integration. The time to charge is the capacity times the integral of
/// 1 / power over the state of charge. Where power is linear from p to q over a width w, that is w × ln(q / p) / (q −
/// p).
/// </summary>
internal sealed class PowerCurve
{
    // A vehicle may arrive emptier than its curve was checked for, so no power is quite 0. This is a share of the peak.
    private const double LeastPowerShare = 1e-6;

    // A fine segment's relative change of power, times its width, is at most this. Then the mean power over each stands
    // for the curve well enough that times under a site limit are right to about a thousandth.
    private const double MostFineChange = 0.006;

    // Under this relative change, the logarithm loses its digits, and the mean power is as good.
    private const double LeastChangeForLogarithm = 1e-6;

    // States of charge beyond 0 and 1 occur where a vehicle's energy or range is given directly.
    private const double Beyond = 1e30;

    public PowerCurve(ChargeCurve curve)
    {
        Peak = Math.Max(Faults.Smallest, curve.Points.Max(point => point.Power));
        CurvePoint[] points =
        [
            .. curve.Points.Select(point => point with { Power = Math.Max(point.Power, LeastPowerShare * Peak) }),
        ];
        CurvePoint[] extended =
        [
            points[0] with
            {
                StateOfCharge = -Beyond,
            },
            .. points,
            points[^1] with
            {
                StateOfCharge = Beyond,
            },
        ];
        Segments = [.. extended.Zip(extended.Skip(1), (from, to) => new Segment(from, to))];
        FineSegments = [.. Segments.SelectMany(Subdivide)];
    }

    public double Peak { get; }

    /// <summary>The curve in segments over each of which the power changes little.</summary>
    public Segment[] FineSegments { get; }

    private Segment[] Segments { get; }

    /// <summary>The integral of 1 / power between two states of charge, where the power is held under a cap.</summary>
    public double Integrate(double from, double to, double cap)
    {
        double integral = 0;
        foreach (ref readonly var segment in Segments.AsSpan())
        {
            if (segment.To > from)
            {
                integral += segment.Integrate(Doubles.Max(from, segment.From), Doubles.Min(to, segment.To), cap);
                if (segment.To >= to)
                {
                    break;
                }
            }
        }

        return integral;
    }

    /// <summary>The least power between two states of charge.</summary>
    public double LeastPower(double from, double to) =>
        Segments
            .Where(segment => segment.To >= from && segment.From <= Math.Max(from, to))
            .Min(segment =>
                Math.Min(segment.PowerAt(Math.Max(from, segment.From)), segment.PowerAt(Math.Min(to, segment.To)))
            );

    private static IEnumerable<Segment> Subdivide(Segment whole)
    {
        double first = whole.PowerAt(whole.From);
        double last = whole.PowerAt(whole.To);
        if (first == last)
        {
            return [whole];
        }

        double relativeChange = Math.Abs(last - first) / ((first + last) / 2);
        int parts = (int)Math.Ceiling(Math.Sqrt(relativeChange * (whole.To - whole.From) / MostFineChange));
        CurvePoint PointAt(int part)
        {
            double stateOfCharge = part == parts ? whole.To : whole.From + ((whole.To - whole.From) * part / parts);
            return new CurvePoint(stateOfCharge, whole.PowerAt(stateOfCharge));
        }

        return Enumerable.Range(0, parts).Select(part => new Segment(PointAt(part), PointAt(part + 1)));
    }

    /// <summary>A range of states of charge over which the power is linear.</summary>
    internal readonly struct Segment
    {
        private readonly double _firstPower;
        private readonly double _slope;
        private readonly double _wholeIntegral;

        public Segment(CurvePoint from, CurvePoint to)
        {
            From = from.StateOfCharge;
            To = to.StateOfCharge;
            _firstPower = from.Power;
            _slope = (to.Power - from.Power) / (To - From);
            _wholeIntegral = IntegrateLinear(To - From, from.Power, to.Power);
        }

        public double From { get; }

        public double To { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double PowerAt(double stateOfCharge) => _firstPower + (_slope * (stateOfCharge - From));

        /// <summary>
        /// Whether the cap is what limits the power all the way between two states of charge in the segment.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsCapped(double from, double to, double cap) => Doubles.Min(PowerAt(from), PowerAt(to)) >= cap;

        /// <summary>The integral of 1 / power between two states of charge in the segment, under a cap.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Integrate(double from, double to, double cap)
        {
            double low = Doubles.Min(PowerAt(from), PowerAt(to));
            double high = Doubles.Max(PowerAt(from), PowerAt(to));
            double width = to - from;
            if (low >= cap)
            {
                return width / cap;
            }

            if (high <= cap)
            {
                return from == From && to == To ? _wholeIntegral : IntegrateLinear(width, low, high);
            }

            double widthUnderCap = width * (cap - low) / (high - low);
            return IntegrateLinear(widthUnderCap, low, cap) + ((width - widthUnderCap) / cap);
        }

        private static double IntegrateLinear(double width, double first, double last)
        {
            double change = last - first;
            bool isFlat = Math.Abs(change) < LeastChangeForLogarithm * first;
            return isFlat ? 2 * width / (first + last) : width * Math.Log(last / first) / change;
        }
    }
}
