using System.Globalization;
using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>
/// The values of the <c>maxspeed</c> tag, as the page "Key:maxspeed" of the OpenStreetMap wiki describes them: a
/// number with its unit, or an implicit limit such as <c>DE:urban</c>, which names a country and a kind of road.
/// </summary>
internal static partial class MaxSpeed
{
    private const double KmPerMile = 1.609344;
    private const double KmPerNauticalMile = 1.852;

    // A speed outside this range is taken for a mistake, and is ignored.
    private const double LeastKmh = 1;
    private const double MostKmh = 300;

    // The speed on a road with no limit, which is the advisory speed on German motorways.
    private const double UnlimitedKmh = 130;

    /// <summary>The speed in km/h, or the lowest of a list. It is null where none is given, as by "signals".</summary>
    public static double? Parse(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int plainKmh))
        {
            return plainKmh >= LeastKmh && plainKmh <= MostKmh ? plainKmh : null;
        }

        string withPoints = DecimalComma().Replace(text.ToLowerInvariant(), ".");
        string[] values = withPoints.Split([';', '|', ','], StringSplitOptions.TrimEntries);
        return values.Select(ParseValue).Where(speed => speed is >= LeastKmh and <= MostKmh).Min();
    }

    private static double? ParseValue(string value)
    {
        var match = NumberWithUnit().Match(value);
        if (!match.Success)
        {
            return NationalLimitKmh(value) ?? UsualLimitKmh(value);
        }

        // Great Britain's zones, such as GB:zone20, are in miles per hour.
        bool isBritish = value.StartsWith("gb:", StringComparison.Ordinal);
        double? number = match.Groups["number"].Value.ToNumber();
        return match.Groups["unit"].Value switch
        {
            "mph" => number * KmPerMile,
            "knots" => number * KmPerNauticalMile,
            _ when isBritish => number * KmPerMile,
            _ => number,
        };
    }

    /// <summary>The implicit limits that differ from the usual one for their kind of road.</summary>
    private static double? NationalLimitKmh(string value) =>
        value switch
        {
            "none" or "de:motorway" => UnlimitedKmh,
            "de:rural" or "at:rural" => 100,
            "fr:rural" or "ch:rural" or "nl:rural" or "dk:rural" or "no:rural" => 80,
            "be-vlg:rural" or "be-bru:rural" or "se:rural" => 70,
            "fi:rural" => 80,
            "be-bru:urban" => 30,
            "ru:urban" or "by:urban" => 60,
            "ru:motorway" or "by:motorway" or "fr:trunk" or "cz:trunk" => 110,
            "at:motorway" or "fr:motorway" or "it:motorway" or "dk:motorway" or "cz:motorway" => 130,
            "hu:motorway" or "ro:motorway" or "sk:motorway" or "ua:motorway" or "lt:motorway" => 130,
            "pl:motorway" or "bg:motorway" => 140,
            "gb:motorway" or "gb:nsl_dual" or "uk:motorway" or "uk:nsl_dual" => 70 * KmPerMile,
            "gb:nsl_single" or "uk:nsl_single" => 60 * KmPerMile,
            "gb:nsl_restricted" or "gb:urban" => 30 * KmPerMile,
            _ => null,
        };

    private static double? UsualLimitKmh(string value)
    {
        string kindOfRoad = value[(value.LastIndexOf(':') + 1)..];
        return kindOfRoad switch
        {
            "walk" or "living_street" => 7,
            "bicycle_road" => 30,
            "urban" => 50,
            "rural" => 90,
            "trunk" => 100,
            "motorway" => 120,
            _ => null,
        };
    }

    // A comma before one last digit, as in 7,5, is a decimal mark. Any other comma parts a list.
    [GeneratedRegex("(?<=[0-9]),(?=[0-9](?![0-9]))")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(
        """
            ^ (?: [a-z-]+ : (?: zone :? )? )?    # a country and perhaps a zone, as in de:30, de:zone30 or de:zone:30
            (?<number> [0-9]+ (?: \.[0-9]+ )? )
            [ ]*
            (?<unit> mph|knots|km/h|kmh|kph )? $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex NumberWithUnit();
}
