using System.Globalization;
using System.Text;
using System.Text.Json;
using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// A <see cref="ChargingProfile"/> as the payload of OCPP's SetChargingProfile request. A session's is a
/// <c>TxProfile</c>, which ends with its transaction and so never holds back the next vehicle. A default one is a
/// <c>TxDefaultProfile</c>. Neither has a duration, since a charger would go back to full power after one.
/// </summary>
public static class OcppPayload
{
    /// <summary>The payload as JSON.</summary>
    /// <exception cref="InvalidInputException">
    /// The version is 1.6, and the transaction's id is no whole number.
    /// </exception>
    public static string ToJson(ChargingProfile profile, OcppVersion version = OcppVersion.Ocpp16)
    {
        ArgumentNullException.ThrowIfNull(profile);
        Check(version);
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            Write(json, profile, is16: version == OcppVersion.Ocpp16);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    internal static void Check(OcppVersion version)
    {
        if (!Enum.IsDefined(version))
        {
            throw new ArgumentOutOfRangeException(nameof(version));
        }
    }

    private static void Write(Utf8JsonWriter json, ChargingProfile profile, bool is16)
    {
        json.WriteStartObject();
        json.WriteNumber(is16 ? "connectorId" : "evseId", profile.ConnectorId);
        json.WriteStartObject(is16 ? "csChargingProfiles" : "chargingProfile");
        json.WriteNumber(is16 ? "chargingProfileId" : "id", profile.Id);
        WriteTransaction(json, profile, is16);
        json.WriteNumber("stackLevel", 0);
        json.WriteString("chargingProfilePurpose", profile.SessionId is null ? "TxDefaultProfile" : "TxProfile");
        json.WriteString("chargingProfileKind", profile.Start is null ? "Relative" : "Absolute");
        json.WritePropertyName("chargingSchedule");
        if (is16)
        {
            WriteSchedule(json, profile, id: null);
        }
        else
        {
            json.WriteStartArray();
            WriteSchedule(json, profile, profile.Id);
            json.WriteEndArray();
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteTransaction(Utf8JsonWriter json, ChargingProfile profile, bool is16)
    {
        const string Name = "transactionId";
        if (profile.TransactionId is not { } id)
        {
            return;
        }

        if (!is16)
        {
            json.WriteString(Name, id);
        }
        else if (int.TryParse(id, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number))
        {
            json.WriteNumber(Name, number);
        }
        else
        {
            throw new InvalidInputException(
                $"session '{profile.SessionId}'",
                $"its transaction id {Source.Quote(id)} is no whole number, which OCPP 1.6 needs"
            );
        }
    }

    private static void WriteSchedule(Utf8JsonWriter json, ChargingProfile profile, int? id)
    {
        json.WriteStartObject();
        if (id is not null)
        {
            json.WriteNumber("id", id.Value);
        }

        if (profile.Start is { } start)
        {
            string utc = start.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
            json.WriteString("startSchedule", utc);
        }

        json.WriteString("chargingRateUnit", profile.Unit == ProfileUnit.Amperes ? "A" : "W");
        json.WriteStartArray("chargingSchedulePeriod");
        foreach (var period in profile.Periods)
        {
            json.WriteStartObject();
            json.WriteNumber("startPeriod", (long)period.Offset.TotalSeconds);
            json.WriteNumber("limit", period.Limit);
            if (profile.Phases is { } phases)
            {
                json.WriteNumber("numberPhases", phases);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
