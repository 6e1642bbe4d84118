using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace EvScheduling;

/// <summary>Maps the spellings of connector names to the physical plugs that they can mean.</summary>
internal static partial class ConnectorNames
{
    private const int MostParts = 8;
    private const int MostWords = 16;

    private static readonly char[] Brackets = ['(', ')', '[', ']', '（', '）'];

    private static readonly FrozenDictionary<string, string[]> PlugsOfSpelling = new[]
    {
        Spellings(["CCS1", "CCS2"], "CCS COMBO CCSCOMBO DCCCS CCSDC"),
        Spellings(["CCS1"], "COMBO1 CCSCOMBO1 CCSCOMBOTYPE1 CCSTYPE1 TYPE1COMBO TYPE1CCS COMBOTYPE1"),
        Spellings(["CCS1"], "SAECOMBO J1772COMBO SAEJ1772COMBO IEC62196T1COMBO"),
        Spellings(["CCS2"], "COMBO2 CCSCOMBO2 CCSCOMBOTYPE2 CCSTYPE2 TYPE2COMBO TYPE2CCS COMBOTYPE2"),
        Spellings(["CCS2"], "IEC62196T2COMBO TESLASUPERCHARGERCCS TYP2COMBO COMBOTYP2 CCSTYP2"),
        Spellings(["TYPE1"], "TYP1 T1 J1772 SAEJ1772 TYPE1CABLE IEC62196T1 YAZAKI"),
        Spellings(["TYPE2"], "TYP2 T2 MENNEKES TYPE2CABLE IEC62196T2 IEC621962TYPE2"),
        Spellings(["TYPE3C"], "TYPE3 TYP3 IEC62196T3C SCAME"),
        Spellings(["CHADEMO"], "JEVSG105"),
        Spellings(["DOMESTICG"], "DOMESTICG TYPEG BS1363 3PINTYPEG UK3PIN"),
        Spellings(["NACS"], "TESLA J3400 SAEJ3400 TESLANACS TESLAS TESLASUPERCHARGER TESLADESTINATION"),
        Spellings(["NACS"], "NACSTESLASUPERCHARGER TESLAMODELSX"),
        Spellings(["GBTAC", "GBTDC"], "GBT GB GBT20234 国标"),
        Spellings(["GBTAC"], "GBAC GBT202342 国标交流"),
        Spellings(["GBTDC"], "GBDC GBT202343 国标直流"),
        Spellings(["SCHUKO"], "DOMESTICF CEE74 TYPEF EF TYPEEF"),
        Spellings(["MCS"], "J3271 SAEJ3271"),
        Spellings(["TYPE2", "TESLATYPE2DC"], "TESLATYPE2 TYPE2TESLA"),
    }
        .SelectMany(spellings => spellings)
        .ToFrozenDictionary();

    // NACS carries both currents on the same pins, so it tells nothing.
    private static readonly string[] DcPlugs = ["CCS1", "CCS2", "CHADEMO", "GBTDC", "MCS", "TESLATYPE2DC"];
    private static readonly string[] AcPlugs = ["TYPE1", "TYPE2", "TYPE3C", "GBTAC", "SCHUKO"];

    // Words that stand beside a plug's name, and do not say which plug it is.
    private static readonly string[] FillerWords =
        "SOCKET OUTLET PLUG CONNECTOR CABLE TETHERED UNTETHERED STECKER STECKDOSE KUPPLUNG PRISE".Split(' ');

    /// <summary>The current that a connector gives, or null where its name does not tell.</summary>
    public static CurrentKind? CurrentOf(string name)
    {
        string[] plugs = Plugs(name);
        if (plugs.All(DcPlugs.Contains))
        {
            return CurrentKind.Dc;
        }

        bool isAc = plugs.All(plug => AcPlugs.Contains(plug) || plug.StartsWith("NEMA", StringComparison.Ordinal));
        return isAc ? CurrentKind.Ac : null;
    }

