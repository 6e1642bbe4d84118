using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>The one home of the question: on how many phases does a vehicle draw, and how much power is that?</summary>
internal static class Phases
{
    /// <summary>The lines of a three-phase supply.</summary>
    public const int All = 3;

    /// <summary>AC gives at most 63 A on three phases, so a stronger charger is DC unless it says otherwise.</summary>
    public const double MostAcKw = 43;

    // 32 A at 230 V, as data sheets round it.
    private const double MostSinglePhaseKw = 7.4;

    /// <summary>The phases of a charger or a vehicle that tells only its power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Assumed(double powerKw) => powerKw <= MostSinglePhaseKw ? 1 : All;

    /// <summary>What an AC charger gives a vehicle: an equal part of its power for each phase that both have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double UsableKw(double chargerKw, int chargerPhases, int vehiclePhases) =>
        vehiclePhases >= chargerPhases ? chargerKw : chargerKw * vehiclePhases / chargerPhases;
}
