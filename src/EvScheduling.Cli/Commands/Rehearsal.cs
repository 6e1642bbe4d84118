namespace EvScheduling.Cli;

/// <summary>
/// Solves a small made-up problem on a spare core while large files are read, and drops the result. The runtime
/// compiles the search meanwhile, which would otherwise be most of a short solve.
/// </summary>
internal sealed class Rehearsal : IDisposable
{
    // Smaller files are read before a rehearsal could gain anything.
    private const long LeastBytes = 1 << 20;

    private const int Stations = 8;
    private const int Vehicles = 400;
    private const double Effort = 0.001;

    private readonly CancellationTokenSource _over = new();

    private Rehearsal(Action<ScheduleBuilder> setObjective)
    {
        var token = _over.Token;
        new Thread(() => Run(setObjective, token)) { IsBackground = true }.Start();
    }

    /// <summary>Starts one, which lasts until it is disposed, or returns null if it would not pay.</summary>
    public static Rehearsal? StartIfItPays(IEnumerable<string> paths, int threads, Action<ScheduleBuilder> setObjective)
    {
        long bytes = paths.Where(File.Exists).Sum(path => new FileInfo(path).Length);
        bool hasSpareCore = Math.Min(threads, Environment.ProcessorCount) > 1;
        return hasSpareCore && bytes >= LeastBytes ? new Rehearsal(setObjective) : null;
    }

    public void Dispose()
    {
        _over.Cancel();
        _over.Dispose();
    }

    // The vehicles crowd the first stations, so that the search has both queues and limits to deal with.
    private static void Run(Action<ScheduleBuilder> setObjective, CancellationToken over)
    {
        Station NewStation(int s) =>
            new($"S{s}", Position.Planar(s, 0), chargers: 2, powerKw: 50) { MaxVehicles = 2 * Vehicles / Stations };
        Vehicle NewVehicle(int v) =>
            new($"V{v}", Position.Planar((double)v / Vehicles, 1)) { RequestMinute = v, EnergyKwh = 10 };
        try
        {
            var builder = new ScheduleBuilder()
                .AddStations(Enumerable.Range(0, Stations).Select(NewStation))
                .AddVehicles(Enumerable.Range(0, Vehicles).Select(NewVehicle))
                .WithPrices([TimedValue.From(minute: 0, value: 1)]);
            setObjective(builder);
            builder.UseAuto(Effort).WithThreads(1).Solve(over);
        }
        catch (Exception error) when (error is OperationCanceledException or InvalidInputException)
        {
            // The files are read, or an option is bad, which the real run reports.
        }
    }
}
