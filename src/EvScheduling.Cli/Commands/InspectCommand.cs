using System.CommandLine;
using System.Text.RegularExpressions;
using EvScheduling.IO;

namespace EvScheduling.Cli;

/// <summary>The command that tells what is read from one file, with no plan.</summary>
internal sealed partial class InspectCommand : Command
{
    private const double LeastKw = 0.1;
    private const double MostKw = 10_000;

    private readonly Argument<string> _file = new("FILE") { Description = "Any file that the other commands read." };
    private readonly ChoiceOption<FileKind> _kind = new("--as")
    {
        Description = "What the file holds. Default: what fits best.",
    };
    private readonly NumberOption<double> _maxPower = new("--max-power", LeastKw, MostKw)
    {
        HelpName = "KW",
        Description = "The maximum power of the sessions that have none in their file.",
    };
    private readonly ReadingOptions _reading = new();
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancellation;

    public InspectCommand(Terminal terminal, CancellationToken cancellation)
        : base("inspect", "Tell what is read from a file, with every warning.")
    {
        _terminal = terminal;
        _cancellation = cancellation;
        Arguments.Add(_file);
        Option[] options = [_kind, _maxPower, .. _reading.ForAnyFile()];
        Array.ForEach(options, Options.Add);
        SetAction(Run);
    }

    private static string NameOf(FileKind kind) => ChoiceOption<FileKind>.NameOf(kind);

    // A kind whose header fitted has faults in cells, and those are what the user needs to see.
    private static bool IsInCells(InvalidInputException failure) =>
        failure.Errors.Any(error => error.Item.Contains(", column '", StringComparison.Ordinal));

    private static bool AsksForChoice(InvalidInputException failure) =>
        failure.Message.Contains("one with", StringComparison.Ordinal)
        || failure.Message.Contains("one of them with", StringComparison.Ordinal);

    private static bool IsOfAnotherKind(InvalidInputException failure) => OtherKind().IsMatch(failure.Errors[0].Cause);

    // The columns that a header lacks, if it has any that are needed.
    private static int Lacking(InvalidInputException failure) =>
        failure.Errors[0].Cause is var cause && cause.StartsWith("the header lacks", StringComparison.Ordinal)
            ? cause.Split(';')[0].Count(c => c == ',')
            : int.MaxValue;

    [GeneratedRegex("^(the header lacks|no header|it holds (JSON|XML|PBF|a table|no|neither)|it is (no|neither))")]
    private static partial Regex OtherKind();

    private static InvalidInputException NothingFits(string path, Dictionary<FileKind, InvalidInputException> failures)
    {
        if (failures.Values.DistinctBy(failure => failure.Message).Count() == 1)
        {
            return failures.Values.First();
        }

        // The kind whose header fitted has gone furthest, and its error is the one to mend.
        var fitted = failures.Values.FirstOrDefault(IsInCells)
            ?? failures.Values.FirstOrDefault(AsksForChoice)
            ?? failures.Values.FirstOrDefault(failure => !IsOfAnotherKind(failure));
        var nearest = failures.MinBy(each => Lacking(each.Value));
        return fitted
            ?? new InvalidInputException(
                $"{path} as {NameOf(nearest.Key)}",
                $"{nearest.Value.Errors[0].Cause}. It fits no other kind either; --as KIND tells what one lacks"
            );
    }

    private void Run(ParseResult parsed)
    {
        string path = parsed.GetValue(_file)!;
        List<Inspection> fits = [];
        Dictionary<FileKind, InvalidInputException> failures = [];
        foreach (var kind in KindsToTry(parsed))
        {
            var options = OptionsFor(kind, parsed);
            try
            {
                fits.Add(Inspection.Of(kind, path, options, _cancellation));
            }
            catch (InvalidInputException failure)
            {
                failures[kind] = failure;
            }
        }

        bool IsNamed(Inspection fit) =>
            Path.GetFileName(path).Contains(NameOf(fit.Kind).TrimEnd('s'), StringComparison.OrdinalIgnoreCase);
        var ranked = fits.OrderByDescending(fit => fit.Columns.Count).ThenByDescending(IsNamed);
        var best = ranked.FirstOrDefault() ?? throw NothingFits(path, failures);

        // A map may hold both stations and roads, whereas a table holds one thing.
        List<Inspection> shown = best.Columns.Count == 0 ? fits : [best];
        _terminal.Output.Write(string.Join('\n', shown.Select(fit => fit.Text)));
        _terminal.WriteWarnings(shown.SelectMany(fit => fit.Warnings));

        var equals = fits.Except(shown).Where(fit => fit.Columns.Count == best.Columns.Count).Select(fit => fit.Kind);
        var faulty = failures.Keys.Where(kind => IsInCells(failures[kind]));
        var others = equals.Concat(faulty).Select(NameOf);
        _terminal.WriteWarnings(others.Select(kind => $"{path}: Its header also fits {kind}; try --as {kind}."));
    }

    private ReadOptions OptionsFor(FileKind kind, ParseResult parsed) =>
        _reading.For($"--{NameOf(kind)}", parsed) with
        {
            MaxPowerKw = parsed.GetValue(_maxPower),
        };

    // An option such as --vehicle-column tells the kind as well as --as does.
    private FileKind[] KindsToTry(ParseResult parsed)
    {
        if (parsed.GetValue(_kind) is { } given)
        {
            return [given];
        }

        var all = Enum.GetValues<FileKind>();
        var withColumns = Array.FindAll(all, kind => OptionsFor(kind, parsed).Columns is not null);
        return withColumns.Length > 0 ? withColumns : all;
    }
}
