namespace EvScheduling.IO;

/// <summary>
/// A column of clock times. Only the whole column tells the order of day and month, so a reader first takes the cell of
/// every row, then calls <see cref="FindPossibleOrders"/>, and then asks for the <see cref="Times"/> in one of those.
/// </summary>
/// <param name="table">The table whose rows are being read.</param>
/// <param name="column">The column of times.</param>
/// <param name="dateColumn">The column that, if the table has it, gives the date to a time that has none.</param>
/// <param name="minutesColumn">The column to which errors point a user who has written minutes here.</param>
internal sealed class TimeColumn(Table table, Column column, Column? dateColumn, Column minutesColumn)
{
    // Times that span more days than this are taken to be years apart.
    private const double NearlyAYearInDays = 300;

    private readonly List<Cell> _cells = [];
    private readonly bool _isUtc = table.HeadingOf(column).SaysUtc;
    private AmbiguousDate? _firstAmbiguous;

    /// <summary>
    /// Whether a cell that cannot be used is only counted in a warning, as <see cref="Fields.LenientNumber"/> does.
    /// </summary>
    public bool IsLenient { get; init; }

    /// <summary>Whether some date means one thing with the day first, and another with the month first.</summary>
    public bool HasAmbiguousDate => _firstAmbiguous is not null;

    private IEnumerable<Cell> ValidCells => _cells.Where(cell => cell.Readings.Either is not null);

    /// <summary>The zone that its header names, if that is not UTC.</summary>
    public TimeZoneInfo? Zone { get; } = table.HeadingOf(column).Zone;

    /// <summary>A time with the date beside it, unless it has one of its own.</summary>
    public static string? Join(string? date, string? time) =>
        date is not null && time is not null && ClockText.Read(time).DayFirst is { } read && !ClockText.HasDate(read)
            ? $"{ClockText.DateAlone(date)} {time}"
            : time;

    /// <summary>Takes the cell of the current row, and tells whether anything is written in it.</summary>
    public bool Take() =>
        Take(Join(dateColumn is null ? null : table.Optional(dateColumn), table.Optional(column)), table.Line);

    /// <summary>Takes the text of any line.</summary>
    public bool Take(string? text, int line)
    {
        if (text is null)
        {
            _cells.Add(new Cell(DateReadings.Only(null), YearFirst: null, line));
            return false;
        }

        var yearFirst = ClockText.ReadShortYearFirst(text);
        var readings = ClockText.Read(text);
        if (readings.Either is null && IsLenient)
        {
            table.Ignore(column, text, "a date or a time");
        }
        else if (readings.Either is null)
        {
            Fault(
                line,
                $"{Source.Quote(text)} is not a date or a time"
                    + (text.ToNumber() is double.NaN ? "" : $"; minutes belong in a column '{minutesColumn.Name}'")
            );
        }
        else if (readings.IsAmbiguous)
        {
            _firstAmbiguous ??= new AmbiguousDate(text, line);
        }

        var offset = readings.Either is { } time && ClockText.HasZone(time) ? ClockText.OffsetOf(text) : TimeSpan.Zero;
        if (_isUtc)
        {
            readings = new DateReadings(AsUtc(readings.DayFirst), AsUtc(readings.MonthFirst));
            yearFirst = AsUtc(yearFirst);
        }

        _cells.Add(new Cell(readings, yearFirst, line, (short)offset.TotalMinutes));
        return true;
    }

    /// <summary>
    /// The orders that the options allow and in which every date is valid, with the day first before the month first.
    /// There is none if its dates contradict each other, which is reported as a fault.
    /// </summary>
    public List<DateOrder> FindPossibleOrders()
    {
        if (!ValidCells.Any())
        {
            return [DateOrder.DayFirst, DateOrder.MonthFirst];
        }

        var chosen = table.Source.Options.DateOrder;
        if (chosen is null && LooksYearFirst())
        {
            ReadYearFirst();
        }

        List<DateOrder> orders = [];
        if (chosen != DateOrder.MonthFirst && IsValidIn(DateOrder.DayFirst))
        {
            orders.Add(DateOrder.DayFirst);
        }

        if (chosen != DateOrder.DayFirst && IsValidIn(DateOrder.MonthFirst))
        {
            orders.Add(DateOrder.MonthFirst);
        }

        if (orders.Count == 0)
        {
            ReportContradiction(chosen);
        }

        return orders;
    }

