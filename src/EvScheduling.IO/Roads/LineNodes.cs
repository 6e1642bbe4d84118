namespace EvScheduling.IO;

/// <summary>The vertices of lines that have no ids of nodes. Each is numbered from 0 as it is added.</summary>
internal sealed class LineNodes : IWayNodes
{
    private readonly List<Position> _positions = [];

    public int Count => _positions.Count;

    public void Add(Position position) => _positions.Add(position);

    public int[] IndicesOf(ReadOnlySpan<long> numbers) => Array.ConvertAll(numbers.ToArray(), number => (int)number);

    public long NumberOf(int node) => node;

    public Position PositionOf(int node) => _positions[node];
}
