namespace EvScheduling.IO;

/// <summary>Where a row, taken as the header of a layout, has each of that layout's columns.</summary>
internal sealed class ColumnMatch
{
    private const int MostNamesListed = 40;

    private readonly ChosenColumns _chosen;
    private readonly Dictionary<Column, int[]> _indexesOf = [];

    public ColumnMatch(TableHeader header, Layout layout, ChosenColumns chosen)
    {
        Header = header = layout.Interpret?.Invoke(header) ?? header;
        Layout = layout;
        _chosen = chosen;
        foreach (var column in chosen.In(layout))
        {
            _indexesOf[column] = chosen.IndexesIn(header.Headings, column);
        }

        // Two columns may answer to one name, as the id and the name of a station do. The first in the layout takes it.
        var taken = _indexesOf.Values.Where(indexes => indexes.Length == 1).Select(indexes => indexes[0]).ToHashSet();
        foreach (var column in layout.Columns.Where(column => chosen.HeaderOf(column) is null))
        {
            _indexesOf[column] = column.IndexesIn(header.Headings, taken);
            taken.UnionWith(_indexesOf[column]);
        }
    }

    public TableHeader Header { get; }

    public Layout Layout { get; }

    /// <summary>How near it is to complete: the required columns that it has, plus the chosen ones.</summary>
    public int Found => Needed.Count(Has);

    public bool IsComplete => Needed.All(Has);

    /// <summary>The file's own headers, for errors.</summary>
    public string AllNames => Listed(Header.Names.Where(name => name.Length > 0));

    private IEnumerable<Column> Needed => Layout.Required.Concat(_chosen.In(Layout));

    /// <summary>The index of each column that it has. It is an error if one could be either of two.</summary>
    public Dictionary<Column, int> ToIndexes(Source source)
    {
        if (Layout.Columns.FirstOrDefault(column => _indexesOf[column].Length > 1) is { } ambiguous)
        {
            throw Error(source, Ambiguity(ambiguous));
        }

        return Layout.Columns.Where(Has).ToDictionary(column => column, column => _indexesOf[column][0]);
    }

    /// <summary>The error for a header that is not complete.</summary>
    public InvalidInputException Lack(Source source)
    {
        if (_chosen.In(Layout).FirstOrDefault(column => !Has(column)) is { } chosen)
        {
            string given = Source.Quote(_chosen.HeaderOf(chosen)!);
            return Error(source, $"no header begins with {given}, which {Choice(chosen)} gives; it has {AllNames}");
        }

        Column[] absent = [.. Layout.Required.Where(column => !Has(column))];
        string names = Listed(absent.Select(column => column.Name));
        string remedy = $"name the header to read with {Choice(absent[0])}";
        if (Found > 0)
        {
            return Error(source, $"the header lacks {names}; it has {AllNames}; {remedy}");
        }

        string seen = AllNames.Length > 0 ? $"; line {Header.Line} has {AllNames}; {remedy}" : "";
        return source.Error($"no header row names the columns {names}{seen}");
    }

    private static string Listed(IEnumerable<string> names)
    {
        string[] all = [.. names];
        string listed = string.Join(", ", all.Take(MostNamesListed).Select(Source.Quote));
        return all.Length > MostNamesListed ? $"{listed} and {all.Length - MostNamesListed} more" : listed;
    }

    private bool Has(Column column) => _indexesOf[column].Length > 0;

    private string Choice(Column column) =>
        Layout.IsOwn ? $"Columns ({Layout.ColumnOption} {column.Name}=HEADER)" : "Columns";

    private string Ambiguity(Column column)
    {
        var headings = Array.ConvertAll(_indexesOf[column], index => Header.Headings[index]);
        if (headings.All(heading => Column.KeyOf(heading.Text) == Column.KeyOf(headings[0].Text)))
        {
            return $"the header has the column {Source.Quote(headings[0].Text)} twice";
        }

        string choices = Listed(headings.Select(heading => heading.Text));
        return $"'{column.Name}' could be any of {choices}; name one of them with {Choice(column)}";
    }

    private InvalidInputException Error(Source source, string cause) =>
        new($"{source.Name}, line {Header.Line}", cause);
}
