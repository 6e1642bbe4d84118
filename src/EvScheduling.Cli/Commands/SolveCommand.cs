using System.CommandLine;
using System.Diagnostics;
using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Cli;

/// <summary>The commands that read a problem, solve it, and write the results.</summary>
internal sealed class SolveCommand : Command
{
    private const int LeastVehiclesToFreeMemory = 500_000;

    private static readonly MethodChoice[] AllMethods =
    [
        .. Enum.GetValues<Method>().Select(method => new MethodChoice(method)),
        MethodChoice.Refined,
    ];

    private readonly InputOptions _input = new();
    private readonly ObjectiveOptions _objective = new();
    private readonly SearchOptions _search = new();
    private readonly AssumptionOptions _assumptions = new();
    private readonly OutputOptions _output = new();
    private readonly ReadingOptions _reading = new();
    private readonly SolveMode _mode;
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancellation;

    public SolveCommand(SolveMode mode, string description, Terminal terminal, CancellationToken cancellation)
        : base(ChoiceOption<SolveMode>.NameOf(mode), description)
    {
        _mode = mode;
        _terminal = terminal;
        _cancellation = cancellation;

        // The help lists the options in this order.
        Option[] options =
        [
            .. _input.All,
            .. _objective.All,
            .. _search.All,
            .. _assumptions.All,
            .. _output.All,
            .. _reading.ForVehicles(_input.All),
        ];
        Array.ForEach(options, Options.Add);
        SetAction(Run);
    }

    /// <summary>
    /// Fewer unserved vehicles win, then a lower objective, then a bound, and then the method that ran later.
    /// </summary>
    private static Schedule BestOf(IEnumerable<Schedule> schedules) =>
        schedules
            .Reverse()
            .MinBy(schedule => (schedule.Metrics.Unserved, schedule.ObjectiveValue, schedule.LowerBound is null))!;

    private void Run(ParseResult parsed)
    {
        _output.Check(parsed, _input.All.GivenPaths(parsed));
        var input = Load(parsed);
        _terminal.WriteWarnings(input.Warnings);
        switch (_mode)
        {
            case SolveMode.Plan:
                var method = _search.ChosenMethod(parsed) ?? new MethodChoice(Method.Auto);
                WriteOne(parsed, input, SolveWith(method, parsed, input));
                break;
            case SolveMode.Replay:
                var replay = _search.UseReplay(parsed, input.Builder);
                WriteOne(parsed, input, Solve(replay, label: Name));
                break;
            case SolveMode.Compare:
                var schedules = Array.ConvertAll(AllMethods, each => SolveWith(each, parsed, input));
                WriteComparison(parsed, input, schedules);
                break;
        }
    }

    private LoadedInput Load(ParseResult parsed)
    {
        List<string> warnings = [];
        if (_search.ChosenMethod(parsed) is not null && _mode == SolveMode.Replay)
        {
            warnings.Add("--method is not used by replay, and nor is --refine.");
        }

        using var rehearsal = Rehearsal.StartIfItPays(_input.All.GivenPaths(parsed), _search.Threads(parsed), madeUp =>
            _objective.Apply(parsed, madeUp, warnings: [])
        );
        long started = Stopwatch.GetTimestamp();
        var builder = _input.Load(parsed, new FileLoader(parsed, _reading, warnings, _cancellation));
        double readSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;

        _objective.Apply(parsed, builder, warnings);
        _search.Apply(parsed, builder);
        _assumptions.Apply(parsed, builder);
        return new LoadedInput(builder, warnings, readSeconds);
    }

    private Schedule SolveWith(MethodChoice method, ParseResult parsed, LoadedInput input)
    {
        var builder = _search.UseMethod(method, parsed, input.Builder);
        return Solve(builder, label: method.Label);
    }

    private Schedule Solve(ScheduleBuilder builder, string label)
    {
        var schedule = _terminal.ShowsProgress
            ? ProgressBar.ShowDuring(_terminal.Error, label, bar => builder.WithProgress(bar).Solve(_cancellation))
            : builder.Solve(_cancellation);

        // The collector would keep what a large search has used, and writing the results would add to that.
        if (schedule.Assignments.Count >= LeastVehiclesToFreeMemory)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return schedule;
    }

    private void WriteOne(ParseResult parsed, LoadedInput input, Schedule schedule)
    {
        _terminal.WriteWarnings(schedule.Warnings.Distinct());
        var summary = input.Summarize(schedule);
        var report = new ReportOptions { Warnings = input.Warnings };
        WriteFiles(parsed, schedule, report, path => SummaryFile.Write(summary, path));
        _terminal.Output.Write(ResultText.Plan(summary, schedule));
        WritePower(parsed, schedule);
    }

    /// <summary>The schedules are in the order of <see cref="AllMethods"/>.</summary>
    private void WriteComparison(ParseResult parsed, LoadedInput input, Schedule[] schedules)
    {
        _terminal.WriteWarnings(schedules.SelectMany(schedule => schedule.Warnings).Distinct());
        var summaries = Array.ConvertAll(schedules, input.Summarize);
        var chosen = _search.ChosenMethod(parsed);
        var written = chosen is null ? BestOf(schedules) : schedules[Array.IndexOf(AllMethods, chosen.Value)];
        var report = new ReportOptions { Comparison = summaries, Warnings = input.Warnings };
        WriteFiles(parsed, written, report, path => SummaryFile.Write(summaries, path));
        _terminal.Output.Write(ResultText.Comparison(summaries, written));
        WritePower(parsed, written);
    }

    private void WriteFiles(ParseResult parsed, Schedule schedule, ReportOptions report, Action<string> writeSummary)
    {
        OutputOptions.Write(parsed.GetValue(_output.Plan), path => PlanFile.Write(schedule, path));
        OutputOptions.Write(parsed.GetValue(_output.Summary), writeSummary);
        OutputOptions.Write(parsed.GetValue(_output.Report), path => HtmlReport.Write(schedule, path, report));
    }

    private void WritePower(ParseResult parsed, Schedule schedule)
    {
        if (parsed.GetValue(_output.Power) is not { } powerPath)
        {
            return;
        }

        var plan = new PowerPlanBuilder(schedule).WithThreads(_search.Threads(parsed)).Solve(_cancellation);
        _terminal.WriteWarnings(plan.Warnings);
        OutputOptions.Write(powerPath, path => PowerFile.Write(plan, path));
        _terminal.Output.Write(PowerText.OfSchedule(plan));
    }

    /// <summary>A problem that lacks only its method, with the warnings and the time of reading it.</summary>
    private sealed record LoadedInput(ScheduleBuilder Builder, IReadOnlyList<string> Warnings, double ReadSeconds)
    {
        /// <summary>A schedule's summary, together with what only the reading knows.</summary>
        public PlanSummary Summarize(Schedule schedule)
        {
            var summary = PlanSummary.Of(schedule);
            var seconds = summary.Seconds with { Read = ReadSeconds };
            return summary with { Seconds = seconds, Warnings = [.. Warnings, .. summary.Warnings] };
        }
    }
}
