using System.Runtime.InteropServices;

namespace EvScheduling.Routing;

/// <summary>Collects junctions and roads, in any order, for an immutable <see cref="RoadNetwork"/>.</summary>
public sealed class RoadNetworkBuilder
{
    // The limits on a single road.
    private const double LongestKm = 50_000;
    private const double LongestMinutes = 1_000_000;

    // The index of a road's end whose id is null.
    private const int NoId = -1;

    // An id gets its index when a junction or a road first names it.
    private readonly Dictionary<string, int> _indexOfId = [];
    private readonly List<string> _ids = [];

    private readonly List<Junction> _junctions = [];
    private readonly List<RoadRow> _roads = [];
    private readonly List<Position> _bends = [];
    private readonly List<TurnRestriction> _restrictions = [];

    /// <summary>Adds a place where roads meet or end.</summary>
    public RoadNetworkBuilder AddJunction(string id, Position position)
    {
        ArgumentNullException.ThrowIfNull(id);
        _junctions.Add(new Junction(IndexOf(id), position));
        return this;
    }

    /// <summary>Adds a straight two-way road.</summary>
    public RoadNetworkBuilder AddRoad(string source, string target, double? speedKmh = null) =>
        AddRoad(new Road(source, target) { SpeedKmh = speedKmh });

    /// <summary>Adds a road. Of several along the same line, routes take the fastest in each direction.</summary>
    public RoadNetworkBuilder AddRoad(Road road)
    {
        ArgumentNullException.ThrowIfNull(road);
        int firstBend = _bends.Count;
        _bends.AddRange(road.Shape ?? []);
        _roads.Add(new RoadRow(road, IndexOf(road.Source), IndexOf(road.Target), firstBend));
        return this;
    }

    /// <summary>Adds a turn that routes must not take, or must take.</summary>
    public RoadNetworkBuilder AddTurnRestriction(TurnRestriction restriction)
    {
        ArgumentNullException.ThrowIfNull(restriction);
        _restrictions.Add(restriction);
        return this;
    }

    /// <summary>Checks everything added so far, and indexes it.</summary>
    /// <exception cref="InvalidInputException">
    /// There are no roads, or a junction, road or turn restriction is at fault.
    /// </exception>
    public RoadNetwork Build()
    {
        var faults = new Faults();
        bool? geographic = null;
        var positions = new Position[_ids.Count];
        bool[] isAdded = CheckJunctions(positions, faults, ref geographic);
        if (_roads.Count == 0)
        {
            faults.Add("road network", "it has no roads");
        }

        foreach (ref readonly var road in CollectionsMarshal.AsSpan(_roads))
        {
            CheckRoad(road, isAdded, faults, ref geographic);
        }

        faults.ThrowIfAny();
        int[] order = Arrays.Of(_junctions.Count, i => _junctions[i].Index);
        var junctions = new JunctionTable(new(_indexOfId), [.. _ids], positions, order);
        return RoadNetwork.Create(junctions, [.. _roads], CollectionsMarshal.AsSpan(_bends), [.. _restrictions]);
    }

    private int IndexOf(string? id)
    {
        if (id is null)
        {
            return NoId;
        }

        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexOfId, id, out bool isKnown);
        if (!isKnown)
        {
            index = _ids.Count;
            _ids.Add(id);
        }

        return index;
    }

    private string IdAt(int index) => index == NoId ? "" : _ids[index];

    private void CheckRoad(in RoadRow road, bool[] isAdded, Faults faults, ref bool? geographic)
    {
        var item = Subject.Between("road", IdAt(road.From), IdAt(road.To));
        faults.Within(item, "the length", road.LengthKm, 0, LongestKm);
        faults.Within(item, "the time", road.Minutes, 0, LongestMinutes);
        faults.Positive(item, "the speed", road.SpeedKmh);
        if (road is { IsFerry: true, Minutes: null, SpeedKmh: null })
        {
            faults.Add(item, "it is a ferry, and has neither a time nor a speed");
        }

        ReadOnlySpan<int> ends = [road.From, road.To];
        foreach (int end in ends)
        {
            if (end == NoId || !isAdded[end])
            {
                faults.Add(item, $"there is no junction '{IdAt(end)}'");
            }
        }

        foreach (var bend in CollectionsMarshal.AsSpan(_bends).Slice(road.FirstBend, road.BendCount))
        {
            faults.CheckPosition(item, bend, ref geographic);
        }
    }

    // Fills in the positions, and returns for each id whether it has a junction.
    private bool[] CheckJunctions(Position[] positions, Faults faults, ref bool? geographic)
    {
        bool[] isAdded = new bool[_ids.Count];
        foreach (var (index, position) in _junctions)
        {
            var item = new Subject("junction", _ids[index]);
            faults.CheckPosition(item, position, ref geographic);
            if (isAdded[index])
            {
                faults.Add(item, "its id is a duplicate");
            }

            isAdded[index] = true;
            positions[index] = position;
        }

        return isAdded;
    }

    private readonly record struct Junction(int Index, Position Position);
}
