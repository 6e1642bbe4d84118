using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using EvScheduling.Benchmarks;

switch (args)
{
    case ["quality", string folder]:
        QualityStudy.Run(folder);
        return 0;
    case ["refinement"]:
        RefinementStudy.Run();
        return 0;
    case ["references"]:
        ReferenceStudy.Run();
        return 0;
    case ["peers", .. string[] tools]:
        PeerStudy.Run(tools);
        return 0;
    case ["region", string tool]:
        RegionStudy.Run(tool);
        return 0;
    case ["stations", string tool]:
        StationsStudy.Run(tool);
        return 0;
    case ["scale"]:
        ScaleStudy.Run();
        return 0;
    case ["scale", string task, string size]:
        ScaleStudy.RunOne(task, size);
        return 0;
    case ["release", string releasedTool, string tool, .. string[] filter]:
        ReleaseStudy.Run(releasedTool, tool, string.Join(' ', filter));
        return 0;
    case ["own-objective"]:
        OwnObjectiveStudy.Run();
        return 0;
    case ["real-charging"]:
        RealChargingStudy.Run();
        return 0;
    case ["replay"]:
        ReplayStudy.Run();
        return 0;
    case ["durability"]:
        await DurabilityStudy.RunAsync();
        return 0;
    case ["power"]:
        PowerStudy.Run();
        return 0;
    case ["sites"]:
        SiteStudy.Run();
        return 0;
    case ["online"]:
        OnlineStudy.Run();
        return 0;
    case ["sessions"]:
        SessionStudy.Run();
        return 0;
    case ["dispatch"]:
        DispatchStudy.Run();
        return 0;
    case [['-', ..], ..]:
        // Each run takes from milliseconds to minutes, so a few whole ones are measured. In process, a build switch
        // holds for them too.
        var job = Job.Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(2), logOutput: false));
        var config = DefaultConfig
            .Instance.AddDiagnoser(MemoryDiagnoser.Default)
            .AddJob(job.WithStrategy(RunStrategy.Throughput).WithWarmupCount(1).WithIterationCount(3).AsDefault());
        return BenchmarkSwitcher
            .FromAssembly(typeof(Inputs).Assembly)
            .Run(args, config)
            .Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success))
            ? 1
            : 0;
    default:
        Console.Error.WriteLine(
            "Give --filter PATTERN for the BenchmarkDotNet suites, or a study: quality FOLDER, refinement, references, "
                + "scale, dispatch, own-objective, real-charging, sessions, power, sites, online, replay, durability, "
                + "peers [TOOL.dll…], region TOOL.dll, stations TOOL.dll, or release OLD.dll NEW.dll [NAME]."
        );
        return 2;
}