    /// <summary>The plugs of a name. A name that is not known stands for itself, without case or punctuation.</summary>
    public static string[] Plugs(string name)
    {
        string spelling = SpellingOf(name);
        if (spelling.Length == 0)
        {
            return [name.Trim()];
        }

        return KnownPlugs(spelling)
            ?? PlugsOfWords(name)
            ?? PlugsBesideRemark(name)
            ?? PlugsBetweenDashes(name)
            ?? [spelling];
    }

    /// <summary>Whether a connector gives AC on one phase whatever its power, as those of North America do.</summary>
    public static bool IsSinglePhase(string name) =>
        Plugs(name).All(plug => plug is "TYPE1" or "NACS" || plug.StartsWith("NEMA", StringComparison.Ordinal));

    /// <summary>Whether a plug is only for buses and lorries.</summary>
    public static bool IsHeavy(string plug) => plug == "MCS" || plug.Contains("PANTOGRAPH", StringComparison.Ordinal);

    private static string SpellingOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static string[]? KnownPlugs(string spelling)
    {
        bool isPlug = spelling == "NACS" || DcPlugs.Contains(spelling) || AcPlugs.Contains(spelling);
        return isPlug ? [spelling] : PlugsOfSpelling.GetValueOrDefault(spelling);
    }

    /// <summary>The plugs of a name such as "Type 2 (Socket Only)", by its longest start that is known.</summary>
    private static string[]? PlugsBesideRemark(string name)
    {
        string[] parts = name.Split(Brackets, MostParts);
        var starts = Enumerable.Range(1, parts.Length).Reverse().Select(count => string.Concat(parts.Take(count)));
        return starts
            .Concat(parts)
            .Select(part => KnownPlugs(SpellingOf(part)) ?? PlugsOfWords(part))
            .FirstOrDefault(plugs => plugs is not null);
    }

    /// <summary>
    /// The plugs of a name such as "Type 2 Mennekes socket, 22 kW", if all its words are known and agree on some.
    /// </summary>
    private static string[]? PlugsOfWords(string name)
    {
        string bare = StandardOrRating().Replace(name.ToUpperInvariant(), " ");
        string[] words =
        [
            .. Word().Matches(bare).Select(word => word.Value).Where(word => !FillerWords.Contains(word)),
        ];
        if (words.Length > MostWords)
        {
            return null;
        }

        var plugs = AgreedPlugs(Array.FindAll(words, word => word is not ("AC" or "DC")))
            .Where(plug => !(words.Contains("AC") && DcPlugs.Contains(plug)))
            .Where(plug => !(words.Contains("DC") && AcPlugs.Contains(plug)))
            .ToArray();
        return plugs.Length > 0 ? plugs : null;
    }

    /// <summary>The plugs that the longest known start of some words can mean, and the rest of them too.</summary>
    private static IEnumerable<string> AgreedPlugs(string[] words)
    {
        for (int count = words.Length; count > 0; count--)
        {
            if (KnownPlugs(string.Concat(words[..count])) is { } plugs)
            {
                return count == words.Length ? plugs : plugs.Intersect(AgreedPlugs(words[count..]));
            }
        }

        return [];
    }

    [GeneratedRegex(@"IEC[\s_]*62196(-[1-3])?|\b[0-9]+([.,][0-9]+)?\s*(KW|A|V)\b")]
    private static partial Regex StandardOrRating();

    [GeneratedRegex(@"\p{L}+|\d+")]
    private static partial Regex Word();

    /// <summary>The plugs of a name such as "T2-Combo2-CHAdeMO", if every part of it is known.</summary>
    private static string[]? PlugsBetweenDashes(string name)
    {
        var parts = Array.ConvertAll(name.Split('-', MostParts), part => KnownPlugs(SpellingOf(part)));
        return parts.Contains(null) ? null : [.. parts.SelectMany(plugs => plugs!).Distinct()];
    }

    private static IEnumerable<KeyValuePair<string, string[]>> Spellings(string[] plugs, string spellings) =>
        spellings.Split(' ').Select(spelling => KeyValuePair.Create(spelling, plugs));
}
