using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The genes of a search: each one's vehicles, the stations that all of them can use, and what those cost.
/// </summary>
internal sealed class GeneTable
{
    // Above this many gene-station pairs, drives are worked out on demand and only the nearer stations are listed.
    private const int MostPairs = 1 << 24;

    // It then lists between so many options for each gene, by how many genes there are.
    private const int LeastOptions = 8;
    private const int MostOptions = 96;
    private const int GenesPerChunk = 64;

    private readonly SchedulingProblem _problem;
    private readonly int _stations;
    private readonly VisitCosts? _visitCosts;
    private readonly Dictionary<int, Range> _genesOfSize = [];

    // A flat gene × station table, or null where it would be too large.
    private readonly double[]? _drives;

    // A flat table with a row of _optionCapacity entries for each gene, of which the first _optionCounts are in use.
    private readonly int[] _options;
    private readonly int[] _optionCounts;
    private readonly int _optionCapacity;

    /// <summary>Makes a gene of each group, the largest first. A group's members must share a usable station.</summary>
    public GeneTable(OptimizationContext context, int[] groupOfVehicle, int count, Workers workers)
    {
        _problem = context.Problem;
        _stations = context.Problem.Stations.Count;
        Count = count;
        Sizes = new int[count];
        int[] geneOfGroup = NumberGenesBySize(new Buckets(groupOfVehicle, count));
        int[] geneOfVehicle = Array.ConvertAll(groupOfVehicle, group => group < 0 ? -1 : geneOfGroup[group]);
        Members = new Buckets(geneOfVehicle, count);
        UnservableVehicles = groupOfVehicle.Length - Sizes.Sum();

        bool drivesFit = (long)count * _stations <= MostPairs;
        _drives = drivesFit ? new double[count * _stations] : null;
        _optionCapacity = drivesFit
            ? _stations
            : Math.Min(_stations, Math.Clamp(MostPairs / count, LeastOptions, MostOptions));
        _options = new int[count * _optionCapacity];
        _optionCounts = new int[count];
        _visitCosts = context.Objective is VisitObjective perVisit ? new VisitCosts(perVisit, _problem) : null;
        workers.For(count, GenesPerChunk, NewScratch, Fill);
    }

    public int Count { get; }

    /// <summary>The vehicles of each gene.</summary>
    public Buckets Members { get; }

    /// <summary>The number of vehicles of each gene.</summary>
    public int[] Sizes { get; }

    /// <summary>How many vehicles can use no station, and so have no gene.</summary>
    public int UnservableVehicles { get; }

    /// <summary>The stations that a gene can use, the cheapest first.</summary>
    public ReadOnlySpan<int> Options(int gene) => _options.AsSpan(gene * _optionCapacity, _optionCounts[gene]);

    /// <summary>The genes that have so many vehicles. The range is empty if there are none.</summary>
    public Range OfSize(int size) => _genesOfSize.GetValueOrDefault(size);

    public int CheapestOption(int gene) => _options[gene * _optionCapacity];

    /// <summary>The sum of the members' drives, which is infinite if one of them cannot use the station.</summary>
    public double Drive(int gene, int station) =>
        _drives is not null ? _drives[(gene * _stations) + station] : SumDrives(gene, station);

    /// <summary>
    /// Draws an option whose rank is log-uniform: every one can come up, and the nearest do most often.
    /// </summary>
    public int Draw(int gene, ref Rng random)
    {
        var options = Options(gene);
        int rankFromOne = (int)Math.Pow(options.Length + 1, random.NextDouble());
        return options[Math.Min(options.Length, rankFromOne) - 1];
    }

    /// <summary>
    /// Gives a random share of the genes a drawn station and the rest their cheapest, so that the first plans range
    /// from greedy to wholly random.
    /// </summary>
    public void Randomize(Span<int> chromosome, ref Rng random)
    {
        double drawnShare = random.NextDouble();
        for (int gene = 0; gene < chromosome.Length; gene++)
        {
            bool isDrawn = random.NextDouble() < drawnShare;
            chromosome[gene] = isDrawn ? Draw(gene, ref random) : CheapestOption(gene);
        }
    }

