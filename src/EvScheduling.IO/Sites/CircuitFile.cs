using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>A site's feeders, boards and cabinets, as CSV.</summary>
public static class CircuitFile
{
    private static readonly Column Id = new("id", "circuit_id", "circuit", "name") { IsText = true };
    private static readonly Column LimitAmps = new("limit_a", "limit_amps", "fuse_a") { Unit = Unit.Ampere };
    private static readonly Column LimitKw = new("limit_kw", "max_power_kw") { Unit = Unit.Kw };
    private static readonly Column Parent = new("parent_id", "parent") { IsText = true };

    private static readonly Layout[] Layouts = [LayoutWith(LimitAmps, LimitKw), LayoutWith(LimitKw, LimitAmps)];

    /// <summary>Reads circuits in the order of their rows, for <see cref="PowerPlanBuilder.AddCircuits"/>.</summary>
    /// <inheritdoc cref="PriceFile.Read" path="/exception"/>
    public static ReadResult<IReadOnlyList<Circuit>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SiteColumns.Read(file, options, Layouts, CircuitOf, cancellationToken);

    /// <summary>Writes circuits in the library's own columns. The file is replaced whole or not at all.</summary>
    public static void Write(IReadOnlyList<Circuit> circuits, string path)
    {
        ArgumentNullException.ThrowIfNull(circuits);
        OutputFile.Replace(path, stream => WriteTable(circuits, stream));
    }

    private static Layout LayoutWith(Column limit, Column otherLimit) =>
        new([Id, limit], [otherLimit, Parent, SiteColumns.Station]) { ColumnOption = "--circuit-column" };

    private static void WriteTable(IReadOnlyList<Circuit> circuits, Stream stream) =>
        CsvOutput.Write(
            stream,
            circuits,
            required: 1,
            (Id, circuit => circuit.Id),
            (LimitKw, circuit => circuit.LimitKw),
            (LimitAmps, circuit => circuit.LimitAmps),
            (Parent, circuit => circuit.ParentId),
            (SiteColumns.Station, circuit => circuit.StationId)
        );

    private static Circuit CircuitOf(Table row)
    {
        if (!Fields.IsGiven(row.Text(LimitKw)) && !Fields.IsGiven(row.Text(LimitAmps)))
        {
            row.Source.Faults.Add(row.Where(), $"it needs a limit, in '{LimitKw.Name}' or '{LimitAmps.Name}'");
        }

        return new Circuit(row.Id(Id) ?? "")
        {
            LimitKw = row.Number(LimitKw, least: 0),
            LimitAmps = row.Number(LimitAmps, least: 0),
            ParentId = row.OptionalId(Parent),
            StationId = row.OptionalId(SiteColumns.Station),
        };
    }
}
