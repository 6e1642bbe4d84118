namespace EvScheduling.Optimization;

/// <summary>
/// The progress of a cooling schedule. It goes by rounds, which is repeatable. Only when the rounds left would overrun
/// its share of the time limit does it take longer strides, so that the search ends cold instead of being cut off hot.
/// </summary>
internal sealed class Pace(OptimizationContext context, int rounds, double timeShare = 1)
{
    // The first rounds are slow while code is compiled, and say little about the rest.
    private const double TrustAfterShare = 0.2;
    private const double Finished = 1 - 1e-9;

    private readonly double _startedSeconds = context.Elapsed.TotalSeconds;
    private double _progress;
    private int _roundsDone;

    /// <summary>The progress, from 0 to 1, at which to run the next round, or null when the schedule is over.</summary>
    public double? Next()
    {
        if (_progress >= Finished || context.HasUsed(timeShare))
        {
            return null;
        }

        double stride = 1.0 / Math.Max(1, rounds);
        double strideInTime = StrideToEndInTime();
        if (strideInTime > stride)
        {
            stride = strideInTime;
            context.WasShortOfTime = true;
        }

        _progress += stride;
        _roundsDone++;
        return Math.Min(1, _progress);
    }

    // It is 0 where there is no limit, or nothing to judge by yet.
    private double StrideToEndInTime()
    {
        if (context.TimeLimit is not { } limit || _roundsDone == 0)
        {
            return 0;
        }

        double allowedSeconds = (limit.TotalSeconds * timeShare) - _startedSeconds;
        double usedSeconds = context.Elapsed.TotalSeconds - _startedSeconds;
        if (usedSeconds <= TrustAfterShare * allowedSeconds)
        {
            return 0;
        }

        double roundsLeft = (allowedSeconds - usedSeconds) / (usedSeconds / _roundsDone);
        return (1 - _progress) / Math.Max(1, roundsLeft - 1);
    }
}
