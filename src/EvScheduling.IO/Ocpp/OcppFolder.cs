using System.Text;
using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>A power plan as the payloads of OCPP's SetChargingProfile requests.</summary>
public static class OcppFolder
{
    private const string ListName = "profiles.csv";
    private const string DefaultsFolder = "defaults";
    private const string AnyCharger = "any";
    private const int MostPeriodsIn201 = 1024;
    private const double SecondsPerHour = 3600;

    private static readonly string[] ListHeader =
    [
        "file",
        "purpose",
        "session_id",
        "station_id",
        "charger_id",
        "ocpp_id",
        "connector_id",
    ];

    /// <summary>
    /// Writes a .json file for each session that draws power, a default profile for each charger into the folder
    /// <c>defaults</c>, and <c>profiles.csv</c>, which says where each goes. The folder is made if need be. If one file
    /// cannot be written, none is.
    /// </summary>
    /// <remarks>
    /// Make the plan with <see cref="PowerPlanBuilder.ForProfiles"/>. Any other is written in watts, and a charger may
    /// refuse or ignore it.
    /// </remarks>
    /// <exception cref="InvalidInputException">
    /// The version is 1.6, and a transaction's id is no whole number.
    /// </exception>
    public static OcppResult Write(PowerPlan plan, string folder, OcppVersion version = OcppVersion.Ocpp16)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        OcppPayload.Check(version);

        var warnings = new Warnings();
        var drawing = plan.Sessions.Where(session => session.Power.Count > 0).ToList();
        var nameOfId = PayloadNames.Of(drawing.Select(session => session.Session.Id));
        List<(string Name, ChargingProfile Profile)> files = [.. Defaults(plan)];
        files.AddRange(
            drawing.Select(session => (nameOfId[session.Session.Id], Fitted(session.GetProfile(), version, warnings)))
        );
        Warn(plan, version, warnings);

        var payloads = files.Select(file => (file.Name, WriterOf(file.Profile, version)));
        OutputFolder.Write(
            folder,
            payloads.Append((ListName, stream => CsvOutput.Write(stream, ListHeader, files.Select(RowOf))))
        );
        CountOtherFiles(folder, files.Select(file => file.Name), warnings);
        return new OcppResult(nameOfId, warnings.ToList(folder));
    }

    private static Action<Stream> WriterOf(ChargingProfile profile, OcppVersion version) =>
        stream => stream.Write(Encoding.UTF8.GetBytes(OcppPayload.ToJson(profile, version) + "\n"));

    private static object?[] RowOf((string Name, ChargingProfile Profile) file)
    {
        var profile = file.Profile;
        string purpose = profile.SessionId is null ? "TxDefaultProfile" : "TxProfile";
        return
        [
            file.Name,
            purpose,
            profile.SessionId,
            profile.StationId,
            profile.ChargerId,
            profile.OcppId,
            profile.ConnectorId,
        ];
    }

    private static IEnumerable<(string Name, ChargingProfile Profile)> Defaults(PowerPlan plan)
    {
        // Doubling a station's own underscores keeps two pairs of ids from ever making one name.
        static string KeyOf(ChargingProfile profile) =>
            profile.StationId is { } station
                ? $"{station.Replace("_", "__")}_-{profile.ChargerId ?? AnyCharger}"
                : profile.ChargerId ?? AnyCharger;

        var profiles = plan.Sites.SelectMany(site => site.GetDefaultProfiles()).DistinctBy(KeyOf).ToList();
        var nameOfKey = PayloadNames.Of(profiles.Select(KeyOf));
        return profiles.Select(profile => ($"{DefaultsFolder}/{nameOfKey[KeyOf(profile)]}", profile));
    }

    private static ChargingProfile Fitted(ChargingProfile profile, OcppVersion version, Warnings warnings)
    {
        if (version != OcppVersion.Ocpp201 || profile.Periods.Count <= MostPeriodsIn201)
        {
            return profile;
        }

        static double KwhOf(IReadOnlyList<ProfilePeriod> periods) =>
            periods
                .Zip(periods.Skip(1), (period, next) => period.PowerKw * (next.Offset - period.Offset).TotalSeconds)
                .Sum() / SecondsPerHour;

        var merged = PeriodMerger.Merge(profile.Periods, MostPeriodsIn201);
        string lost = FormattableString.Invariant($"{KwhOf(profile.Periods) - KwhOf(merged):0.######} kWh");
        warnings.Note(
            $"Periods were merged to fit OCPP 2.0.1, which for '{profile.SessionId}' leaves {lost} undelivered."
        );
        return profile with { Periods = merged };
    }

    private static void Warn(PowerPlan plan, OcppVersion version, Warnings warnings)
    {
        if (plan.ProfileLimits is null)
        {
            warnings.Note("The plan was not made with ForProfiles, so chargers may not obey its profiles.");
        }

        if (plan.Calendar.TimeZero is null)
        {
            warnings.Note(
                "The plan has no date, so its profiles are relative. A vehicle that comes late shifts its profile, "
                    + "and a limit may then be passed. TimeZero (--time-zero) gives a date."
            );
        }
        else if (!plan.Calendar.HasOffset)
        {
            warnings.Note(
                "The plan's times name no zone, and are written as UTC. TimeZone (--time-zone) sets the right one."
            );
        }

        foreach (var session in plan.Sessions)
        {
            if (session.Power.Count == 0)
            {
                warnings.Count(
                    "Sessions that draw no power, which only the default profile holds at 0",
                    session.Session.Id
                );
            }
            else if (version == OcppVersion.Ocpp201 && session.Session.TransactionId is null)
            {
                warnings.Count(
                    "Sessions to whose payload the sender must add the transactionId that OCPP 2.0.1 needs",
                    session.Session.Id
                );
            }
        }
    }

    private static void CountOtherFiles(string folder, IEnumerable<string> written, Warnings warnings)
    {
        IEnumerable<string> NamesIn(string path, string prefix) =>
            Directory.Exists(path)
                ? Directory
                    .EnumerateFiles(path, $"*{PayloadNames.Extension}")
                    .Select(file => prefix + Path.GetFileName(file))
                : [];

        var present = NamesIn(folder, "").Concat(NamesIn(Path.Combine(folder, DefaultsFolder), $"{DefaultsFolder}/"));
        foreach (string name in present.Except(written).Order(StringComparer.Ordinal))
        {
            warnings.Count("Files that were there before, and are no part of this plan", name);
        }
    }
}
