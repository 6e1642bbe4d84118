using static EvScheduling.IO.SeriesColumns;

namespace EvScheduling.IO;

/// <summary>
/// Reads the cells of a series' rows. Values get the model's units, and clock times stay as they are written.
/// </summary>
internal sealed class SeriesCells(Table table, SeriesKind kind, SeriesFormat? format)
{
    private const int MostPeriodsInDay = 300;

    // ENTSO-E's mark for a value that is not expected.
    private const string NotExpected = "n/e";

    private readonly Unit? _headerUnit = kind.Value.Unit is { } own
        ? table.HeadingOf(kind.Value).UnitFor(own.Dimension)
        : null;

    /// <summary>Whether the header or a column tells the unit.</summary>
    public bool StateUnit => _headerUnit is not null || table.Has(UnitName);

    public List<SeriesRow> ReadRows() => [.. table.Rows().Where(_ => !IsNote()).Select(_ => WithValue(ReadRow()))];

    // A model's file ends in totals or in a legend.
    private bool IsNote() =>
        format is { IsModelYear: true } && (table.Text(From) ?? table.Text(Month)) is not [>= '0' and <= '9', ..];

    private SeriesRow ReadRow()
    {
        var startColumn = Array.Find([From, FromTime, Interval], column => Fields.IsGiven(table.Text(column)));
        double? minute = table.Number(FromMinute, least: -Faults.Largest);
        double? endMinute = table.Number(ToMinute, least: minute + Faults.Smallest ?? -Faults.Largest);
        var row = new SeriesRow(
            table.Line,
            new TimedValue(0)
            {
                StationId = table.Text(StationId) is null ? null : table.Id(StationId),
                FromMinute = minute,
                Duration = endMinute - minute is { } minutes ? TimeSpan.FromMinutes(minutes) : null,
                Days = ReadDays(),
            }
        )
        {
            StartColumn = startColumn,
            Start = startColumn is null ? null : table.Text(startColumn),
            End = table.Optional(To),
            Date = table.Has(Month)
                ? $"{SeriesDays.ModelYear}-{table.Text(Month)}-{table.Text(Date)}"
                : table.Optional(Date),
            Market = table.Text(Market),
            Sequence = table.Text(Sequence),
        };
        row = startColumn is null && table.Has(Hour) ? WithHour(row) : row;

        int starts = new[] { From, FromTime, FromMinute, Interval }.Count(column => Fields.IsGiven(table.Text(column)));
        bool needsStart = table.Layout.Required[0] != Date && table.Layout.Required[0] != To;
        if (starts > 1 || (starts == 0 && (needsStart || (row.End ?? row.Date) is null)))
        {
            table.Source.Faults.Add(table.Where(), "it needs exactly one of 'from', 'from_min' and 'from_time'");
        }

        return row;
    }

    // The cell holds a number, or else a time or a span.
    private SeriesRow WithHour(SeriesRow row)
    {
        string? text = table.Text(Hour);
        if (text is null || text.All(char.IsAsciiDigit))
        {
            return row with { Period = table.Whole(Hour, MostPeriodsInDay, required: true) };
        }

        bool isEnd = table.HeadingOf(Hour).Key is "hourending" or "he";
        return isEnd ? row with { End = text } : row with { Start = text, StartColumn = Hour };
    }

    private SeriesRow WithValue(SeriesRow row)
    {
        string? text = table.Text(kind.Value);
        if (!Fields.IsGiven(text) || text == NotExpected)
        {
            return row with { IsBlank = true };
        }

        double number = table.Number(kind.Value, kind.Least) ?? 0;
        var unit = CellUnit.Split(kind.Value, text!, out _) ?? _headerUnit;
        if (unit is null && UnitInItsColumn() is { } written)
        {
            unit = written;
            number = written.Convert(number, kind.Value.Unit!);
        }

        bool saysEnergy = unit is null
            ? SeriesEnergy.IsImplied(table.HeadingOf(kind.Value))
            : unit.Dimension == Dimension.Energy;
        return row with
        {
            Value = row.Value with { Value = number },
            IsEnergy = kind.Value.TakesEnergy && saysEnergy,
            Market = format is { UnitNamesMeter: true } ? table.Text(UnitName) : row.Market,
        };
    }

    // It is null where the cell is blank, or names only a currency.
    private Unit? UnitInItsColumn()
    {
        if (table.Text(UnitName) is not { } text || kind.Value.Unit is not { } own)
        {
            return null;
        }

        var spelling = new Heading(text);
        var amongWords = own.Dimension == Dimension.Power ? spelling.UnitFor(own.Dimension) : null;
        var unit = CellUnit.Find(spelling, kind.Value)
            ?? (amongWords is not null && kind.Value.Takes(amongWords) ? amongWords : null);
        if (unit is null && !spelling.SaysMoney)
        {
            table.Fault(UnitName, $"{Source.Quote(text)} is no unit that converts to {own.Symbol}");
        }

        bool isSaidTwice = unit is { Dimension: Dimension.Price } && table.Source.Options.PriceUnit is not null;
        return isSaidTwice
            ? throw table.Source.Error("it has a column of units, so leave out PriceUnit (--price-unit)")
            : unit;
    }

    private DayOfWeek[] ReadDays()
    {
        if (table.Optional(Days) is not { } text)
        {
            return [];
        }

        var days = DayNames.Parse(text);
        if (days is null)
        {
            table.Fault(Days, $"{Source.Quote(text)} is not a list of days such as 'Mo-Fr' or 'Sa,Su'");
        }

        return days ?? [];
    }
}
