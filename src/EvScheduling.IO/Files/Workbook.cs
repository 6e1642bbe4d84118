using System.Text;
using ExcelDataReader;

namespace EvScheduling.IO;

/// <summary>An Excel workbook, whose sheets are turned into CSV one at a time.</summary>
internal sealed class Workbook
{
    private readonly Source _source;
    private readonly byte[] _bytes;

    private Workbook(Source source, byte[] bytes)
    {
        _source = source;
        _bytes = bytes;
    }

    private static ReadOnlySpan<byte> ZipSignature => [0x50, 0x4B, 3, 4];

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The workbook that a file is, or null if it is none. Any other zip archive is refused.</summary>
    public static Workbook? Open(Source source)
    {
        byte[] signature = source.Head(ZipSignature.Length);
        bool isZip = ZipSignature.SequenceEqual(signature);
        if (!isZip && !CompoundFileSignature.SequenceEqual(signature))
        {
            return null;
        }

        if (source.Length > Limits.MostWorkbookBytes)
        {
            throw source.Error(
                $"it is a zip archive or a workbook above the limit of {Limits.MostWorkbookBytes / Limits.Mebibyte} "
                    + "MiB; unpack it, or save the sheet as CSV"
            );
        }

        byte[] bytes = source.Head((int)source.Length);
        if (isZip)
        {
            WorkbookArchive.Check(source, bytes);
            bytes = WorkbookArchive.WithPlainDateSystem(bytes);
        }

        return new Workbook(source, bytes);
    }

    /// <summary>The names of the sheets that are not hidden, or else of the one that the options choose.</summary>
    public List<string> SheetsToTry() => Read(SheetsToTry);

    /// <summary>A sheet as CSV in UTF-8, with a line for each of its rows.</summary>
    public byte[] TextOf(string sheet) => Read(reader => TextOf(reader, sheet));

    private List<string> SheetsToTry(IExcelDataReader reader)
    {
        List<string> all = [];
        List<string> visible = [];
        for (int sheet = 0; sheet < reader.ResultsCount; sheet++)
        {
            all.Add(reader.Name);
            if (reader.VisibleState is not ("hidden" or "veryhidden"))
            {
                visible.Add(reader.Name);
            }

            reader.NextResult();
        }

        if (_source.Options.Sheet is not { } chosen)
        {
            return visible.Count > 0 ? visible : throw _source.Error("the workbook has no visible sheet");
        }

        if (all.Find(name => name.Trim().Equals(chosen.Trim(), StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return [found];
        }

        string names = string.Join(", ", all.Select(Source.Quote));
        throw _source.Error($"Sheet (--sheet) names {Source.Quote(chosen)}, but its sheets are {names}");
    }

    private byte[] TextOf(IExcelDataReader reader, string sheet)
    {
        bool hasMore = true;
        while (hasMore && reader.Name != sheet)
        {
            hasMore = reader.NextResult();
        }

        long mostBytes = Math.Min(Limits.MostWorkbookBytes, Limits.MostUnpackedBytes(_bytes.Length));
        return SheetText.Of(_source, reader, mostBytes);
    }

    private T Read<T>(Func<IExcelDataReader, T> read)
    {
        // The library asks for Windows-1252 by its number, which works only once the provider is registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(_bytes, writable: false));
            if (reader.ResultsCount > Limits.MostSheets)
            {
                throw _source.Error($"it has more than the limit of {Limits.MostSheets} sheets");
            }

            return read(reader);
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OperationCanceledException))
        {
            // The library reports a damaged file by whichever exception its parser runs into.
            throw _source.Error(
                "it is an Excel workbook that is damaged or has a password, or another Office file; "
                    + "save the sheet as CSV",
                failure
            );
        }
    }
}
