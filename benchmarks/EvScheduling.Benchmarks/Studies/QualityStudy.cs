using EvScheduling.Scenarios;
using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace EvScheduling.Benchmarks;

/// <summary>
/// Every method in the paper's city, over ten seeds a size. A seed draws the vehicles and drives the search.
/// </summary>
internal static class QualityStudy
{
    private const int Seeds = 10,
        MostVehiclesOnGeneticSharp = 1000;

    private static readonly string[] Columns =
    [
        "vehicles",
        "method",
        "objective",
        "objective_sd",
        "f1",
        "f2",
        "mean_total_min",
        "seconds",
    ];

    private static readonly string[] Colours =
    [
        "#8a94a1",
        "#c9a227",
        "#d9622b",
        "#2f74c9",
        "#259c7b",
        "#d1498a",
        "#9b59c4",
        "#5c4033",
    ];

    public static void Run(string folder)
    {
        Directory.CreateDirectory(folder);
        Methods.BuiltIn.Concat(Methods.OnGeneticSharp).ToList().ForEach(warmUp => warmUp(City(300, 0)).Solve());
        Markdown.Header(Console.Out, Columns);
        List<Result> results = [];
        foreach (int vehicles in (int[])[100, 1000, 5000, 50_000])
        {
            // The methods take turns, so that a busy moment on the machine does not fall on one of them.
            var methods = Methods
                .BuiltIn.Concat(vehicles <= MostVehiclesOnGeneticSharp ? Methods.OnGeneticSharp : [])
                .ToList();
            foreach (
                var runs in Enumerable
                    .Range(0, Seeds)
                    .Select(seed => City(vehicles, seed))
                    .SelectMany(city => methods.Select(use => use(city).Solve()))
                    .GroupBy(schedule => schedule.Method)
            )
            {
                results.Add(
                    new Result(vehicles, runs.Key, runs.Average(run => run.Seconds()), CellsOf(vehicles, runs))
                );
                Markdown.Row(Console.Out, results[^1].Cells);
            }
        }

        File.WriteAllLines(
            Path.Combine(folder, "quality.csv"),
            results.Select(result => result.Cells).Prepend(Columns).Select(cells => string.Join(',', cells))
        );
        using var table = new StreamWriter(Path.Combine(folder, "quality.md"));
        Markdown.Header(table, Columns);
        results.ForEach(result => Markdown.Row(table, result.Cells));
        File.WriteAllText(Path.Combine(folder, "quality.svg"), Plot(results));
    }

    private static ScheduleBuilder City(int vehicles, int seed) =>
        Scenario.PaperCity(vehicles, seed).ToBuilder().BalanceLoad().WithSeed(seed);

    private static string[] CellsOf(int vehicles, IGrouping<string, Schedule> runs) =>
        [
            $"{vehicles}",
            runs.Key,
            $"{runs.Average(run => run.ObjectiveValue):F4}",
            $"{runs.Select(run => run.ObjectiveValue).StandardDeviation():F4}",
            $"{runs.Average(run => run.Metrics.Imbalance):F3}",
            $"{runs.Average(run => run.Metrics.MeanDriveMinutes):F3}",
            $"{runs.Average(run => run.Metrics.MeanTotalMinutes):F1}",
            $"{runs.Average(run => run.Seconds()):F4}",
        ];

    private static string Plot(List<Result> results)
    {
        var plot = new PlotModel
        {
            Title = "Run time against fleet size",
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
            TitleFontSize = 15,
            Padding = new OxyThickness(16, 16, 50, 16),
        };
        plot.Axes.Add(
            new LogarithmicAxis
            {
                Position = AxisPosition.Bottom,
                Title = "vehicles",
                MajorGridlineStyle = LineStyle.Solid,
                MinimumPadding = 0.05,
                MaximumPadding = 0.05,
            }
        );
        plot.Axes.Add(
            new LogarithmicAxis
            {
                Position = AxisPosition.Left,
                Title = "seconds",
                MajorGridlineStyle = LineStyle.Solid,
                StringFormat = "0.#####",
                AxisTitleDistance = 14,
                MinimumPadding = 0.05,
                MaximumPadding = 0.05,
            }
        );
        plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.RightTop,
                LegendLineSpacing = 8,
                LegendPadding = 24,
            }
        );
        plot.DefaultColors = [.. Colours.Select(OxyColor.Parse)];
        foreach (var method in results.GroupBy(result => result.Method))
        {
            // The exporter underestimates the width of text, and would clip the longest name.
            plot.Series.Add(
                new LineSeries
                {
                    Title = method.Key + new string(' ', 20),
                    MarkerType = MarkerType.Circle,
                    ItemsSource = method.Select(result => new DataPoint(result.Vehicles, result.Seconds)).ToList(),
                }
            );
        }

        return SvgExporter.ExportToString(plot, 900, 420, isDocument: true);
    }

    private sealed record Result(int Vehicles, string Method, double Seconds, string[] Cells);
}
