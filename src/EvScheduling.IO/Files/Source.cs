using System.IO.Compression;
using System.Text;

namespace EvScheduling.IO;

/// <summary>
/// One reading of one file: its bytes, which can be opened again and again, and the faults and warnings so far.
/// </summary>
internal sealed class Source
{
    /// <summary>The size of the buffers through which files are read.</summary>
    public const int BufferBytes = 64 * 1024;

    private const int MostQuotedCharacters = 60;

    // The bytes as they are stored, so still packed in a gzip file. They run from _start to the end of the stream.
    private readonly Stream _stored;
    private readonly long _start;
    private readonly bool _isGzip;
    private Encoding? _encoding;

    // In a workbook, the sheet that is being read. It stands in for the content.
    private byte[]? _sheet;

    public Source(string name, Stream stream, ReadOptions options, CancellationToken cancellation)
    {
        Name = name;
        Options = options;
        Cancellation = cancellation;
        _stored = stream.CanSeek ? stream : CopyToMemory(stream);
        _start = _stored.Position;

        // Until _isGzip is set, Head gives the stored bytes.
        _isGzip = Head(GzipSignature.Length).AsSpan().SequenceEqual(GzipSignature);
        Length = _isGzip ? MeasureGzip() : StoredLength;
        RequireAtMost(Limits.MostBytes);
        Workbook = Workbook.Open(this);
        Kind = Workbook is null ? ContentSniffer.KindOf(this) : ContentKind.Table;
    }

    public string Name { get; }

    public ReadOptions Options { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The number of bytes, after unpacking.</summary>
    public long Length { get; private set; }

    public ContentKind Kind { get; private set; }

    public Faults Faults { get; private set; } = new();

    public Warnings Warnings { get; private set; } = new();

    /// <summary>The workbook that the file is, or null.</summary>
    public Workbook? Workbook { get; }

    /// <summary>The header that was taken for each of a table's columns.</summary>
    public Dictionary<string, string> Columns { get; } = [];

    /// <summary>The lines on which the rows start that a table leaves out.</summary>
    public HashSet<int> SkippedLines { get; } = [];

    /// <summary>The name of its syntax, for a reader that sets no <see cref="Format"/>.</summary>
    public string Syntax =>
        Kind switch
        {
            ContentKind.Table => Workbook is null ? "CSV" : "Excel workbook",
            _ => Kind.ToString().ToUpperInvariant(),
        };

    /// <summary>The name of the format, such as "OCPI", where the reader knows more of it than its syntax.</summary>
    public string? Format { get; set; }

    /// <summary>The calendar on which the reader has counted its minutes.</summary>
    public PlanCalendar Calendar { get; set; } = PlanCalendar.Default;

    /// <summary>The encoding of its text. The first call reads the file, so no stream may be in use then.</summary>
    public Encoding Encoding
    {
        get
        {
            _encoding ??= Workbook is null && _sheet is null ? TextEncodings.Find(this) : Encoding.UTF8;
            return _encoding;
        }
    }

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    private long StoredLength => _stored.Length - _start;

    /// <summary>A user's text for a message: short, on one line, and with nothing that steers a terminal.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(MostQuotedCharacters).Select(c => char.IsControl(c) ? ' ' : c));
        string ellipsis = text.Length > MostQuotedCharacters ? "…" : "";
        return $"'{shown}{ellipsis}'";
    }

    /// <summary>The unpacked content from its start. Only one stream may be in use at a time.</summary>
    public Stream Open()
    {
        if (_sheet is not null)
        {
            return Guard(new MemoryStream(_sheet, writable: false), Limits.MostBytes, ownsInner: true);
        }

        _stored.Position = _start;
        if (!_isGzip)
        {
            return Guard(_stored, Limits.MostBytes, ownsInner: false);
        }

        long mostBytes = Math.Min(Limits.MostBytes, Limits.MostUnpackedBytes(StoredLength));
        var unpacked = new GZipStream(_stored, CompressionMode.Decompress, leaveOpen: true);
        return Guard(unpacked, mostBytes, ownsInner: true);
    }

    /// <summary>Makes a sheet of the workbook the content.</summary>
    public void TurnTo(string sheet)
    {
        _sheet = Workbook!.TextOf(sheet);
        Length = _sheet.Length;
    }

    /// <summary>Makes a table that was found in the content the content itself.</summary>
    public void TurnTo(string format, string[] header, IEnumerable<string?[]> rows)
    {
        var lines = rows.Prepend(header)
            .Select(row => string.Join(',', row.Select(cell => SheetText.Quoted(cell ?? ""))) + '\n');
        _sheet = Encoding.UTF8.GetBytes(string.Concat(lines));
        (Length, Kind, Format, _encoding) = (_sheet.Length, ContentKind.Table, format, null);
    }

    /// <summary>Forgets the faults and warnings, so that the file can be read again.</summary>
    public void Restart()
    {
        Faults = new Faults();
        Warnings = new Warnings();
        _encoding = null;
    }

    public StreamReader OpenText()
    {
        // Finding the encoding reads the file, so it must be over before the stream is opened.
        var encoding = Encoding;
        return new StreamReader(Open(), encoding, detectEncodingFromByteOrderMarks: true, BufferBytes);
    }

    /// <summary>The first bytes of the content: as many as are asked for, or all that it has.</summary>
    public byte[] Head(int count)
    {
        using var stream = Open();
        byte[] head = new byte[count];
        int length = stream.ReadAtLeast(head, count, throwOnEndOfStream: false);
        return head[..length];
    }

    public void RequireAtMost(long mostBytes)
    {
        if (Length > mostBytes)
        {
            throw TooLarge(mostBytes);
        }
    }

    /// <summary>The error for a fault after which nothing more can be read.</summary>
    public InvalidInputException Error(string cause, Exception? inner = null) => new(Name, cause, inner);

    /// <summary>Checks a position, and converts it to WGS 84 where the options say that it is in GCJ-02.</summary>
    public Position Place(Subject item, Position position)
    {
        // Each position is checked alone here. That all are of one kind is checked when the problem is built.
        bool? othersAreGeographic = null;
        Faults.CheckPosition(item, position, ref othersAreGeographic);

        bool isShifted = Options.IsGcj02 && position.IsGeographic;
        return isShifted ? Gcj02.ToWgs84(position) : position;
    }

    private InvalidInputException TooLarge(long mostBytes) =>
        Error($"it holds more than the limit of {mostBytes / Limits.Mebibyte} MiB for such a file");

    private GuardedStream Guard(Stream inner, long mostBytes, bool ownsInner) =>
        new(inner, mostBytes, () => TooLarge(mostBytes), ownsInner, Cancellation);

    private MemoryStream CopyToMemory(Stream stream)
    {
        var copy = new MemoryStream();
        Guard(stream, Limits.MostBytesInMemory, ownsInner: false).CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    private long MeasureGzip()
    {
        using var content = Open();
        content.CopyTo(Stream.Null);
        long unpackedLength = content.Position;

        if (!GzipEnding.IsWhole(_stored, _start, unpackedLength))
        {
            throw new InvalidDataException();
        }

        return unpackedLength;
    }
}
