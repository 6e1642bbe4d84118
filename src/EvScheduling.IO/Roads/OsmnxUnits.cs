namespace EvScheduling.IO;

/// <summary>OSMnx gives lengths in metres and times in seconds, where this library has km and minutes.</summary>
internal static class OsmnxUnits
{
    public const double MetresPerKm = 1000;
}
