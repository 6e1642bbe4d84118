using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvScheduling.Optimization;

/// <summary>
/// The step rule of the ascent, which is proportional-integral control of each resource's excess use. The direction d
/// is the excess as a share of the supply, times the size of the multiplier, since good multipliers range over orders
/// of magnitude. Then level += step × d, and multiplier = max(0, level + damping × d). The proportional term damps
/// oscillation. Step and damping shrink as the ascent goes on.
/// </summary>
/// <remarks>
/// In a long queue a minute of charger time is worth as many minutes as vehicles wait for it. That is a high level
/// which changes slowly over time, and a vehicle's start follows its slope. Steps of that size in single slots would
/// drown the slope in noise. So the part of a level above one unit moves only by the excess smoothed over time.
/// </remarks>
/// <param name="multipliers">The multipliers to move.</param>
/// <param name="scales">The sizes of a known plan.</param>
/// <param name="vehicles">The number of vehicles. No resource is worth more than delaying all of them.</param>
/// <param name="stepsPerPass">The number of steps in a pass over the vehicles.</param>
/// <param name="workers">The threads.</param>
internal sealed class SubgradientSteps(
    Multipliers multipliers,
    PlanScales scales,
    int vehicles,
    int stepsPerPass,
    Workers workers
)
{
    private const double StepPerPass = 1;

    // The last steps are this share of the first.
    private const double LastStepShare = 0.02;
    private const double Damping = 0.2;

    // A greater excess, as a share of the supply, counts as no more than this.
    private const double MostRelativeExcess = 4;

    // This many units are added to a multiplier's size in the direction, so that one of 0 can grow.
    private const double SizeOffsetUnits = 0.5;

    // The part of a level above one unit moves by this share of the smoothed excess, once a pool has a level of a few.
    private const double HighLevelShare = 0.2;
    private const double SmoothFromUnits = 3;

    // The excess is smoothed over so many charges, times the root of the pool's highest level.
    private const double SmoothingCharges = 0.5;
    private const int SlotsPerChunk = 32_768;

    private int _summed;

    /// <summary>Moves the multipliers, given the ascent's progress from 0 to 1.</summary>
    public void Take(double progress)
    {
        double decay = Math.Pow(LastStepShare, progress);
        var grid = multipliers.Grid;
        var times = multipliers.Times;
        int poolsPerChunk = 1 + (SlotsPerChunk / grid.Count);
        workers.For(
            times.Count,
            poolsPerChunk,
            () => new double[grid.Count],
            (i, scratch) => MoveTime(times[i], decay, scratch)
        );
        double placeUnit = (1 + scales.MeanChargeMinutes) * scales.CostPerMinute;
        Move(
            multipliers.Places,
            new ResourceKind(placeUnit, LeastSupply: 1, HighFrom: double.MaxValue),
            decay,
            smoothed: []
        );
    }

    public void AddToAverage()
    {
        foreach (var resources in AllResources())
        {
            Simd.Add(resources.Sums, resources.Values);
        }

        _summed++;
    }

    /// <summary>
    /// Sets the multipliers to their average, or to the levels if time ran out before any was summed.
    /// </summary>
    public void SettleOnAverage()
    {
        foreach (var resources in AllResources())
        {
            Simd.Scale(_summed > 0 ? resources.Sums : resources.Levels, 1.0 / Math.Max(1, _summed), resources.Values);
            resources.Commit();
        }
    }

    // Exponential smoothing forwards and then backwards.
    private static void Smooth(Span<double> values, double slots)
    {
        double newShare = 1 - Math.Exp(-1 / slots);
        double mean = 0;
        for (int i = 0; i < values.Length; i++)
        {
            mean += newShare * (values[i] - mean);
            values[i] = mean;
        }

        for (int i = values.Length - 1; i >= 0; i--)
        {
            mean += newShare * (values[i] - mean);
            values[i] = mean;
        }
    }

    private IEnumerable<Resources> AllResources() => multipliers.Times.Prepend(multipliers.Places);

    private void MoveTime(PoolTime time, double decay, double[] smoothed)
    {
        var kind = new ResourceKind(scales.CostPerMinute, multipliers.Grid.SlotMinutes, HighFrom: scales.CostPerMinute);
        double highest = Simd.Greatest(time.Levels);
        bool isHigh = highest > SmoothFromUnits * kind.Unit;
        if (isHigh)
        {
            var excesses = smoothed.AsSpan().Vectors();
            for (int i = 0; i < excesses.Length; i++)
            {
                excesses[i] = RelativeExcess(time, i, kind);
            }

            Smooth(
                smoothed,
                SmoothingCharges * scales.MeanChargeMinutes / kind.LeastSupply * Math.Sqrt(highest / kind.Unit)
            );
        }

        Move(time, kind, decay, isHigh ? smoothed : []);
    }

    // The excess of a vector of resources. It is 0 for one that is free and not overused, since that cannot move.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> RelativeExcess(Resources resources, int vector, in ResourceKind kind)
    {
        const double RoundingShare = 1e-9;
        var supply = resources.Supply.AsSpan().Vectors()[vector];
        var use = resources.Use.AsSpan().Vectors()[vector];
        var excess = (use - supply) / Simd.Max(supply, new Vector<double>(kind.LeastSupply));
        var priced = resources.Levels.AsSpan().Vectors()[vector] + resources.Values.AsSpan().Vectors()[vector];
        var canMove =
            Vector.GreaterThan(priced, Vector<double>.Zero)
            | Vector.GreaterThan(excess, new Vector<double>(RoundingShare));
        return Vector.ConditionalSelect(canMove, excess, Vector<double>.Zero);
    }

    private void Move(Resources resources, in ResourceKind kind, double decay, Span<double> smoothed)
    {
        var levels = resources.Levels.AsSpan().Vectors();
        var values = resources.Values.AsSpan().Vectors();
        var smoothedExcesses = smoothed.Vectors();
        var mostExcess = new Vector<double>(MostRelativeExcess);
        var mostLevel = new Vector<double>(kind.Unit * vehicles);
        var offset = new Vector<double>(SizeOffsetUnits * kind.Unit);
        double step = decay * StepPerPass / stepsPerPass;
        double damping = decay * Damping;
        for (int i = 0; i < levels.Length; i++)
        {
            var low = Simd.Min(levels[i], new Vector<double>(kind.HighFrom));
            var direction = Simd.Min(RelativeExcess(resources, i, kind), mostExcess) * (low + offset);
            if (!smoothed.IsEmpty)
            {
                direction += Simd.Min(smoothedExcesses[i], mostExcess) * (levels[i] - low) * HighLevelShare;
            }

            levels[i] = Simd.Min(Simd.Max(levels[i] + (direction * step), Vector<double>.Zero), mostLevel);
            values[i] = Simd.Max(levels[i] + (direction * damping), Vector<double>.Zero);
        }

        resources.Commit();
    }

    /// <summary>The sizes that go with one kind of resource.</summary>
    /// <param name="Unit">The size of a typical multiplier.</param>
    /// <param name="LeastSupply">An excess counts as a share of this at least.</param>
    /// <param name="HighFrom">The level above which only the smoothed excess counts.</param>
    private readonly record struct ResourceKind(double Unit, double LeastSupply, double HighFrom);
}
