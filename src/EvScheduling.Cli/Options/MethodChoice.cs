namespace EvScheduling.Cli;

/// <summary>What --method and --refine ask for together.</summary>
internal readonly record struct MethodChoice(Method Method, bool IsRefined = false)
{
    public static MethodChoice Refined => new(Method.ClusteredGenetic, IsRefined: true);

    public string Label => ChoiceOption<Method>.NameOf(Method) + (IsRefined ? "-refined" : "");
}
