using System.CommandLine;

namespace EvScheduling.Cli;

/// <summary>The options that choose the method, and say how much work it may do.</summary>
internal sealed class SearchOptions
{
    private const double DefaultEffort = 1;
    private const double LeastEffort = 0.001;
    private const double MostEffort = 10_000;

    private readonly ChoiceOption<Method> _method = new("--method")
    {
        Description = "Default: auto. In compare, the plan that is written; default: the best.",
    };
    private readonly ChoiceOption<QueueOrder> _queue = new("--queue")
    {
        Description = "With planned, the plan also chooses each charger and turn. Default: arrival.",
    };
    private readonly NumberOption<int> _seed = new("--seed", int.MinValue, int.MaxValue)
    {
        Description = "Default: 0.",
    };
    private readonly NumberOption<double> _timeLimit = new("--time-limit", least: 0, Quantity.Largest)
    {
        HelpName = "SECONDS",
        Description = "Ends each search with its best plan so far.",
    };
    private readonly NumberOption<double> _effort = new("--effort", LeastEffort, MostEffort)
    {
        Description = "Scales the work of auto and replay. Default: 1.",
    };
    private readonly NumberOption<double> _gap = new("--gap", least: 0, most: 1)
    {
        HelpName = "SHARE",
        Description = "Auto stops this near its lower bound; 0.01 is 1%. Default: 0.0001, or 0 on balance.",
    };
    private readonly Option<bool> _noPricing = new("--no-pricing")
    {
        Description = "In replay, do not price charger time for the requests still to come.",
    };
    private readonly Option<bool> _refine = new("--refine")
    {
        Description = "Clustered-genetic, which it implies, goes on to improve single vehicles.",
    };
    private readonly NumberOption<int> _groupSize = new("--group-size", least: 1, int.MaxValue)
    {
        Description = "Vehicles per group in clustered-genetic. Default: from the charger counts.",
    };
    private readonly NumberOption<int> _threads = new("--threads", least: 1, int.MaxValue)
    {
        Description = "Default: one per core.",
    };

    public Option[] All =>
        [_method, _queue, _seed, _timeLimit, _effort, _gap, _noPricing, _refine, _groupSize, _threads];

    public MethodChoice? ChosenMethod(ParseResult parsed)
    {
        var method = parsed.GetValue(_method);
        if (!parsed.GetValue(_refine))
        {
            return method is null ? null : new MethodChoice(method.Value);
        }

        return method is null or Method.ClusteredGenetic
            ? MethodChoice.Refined
            : throw new InvalidInputException("options", "--refine goes only with --method clustered-genetic");
    }

    public int Threads(ParseResult parsed) => parsed.GetValue(_threads) ?? Environment.ProcessorCount;

    /// <summary>Sets what holds for every method.</summary>
    public void Apply(ParseResult parsed, ScheduleBuilder builder)
    {
        builder.WithSeed(parsed.GetValue(_seed) ?? 0);
        builder.WithThreads(Threads(parsed));
        builder.WithQueueOrder(parsed.GetValue(_queue) ?? QueueOrder.Arrival);
        if (parsed.GetValue(_gap) is { } gap)
        {
            builder.WithGap(gap);
        }

        if (parsed.GetValue(_timeLimit) is { } seconds)
        {
            builder.WithTimeLimit(TimeSpan.FromSeconds(seconds));
        }
    }

    public ScheduleBuilder UseMethod(MethodChoice method, ParseResult parsed, ScheduleBuilder builder) =>
        method.Method switch
        {
            _ when method.IsRefined => builder.UseRefinedClusteredGenetic(groupSize: parsed.GetValue(_groupSize)),
            Method.Nearest => builder.UseNearest(),
            Method.EarliestFinish => builder.UseEarliestFinish(),
            Method.Genetic => builder.UseGenetic(),
            Method.ClusteredGenetic => builder.UseClusteredGenetic(groupSize: parsed.GetValue(_groupSize)),
            Method.Auto => builder.UseAuto(Effort(parsed)),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    public ScheduleBuilder UseReplay(ParseResult parsed, ScheduleBuilder builder) =>
        parsed.GetValue(_noPricing)
            ? builder.UseReplayWithoutPricing(Effort(parsed))
            : builder.UseReplay(Effort(parsed));

    private double Effort(ParseResult parsed) => parsed.GetValue(_effort) ?? DefaultEffort;
}
