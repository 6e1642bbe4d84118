namespace EvScheduling;

/// <summary>Tells what had to be assumed of the stations' hours and prices, in sentences for the user.</summary>
internal static class StationWarnings
{
    private const int MostQuotedCharacters = 60;

    public static string[] Of(StationSet stations, StationResolver resolver, PriceList prices)
    {
        var ids = stations.All.Select(station => station.Source.Id);
        var unreadable = resolver.UnreadableHours.Select(entry => $"{entry.Key}' with '{Shortened(entry.Value)}");
        string?[] warnings =
        [
            Count("Stations whose opening hours cannot be read, and which count as always open", unreadable),
            Count(
                "Stations whose opening hours name holidays, which are taken as ordinary days",
                resolver.HolidayHours
            ),
            Count(
                "Stations whose opening hours leave some times unknown, by a comment or by naming only closed times",
                resolver.UncertainHours
            ),
            Count("Stations with no price, where charging counts as free", stations.HasPrices ? prices.Unpriced : []),
            Count(
                "Stations whose own price per kWh holds in the place of the prices for all",
                prices.HidingPricesForAll
            ),
            Count("Unknown stations that the prices name", prices.StationIds.Except(ids)),
        ];
        return [.. warnings.OfType<string>()];
    }

    /// <summary>A sentence with the number of some items and the first of them, or null if there are none.</summary>
    public static string? Count(string what, IEnumerable<string> items)
    {
        string? first = null;
        int count = 0;
        foreach (string item in items)
        {
            first ??= item;
            count++;
        }

        return count == 0 ? null : $"{what}: {count}, such as '{first}'.";
    }

    private static string Shortened(string text) =>
        text.Length > MostQuotedCharacters ? text[..MostQuotedCharacters] + "…" : text;
}
