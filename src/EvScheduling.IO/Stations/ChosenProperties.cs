namespace EvScheduling.IO;

/// <summary>The properties of GeoJSON features that a user has named in <see cref="ReadOptions.Columns"/>.</summary>
internal static class ChosenProperties
{
    private const int MostNamesListed = 40;

    /// <summary>Finds each chosen column of a layout among the properties that any of the features has.</summary>
    public static Dictionary<Column, JsonFields.Choice> Find(
        Source source,
        Layout layout,
        IEnumerable<Feature> features
    )
    {
        var chosen = new ChosenColumns(source, [layout]);
        var names = features.SelectMany(feature => feature.Properties.Keys).Distinct();
        Heading[] headings = [.. names.Select(name => new Heading(name))];
        Dictionary<Column, JsonFields.Choice> choices = [];
        foreach (var column in chosen.In(layout))
        {
            var matches = Array.ConvertAll(chosen.IndexesIn(headings, column), index => headings[index]);
            if (matches is not [var heading])
            {
                string given = Source.Quote(chosen.HeaderOf(column)!);
                string cause =
                    matches.Length == 0
                        ? $"no property begins so; it has {Listed(headings)}"
                        : $"that could be any of {Listed(matches)}";
                throw source.Error($"Columns ({layout.ColumnOption}) gives {given} for '{column.Name}', but {cause}");
            }

            choices[column] = new JsonFields.Choice(heading.Text, ColumnUnits.ToConvert(source, column, heading));
            source.Columns[column.Name] = heading.Text;
        }

        return choices;
    }

    private static string Listed(Heading[] headings) =>
        headings.Length == 0
            ? "none"
            : string.Join(", ", headings.Take(MostNamesListed).Select(heading => Source.Quote(heading.Text)));
}
