namespace EvScheduling.Power;

/// <summary>The part of a vehicle's power that counts against one of <see cref="SiteWiring.LimitKw"/>.</summary>
internal readonly record struct LimitShare(int Limit, double Share);

/// <summary>How a vehicle is joined to its site.</summary>
/// <param name="Charger">Its charger's index, or <see cref="SiteWiring.None"/>.</param>
/// <param name="Circuit">The index of the circuit that feeds that, or <see cref="SiteWiring.None"/>.</param>
/// <param name="Lines">The lines that it loads in equal parts, a bit for each.</param>
/// <param name="Shares">The limits that it counts against, besides the site's own.</param>
internal sealed record Connection(int Charger, int Circuit, int Lines, LimitShare[] Shares)
{
    /// <summary>That of a vehicle which is on no known charger.</summary>
    public static Connection Direct { get; } = new(SiteWiring.None, SiteWiring.None, SiteWiring.AllLines, []);

    public int PhaseCount => int.PopCount(Lines);

    /// <summary>The part of its power that is on a line, counted from 0.</summary>
    public double ShareOn(int line) => ((Lines >> line) & 1) / (double)PhaseCount;
}

/// <summary>
/// A site's checked tree of circuits with its chargers, and the one home of what a vehicle on a charger loads. Each
/// circuit makes one limit if it has one in kW, and one for each line if it has one in amperes. It is immutable.
/// </summary>
internal sealed class SiteWiring
{
    public const int None = -1;
    public const int AllLines = (1 << Phases.All) - 1;

    private readonly Dictionary<string, int> _chargerOfId;
    private readonly int[] _firstLimit;

    // For each charger, by the vehicle's number of phases less one.
    private readonly Connection?[] _connections;
    private readonly int[] _circuitOfCharger;

    public SiteWiring(Circuit[] circuits, SiteCharger[] chargers, PowerSettings settings)
    {
        Circuits = ParentsFirst(circuits);
        Chargers = chargers;
        Settings = settings;
        var circuitOfId = Arrays.Indices(circuits.Length).ToDictionary(index => Circuits[index].Id);
        int IndexOf(string? id) => id is null ? None : circuitOfId[id];
        ParentOf = Array.ConvertAll(Circuits, circuit => IndexOf(circuit.ParentId));
        _circuitOfCharger = Array.ConvertAll(chargers, charger => IndexOf(charger.CircuitId));
        _chargerOfId = Arrays.Indices(chargers.Length).ToDictionary(index => chargers[index].Id);
        _connections = new Connection?[chargers.Length * Phases.All];

        List<double> limits = [];
        _firstLimit = new int[circuits.Length];
        for (int circuit = 0; circuit < circuits.Length; circuit++)
        {
            _firstLimit[circuit] = limits.Count;
            limits.AddRange(Circuits[circuit].LimitKw is { } kw ? [kw] : []);
            limits.AddRange(Enumerable.Repeat(LineKw(circuit), Circuits[circuit].LimitAmps is null ? 0 : Phases.All));
        }

        LimitKw = [.. limits];
    }

    /// <summary>The circuits, each after its parent.</summary>
    public Circuit[] Circuits { get; }

    public int[] ParentOf { get; }

    public SiteCharger[] Chargers { get; }

    public PowerSettings Settings { get; }

    public double[] LimitKw { get; }

    public int ChargerOf(string? id) => id is null ? None : _chargerOfId.GetValueOrDefault(id, None);

    /// <summary>The most power of a charger for a vehicle with so many phases.</summary>
    public double UsableKw(int charger, int vehiclePhases) =>
        Chargers[charger].IsDc
            ? Chargers[charger].PowerKw
            : Phases.UsableKw(Chargers[charger].PowerKw, PhasesOf(charger), vehiclePhases);

    // Threads that make the same connection at once get equal ones, which is harmless.
    public Connection Connect(int charger, int vehiclePhases) =>
        _connections[(charger * Phases.All) + vehiclePhases - 1] ??= NewConnection(charger, vehiclePhases);

    /// <summary>The most power that its circuits let a vehicle have on a charger while no other draws.</summary>
    public double AloneKw(int charger, int vehiclePhases) =>
        Connect(charger, vehiclePhases)
            .Shares.Aggregate(double.PositiveInfinity, (kw, each) => Math.Min(kw, LimitKw[each.Limit] / each.Share));

    /// <summary>The most power on each line of a circuit, or infinity.</summary>
    public double LineKw(int circuit) =>
        Circuits[circuit].LimitAmps * Settings.Volts / Units.WattsPerKw ?? double.PositiveInfinity;

    /// <summary>
    /// The most power through a circuit when only these lines are loaded. It is reached if they are loaded evenly.
    /// </summary>
    public double MostKw(int circuit, int lines) =>
        Math.Min(
            Circuits[circuit].LimitKw ?? double.PositiveInfinity,
            Math.Max(1, int.PopCount(lines)) * LineKw(circuit)
        );

    /// <summary>
    /// The most power that all chargers can give together, to vehicles that each take no more than this.
    /// </summary>
    public double PoolKw(double vehicleKw)
    {
        double[] belowKw = new double[Circuits.Length];
        double siteKw = 0;
        ref double Below(int circuit, ref double top) => ref circuit == None ? ref top : ref belowKw[circuit];
        for (int charger = 0; charger < Chargers.Length; charger++)
        {
            Below(_circuitOfCharger[charger], ref siteKw) += Math.Min(vehicleKw, Chargers[charger].PowerKw);
        }

        for (int circuit = Circuits.Length - 1; circuit >= 0; circuit--)
        {
            Below(ParentOf[circuit], ref siteKw) += Math.Min(belowKw[circuit], MostKw(circuit, AllLines));
        }

        return siteKw;
    }

    private static Circuit[] ParentsFirst(Circuit[] circuits)
    {
        var childrenOf = circuits.ToLookup(circuit => circuit.ParentId);
        List<Circuit> ordered = [.. childrenOf[null]];
        for (int i = 0; i < ordered.Count; i++)
        {
            ordered.AddRange(childrenOf[ordered[i].Id]);
        }

        return [.. ordered];
    }

    private int PhasesOf(int charger) => Chargers[charger].Phases ?? Phases.Assumed(Chargers[charger].PowerKw);

    private Connection NewConnection(int charger, int vehiclePhases)
    {
        int phases = Chargers[charger].IsDc ? Phases.All : Math.Min(vehiclePhases, PhasesOf(charger));
        int[] lines = Arrays.Of(phases, phase => (Chargers[charger].FirstLine - 1 + phase) % Phases.All);
        List<LimitShare> shares = [];
        for (int circuit = _circuitOfCharger[charger]; circuit != None; circuit = ParentOf[circuit])
        {
            int limit = _firstLimit[circuit];
            if (Circuits[circuit].LimitKw is not null)
            {
                shares.Add(new LimitShare(limit++, Share: 1));
            }

            if (Circuits[circuit].LimitAmps is not null)
            {
                shares.AddRange(lines.Select(line => new LimitShare(limit + line, 1.0 / phases)));
            }
        }

        return new Connection(charger, _circuitOfCharger[charger], lines.Sum(line => 1 << line), [.. shares]);
    }
}
