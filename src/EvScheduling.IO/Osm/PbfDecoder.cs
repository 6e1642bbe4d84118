using System.Runtime.InteropServices;

namespace EvScheduling.IO;

/// <summary>
/// Decodes the objects of PBF blocks, one block at a time, by the file <c>osmformat.proto</c> of OSM-binary. Metadata,
/// such as authors and times, is passed over.
/// </summary>
internal sealed class PbfDecoder
{
    // The field of PrimitiveBlock, and those of PrimitiveGroup.
    private const int GroupField = 2;
    private const int NodeField = 1;
    private const int DenseNodesField = 2;
    private const int WayField = 3;
    private const int RelationField = 4;

    // The fields that all kinds of object have.
    private const int IdField = 1;
    private const int KeysField = 2;
    private const int ValuesField = 3;

    // The fields 8 to 10 mean something else in each kind.
    private const int NodeLatitudeField = 8;
    private const int NodeLongitudeField = 9;
    private const int DenseTagsField = 10;
    private const int WayNodesField = 8;
    private const int WayLatitudesField = 9;
    private const int WayLongitudesField = 10;
    private const int RolesField = 8;
    private const int MemberNumbersField = 9;
    private const int MemberKindsField = 10;
    private const int LastField = 10;

    private const int EndOfTags = 0;

    // The numbers in each field of the current message.
    private readonly List<long>[] _columns = [.. Enumerable.Range(0, LastField + 1).Select(_ => new List<long>())];
    private string[] _tagBuffer = [];

    /// <summary>The unpacked block, which the caller fills.</summary>
    public MemoryStream Content { get; } = new();

    public void DecodeInto(OsmMap map)
    {
        var block = Content.GetBuffer().AsSpan(0, (int)Content.Length);
        var context = new PbfContext(block);
        var fields = new ProtobufReader(block);
        while (fields.MoveNext())
        {
            if (fields.Field == GroupField)
            {
                DecodeGroup(fields.Bytes, context, map);
            }
        }
    }

    private static void Require(bool isWellFormed)
    {
        if (!isWellFormed)
        {
            throw new FormatException();
        }
    }

    private void DecodeGroup(ReadOnlySpan<byte> group, PbfContext context, OsmMap map)
    {
        var fields = new ProtobufReader(group);
        while (fields.MoveNext())
        {
            switch (fields.Field)
            {
                case NodeField:
                    ReadColumns(fields.Bytes);
                    AddNode(context, map);
                    break;
                case DenseNodesField:
                    ReadColumns(fields.Bytes);
                    AddDenseNodes(context, map);
                    break;
                case WayField:
                    ReadColumns(fields.Bytes);
                    AddWay(context, map);
                    break;
                case RelationField:
                    ReadColumns(fields.Bytes);
                    AddRelation(context, map);
                    break;
            }
        }
    }

    private void ReadColumns(ReadOnlySpan<byte> message)
    {
        foreach (var column in _columns)
        {
            column.Clear();
        }

        var fields = new ProtobufReader(message);
        while (fields.MoveNext())
        {
            if (fields.Field is (>= IdField and <= ValuesField) or (>= NodeLatitudeField and <= LastField))
            {
                fields.AddNumbersTo(_columns[fields.Field]);
            }
        }
    }

    private void AddNode(PbfContext context, OsmMap map)
    {
        long latitude = ProtobufReader.Signed(OnlyValue(NodeLatitudeField));
        long longitude = ProtobufReader.Signed(OnlyValue(NodeLongitudeField));
        map.AddNode(ProtobufReader.Signed(OnlyValue(IdField)), context.PointAt(latitude, longitude), Tags(context));
    }

