namespace EvScheduling.IO;

/// <summary>A way, or a piece of one, that a car may drive in at least one direction.</summary>
/// <param name="Id">Its number in the file.</param>
/// <param name="Nodes">Its nodes, by their indices in <see cref="IWayNodes"/>.</param>
/// <param name="Profile">How a car may drive it.</param>
/// <param name="IsFerry">Whether cars are carried on it.</param>
/// <param name="FerryMinutes">The time of the whole crossing, if that is known.</param>
internal readonly record struct CarWay(long Id, int[] Nodes, WayProfile Profile, bool IsFerry, double? FerryMinutes);
