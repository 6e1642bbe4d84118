using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>One cell of a header, taken apart into a name and the unit that it may state.</summary>
/// <param name="written">The cell.</param>
/// <param name="meaning">What a publisher means by it, in the library's words.</param>
internal sealed partial class Heading(string written, string? meaning = null)
{
    // The longest spelling of a unit is "kWh per 100 km".
    private const int MostWordsInUnit = 4;

    private static readonly string[] LinkWords = ["in", "per", "pro", "je"];
    private static readonly string[] CentWords = ["ct", "cent", "cents", "¢", "pence", "öre", "øre", "ore", "rp"];
    private static readonly string[] CentLetters = ["c", "p"];
    private static readonly string[] CurrencyWords =
        "€ $ £ ¥ 元 eur euro usd gbp chf sek nok dkk pln czk huf cny jpy aud cad nzd inr".Split(' ');

    private readonly string _text = meaning ?? written;
    private string[]? _words;

    public string Text => written;

    /// <summary>The text as <see cref="Column.KeyOf"/> reduces it.</summary>
    public string Key { get; } = Column.KeyOf(meaning ?? written);

    /// <summary>Its key without the zone that it names.</summary>
    public string KeyWithoutZone => Column.KeyOf(ZoneWords().Replace(CamelHump().Replace(_text, " "), ""));

    /// <summary>The zone that it names, if that is not UTC.</summary>
    public TimeZoneInfo? Zone => NamedZones.In(_text);

    public bool HasBrackets => Bracketed().IsMatch(_text);

    public bool SaysUtc =>
        Zone is null && (Words.Any(word => word is "utc" or "gmt") || Key.StartsWith("utc", StringComparison.Ordinal));

    /// <summary>Whether it says mW or mWh, which is as often a slip for mega as it is milli.</summary>
    public bool SaysMilli => Milliwatt().IsMatch(_text);

    /// <summary>Whether it names a hundredth of a currency. A single letter counts only as in p/kWh.</summary>
    public bool SaysCents => Words.Any(CentWords.Contains) || CentLetterPerUnit().IsMatch(_text);

    public bool SaysMoney => SaysCents || Words.Any(CurrencyWords.Contains);

    private string[] Words => _words ??= WordsOf(_text);

    /// <summary>
    /// The unit that it states for a column of some dimension, or null. One in brackets counts whatever it measures.
    /// Elsewhere a unit must fit the column, since the "min" of "power_min" is no minute. For a price it is the unit
    /// of the energy.
    /// </summary>
    public Unit? UnitFor(Dimension dimension)
    {
        var inBrackets = Bracketed().Matches(_text).Select(match => Unit.Find(string.Concat(WordsOf(match.Value))));
        var unit = inBrackets.LastOrDefault(found => found is not null);
        unit ??= FinalUnit(Words.Length, dimension)?.Unit;
        if (unit is not null || !IsElectrical(dimension))
        {
            return unit;
        }

        var anywhere = Words.Where(word => word.Length > 1).Select(Unit.Find);
        return anywhere.LastOrDefault(found => found is { IsElectrical: true });
    }

    /// <summary>
    /// Whether it states a unit of a dimension clearly enough to be matched by its <see cref="Stem"/>. That takes
    /// brackets, but for the symbols of energy and power.
    /// </summary>
    public bool States(Dimension dimension)
    {
        var unit = UnitFor(dimension);
        if (dimension == Dimension.Price)
        {
            return unit is null ? SaysMoney : unit.Dimension == Dimension.Energy;
        }

        return unit?.Dimension == dimension && (unit.IsElectrical || HasBrackets);
    }

    /// <summary>Its key without the units that end it: "energy" for both "Energy (Wh)" and "energy_kwh".</summary>
    public string Stem(Dimension dimension)
    {
        int end = Words.Length;
        while (end > 0)
        {
            if (FinalUnit(end, dimension) is { } final)
            {
                end -= final.WordCount;
            }
            else if (GoesWithUnit(Words[end - 1], dimension))
            {
                end--;
            }
            else
            {
                break;
            }
        }

        return string.Concat(Words.Take(end));
    }

    private static bool IsElectrical(Dimension dimension) =>
        dimension is Dimension.Energy or Dimension.Power or Dimension.Price;

    private static bool GoesWithUnit(string word, Dimension dimension)
    {
        bool isMoney = CurrencyWords.Contains(word) || CentWords.Contains(word) || CentLetters.Contains(word);
        return LinkWords.Contains(word) || (isMoney && dimension == Dimension.Price);
    }

    private static string[] WordsOf(string text)
    {
        string spaced = CamelHump().Replace(text, " ");
        return [.. Word().Matches(spaced).Select(match => match.Value.ToLowerInvariant())];
    }

    [GeneratedRegex(@"[(\[（][^()\[\]（）]*[)\]）]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"(?<![a-z])((UTC|GMT)( ?[+-][\d:]+)?|WET(/WEST)?|[CE]ES?T|MES?Z|AEST|local|lokal)(?![a-z])|^UTC",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ZoneWords();

    [GeneratedRegex(@"[\p{L}\d]+|[%€$£¥¢]")]
    private static partial Regex Word();

    // The W of kW starts no word.
    [GeneratedRegex(@"(?<=\p{Ll}{2})(?<!k)(?=\p{Lu})")]
    private static partial Regex CamelHump();

    [GeneratedRegex(@"(?<!\p{L})mWh?(?!\p{L})")]
    private static partial Regex Milliwatt();

    [GeneratedRegex(@"(?<!\p{L})[cp][\s_]*(/|per|_)[\s_]*[kM]Wh", RegexOptions.IgnoreCase)]
    private static partial Regex CentLetterPerUnit();

    /// <summary>The longest fitting unit with which the words before <paramref name="end"/> close.</summary>
    private Spelling? FinalUnit(int end, Dimension dimension)
    {
        for (int count = Math.Min(end, MostWordsInUnit); count > 0; count--)
        {
            var unit = Unit.Find(string.Concat(Words[(end - count)..end]));
            if (unit is null)
            {
                continue;
            }

            bool areBothElectrical = unit.IsElectrical && IsElectrical(dimension);
            if (unit.Dimension == dimension || areBothElectrical)
            {
                return new Spelling(unit, count);
            }
        }

        return null;
    }

    private sealed record Spelling(Unit Unit, int WordCount);
}
