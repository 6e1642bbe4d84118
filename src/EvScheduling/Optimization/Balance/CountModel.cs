using System.Runtime.CompilerServices;
using EvScheduling.Objectives;

namespace EvScheduling.Optimization;

/// <summary>
/// The master problem of the Benders decomposition: choose the count of vehicles at each station so as to minimise
/// <c>Weight · F1 + total drive</c>, in minutes. F1 is the <see cref="Imbalance"/>, and the drive is known only by the
/// cuts that transportation solves have left.
/// </summary>
internal sealed class CountModel
{
    private const int BisectionSteps = 64;

    public CountModel(OptimizationContext context, int served, double weight, bool everyoneIsServed)
    {
        Chargers = context.Problem.ChargerCounts;
        Served = served;
        Weight = weight;
        (Least, Most) = CountRanges.Of(context, everyoneIsServed);
    }

    /// <summary>The number of chargers at each station.</summary>
    public int[] Chargers { get; }

    public int Stations => Chargers.Length;

    /// <summary>What the counts must sum to.</summary>
    public int Served { get; }

    /// <summary>The minutes of driving that one unit of F1 is worth.</summary>
    public double Weight { get; }

    /// <summary>No plan gives a station fewer vehicles than this.</summary>
    public int[] Least { get; }

    /// <summary>No plan gives a station more vehicles than this.</summary>
    public int[] Most { get; }

    public List<DriveCut> Cuts { get; } = [];

    /// <summary>A station's vehicles per charger at this count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Load(int station, int count) => (double)count / Chargers[station];

    /// <summary>The F1 of these counts, in minutes.</summary>
    public double WeightedImbalance(int[] counts) => Weight * Imbalance.Of(counts, Chargers);

    /// <summary>A lower bound on the value of every plan with these counts.</summary>
    public double Estimate(int[] counts)
    {
        double leastDrive = Cuts.Select(cut => cut.At(counts)).DefaultIfEmpty().Max();
        return WeightedImbalance(counts) + leastDrive;
    }

    /// <summary>The common load at which the stations, each held within its range, take all served vehicles.</summary>
    public double EvenLoad()
    {
        double low = 0;
        double high = Served;
        for (int step = 0; step < BisectionSteps; step++)
        {
            double middle = (low + high) / 2;
            if (VehiclesAtLoad(middle) < Served)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }

    private double VehiclesAtLoad(double load)
    {
        double vehicles = 0;
        for (int station = 0; station < Stations; station++)
        {
            vehicles += Math.Clamp(load * Chargers[station], Least[station], Most[station]);
        }

        return vehicles;
    }
}
