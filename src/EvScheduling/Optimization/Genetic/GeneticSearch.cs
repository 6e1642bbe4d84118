using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// One genetic search as an engine sees it. A chromosome holds a station index for each gene, and every chromosome is
/// repaired into a valid plan. The search keeps the best plan that it has evaluated. It is not thread-safe.
/// </summary>
public sealed class GeneticSearch
{
    private const int ConvergenceCapacity = 4096;

    // The built-in engine numbers its random streams by generation, from 0, so this one is distinct from them all.
    private const int RandomStream = -1;

    // A search has levelled off once so many generations gain no more than this share, or after the most.
    private const int GenerationsPerLook = 50;
    private const double LeastGainPerLook = 0.01;
    private const int MostGenerationsBeforeRefining = 250;

    private readonly List<ConvergencePoint> _convergence = new(ConvergenceCapacity);
    private readonly Decoder _decoder;
    private readonly int[] _best;
    private Rng _random;
    private bool _hasHandedOutStart;
    private double _valueAtLastLook = double.PositiveInfinity;

    internal GeneticSearch(OptimizationContext context, GeneTable genes)
    {
        Context = context;
        Genes = genes;
        _decoder = new Decoder(context, genes);
        _random = new Rng(context.Seed, RandomStream);
        _best = Arrays.Of(genes.Count, genes.CheapestOption);
        BestScore = _decoder.Score(_best);
        StartChromosome = context.StartPlan is null ? null : genes.Encode(context.StartPlan);
    }

    /// <summary>The problem, the seed and the limits of the run.</summary>
    public OptimizationContext Context { get; }

    /// <summary>The genes in a chromosome: one per vehicle or per group, and 1 at least.</summary>
    public int GeneCount => Genes.Count;

    /// <summary>The generations that have ended.</summary>
    public int Generations { get; private set; }

    /// <summary>Whether it ends once it gains little, since a refinement follows that gains the rest sooner.</summary>
    internal bool EndsOnceLevel { get; init; }

    internal GeneTable Genes { get; }

    internal Score BestScore { get; private set; }

    /// <summary>The chromosome of the plan to start from, if the run has one.</summary>
    internal int[]? StartChromosome { get; }

    internal bool ScoresByGene => _decoder.ScoresByGene;

    /// <summary>
    /// Fills a chromosome for the first generation. Where the run starts from a plan, the first call gives that.
    /// </summary>
    public void Randomize(Span<int> chromosome)
    {
        if (StartChromosome is not null && !_hasHandedOutStart)
        {
            StartChromosome.CopyTo(chromosome);
            _hasHandedOutStart = true;
            return;
        }

        Genes.Randomize(chromosome[..GeneCount], ref _random);
    }

    /// <summary>Draws a station that a gene can use, near ones more often.</summary>
    public int DrawStation(int gene) => Genes.Draw(gene, ref _random);

    /// <summary>
    /// A fitness above 0 and under 2. More is better, and serving one more vehicle outweighs any objective.
    /// </summary>
    public double Evaluate(ReadOnlySpan<int> chromosome)
    {
        chromosome = chromosome[..GeneCount];
        if (chromosome.ContainsAnyExceptInRange(0, Context.Problem.Stations.Count - 1))
        {
            throw new ArgumentException("A gene is not a station index.", nameof(chromosome));
        }

        var score = _decoder.Score(chromosome);
        Offer(chromosome, score);
        return FitnessOf(score);
    }

    /// <summary>Records the best value so far, and says whether to go on to another generation.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public bool EndGeneration()
    {
        // One place stays free for the point that Result adds.
        if (_convergence.Count == ConvergenceCapacity - 1)
        {
            ThinConvergence();
        }

        bool isNewValue = _convergence.Count == 0 || _convergence[^1].BestValue != BestScore.Value;
        if (isNewValue)
        {
            _convergence.Add(new ConvergencePoint(Generations, BestScore.Value));
        }

        Generations++;
        return !Context.ShouldStop() && !(EndsOnceLevel && HasLevelledOff());
    }

    /// <summary>Keeps a copy of the chromosome if it is the best so far, and says so.</summary>
    internal bool Offer(ReadOnlySpan<int> chromosome, Score score)
    {
        if (!score.Beats(BestScore))
        {
            return false;
        }

        chromosome.CopyTo(_best);
        BestScore = score;
        return true;
    }

    internal OptimizationResult Result()
    {
        int lastGeneration = Generations - 1;
        bool lacksLastPoint = _convergence.Count > 0 && _convergence[^1].Step < lastGeneration;
        if (lacksLastPoint)
        {
            _convergence.Add(new ConvergencePoint(lastGeneration, BestScore.Value));
        }

        int[] plan = MostServed.Complete(Context, [.. _decoder.Decode(_best)]);
        // Groups may be too coarse to express the plan that the run started from.
        return new OptimizationResult(Incumbent.NoWorseThanStart(Context, plan))
        {
            Convergence = [.. _convergence],
            StopReason = Context.WasShortOfTime ? StopReason.TimeLimit : StopReason.Effort,
        };
    }

    // Maps any value to a number between 0 and 2 that falls as the value rises. A value of 0 maps to 1.
    private static double FitnessOfValue(double value) => value >= 0 ? 1 / (1 + value) : 2 - (1 / (1 - value));

    private double FitnessOf(Score score)
    {
        double valueFitness = FitnessOfValue(score.Value);
        double leftOut = score.Unserved - Genes.UnservableVehicles;
        if (leftOut == 0 && !Context.Problem.HasLimits)
        {
            return valueFitness;
        }

        // The value moves the divisor by less than 1, so one more served vehicle always wins. The offset keeps the
        // divisor over one half, and so the fitness under 2.
        const double Offset = 1.5;
        return 1 / (leftOut + Offset - (valueFitness / 2));
    }

    private bool HasLevelledOff()
    {
        if (Generations % GenerationsPerLook != 0)
        {
            return false;
        }

        double gain = _valueAtLastLook - BestScore.Value;
        _valueAtLastLook = BestScore.Value;
        return gain <= LeastGainPerLook * Math.Abs(BestScore.Value) || Generations >= MostGenerationsBeforeRefining;
    }

    // Halving in place keeps a long run from allocating.
    private void ThinConvergence()
    {
        int kept = (_convergence.Count + 1) / 2;
        for (int i = 0; i < kept; i++)
        {
            _convergence[i] = _convergence[2 * i];
        }

        _convergence.RemoveRange(kept, _convergence.Count - kept);
    }
}
