using System.Globalization;
using static EvScheduling.IO.SeriesColumns;

namespace EvScheduling.IO;

/// <summary>A table of values over time, of any kind and from any publisher.</summary>
internal sealed class SeriesTable
{
    private const int MostPeriodsInDay = 300;
    private const int MostMarketsListed = 20;

    private readonly Table _table;
    private readonly SeriesKind _kind;
    private readonly SeriesFormat? _format;
    private readonly Unit? _headerUnit;

    private SeriesTable(Table table, SeriesKind kind)
    {
        _table = table;
        _kind = kind;
        _format = SeriesFormat.Of(kind, table.Headers);
        _headerUnit = kind.Value.Unit is { } own ? table.HeadingOf(kind.Value).UnitFor(own.Dimension) : null;
    }

    private Source Source => _table.Source;

    public static List<TimedValue> Read(Source source, SeriesKind kind)
    {
        SeriesDocument.TurnIntoTable(source);
        var reader = new SeriesTable(new Table(source, LayoutsOf(kind)), kind);
        source.Format = reader._format?.Name ?? source.Format;
        var rows = reader.Pick([.. reader._table.Rows().Where(_ => !reader.IsNote()).Select(_ => reader.ReadRow())]);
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

        SeriesJudge.Warn(
            reader._table,
            kind,
            values,
            statesUnit: reader._headerUnit is not null || reader._table.Has(UnitName)
        );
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

    // A model's file ends in totals or in a legend.
    private bool IsNote() =>
        _format is { IsModelYear: true } && (_table.Text(From) ?? _table.Text(Month)) is not [>= '0' and <= '9', ..];

    private SeriesRow ReadRow()
    {
        var startColumn = Array.Find([From, FromTime, Interval], column => Fields.IsGiven(_table.Text(column)));
        double? minute = _table.Number(FromMinute, least: -Faults.Largest);
        double? endMinute = _table.Number(ToMinute, least: minute + Faults.Smallest ?? -Faults.Largest);
        var row = new SeriesRow(
            _table.Line,
            new TimedValue(0)
            {
                StationId = _table.Text(StationId) is null ? null : _table.Id(StationId),
                FromMinute = minute,
                Duration = endMinute - minute is { } minutes ? TimeSpan.FromMinutes(minutes) : null,
                Days = ReadDays(),
            }
        )
        {
            StartColumn = startColumn,
            Start = startColumn is null ? null : _table.Text(startColumn),
            End = _table.Optional(To),
            Date = _table.Has(Month)
                ? $"{SeriesDays.ModelYear}-{_table.Text(Month)}-{_table.Text(Date)}"
                : _table.Optional(Date),
            Market = _table.Text(Market),
            Sequence = _table.Text(Sequence),
        };
        row = startColumn is null && _table.Has(Hour) ? WithHour(row) : row;

        int starts = new[] { From, FromTime, FromMinute, Interval }.Count(column =>
            Fields.IsGiven(_table.Text(column))
        );
        bool needsStart = _table.Layout.Required[0] != Date && _table.Layout.Required[0] != To;
        if (starts > 1 || (starts == 0 && (needsStart || (row.End ?? row.Date) is null)))
        {
            Source.Faults.Add(_table.Where(), "it needs exactly one of 'from', 'from_min' and 'from_time'");
        }

        return WithValue(row);
    }

    // The cell holds a number, or else a time or a span.
    private SeriesRow WithHour(SeriesRow row)
    {
        string? text = _table.Text(Hour);
        if (text is null || text.All(char.IsAsciiDigit))
        {
            return row with { Period = _table.Whole(Hour, MostPeriodsInDay, required: true) };
        }

        bool isEnd = _table.HeadingOf(Hour).Key is "hourending" or "he";
        return isEnd ? row with { End = text } : row with { Start = text, StartColumn = Hour };
    }

    private SeriesRow WithValue(SeriesRow row)
    {
        string? text = _table.Text(_kind.Value);
        if (!Fields.IsGiven(text) || text == "n/e")
        {
            return row with { IsBlank = true };
        }

        double number = _table.Number(_kind.Value, _kind.Least) ?? 0;
        var unit = CellUnit.Split(_kind.Value, text!, out _) ?? _headerUnit;
        string? unitText = _table.Text(UnitName);
        if (unit is null && unitText is not null && _kind.Value.Unit is { } own)
        {
            var spelling = new Heading(unitText);
            unit = CellUnit.Find(spelling, _kind.Value)
                ?? (
                    own.Dimension == Dimension.Power && spelling.UnitFor(own.Dimension) is { IsElectrical: true } found
                        ? found
                        : null
                );
            if (unit is null && !spelling.SaysMoney)
            {
                _table.Fault(UnitName, $"{Source.Quote(unitText)} is no unit that converts to {own.Symbol}");
            }

            if (unit is not null && own.Dimension == Dimension.Price && Source.Options.PriceUnit is not null)
            {
                throw Source.Error("it has a column of units, so leave out PriceUnit (--price-unit)");
            }

            number = unit?.Convert(number, own) ?? number;
            row = row with
            {
                Market = _format?.Needed.Any(each => each.Meaning == UnitName.Name) == true ? unitText : row.Market,
            };
        }

        bool isEnergy =
            _kind.Value.TakesEnergy
            && (
                unit is null
                    ? SeriesEnergy.IsImplied(_table.HeadingOf(_kind.Value))
                    : unit.Dimension == Dimension.Energy
            );
        return row with { Value = row.Value with { Value = number }, IsEnergy = isEnergy };
    }

    private DayOfWeek[] ReadDays()
    {
        if (_table.Optional(Days) is not { } text)
        {
            return [];
        }

        var days = DayNames.Parse(text);
        if (days is null)
        {
            _table.Fault(Days, $"{Source.Quote(text)} is not a list of days such as 'Mo-Fr' or 'Sa,Su'");
        }

        return days ?? [];
    }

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
