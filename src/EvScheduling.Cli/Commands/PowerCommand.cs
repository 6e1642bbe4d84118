using System.CommandLine;
using System.Diagnostics;
using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Cli;

/// <summary>The command that reads sessions, plans their power, and writes the results.</summary>
internal sealed class PowerCommand : Command
{
    private readonly PowerInputOptions _input = new();
    private readonly SiteOptions _site = new();
    private readonly PowerGoalOptions _goal = new();
    private readonly PowerOutputOptions _output = new();
    private readonly ReadingOptions _reading = new();
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancellation;

    public PowerCommand(Terminal terminal, CancellationToken cancellation)
        : base("power", "Plan how fast vehicles charge that stand at their chargers.")
    {
        _terminal = terminal;
        _cancellation = cancellation;

        // The help lists the options in this order.
        Option[] options =
        [
            .. _input.All,
            .. _site.All,
            .. _goal.All,
            .. _output.All,
            .. _reading.ForSessions(_input.All),
        ];
        Array.ForEach(options, Options.Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        _output.Check(parsed, _input.All.GivenPaths(parsed));
        List<string> readWarnings = [];
        long started = Stopwatch.GetTimestamp();
        var builder = _input.Load(parsed, new FileLoader(parsed, _reading, readWarnings, _cancellation));
        double readSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        _terminal.WriteWarnings(readWarnings);

        _site.Apply(parsed, builder);
        _goal.Apply(parsed, builder);
        _output.Apply(parsed, builder);
        var plan = builder.Solve(_cancellation);
        _terminal.WriteWarnings(plan.Warnings);

        var ocppWarnings = WritePayloads(parsed, plan);
        var summary = PowerSummary.Of(plan);
        summary = summary with
        {
            Seconds = summary.Seconds with { Read = readSeconds },
            Warnings = [.. readWarnings, .. plan.Warnings, .. ocppWarnings],
        };
        OutputOptions.Write(parsed.GetValue(_output.Profile), path => PowerFile.Write(plan, path));
        OutputOptions.Write(parsed.GetValue(_output.SiteFlows), path => SiteFlowFile.Write(plan, path));
        OutputOptions.Write(parsed.GetValue(_output.Summary), path => SummaryFile.Write(summary, path));
        var report = new ReportOptions { Warnings = [.. readWarnings, .. ocppWarnings] };
        OutputOptions.Write(parsed.GetValue(_output.Report), path => PowerReport.Write(plan, path, report));
        _terminal.Output.Write(PowerText.Plan(summary, plan.Sites.Count));
    }

    /// <summary>Writes the OCPP folder, if it was asked for, and returns its warnings.</summary>
    private List<string> WritePayloads(ParseResult parsed, PowerPlan plan)
    {
        List<string> warnings = [];
        void Write(string folder) =>
            warnings.AddRange(OcppFolder.Write(plan, folder, _output.Version(parsed)).Warnings);
        OutputOptions.Write(parsed.GetValue(_output.Ocpp), Write);
        _terminal.WriteWarnings(warnings);
        return warnings;
    }
}
