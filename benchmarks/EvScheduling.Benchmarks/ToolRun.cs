using System.Diagnostics;
using System.Text.Json;

namespace EvScheduling.Benchmarks;

/// <summary>One cold run of a build of the tool, in a process of its own.</summary>
/// <param name="Value">The plan's objective.</param>
/// <param name="Gap">Its gap, if it has a bound.</param>
/// <param name="Read">The seconds of reading the files.</param>
/// <param name="Route">The seconds of routing.</param>
/// <param name="Solve">The seconds of clustering and the search.</param>
/// <param name="PeakMebibytes">The most memory that the process held.</param>
internal sealed record ToolRun(double Value, double? Gap, double Read, double Route, double Solve, long PeakMebibytes)
{
    private const int MillisecondsPerLook = 20;

    public static ToolRun Plan(string tool, params string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "summary.json");
            long peakBytes = Run([tool, "plan", .. arguments, "--summary", path]);
            var summary = JsonElement.Parse(File.ReadAllText(path));
            double Seconds(string stage) => summary.GetProperty("seconds").GetProperty(stage).GetDouble();
            return new ToolRun(
                summary.GetProperty("objective").GetDouble(),
                summary.GetProperty("gap") is { ValueKind: JsonValueKind.Number } gap ? gap.GetDouble() : null,
                Seconds("read"),
                Seconds("route"),
                Seconds("cluster") + Seconds("solve"),
                peakBytes >> 20
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // The peak of a process can be read only while it lives.
    private static long Run(string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var child = Process.Start(start)!;
        var errors = child.StandardError.ReadToEndAsync();
        child.BeginOutputReadLine();
        long peakBytes = 0;
        while (!child.WaitForExit(MillisecondsPerLook))
        {
            peakBytes = Math.Max(peakBytes, PeakOf(child));
        }

        return child.ExitCode == 0 ? peakBytes : throw new InvalidOperationException(errors.Result);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
