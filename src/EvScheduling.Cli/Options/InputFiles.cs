using System.CommandLine;

namespace EvScheduling.Cli;

/// <summary>What the commands' options for input files have in common.</summary>
internal static class InputFiles
{
    public static Option<string> Prices() =>
        new("--prices") { HelpName = "FILE", Description = "The price of a kWh over time, as CSV." };

    /// <summary>The paths that were given to the options that name files.</summary>
    public static IEnumerable<string> GivenPaths(this Option[] inputs, ParseResult parsed) =>
        inputs.OfType<Option<string>>().Select(parsed.GetValue).OfType<string>();
}
