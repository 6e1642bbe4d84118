using CsvHelper;

namespace EvScheduling.IO;

/// <summary>
/// One pass through the rows under a header. It passes over empty rows, comments and repeats of the header.
/// </summary>
internal sealed class RowCursor : IDisposable
{
    // Old DOS programs end a file with this character, Ctrl+Z.
    private const char EndOfFileMark = '\u001A';

    private readonly Source _source;
    private readonly TableHeader _header;
    private readonly CsvParser _parser;
    private int _rowsRead;
    private bool _hasGivenRow;

    public RowCursor(Source source, TableHeader header)
    {
        _source = source;
        _header = header;
        var reader = source.OpenText();
        for (int line = 0; line < header.LinesBefore; line++)
        {
            reader.ReadLine();
        }

        var configuration = CsvDialect.With(header.Delimiter) with { MaxFieldSize = Limits.MostCellCharacters };
        _parser = new CsvParser(reader, configuration);

        if (!header.IsImplied)
        {
            ReadRow();
        }
    }

    /// <summary>The line on which the current row starts, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The place of the current row among those that hold data, from 1. Skipped ones count.</summary>
    public int Number { get; private set; }

    public string[] Cells { get; private set; } = [];

    /// <summary>Whether the file ends in this row, with no line break after it.</summary>
    public bool IsUnfinished => _parser.RawRecord is not [.., '\n' or '\r'];

    /// <summary>Names the current row in errors.</summary>
    public string Where => $"{_source.Name}, line {Line}";

    /// <summary>Moves to the next row that holds data. It is false at the end of the file.</summary>
    public bool Next()
    {
        while (ReadRow())
        {
            if (!HoldsData())
            {
                continue;
            }

            Number++;
            if (!_source.SkippedLines.Contains(Line))
            {
                _hasGivenRow = true;
                return true;
            }
        }

        if (Number > 0 && !_hasGivenRow)
        {
            throw _source.Error("every row has a fault, so none is left");
        }

        return false;
    }

    public void Dispose() => _parser.Dispose();

    private bool HoldsData()
    {
        int filledCells = Cells.Count(cell => !string.IsNullOrWhiteSpace(cell.Trim(EndOfFileMark)));
        if (filledCells == 0)
        {
            return false;
        }

        // A first cell such as "#12" is an id where other cells follow it.
        string first = Cells[0];
        bool isComment = first.StartsWith('#') && (filledCells == 1 || first is ['#', ' ', ..]);
        bool repeatsHeader = Cells.AsSpan().SequenceEqual(_header.Names);
        return !isComment && !repeatsHeader;
    }

    private bool ReadRow()
    {
        Line = _header.LinesBefore + _parser.RawRow + 1;
        if (!AdvanceParser())
        {
            return false;
        }

        _rowsRead++;
        if (_rowsRead > Limits.MostRows || _parser.Count > Limits.MostCellsInRow)
        {
            throw new InvalidInputException(
                Where,
                $"the table passes the limit of {Limits.MostRows} rows, or of {Limits.MostCellsInRow} cells in a row"
            );
        }

        Cells = _parser.Record!;
        if (LeavesQuoteOpen(_parser.RawRecord))
        {
            throw new InvalidInputException(Where, "a quote is never closed; the file may be cut off");
        }

        return true;
    }

    private bool AdvanceParser()
    {
        try
        {
            return _parser.Read();
        }
        catch (MaxFieldSizeException failure)
        {
            throw new InvalidInputException(
                Where,
                $"a cell is longer than the limit of {Limits.MostCellCharacters} characters; is a quote left open?",
                failure
            );
        }
    }

    // A quote opens only at the start of a cell, spaces aside, so the one in 5" opens nothing. It also opens right
    // after a closing quote, which is how the doubled quote of RFC 4180 keeps a cell open.
    private bool LeavesQuoteOpen(string row)
    {
        if (!row.Contains('"'))
        {
            return false;
        }

        bool isOpen = false;
        bool mayOpen = true;
        foreach (char c in row)
        {
            bool opensOrCloses = c == '"' && (isOpen || mayOpen);
            if (opensOrCloses)
            {
                isOpen = !isOpen;
                mayOpen = true;
            }
            else if (c != ' ')
            {
                mayOpen = c == _header.Delimiter;
            }
        }

        return isOpen;
    }
}
