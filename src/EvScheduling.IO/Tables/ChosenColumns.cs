namespace EvScheduling.IO;

/// <summary>The columns whose headers a user has named in <see cref="ReadOptions.Columns"/>.</summary>
internal sealed class ChosenColumns
{
    private readonly Dictionary<string, string> _headerOfKey = [];

    /// <summary>Checks the names against the layouts of one kind of table.</summary>
    public ChosenColumns(Source source, Layout[] layouts)
    {
        Layout[] own = [.. layouts.Where(layout => layout.IsOwn)];
        string option = $"Columns ({own[0].ColumnOption})";
        string[] names = [.. own.SelectMany(layout => layout.Columns).Select(column => column.Name).Distinct()];
        foreach (var choice in source.Options.Columns ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            string key = Column.KeyOf(choice.Key);
            string name = Source.Quote(choice.Key);
            if (!names.Select(Column.KeyOf).Contains(key))
            {
                throw source.Error($"{option} names {name}, which is none of {string.Join(", ", names)}");
            }

            if (string.IsNullOrWhiteSpace(choice.Value))
            {
                throw source.Error($"{option} gives no header for {name}");
            }

            if (!_headerOfKey.TryAdd(key, choice.Value.Trim()))
            {
                throw source.Error($"{option} names {name} twice");
            }
        }

        Layouts = [.. layouts.Where(layout => In(layout).Count() == _headerOfKey.Count)];
        if (!Layouts.Any(layout => layout.IsOwn))
        {
            throw source.Error($"{option} names both geographic and planar columns, or a position in two ways");
        }
    }

    /// <summary>The layouts that have all the chosen columns.</summary>
    public Layout[] Layouts { get; }

    public IEnumerable<Column> In(Layout layout) => layout.Columns.Where(column => HeaderOf(column) is not null);

    /// <summary>What the user has given as a column's header, or null.</summary>
    public string? HeaderOf(Column column) => _headerOfKey.GetValueOrDefault(column.Key);

    /// <summary>
    /// The indexes of the headings that a chosen column may mean. A whole heading wins over one that only begins so.
    /// </summary>
    public int[] IndexesIn(Heading[] headings, Column column)
    {
        string given = HeaderOf(column)!;
        string key = Column.KeyOf(given);
        Func<Heading, bool>[] tests =
        [
            heading => heading.Text == given,
            heading => key.Length > 0 && Column.KeyOf(heading.Text) == key,
            heading => heading.Text.StartsWith(given, StringComparison.OrdinalIgnoreCase),
            heading => key.Length > 0 && Column.KeyOf(heading.Text).StartsWith(key, StringComparison.Ordinal),
        ];
        var matches = tests.Select(test => Enumerable.Range(0, headings.Length).Where(i => test(headings[i])));
        return [.. matches.FirstOrDefault(indexes => indexes.Any()) ?? []];
    }
}
