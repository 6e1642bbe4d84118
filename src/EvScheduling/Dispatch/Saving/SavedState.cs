using System.Text.Json;
using System.Text.Json.Serialization;

namespace EvScheduling.Dispatch;

/// <summary>
/// A dispatcher's state as it is stored. The records of this folder are the format. They share no type with the model,
/// so that a change there cannot alter it. Every version that was released must stay readable. Times are minutes from
/// <c>TimeZero</c>, and <c>DemandAt</c> is the time from which the stations' savings fade. In a journal, one that
/// <c>IsChange</c> holds only the stations and requests that a call changed.
/// </summary>
internal sealed record SavedState(
    string? Format,
    int FormatVersion,
    DateTimeOffset TimeZero,
    double Now,
    long NextOrder,
    double? DemandAt,
    SavedStation[]? Stations,
    SavedRequest[]? Requests,
    long? NextRevision,
    SavedRequest[]? Reassigned,
    SavedStationEdit[]? StationEdits,
    bool? IsChange
)
{
    /// <summary>What errors call the state.</summary>
    public const string Item = "saved state";

    private const string Name = "evscheduling-dispatch";

    // Version 2 adds only optional fields, so version 1 reads as it is. The number differs so that
    // release 1.0 refuses a state of which it would drop a part.
    private const int Version = 2;

    public static SavedState Of(ConfirmedState state)
    {
        var stations = state.Directory.Stations;
        var requests = state.Open.Concat(state.Ended.All.Where(ended => state.FindOpen(ended.Id) is null));
        return Of(state.Directory, state.Counters, requests.OrderBy(request => request.Order), state.Reassigned) with
        {
            DemandAt = double.IsFinite(state.Demand.At) ? state.Demand.At : null,
            Stations = Arrays.Of(stations.Count, s => SavedStation.Of(stations[s], state.Stations[s], state.Demand)),
            StationEdits = [.. state.Directory.Edits.Select(SavedStationEdit.Of)],
        };
    }

    public static SavedState Of(Changes changes, StationDirectory directory) =>
        Of(directory, changes.Counters, changes.Requests.Values, changes.Reassigned) with
        {
            Stations =
            [
                .. changes.Stations.Select(entry =>
                    SavedStation.Of(directory.Stations[entry.Key], entry.Value, demand: null)
                ),
            ],
            IsChange = true,
        };

    /// <summary>The state that a whole one and the changes after it make.</summary>
    public static SavedState Merge(IEnumerable<SavedState> journal)
    {
        List<SavedState> parts = [.. journal];
        parts.ForEach(part => part.RequireAllParts());
        int whole = parts.FindLastIndex(part => part.IsChange != true);
        parts =
            whole >= 0
                ? parts[whole..]
                : throw new InvalidInputException(Item, "its journal has changes, but no state before them");
        var stations = parts.SelectMany(part => part.Stations!).GroupBy(station => station.Id);
        return parts[0] with
        {
            Now = parts[^1].Now,
            NextOrder = parts[^1].NextOrder,
            NextRevision = parts[^1].NextRevision,
            Stations =
            [
                .. stations.Select(all =>
                    all.Last() with
                    {
                        Savings = all.First().Savings,
                        WeightedSavings = all.First().WeightedSavings,
                    }
                ),
            ],
            Requests =
            [
                .. parts
                    .SelectMany(part => part.Requests!)
                    .GroupBy(request => request.Vehicle!.Id)
                    .Select(all => all.Last()),
            ],
            Reassigned = [.. parts.SelectMany(part => part.Reassigned ?? [])],
        };
    }

    public static SavedState Read(Stream stream) => Read(() => JsonDocument.Parse(stream));

    public static SavedState Parse(string json) => Read(() => JsonDocument.Parse(json));

    public void RequireAllParts()
    {
        bool hasAllParts =
            this is { Stations: not null, Requests: not null }
            && Stations.All(station => station is not null)
            && Requests.Concat(Reassigned ?? []).All(request => request?.Vehicle is not null)
            && (StationEdits ?? []).All(edit => edit?.Id is not null);
        if (!hasAllParts)
        {
            throw new InvalidInputException(Item, "its stations, its requests or a request's vehicle are missing");
        }
    }

    /// <summary>The JSON, on one line.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, SavedStateJson.Default.SavedState);

    public void Write(Stream stream) => JsonSerializer.Serialize(stream, this, SavedStateJson.Default.SavedState);

    private static SavedState Of(
        StationDirectory directory,
        Counters counters,
        IEnumerable<LiveRequest> requests,
        IEnumerable<LiveRequest> reassigned
    ) =>
        new(
            Name,
            Version,
            directory.TimeZero,
            counters.Now,
            counters.NextOrder,
            DemandAt: null,
            Stations: null,
            [.. requests.Select(request => SavedRequest.Of(request, directory.Stations))],
            counters.NextRevision,
            [.. reassigned.Select(request => SavedRequest.Of(request, directory.Stations))],
            StationEdits: null,
            IsChange: null
        );

    private static SavedState Read(Func<JsonDocument> parse)
    {
        try
        {
            using var document = parse();
            SavedFormat.Check(document.RootElement, Item, "a dispatcher", Name, Version);
            return document.Deserialize(SavedStateJson.Default.SavedState)!;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InvalidInputException(Item, $"it is damaged or cut off: {failure.Message}", failure);
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(SavedState))]
internal sealed partial class SavedStateJson : JsonSerializerContext;