    /// <summary>The chromosome nearest to a plan: each gene has the station that most of its members have.</summary>
    public int[] Encode(IReadOnlyList<int> plan)
    {
        int CommonestStation(int gene)
        {
            var stations = Members[gene].ToArray().Select(v => plan[v]).Where(s => s != SchedulingProblem.Unserved);
            return stations.GroupBy(station => station).MaxBy(same => same.Count())?.Key ?? CheapestOption(gene);
        }

        return Arrays.Of(Count, CommonestStation);
    }

    // Fills in Sizes and _genesOfSize, and returns the gene of each group.
    private int[] NumberGenesBySize(Buckets groups)
    {
        var sizeClasses = Enumerable
            .Range(0, groups.Count)
            .GroupBy(group => groups[group].Length)
            .OrderByDescending(sizeClass => sizeClass.Key);
        int[] geneOfGroup = new int[groups.Count];
        int gene = 0;
        foreach (var sizeClass in sizeClasses)
        {
            int size = sizeClass.Key;
            int firstGene = gene;
            foreach (int group in sizeClass)
            {
                geneOfGroup[group] = gene;
                Sizes[gene] = size;
                gene++;
            }

            _genesOfSize[size] = firstGene..gene;
        }

        return geneOfGroup;
    }

    private double SumDrives(int gene, int station)
    {
        double sum = 0;
        foreach (int vehicle in Members[gene])
        {
            sum += _problem.UsableJourney(vehicle, station).DriveMinutes;
        }

        return sum;
    }

    private Scratch NewScratch() =>
        new(_problem.NewRow(), new double[_stations], new int[_stations], new GoodStations(_problem, _optionCapacity));

    private void Fill(int gene, Scratch scratch)
    {
        if (_drives is not null || !TryFillFromFirstMember(gene, scratch))
        {
            FillRows(gene, scratch);
        }
    }

    // The members of a group stand close together, so the good stations of one serve for all, if all can use any.
    private bool TryFillFromFirstMember(int gene, Scratch scratch)
    {
        int first = Members[gene][0];
        var stations = _visitCosts is null ? scratch.Good.Nearest(first) : scratch.Good.Cheapest(first, _visitCosts);
        var costs = scratch.Costs.AsSpan(0, stations.Length);
        costs.Clear();
        foreach (int vehicle in Members[gene])
        {
            for (int i = 0; i < stations.Length; i++)
            {
                costs[i] += CostOf(vehicle, stations[i], _problem.UsableJourney(vehicle, stations[i]));
            }
        }

        _optionCounts[gene] = Arrays.Least(costs, scratch.CheapestStations, _optionCapacity);
        for (int rank = 0; rank < _optionCounts[gene]; rank++)
        {
            _options[(gene * _optionCapacity) + rank] = stations[scratch.CheapestStations[rank]];
        }

        return _optionCounts[gene] > 0;
    }

    // Fills in a gene's drives and options from all stations.
    private void FillRows(int gene, Scratch scratch)
    {
        Array.Clear(scratch.Costs);
        foreach (int vehicle in Members[gene])
        {
            var drives = _problem.Drives(vehicle, scratch.Row);
            if (_drives is not null)
            {
                Simd.Add(_drives.AsSpan(gene * _stations, _stations), drives);
            }

            for (int station = 0; station < _stations; station++)
            {
                scratch.Costs[station] += CostOf(vehicle, station, scratch.Row[station]);
            }
        }

        int optionCount = Arrays.Least(scratch.Costs, scratch.CheapestStations, _optionCapacity);
        _optionCounts[gene] = optionCount;
        scratch.CheapestStations.AsSpan(0, optionCount).CopyTo(_options.AsSpan(gene * _optionCapacity));
    }

    // An option costs the members' visits with no wait, or else their drives.
    private double CostOf(int vehicle, int station, Journey journey) =>
        _visitCosts is null || !journey.IsPossible
            ? journey.DriveMinutes
            : _visitCosts.WithNoQueue(_problem.StationSet[station], _problem.ArrivalAt(vehicle, station, journey));

    private readonly record struct Scratch(TripRow Row, double[] Costs, int[] CheapestStations, GoodStations Good);
}
