namespace EvScheduling.IO;

/// <summary>A column that a reader knows, with the other names that people give it, the most certain first.</summary>
internal sealed class Column(string name, params string[] otherNames)
{
    private readonly string[] _keys = [.. otherNames.Prepend(name).Select(KeyOf)];
    private readonly Heading[] _headings = [.. otherNames.Prepend(name).Select(each => new Heading(each))];

    /// <summary>The library's own name for it.</summary>
    public string Name => name;

    /// <summary>Its own name, and then the others.</summary>
    public IReadOnlyList<string> Names { get; } = [.. otherNames.Prepend(name)];

    /// <summary>Its own name as <see cref="KeyOf"/> reduces it.</summary>
    public string Key => _keys[0];

    /// <summary>The unit of its values in the model, to which one that a header states is converted.</summary>
    public Unit? Unit { get; init; }

    /// <summary>Whether its values are coordinates, which nobody writes with a thousands mark.</summary>
    public bool IsCoordinate { get; init; }

    /// <summary>Whether it holds text, which says nothing of the file's decimal mark.</summary>
    public bool IsText { get; init; }

    /// <summary>Whether it holds clock times, so that its header may name their zone.</summary>
    public bool IsTime { get; init; }

    /// <summary>Whether it is a power that may be written as the energy of an interval. That is then read in kWh.</summary>
    public bool TakesEnergy { get; init; }

    /// <summary>Whether its values may be written in a unit.</summary>
    public bool Takes(Unit unit) =>
        unit.Dimension == Unit?.Dimension || (TakesEnergy && unit.Dimension == Dimension.Energy);

    /// <summary>The key by which a name is matched: the name without case, spaces or punctuation.</summary>
    public static string KeyOf(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The index of its most certain name among a header's keys, or -1 if none of them is there.</summary>
    public int IndexIn(string[] keys)
    {
        foreach (string key in _keys)
        {
            int index = Array.IndexOf(keys, key);
            if (index >= 0)
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>
    /// The indexes of the headings that have its most certain name, but for those that are taken. A name as it stands
    /// wins over one with another unit.
    /// </summary>
    public int[] IndexesIn(Heading[] headings, HashSet<int> taken)
    {
        int[] free = [.. Enumerable.Range(0, headings.Length).Where(index => !taken.Contains(index))];
        var matches = _keys.Select(key => Array.FindAll(free, index => headings[index].Key == key));
        if (Unit is not null)
        {
            matches = matches.Concat(MatchesByStem(headings, free, Unit.Dimension));
        }

        if (IsTime)
        {
            // Of a time in UTC and the same in local time, the first is the surer.
            var zoned = free.OrderByDescending(index => headings[index].SaysUtc)
                .ToLookup(index => headings[index].KeyWithoutZone);
            matches = matches.Concat(_keys.Select(key => zoned[key].Take(1).ToArray()));
        }

        return matches.FirstOrDefault(indexes => indexes.Length > 0) ?? [];
    }

    private IEnumerable<int[]> MatchesByStem(Heading[] headings, int[] free, Dimension dimension)
    {
        var withUnit = free.Where(index =>
            headings[index].States(dimension) || (TakesEnergy && headings[index].States(Dimension.Energy))
        );
        var indexesOfStem = withUnit.ToLookup(index => headings[index].Stem(dimension));
        foreach (var own in _headings)
        {
            yield return [.. indexesOfStem[own.Stem(dimension)]];
        }

        // A meter's header often begins with its name or its number.
        foreach (
            string stem in _headings.Select(own => own.Stem(dimension)).Where(stem => TakesEnergy && stem.Length > 0)
        )
        {
            yield return
            [
                .. indexesOfStem
                    .Where(each => each.Key.EndsWith(stem, StringComparison.Ordinal))
                    .SelectMany(each => each),
            ];
        }
    }
}
