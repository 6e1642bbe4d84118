using System.Globalization;
using static EvScheduling.IO.SeriesColumns;

namespace EvScheduling.IO;

/// <summary>A table of values over time, of any kind and from any publisher.</summary>
internal sealed class SeriesTable
{
    private const int MostMarketsListed = 20;

    private readonly Table _table;
    private readonly SeriesKind _kind;
    private readonly SeriesFormat? _format;

    private SeriesTable(Table table, SeriesKind kind)
    {
        _table = table;
        _kind = kind;
        _format = SeriesFormat.Of(kind, table.Headers);
    }

    private Source Source => _table.Source;

    public static List<TimedValue> Read(Source source, SeriesKind kind)
    {
        SeriesDocument.TurnIntoTable(source);
        var reader = new SeriesTable(new Table(source, LayoutsOf(kind)), kind);
        source.Format = reader._format?.Name ?? source.Format;
        var cells = new SeriesCells(reader._table, kind, reader._format);
        var rows = reader.Pick(cells.ReadRows());
        source.Faults.ThrowIfAny();
        rows = new SeriesTimes(reader._table, reader._format).Resolve(rows);
        source.Faults.ThrowIfAny();
        rows = reader.WithoutBlanks(SeriesEnergy.ToPower(reader._table, rows));
        rows = reader._format is { IsModelYear: true } ? rows : [.. rows.OrderBy(row => row.Line)];
        List<TimedValue> values = rows.ConvertAll(row => row.Value);
        source.Faults.Check(row => reader._table.Where(rows[row].Line, column: null), values, -Faults.Largest);
        if (values.Count == 0)
        {
            throw source.Error("it has a header, but no rows");
        }

        SeriesJudge.Warn(reader._table, kind, values, cells.StateUnit);
        return SeriesTimes.Anchored(values, source);
    }

    public static void Write(IReadOnlyList<TimedValue> values, SeriesKind kind, Stream stream) =>
        CsvOutput.Write(
            stream,
            values,
            required: 0,
            (StationId, value => value.StationId),
            (From, value => TextOf(value.FromTimeOfDay)),
            (Days, value => value.Days.Count == 0 ? null : DayNames.Write(value.Days)),
            (FromMinute, value => value.FromMinute),
            (ToMinute, value => value.FromMinute + value.Duration?.TotalMinutes),
            (FromTime, value => TextOf(value.FromTime, value)),
            (To, value =>
                TextOf(value.FromTime + value.Duration, value)
                ?? (value.Duration is { } duration ? TextOf(value.FromTimeOfDay?.Add(duration)) : null)
            ),
            (kind.Value, value => value.Value)
        );

    private static string? TextOf(TimeOnly? time) =>
        time?.ToString(
            time.Value.Ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : "HH:mm:ss.FFFFFFF",
            CultureInfo.InvariantCulture
        );

    private static string? TextOf(DateTimeOffset? moment, TimedValue value) =>
        moment is { } time
            ? IsoTime.Of(
                0,
                value.Calendar is { HasOffset: false }
                    ? PlanCalendar.WithoutZone(time.DateTime)
                    : new PlanCalendar(time)
            )
            : null;

    private List<SeriesRow> Pick(List<SeriesRow> rows)
    {
        bool IsPicked(string? name) => Source.Options.Pick?.Contains(name, StringComparer.OrdinalIgnoreCase) == true;

        // Rows for stations may name their markets just for the reader's sake.
        string[] markets =
        [
            .. rows.Where(row => row.Value.StationId is null).Select(row => row.Market).OfType<string>().Distinct(),
        ];
        bool followEachOther =
            rows.DistinctBy(row => (row.Start, row.End, row.Date, row.Period, row.Value.FromMinute)).Count()
            == rows.Count;
        string listed = string.Join(", ", markets.Take(MostMarketsListed).Select(Source.Quote));
        if (Array.Find(markets, IsPicked) is { } market)
        {
            rows = rows.FindAll(row => row.Market is null || row.Market == market);
        }
        else if (markets.Length > 1 && !followEachOther)
        {
            throw Source.Error($"it holds several series: {listed}; choose one with Pick (--pick NAME)");
        }
        else if (markets.Length > 1 || (markets.Length == 1 && Source.Options.Pick is [_, ..]))
        {
            Source.Warnings.Note($"Pick (--pick NAME) names none of {listed}, so all its rows are used.");
        }

        // The first sequence is the main auction.
        string[] sequences =
        [
            .. rows.Select(row => row.Sequence)
                .OfType<string>()
                .Where(name => name.Any(char.IsAsciiDigit))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
        if (sequences.Length < 2)
        {
            return rows;
        }

        string sequence = Array.Find(sequences, IsPicked) ?? sequences[0];
        Source.Warnings.Note(
            $"Of its auctions, only {Source.Quote(sequence)} is used. Pick (--pick NAME) chooses another."
        );
        return rows.FindAll(row => row.Sequence == sequence || !sequences.Contains(row.Sequence));
    }

    // Only a series with dates can have holes.
    private List<SeriesRow> WithoutBlanks(List<SeriesRow> rows)
    {
        foreach (var row in rows.Where(row => row.IsBlank))
        {
            if (row.Value.Calendar is null)
            {
                Source.Faults.Add(_table.Where(row.Line, _kind.Value), "it is blank, but a value is needed");
            }

            Source.Warnings.Count(
                "Rows with no value, which are left out",
                FormattableString.Invariant($"line {row.Line}")
            );
        }

        Source.Faults.ThrowIfAny();
        return rows.Count > 0 && rows.TrueForAll(row => row.IsBlank)
            ? throw Source.Error($"the column {Source.Quote(_table.HeaderOf(_kind.Value))} has no value in any row")
            : rows.FindAll(row => !row.IsBlank);
    }
}
