namespace EvScheduling.Power;

/// <summary>
/// Puts circuits, chargers and sessions at their sites, and checks that what they name exists. An item that names no
/// station is where its parent, circuit or charger is. Without stations, all are at one site, whose id is null.
/// </summary>
internal sealed class SiteLayout
{
    private readonly PowerSettings _settings;
    private readonly HashSet<string> _stationIds;
    private readonly ILookup<string, Circuit> _circuitsOfId;
    private readonly ILookup<string, SiteCharger> _chargersOfId;
    private readonly ILookup<string?, Circuit> _circuitsAt;
    private readonly ILookup<string?, SiteCharger> _chargersAt;

    /// <exception cref="InvalidInputException">The circuits and chargers form no tree under their sites.</exception>
    public SiteLayout(PowerSettings settings)
    {
        _settings = settings;
        _stationIds = [.. settings.Stations.Select(station => station.Id)];
        _circuitsOfId = settings.Circuits.ToLookup(circuit => circuit.Id);
        _chargersOfId = settings.Chargers.ToLookup(charger => charger.Id);
        _circuitsAt = settings.Circuits.ToLookup(SiteOf);
        _chargersAt = settings.Chargers.ToLookup(SiteOf);

        var faults = new Faults();
        foreach (string? site in _circuitsAt.Select(at => at.Key).Union(_chargersAt.Select(at => at.Key)))
        {
            CheckTree(faults, site);
        }

        faults.ThrowIfAny();
    }

    public SiteWiring WiringAt(string? site) => new([.. _circuitsAt[site]], [.. _chargersAt[site]], _settings);

    public string? SiteOf(ChargingSession session)
    {
        if (_stationIds.Count == 0)
        {
            return null;
        }

        return session.StationId ?? (Only(_chargersOfId, session.ChargerId) is { } charger ? SiteOf(charger) : null);
    }

    /// <summary>Checks that a session's station exists, and its charger if its site lists any.</summary>
    public void Check(Faults faults, ChargingSession session)
    {
        var item = new Subject("session", session.Id);
        string? site = SiteOf(session);
        if (!CheckSite(faults, item, site) || session.ChargerId is not { } id || !_chargersAt.Contains(site))
        {
            return;
        }

        if (!_chargersOfId[id].Any(charger => SiteOf(charger) == site))
        {
            faults.Add(item, $"there is no charger '{id}'{At(site)}");
        }
    }

    private static T? Only<T>(ILookup<string, T> itemsOfId, string? id)
        where T : class => id is not null && itemsOfId[id].Count() == 1 ? itemsOfId[id].First() : null;

    private static string At(string? site) => site is null ? "" : $" at station '{site}'";

    // Each circuit is followed upwards until it meets one that is known to reach the site, or its own way.
    private static void CheckLoops(Faults faults, Dictionary<string, Circuit> circuitOfId)
    {
        HashSet<string> seen = [];
        foreach (string first in circuitOfId.Keys)
        {
            List<string> way = [];
            string? id = first;
            while (id is not null && seen.Add(id))
            {
                way.Add(id);
                id = circuitOfId.GetValueOrDefault(id)?.ParentId;
            }

            if (id is not null && way.IndexOf(id) is >= 0 and var start)
            {
                var loop = way[start..].Append(id).Select(each => $"'{each}'");
                faults.Add(new Subject("circuit", id), $"its parents form a loop: {string.Join(" under ", loop)}");
            }
        }
    }

    private string? SiteOf(SiteCharger charger)
    {
        if (_stationIds.Count == 0)
        {
            return null;
        }

        return charger.StationId ?? (Only(_circuitsOfId, charger.CircuitId) is { } circuit ? SiteOf(circuit) : null);
    }

    // The count of steps ends the search in a loop, which is reported later.
    private string? SiteOf(Circuit circuit)
    {
        if (_stationIds.Count == 0)
        {
            return null;
        }

        var above = circuit;
        for (int steps = 0; above is { StationId: null } && steps < _settings.Circuits.Length; steps++)
        {
            above = Only(_circuitsOfId, above.ParentId);
        }

        return above?.StationId;
    }

    private bool CheckSite(Faults faults, Subject item, string? site)
    {
        bool isKnown = _stationIds.Count == 0 || (site is not null && _stationIds.Contains(site));
        if (!isKnown)
        {
            faults.Add(item, site is null ? "it names no station" : $"there is no station '{site}'");
        }

        return isKnown;
    }

    private void CheckTree(Faults faults, string? site)
    {
        var circuitOfId = _circuitsAt[site].DistinctBy(circuit => circuit.Id).ToDictionary(circuit => circuit.Id);
        void CheckItem(Subject item, string? feederId, HashSet<string> ids)
        {
            if (!CheckSite(faults, item, site))
            {
                return;
            }

            if (!ids.Add(item.Id!))
            {
                faults.Add(item, $"its id is a duplicate{At(site)}");
            }

            if (feederId is not null && !circuitOfId.ContainsKey(feederId))
            {
                faults.Add(item, $"there is no circuit '{feederId}'{At(site)}");
            }
        }

        HashSet<string> circuitIds = [];
        foreach (var circuit in _circuitsAt[site])
        {
            CheckItem(new Subject("circuit", circuit.Id), circuit.ParentId, circuitIds);
        }

        HashSet<string> chargerIds = [];
        foreach (var charger in _chargersAt[site])
        {
            CheckItem(new Subject("charger", charger.Id), charger.CircuitId, chargerIds);
        }

        CheckLoops(faults, circuitOfId);
    }
}
