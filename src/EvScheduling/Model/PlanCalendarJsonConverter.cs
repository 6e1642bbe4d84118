using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EvScheduling;

/// <summary>
/// Spells a <see cref="PlanCalendar"/> in JSON, as the text of its minute 0: "2026-03-01T06:00:00+01:00", followed by
/// a space and its zone if it has one. One with no zone has no offset, and one with no date has only the time.
/// </summary>
/// <remarks>System.Text.Json finds it by itself. It is public so that generated serialisers can use it.</remarks>
public sealed class PlanCalendarJsonConverter : JsonConverter<PlanCalendar>
{
    private const string TimeFormat = "HH:mm:ss.FFFFFFF";
    private const string LocalFormat = $"yyyy-MM-dd'T'{TimeFormat}";
    private const string OffsetFormat = $"{LocalFormat}zzz";

    private static CultureInfo Culture => CultureInfo.InvariantCulture;

    /// <inheritdoc/>
    public override PlanCalendar Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        string text = reader.GetString() ?? "";
        if (TimeOnly.TryParseExact(text, TimeFormat, Culture, DateTimeStyles.None, out var timeOfDay))
        {
            return PlanCalendar.OnMonday(timeOfDay);
        }

        if (DateTime.TryParseExact(text, LocalFormat, Culture, DateTimeStyles.None, out var local))
        {
            return PlanCalendar.WithoutZone(local);
        }

        string[] parts = text.Split(' ', count: 2);
        if (!DateTimeOffset.TryParseExact(parts[0], OffsetFormat, Culture, DateTimeStyles.None, out var zero))
        {
            throw new JsonException($"'{text}' is not a calendar such as '2026-03-01T06:00:00+01:00 Europe/Berlin'.");
        }

        // A zone that this system does not know leaves the offset, and so every moment stays as it was.
        TimeZoneInfo? zone = null;
        bool hasZone = parts is [_, var zoneId] && TimeZoneInfo.TryFindSystemTimeZoneById(zoneId, out zone);
        return new PlanCalendar(zero, hasZone ? zone : null);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, PlanCalendar value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        string zero = value.TimeZero?.ToString(value.HasOffset ? OffsetFormat : LocalFormat, Culture)
            ?? value.TimeOfDayAtZero.ToString(TimeFormat, Culture);
        writer.WriteStringValue(value.TimeZone is { } zone ? $"{zero} {zone.Id}" : zero);
    }
}
