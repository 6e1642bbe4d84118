namespace EvScheduling.IO;

/// <summary>
/// A CSV file or a sheet. It is its own cursor: while <see cref="Rows"/> is enumerated, the members of
/// <see cref="Fields"/> give the values of the current row.
/// </summary>
internal sealed class Table : Fields
{
    private readonly ColumnMatch _match;
    private readonly TableHeader _header;
    private readonly Dictionary<Column, int> _indexOf;
    private readonly Dictionary<Column, Unit> _unitOf = [];
    private readonly DecimalMarks _marks;
    private readonly PositionColumn? _positions;
    private RowCursor _row = null!;

    /// <summary>Finds the header, which must fit one of the layouts. The earlier ones are preferred.</summary>
    public Table(Source source, params Layout[] layouts)
        : base(source)
    {
        if (source.Kind != ContentKind.Table)
        {
            throw source.Error($"it holds {source.Kind.ToString().ToUpperInvariant()}, but a CSV table is needed");
        }

        _match = source.Workbook is { } workbook
            ? SheetSearch.Find(source, workbook, layouts)
            : HeaderSearch.Find(source, layouts);
        _header = _match.Header;
        _indexOf = _match.ToIndexes(source);
        if (Layout.IsOwn)
        {
            var unused = _header.Names.Where((name, index) => name.Length > 0 && !IsTaken(index));
            source.Warnings.Unused("Columns", [.. unused]);
        }

        _marks = new DecimalMarks(source, _header, _indexOf);
        if (_indexOf.TryGetValue(Layout.BothCoordinates, out int positionIndex))
        {
            _positions = new PositionColumn(source, _header, positionIndex);
        }

        source.Columns.Clear();
        foreach (var column in _indexOf.Keys)
        {
            source.Columns[column.Name] = HeaderOf(column);
        }
    }

    /// <summary>The layout that the header fits.</summary>
    public Layout Layout => _match.Layout;

    /// <inheritdoc cref="ColumnMatch.AllNames"/>
    public string ListedNames => _match.AllNames;

    /// <summary>The line on which the current row starts, from 1.</summary>
    public int Line => _row.Line;

    /// <inheritdoc cref="RowCursor.Number"/>
    public int RowNumber => _row.Number;

    public string[] Headers => _header.Names;

    public bool Has(Column column) => _indexOf.ContainsKey(column);

    /// <summary>The name that this file gives to a column that it has.</summary>
    public string HeaderOf(Column column) => _header.Names[_indexOf[column]];

    /// <summary>The same, taken apart.</summary>
    public Heading HeadingOf(Column column) => _header.Headings[_indexOf[column]];

    /// <summary>Moves this table through its rows. A row of the wrong width is reported and passed over.</summary>
    public IEnumerable<Table> Rows()
    {
        SettleUnits();
        using var row = new RowCursor(Source, _header);
        _row = row;
        int fullWidth = Array.FindLastIndex(_header.Names, name => name.Length > 0) + 1;
        bool earlierRowsAreFull = true;
        while (row.Next())
        {
            // Some programs leave out the blank cells that end a row, so a short row is no fault in itself.
            bool isFull = row.Cells.Length >= fullWidth;
            bool looksCutOff = !isFull && earlierRowsAreFull && row.IsUnfinished;
            if (HasValueBeyondHeader())
            {
                ReportWideRow();
            }
            else if (looksCutOff)
            {
                ReportCutOffRow(fullWidth);
            }
            else
            {
                yield return this;
            }

            earlierRowsAreFull &= isFull;
        }
    }

    public override string? Text(Column column)
    {
        if (!_indexOf.TryGetValue(column, out int index) || index >= _row.Cells.Length)
        {
            return null;
        }

        string text = _row.Cells[index].Trim();
        return text.Length > 0 ? text : null;
    }

    public override string Where(Column? column = null) => Where(Line, column);

    /// <summary>Names any row, or one of its cells, in errors.</summary>
    public string Where(int line, Column? column)
    {
        if (column is null || !Has(column))
        {
            return $"{Source.Name}, line {line}";
        }

        return $"{Source.Name}, line {line}, column {Source.Quote(HeaderOf(column))}";
    }

    /// <summary>The row's position, or null where a coordinate cannot be read.</summary>
    public Position? Position()
    {
        if (_positions is not null)
        {
            return _positions.Read(this);
        }

        return Has(Layout.Latitude)
            ? GeographicPosition(Layout.Latitude, Layout.Longitude)
            : PlanarPosition(Layout.X, Layout.Y);
    }

    protected override DecimalMark? Settle(Column column, DecimalMark mark) => _marks.Settle(column, mark);

    protected override double InModelUnit(Column column, double number) =>
        _unitOf.TryGetValue(column, out var unit) ? unit.Convert(number, column.Unit!) : number;

    private void SettleUnits()
    {
        foreach (var column in _indexOf.Keys)
        {
            if (ColumnUnits.ToConvert(Source, column, HeadingOf(column)) is { } unit)
            {
                _unitOf[column] = unit;
            }
        }
    }

    private bool IsTaken(int index) => _indexOf.ContainsValue(index);

    private bool HasValueBeyondHeader() =>
        _row.Cells.Skip(_header.Names.Length).Any(cell => !string.IsNullOrWhiteSpace(cell));

    private void ReportWideRow() =>
        Source.Faults.Add(
            _row.Where,
            $"it has {_row.Cells.Length} cells, but the header has {_header.Names.Length}; "
                + $"put quotes around a value that holds '{_header.Delimiter}'"
        );

    private void ReportCutOffRow(int fullWidth) =>
        Source.Faults.Add(
            _row.Where,
            $"the file ends after {_row.Cells.Length} of this row's {fullWidth} cells; it may be cut off"
        );

    private Position? PlanarPosition(Column xColumn, Column yColumn)
    {
        double? y = Coordinate(yColumn);
        double? x = Coordinate(xColumn);
        if (x is null || y is null)
        {
            return null;
        }

        return EvScheduling.Position.Planar(x.Value, y.Value);
    }

    private Position? GeographicPosition(Column latitudeColumn, Column longitudeColumn)
    {
        double? latitude = Coordinate(latitudeColumn);
        double? longitude = Coordinate(longitudeColumn);
        if (latitude is null || longitude is null)
        {
            return null;
        }

        // The cell is named only if it is at fault, which spares every other row a string.
        string cellAtFault = "";
        if (Math.Abs(latitude.Value) > Wgs84.MostLatitude)
        {
            cellAtFault = Where(latitudeColumn);
        }
        else if (Math.Abs(longitude.Value) > Wgs84.MostLongitude)
        {
            cellAtFault = Where(longitudeColumn);
        }

        return Source.Place(cellAtFault, EvScheduling.Position.Geographic(latitude.Value, longitude.Value));
    }

    private double? Coordinate(Column column) => Number(column, least: -Faults.Largest, required: true);
}
