using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EvScheduling.Power;

/// <summary>A controller's state as it is stored. Its minutes count on its calendar.</summary>
internal sealed record SavedController(
    string Format,
    int FormatVersion,
    PlanCalendar Calendar,
    double Now,
    double End,
    double PaidPeakKw,
    double BatteryKwh,
    double WindowKwh,
    double? LastOverload,
    int LoneChanges,
    double? DueMinute,
    int LastKey,
    long Revision,
    double[][] Battery,
    SavedSeries Series,
    SavedSession[] Sessions
)
{
    private const string Name = "evscheduling-controller";
    private const string Item = "the controller's state";
    private const int Version = 1;

    public static SavedController Of(ControlState state)
    {
        var (live, settings) = (state.Live, state.Place.Settings);
        return new SavedController(
            Name,
            Version,
            state.Calendar,
            live.Now,
            live.End,
            live.Past.PaidPeakKw,
            live.Past.BatteryKwh,
            live.Past.WindowKwh,
            live.LastOverload,
            live.LoneChanges,
            live.DueMinute,
            state.LastKey,
            state.Revision,
            SavedSession.Spell(live.Battery),
            new SavedSeries(
                settings.Prices,
                settings.Surcharges,
                settings.FeedInPrices,
                settings.SiteLimits,
                settings.BaseLoad,
                settings.Solar
            ),
            [.. state.Sessions.Zip(live.Stays, SavedSession.Of)]
        );
    }

    /// <exception cref="InvalidInputException">It is no state that this release reads.</exception>
    public static SavedController ReadFrom(Stream stream)
    {
        try
        {
            using var document = JsonDocument.Parse(stream);
            SavedFormat.Check(document.RootElement, Item, "a controller", Name, Version);
            return document.Deserialize(SavedControllerJson.Default.SavedController)!;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new InvalidInputException(Item, $"it is damaged or cut off: {failure.Message}", failure);
        }
    }

    /// <exception cref="InvalidInputException">Something does not hold that must.</exception>
    public static void Require([DoesNotReturnIf(false)] bool holds, string what)
    {
        if (!holds)
        {
            throw new InvalidInputException(Item, $"it is damaged: {what} is missing or at fault");
        }
    }

    public void WriteTo(Stream stream) =>
        JsonSerializer.Serialize(stream, this, SavedControllerJson.Default.SavedController);

    /// <exception cref="InvalidInputException">It is damaged, or does not fit the settings.</exception>
    public ControlState ToState(PowerSettings settings)
    {
        Require(
            Calendar is { HasOffset: true } && Calendar.TimeOf(Now) is not null && Calendar.TimeOf(End) is not null,
            "its time"
        );
        Require(
            Series is { Prices: not null, Surcharges: not null, FeedInPrices: not null }
                && Series is { SiteLimits: not null, BaseLoad: not null, Solar: not null },
            "a series"
        );
        Require(Sessions is not null && Sessions.All(each => each?.Session is not null), "a session");
        Require(
            PaidPeakKw >= 0 && BatteryKwh >= 0 && Sessions.All(each => each.Key > 0 && each.Key <= LastKey),
            "a figure"
        );
        var place = new ControlledSite(
            settings with
            {
                Calendar = Calendar,
                Prices = Series.Prices,
                Surcharges = Series.Surcharges,
                FeedInPrices = Series.FeedInPrices,
                SiteLimits = Series.SiteLimits,
                BaseLoad = Series.BaseLoad,
                Solar = Series.Solar,
            }
        );
        PowerChecks.Check([.. Sessions.Select(each => each.Session)]);
        var past = new SitePast(PaidPeakKw, Math.Min(BatteryKwh, settings.Battery?.CapacityKwh ?? 0), WindowKwh);
        var live = new LiveSite(Now, past)
        {
            Stays = Array.ConvertAll(Sessions, each => each.ToStay(place)),
            Battery = settings.Battery is null ? [] : SavedSession.Read(Battery),
            End = End,
            LastOverload = LastOverload,
            LoneChanges = LoneChanges,
            DueMinute = DueMinute,
        };
        return new ControlState(place, live, Array.ConvertAll(Sessions, each => each.ToSession()))
        {
            LastKey = LastKey,
            Revision = Revision,
        };
    }
}

internal sealed record SavedSeries(
    TimedValue[] Prices,
    TimedValue[] Surcharges,
    TimedValue[] FeedInPrices,
    TimedValue[] SiteLimits,
    TimedValue[] BaseLoad,
    TimedValue[] Solar
);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(SavedController))]
internal sealed partial class SavedControllerJson : JsonSerializerContext;
