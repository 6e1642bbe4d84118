namespace EvScheduling;

/// <summary>Resolves the stations of one problem, and notes what it had to assume. It is not thread-safe.</summary>
internal sealed class StationResolver(ModelOptions options, PlugBits plugs, LocalClock clock, PriceList prices)
{
    private readonly Dictionary<string, ReadHours> _hoursOfText = [];

    /// <summary>The stations whose hours could not be read, each with the text.</summary>
    public Dictionary<string, string> UnreadableHours { get; } = [];

    /// <summary>The ids of the stations whose hours name holidays.</summary>
    public HashSet<string> HolidayHours { get; } = [];

    /// <summary>The ids of the stations whose hours leave some times unknown.</summary>
    public HashSet<string> UncertainHours { get; } = [];

    public ResolvedStation Resolve(int index, Station station, Traffic? traffic)
    {
        var chargers = station.Chargers;
        var kindOf = chargers.Distinct().ToDictionary(charger => charger, charger => KindOf(station, charger));
        double FreeAt(int charger) => chargers[charger].BusyUntilMinute ?? double.NegativeInfinity;
        var pools = Enumerable
            .Range(0, chargers.Count)
            .GroupBy(charger => kindOf[chargers[charger]])
            .OrderBy(alike => chargers[alike.First()].PowerKw ?? 0)
            .Select(alike => new ChargerPool(alike.Key, alike, FreeAt));
        return new ResolvedStation(index, station, [.. pools]) { Traffic = traffic };
    }

    private static bool IsDc(Charger charger, string? connector, double powerKw)
    {
        var current = charger.Current ?? (connector is null ? null : ConnectorNames.CurrentOf(connector));
        return current is null ? powerKw > Phases.MostAcKw : current == CurrentKind.Dc;
    }

    private ChargerKind KindOf(Station station, Charger charger) =>
        new(
            new(OutletsOf(station, charger)),
            HoursOf(station, charger.OpeningHours ?? station.OpeningHours),
            prices.Resolve(station.Id, charger.Tariff ?? station.Tariff),
            options.DefaultChargeMinutes
        );

    // A vehicle prefers the strongest outlet, and of equals DC. One of unknown power comes last.
    private Outlet[] OutletsOf(Station station, Charger charger)
    {
        double chargerKw = charger.PowerKw ?? double.PositiveInfinity;
        if (charger.Connectors.Count == 0)
        {
            return
            [
                new Outlet(
                    PlugBits.Any,
                    chargerKw,
                    IsDc(charger, connector: null, chargerKw),
                    Phases.Assumed(chargerKw)
                ),
            ];
        }

        Outlet WithoutPlugs(string connector)
        {
            double plugKw = charger.ConnectorPowerKw?.GetValueOrDefault(connector, chargerKw) ?? chargerKw;
            double powerKw = Math.Min(chargerKw, plugKw);
            bool isDc = IsDc(charger, connector, powerKw);
            bool isSinglePhase = !isDc && ConnectorNames.IsSinglePhase(connector);
            return new Outlet(Plugs: 0, powerKw, isDc, isSinglePhase ? 1 : Phases.Assumed(powerKw));
        }

        var outlets = charger
            .Connectors.GroupBy(WithoutPlugs)
            .OrderByDescending(alike => double.IsFinite(alike.Key.PowerKw) ? alike.Key.PowerKw : 0)
            .ThenByDescending(alike => alike.Key.IsDc)
            .Select(alike => alike.Key with { Plugs = plugs.Register(station, alike) });
        return [.. outlets];
    }

    private OpeningHours? HoursOf(Station station, string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        if (!_hoursOfText.TryGetValue(text, out var read))
        {
            var week = OpeningHoursText.Read(text);
            var hours = week is null ? null : OpeningHours.Of(week.IsOpen, clock);
            read = new ReadHours(
                hours,
                IsReadable: week is not null,
                NamesHolidays: week?.NamesHolidays == true,
                IsUncertain: week?.IsUncertain == true
            );
            _hoursOfText.Add(text, read);
        }

        if (!read.IsReadable)
        {
            UnreadableHours[station.Id] = text;
        }

        if (read.NamesHolidays)
        {
            HolidayHours.Add(station.Id);
        }

        if (read.IsUncertain)
        {
            UncertainHours.Add(station.Id);
        }

        return read.Hours;
    }

    private sealed record ReadHours(OpeningHours? Hours, bool IsReadable, bool NamesHolidays, bool IsUncertain);
}
