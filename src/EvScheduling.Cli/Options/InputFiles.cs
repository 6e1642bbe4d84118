using System.CommandLine;

namespace EvScheduling.Cli;

/// <summary>What the commands' options for input files have in common.</summary>
internal static class InputFiles
{
    public static Option<string> Named(string name, string description) =>
        new(name) { HelpName = "FILE", Description = description };

    public static Option<string> Prices() => Named("--prices", "The price of a kWh over time, as CSV.");

    public static Option<string> VehicleModels() =>
        Named("--vehicle-models", "Open EV Data's JSON, whose entries the column 'model' names.");

    /// <summary>The paths that were given to the options that name files.</summary>
    public static IEnumerable<string> GivenPaths(this Option[] inputs, ParseResult parsed) =>
        inputs.OfType<Option<string>>().Select(parsed.GetValue).OfType<string>();
}
