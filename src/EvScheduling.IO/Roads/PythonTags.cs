using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>Tags as OSMnx and GeoPandas write them, in a graph or in GeoJSON.</summary>
internal static partial class PythonTags
{
    /// <summary>
    /// A value in OpenStreetMap's spelling. Python prints a missing one as nan, and a list as ['primary', 'trunk'].
    /// </summary>
    public static string? Plain(string? value)
    {
        if (value is null or "nan")
        {
            return null;
        }

        if (!value.StartsWith('['))
        {
            return value;
        }

        var items = Item().Matches(value).Select(item => item.Groups["text"].Value);
        string list = string.Join(';', items.Where(item => item is not ("nan" or "None")));
        return list.Length > 0 ? list : null;
    }

    [GeneratedRegex("""'(?<text>[^']*)'|"(?<text>[^"]*)"|(?<text>[^\s,\[\]'"]([^,\[\]]*[^\s,\[\]])?)""")]
    private static partial Regex Item();
}
