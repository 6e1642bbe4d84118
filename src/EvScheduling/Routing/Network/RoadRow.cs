namespace EvScheduling.Routing;

/// <summary>
/// A <see cref="Road"/> as a plain value, with its junctions and bends given by their indices. A million of them cost
/// the garbage collector nothing.
/// </summary>
internal readonly struct RoadRow(Road road, int from, int to, int firstBend)
{
    private readonly CompactNumber _lengthKm = new(road.LengthKm);
    private readonly CompactNumber _speedKmh = new(road.SpeedKmh);
    private readonly CompactNumber _minutes = new(road.Minutes);

    public int From { get; } = from;

    public int To { get; } = to;

    public int FirstBend { get; } = firstBend;

    public int BendCount { get; } = road.Shape?.Count ?? 0;

    public bool IsOneWay { get; } = road.IsOneWay;

    public bool IsAccessOnly { get; } = road.IsAccessOnly;

    public bool IsFerry { get; } = road.IsFerry;

    public double? LengthKm => _lengthKm.Value;

    public double? SpeedKmh => _speedKmh.Value;

    public double? Minutes => _minutes.Value;

    public Road ToRoad(string source, string target, IReadOnlyList<Position> shape) =>
        new(source, target)
        {
            IsOneWay = IsOneWay,
            LengthKm = LengthKm,
            SpeedKmh = SpeedKmh,
            Minutes = Minutes,
            Shape = shape,
            IsAccessOnly = IsAccessOnly,
            IsFerry = IsFerry,
        };
}
