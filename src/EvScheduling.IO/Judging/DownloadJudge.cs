using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>Tells from the envelope of a server's reply that a download failed, or is one page of several.</summary>
internal static class DownloadJudge
{
    private const int FirstOcpiSuccess = 1000;
    private const int FirstOcpiFailure = 2000;
    private const int FirstHttpFailure = 400;

    // Some feeds give their status as a word, such as "Success".
    private static readonly string[] FailureWords = ["ERROR", "FAIL"];
    private static readonly string[] TotalNames = ["total_results", "total_count", "totalCount", "total"];
    private static readonly string[] NextPageNames =
    [
        "next",
        "next_page",
        "nextPage",
        "next_page_token",
        "nextPageToken",
        "next_token",
        "nextToken",
        "next_cursor",
        "nextCursor",
    ];

    public static void RequireSuccess(Source source, JsonElement root)
    {
        string? code = root.Find("status_code").Text();
        bool saysFailure = root.Code("status_code") is { } word && FailureWords.Any(word.Contains);
        if (saysFailure || code.ToNumber() is (>= FirstHttpFailure and < FirstOcpiSuccess) or >= FirstOcpiFailure)
        {
            string message = root.Find("status_message").Text() is { } text ? $" ({Source.Quote(text)})" : "";
            throw source.Error($"it is a failed reply, with the status {Source.Quote(code!)}{message}; fetch it again");
        }

        var error = root.Find("error");
        if (error.ValueKind is JsonValueKind.Object or JsonValueKind.String && error.Text() is { } whole)
        {
            throw source.Error($"it is a failed reply: {Source.Quote(error.Text("message") ?? whole)}; fetch it again");
        }
    }

    public static void WarnIfPartial(Source source, JsonElement root, int count)
    {
        JsonElement[] envelopes =
        [
            root,
            root.Find("metadata"),
            root.Find("meta"),
            root.Find("data"),
            root.Find("links"),
            root.Find("pagination"),
        ];
        double? total = envelopes
            .SelectMany(each => TotalNames.Select(name => each.Find(name).Text().ToNumber()))
            .Max();
        if (total > count)
        {
            source.Warnings.Note(
                FormattableString.Invariant($"It is a partial download, with {count} of {total} entries.")
            );
        }
        else if (total is null && envelopes.Any(NamesNextPage))
        {
            source.Warnings.Note("It is a partial download, which names a next page.");
        }
    }

    private static bool NamesNextPage(JsonElement envelope) =>
        NextPageNames.Any(name => envelope.Code(name) is not (null or "FALSE"));
}
