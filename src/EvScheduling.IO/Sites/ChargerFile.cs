using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>A site's chargers with their wiring, as CSV.</summary>
public static class ChargerFile
{
    private const int AlwaysWrittenColumns = 2;

    private static readonly Column Id = new("id", "charger_id", "evse_id", "charger", "name") { IsText = true };
    private static readonly Column Power = new("power_kw", "max_power_kw", "power", "kw", "Leistung")
    {
        Unit = Unit.Kw,
    };
    private static readonly Column Circuit = new("circuit_id", "circuit") { IsText = true };
    private static readonly Column Current = new("current", "current_type") { IsText = true };
    private static readonly Column FirstLine = new("first_line") { IsText = true };
    private static readonly Column OcppId = new("ocpp_id", "charge_point_id") { IsText = true };
    private static readonly Column Connector = new("connector_id");
    private static readonly Column OcppUnit = new("ocpp_unit") { IsText = true };
    private static readonly Column OcppPeriods = new("ocpp_periods");

    private static readonly Layout Layout = new(
        [Id, Power],
        [
            SiteColumns.Station,
            Circuit,
            Current,
            VehicleColumns.Phases,
            FirstLine,
            OcppId,
            Connector,
            OcppUnit,
            OcppPeriods,
        ]
    )
    {
        ColumnOption = "--charger-column",
    };

    /// <summary>Reads chargers in the order of their rows, for <see cref="PowerPlanBuilder.AddChargers"/>.</summary>
    /// <inheritdoc cref="PriceFile.Read" path="/exception"/>
    public static ReadResult<IReadOnlyList<SiteCharger>> Read(
        InputFile file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SiteColumns.Read(file, options, [Layout], ChargerOf, cancellationToken);

    /// <summary>Writes chargers in the library's own columns. The file is replaced whole or not at all.</summary>
    public static void Write(IReadOnlyList<SiteCharger> chargers, string path)
    {
        ArgumentNullException.ThrowIfNull(chargers);
        OutputFile.Replace(path, stream => WriteTable(chargers, stream));
    }

    private static void WriteTable(IReadOnlyList<SiteCharger> chargers, Stream stream) =>
        CsvOutput.Write(
            stream,
            chargers,
            AlwaysWrittenColumns,
            (Id, charger => charger.Id),
            (Power, charger => charger.PowerKw),
            (SiteColumns.Station, charger => charger.StationId),
            (Circuit, charger => charger.CircuitId),
            (Current, charger => charger.Current?.ToString().ToUpperInvariant()),
            (VehicleColumns.Phases, charger => charger.Phases),
            (FirstLine, charger => charger.FirstLine == 1 ? null : charger.FirstLine),
            (OcppId, charger => charger.OcppId),
            (Connector, charger => charger.ConnectorId == 1 ? null : charger.ConnectorId),
            (OcppUnit, charger => charger.OcppUnit is null ? null
                : charger.OcppUnit == ProfileUnit.Amperes ? "A"
                : "W"),
            (OcppPeriods, charger => charger.OcppPeriods)
        );

    private static SiteCharger ChargerOf(Table row) =>
        new(row.Id(Id) ?? "", row.Number(Power, least: Faults.Smallest, required: true) ?? 0)
        {
            StationId = row.OptionalId(SiteColumns.Station),
            CircuitId = row.OptionalId(Circuit),
            Current = CurrentCell.Read(row, Current),
            Phases = row.Whole(VehicleColumns.Phases, VehicleColumns.MostPhases, least: 1),
            FirstLine = ReadFirstLine(row),
            OcppId = row.OptionalId(OcppId),
            ConnectorId = row.Whole(Connector, Faults.MostChargersAtStation, least: 1) ?? 1,
            OcppUnit = ReadUnit(row),
            OcppPeriods = row.Whole(OcppPeriods, (int)Faults.Largest, least: 1),
        };

    private static ProfileUnit? ReadUnit(Table row)
    {
        string? text = row.Optional(OcppUnit);
        switch (text?.ToUpperInvariant())
        {
            case "A":
                return ProfileUnit.Amperes;
            case "W":
                return ProfileUnit.Watts;
            case not null:
                row.Fault(OcppUnit, $"{Source.Quote(text)} is neither W nor A");
                break;
        }

        return null;
    }

    // Electricians write L1, L2 and L3.
    private static int ReadFirstLine(Table row)
    {
        string text = row.Optional(FirstLine) ?? "1";
        double? line = NumberText.Parse(text.TrimStart('L', 'l'), NumberText.CertainMark(text));
        if (line is not (1 or 2 or 3))
        {
            row.Fault(FirstLine, $"{Source.Quote(text)} is not one of the lines 1, 2 and 3");
        }

        return (int)(line ?? 1);
    }
}
