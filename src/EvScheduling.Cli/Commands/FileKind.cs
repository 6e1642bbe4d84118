namespace EvScheduling.Cli;

/// <summary>What a file holds. Of two kinds that fit a table equally well, the earlier is taken.</summary>
internal enum FileKind
{
    Stations,
    Vehicles,
    Sessions,
    Prices,
    BaseLoad,
    SiteLimits,
    Solar,
    Circuits,
    Chargers,
    Traffic,
    TravelTimes,
    Roads,
    VehicleModels,
}
