#if GENETICSHARP
using EvScheduling.GeneticSharp;
#endif

namespace EvScheduling.Benchmarks;

/// <summary>Every method, with its default settings.</summary>
internal static class Methods
{
    public static IReadOnlyList<Func<ScheduleBuilder, ScheduleBuilder>> BuiltIn { get; } =
    [
        builder => builder.UseNearest(),
        builder => builder.UseEarliestFinish(),
        builder => builder.UseGenetic(),
        builder => builder.UseClusteredGenetic(),
        builder => builder.UseRefinedClusteredGenetic(),
        builder => builder.UseAuto(),
    ];

#if GENETICSHARP
    public static IReadOnlyList<Func<ScheduleBuilder, ScheduleBuilder>> OnGeneticSharp { get; } =
    [builder => builder.UseGeneticSharp(), builder => builder.UseClusteredGeneticSharp()];
#else
    public static IReadOnlyList<Func<ScheduleBuilder, ScheduleBuilder>> OnGeneticSharp { get; } = [];
#endif

    /// <summary>The time of clustering and search, without routing, which all methods share.</summary>
    public static double Seconds(this Schedule schedule) =>
        (schedule.Timings.Clustering + schedule.Timings.Solving).TotalSeconds;

    public static double Median(this IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.Median(values);
}