    /// <summary>The time of each row.</summary>
    public List<ClockTime> Times(DateOrder order) =>
        _cells.ConvertAll(cell => new ClockTime(cell.Readings.In(order), cell.Line, cell.OffsetMinutes));

    /// <summary>Reports the first ambiguous date. It is for a reader to whom the order makes a difference.</summary>
    public void ReportAmbiguousDate()
    {
        if (_firstAmbiguous is not null)
        {
            Fault(
                _firstAmbiguous.Line,
                $"{Source.Quote(_firstAmbiguous.Text)} can be read with the day or the month first; "
                    + "set DateOrder (--date-order day-first|month-first)"
            );
        }
    }

    /// <summary>Checks that all times or none have a date, and that all or none have a zone.</summary>
    public void CheckComparable()
    {
        Cell? first = null;
        foreach (var cell in ValidCells)
        {
            first ??= cell;
            string? part = PartOfOnlyOne(first.Value.Readings.Either!.Value, cell.Readings.Either!.Value);
            if (part is not null)
            {
                Fault(
                    cell.Line,
                    $"it and line {first.Value.Line} cannot be compared, since only one of them has a {part}"
                );
                return;
            }
        }
    }

    /// <summary>Names this column's cell on a line in errors.</summary>
    public string Where(int line) => table.Where(line, column);

    /// <summary>Reports a time that the plan's calendar has no minute for.</summary>
    public void Reject(int line, string cause)
    {
        if (IsLenient)
        {
            table.Source.Warnings.Count($"Values of {column.Name} that are not used, since {cause}");
        }
        else
        {
            Fault(line, cause);
        }
    }

    private static DateTime? AsUtc(DateTime? time) =>
        time is { } known && ClockText.HasDate(known) ? DateTime.SpecifyKind(known, DateTimeKind.Utc) : time;

    private static string? PartOfOnlyOne(DateTime one, DateTime other)
    {
        if (ClockText.HasDate(one) != ClockText.HasDate(other))
        {
            return "date";
        }

        return ClockText.HasZone(one) != ClockText.HasZone(other) ? "time zone" : null;
    }

    private static double? SpanInDays(IEnumerable<DateTime?> times) => (times.Max() - times.Min())?.TotalDays;

    // With the year last, 26/02/01 and 26/02/02 are a year apart. It is far likelier that they are a day apart.
    private bool LooksYearFirst()
    {
        double? daysWithYearLast = SpanInDays(_cells.Select(cell => cell.Readings.Either));
        double? daysWithYearFirst = SpanInDays(_cells.Select(cell => cell.YearFirst));
        bool bringsThemTogether = daysWithYearLast > NearlyAYearInDays && daysWithYearFirst < NearlyAYearInDays;
        return bringsThemTogether && _cells.Count(cell => cell.YearFirst is not null) == ValidCells.Count();
    }

    private void ReadYearFirst()
    {
        table.Source.Warnings.Note(
            "Its dates were read with the year first, since they would else be years apart. "
                + "DateOrder (--date-order) overrides that."
        );
        for (int row = 0; row < _cells.Count; row++)
        {
            var cell = _cells[row];
            _cells[row] = cell with { Readings = DateReadings.Only(cell.YearFirst) };
        }
    }

    private bool IsValidIn(DateOrder order) => ValidCells.All(cell => cell.Readings.In(order) is not null);

    private void ReportContradiction(DateOrder? chosen)
    {
        var expected = chosen ?? FirstOrderShown();
        var invalid = ValidCells.First(cell => cell.Readings.In(expected) is null);
        string part = expected == DateOrder.DayFirst ? "day" : "month";
        string reason = chosen is null ? "earlier rows have" : "the option sets";
        Fault(invalid.Line, $"its date is not valid with the {part} first, which {reason}");
    }

    /// <summary>The order of the first date that is valid in only one.</summary>
    private DateOrder FirstOrderShown()
    {
        var readings = ValidCells.First(cell => !cell.Readings.AreBothValid).Readings;
        return readings.DayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst;
    }

    private void Fault(int line, string cause) => table.Source.Faults.Add(Where(line), cause);

    /// <summary>All that one cell may mean. <c>YearFirst</c> is set only for a date such as 26/02/01.</summary>
    private readonly record struct Cell(DateReadings Readings, DateTime? YearFirst, int Line, short OffsetMinutes = 0);

    private sealed record AmbiguousDate(string Text, int Line);
}