    private void AddDenseNodes(PbfContext context, OsmMap map)
    {
        var numbers = SumDeltas(IdField);
        var latitudes = SumDeltas(NodeLatitudeField);
        var longitudes = SumDeltas(NodeLongitudeField);
        Require(latitudes.Length == numbers.Length && longitudes.Length == numbers.Length);
        map.Places.MakeRoomFor(numbers.Length);

        // The tags of all nodes stand in one list, which may be empty if no node has any.
        var tagsLeft = Column(DenseTagsField);
        for (int node = 0; node < numbers.Length; node++)
        {
            int count = 0;
            while (count < tagsLeft.Length && tagsLeft[count] != EndOfTags)
            {
                count += 2;
            }

            Require(count <= tagsLeft.Length);
            var texts = TagBuffer(count);
            for (int index = 0; index < count; index++)
            {
                texts[index] = context.StringAt(tagsLeft[index]);
            }

            tagsLeft = tagsLeft[Math.Min(count + 1, tagsLeft.Length)..];
            map.AddNode(numbers[node], context.PointAt(latitudes[node], longitudes[node]), new OsmTags(texts));
        }
    }

    private void AddWay(PbfContext context, OsmMap map)
    {
        var id = new OsmId(OsmKind.Way, OnlyValue(IdField));
        var tags = Tags(context);
        var nodes = SumDeltas(WayNodesField);
        map.AddWay(id, tags, nodes);

        // With the feature LocationsOnWays a way has the places of its nodes. An unknown one is off the Earth.
        var latitudes = SumDeltas(WayLatitudesField);
        var longitudes = SumDeltas(WayLongitudesField);
        Require(latitudes.Length == longitudes.Length && (latitudes.IsEmpty || latitudes.Length == nodes.Length));
        for (int node = 0; node < latitudes.Length; node++)
        {
            var point = context.PointAt(latitudes[node], longitudes[node]);
            if (point.IsOnEarth)
            {
                map.AddPlace(nodes[node], point);
            }
        }
    }

    private void AddRelation(PbfContext context, OsmMap map)
    {
        var id = new OsmId(OsmKind.Relation, OnlyValue(IdField));
        var tags = Tags(context);
        if (!map.Keeps(id, tags))
        {
            return;
        }

        var roles = Column(RolesField);
        var numbers = SumDeltas(MemberNumbersField);
        var kinds = Column(MemberKindsField);
        Require(roles.Length == numbers.Length && kinds.Length == numbers.Length);
        var members = new OsmMember[numbers.Length];
        for (int index = 0; index < members.Length; index++)
        {
            Require(kinds[index] is >= (long)OsmKind.Node and <= (long)OsmKind.Relation);
            var member = new OsmId((OsmKind)kinds[index], numbers[index]);
            members[index] = new OsmMember(member, context.StringAt(roles[index]));
        }

        map.Objects.Add(new OsmObject(id, tags.Copy()) { Members = members });
    }

    /// <summary>The tags of the current message, which are valid until the next.</summary>
    private OsmTags Tags(PbfContext context)
    {
        var keys = Column(KeysField);
        var values = Column(ValuesField);
        Require(keys.Length == values.Length);
        var texts = TagBuffer(2 * keys.Length);
        for (int tag = 0; tag < keys.Length; tag++)
        {
            texts[2 * tag] = context.StringAt(keys[tag]);
            texts[(2 * tag) + 1] = context.StringAt(values[tag]);
        }

        return new OsmTags(texts);
    }

    private ArraySegment<string> TagBuffer(int count)
    {
        if (_tagBuffer.Length < count)
        {
            _tagBuffer = new string[count];
        }

        return new ArraySegment<string>(_tagBuffer, 0, count);
    }

    private Span<long> Column(int field) => CollectionsMarshal.AsSpan(_columns[field]);

    private long OnlyValue(int field) => _columns[field] is [.., long last] ? last : throw new FormatException();

    /// <summary>Turns a column of signed differences into the values, in place.</summary>
    private Span<long> SumDeltas(int field)
    {
        var column = Column(field);
        long sum = 0;
        foreach (ref long value in column)
        {
            sum += ProtobufReader.Signed(value);
            value = sum;
        }

        return column;
    }
}
