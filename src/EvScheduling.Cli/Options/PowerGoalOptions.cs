using System.CommandLine;
using EvScheduling.Power;

namespace EvScheduling.Cli;

/// <summary>The options that say what a power plan aims at, and how it is made.</summary>
internal sealed class PowerGoalOptions
{
    private readonly ChoiceOption<PowerGoal> _goal = new("--goal")
    {
        Description = "Default: cost with prices or a demand charge; else flat, or soonest if online under a limit.",
    };
    private readonly NumberOption<double> _slot = new("--slot-minutes", Quantity.SmallestDivisor, Quantity.Largest)
    {
        Description = "Lets power change only at multiples of so many minutes.",
    };
    private readonly Option<bool> _online = new("--online")
    {
        Description = "Plan again at each arrival, with no sight of later ones.",
    };
    private readonly NumberOption<int> _threads = new("--threads", least: 1, int.MaxValue)
    {
        Description = "The most sites to plan side by side. Default: one per core.",
    };

    public Option[] All => [_goal, _slot, _online, _threads];

    public void Apply(ParseResult parsed, PowerPlanBuilder builder)
    {
        builder.Online(parsed.GetValue(_online));
        builder.WithThreads(parsed.GetValue(_threads) ?? Environment.ProcessorCount);
        if (parsed.GetValue(_goal) is { } goal)
        {
            builder.WithGoal(goal);
        }

        if (parsed.GetValue(_slot) is { } minutes)
        {
            builder.WithSlots(minutes);
        }
    }
}
