using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace EvScheduling.IO;

/// <summary>Checks that a zip archive is a workbook within the limits, before a parser sees it.</summary>
internal static partial class WorkbookArchive
{
    public static void Check(Source source, byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));
            if (!Has(archive, "workbook.xml") && !Has(archive, "workbook.bin"))
            {
                throw source.Error($"it is {OtherFormat(archive)}");
            }

            CheckSizes(source, archive, bytes.Length);
        }
        catch (InvalidDataException failure)
        {
            throw source.Error(
                "it is a damaged or cut-off zip archive or workbook; fetch it again, or save the sheet as CSV",
                failure
            );
        }
    }

    /// <summary>
    /// A checked workbook that counts its days from 1904, with that said in the one spelling that the parser knows. Any other stays as it is.
    /// </summary>
    public static byte[] WithPlainDateSystem(byte[] bytes)
    {
        static ZipArchiveEntry? Part(ZipArchive archive) =>
            archive.Entries.FirstOrDefault(entry =>
                entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)
            );

        using var stored = new ZipArchive(new MemoryStream(bytes, writable: false));
        using var reader = Part(stored) is { Length: <= Limits.MostSharedStringBytes } part
            ? new StreamReader(part.Open())
            : StreamReader.Null;
        string text = reader.ReadToEnd();
        if (!From1904().IsMatch(text))
        {
            return bytes;
        }

        using var copy = new MemoryStream();
        copy.Write(bytes);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var content = Part(archive)!.Open();
            content.SetLength(0);
            content.Write(Encoding.UTF8.GetBytes(From1904().Replace(text, "date1904=\"1\"")));
        }

        return copy.ToArray();
    }

    [GeneratedRegex("""date1904\s*=\s*["']true["']""")]
    private static partial Regex From1904();

    private static bool Has(ZipArchive archive, string ending) =>
        archive.Entries.Any(entry => entry.FullName.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static string OtherFormat(ZipArchive archive)
    {
        if (Has(archive, "content.xml"))
        {
            return "an OpenDocument file (ODS); save the sheet as .xlsx or CSV";
        }

        if (Has(archive, ".shp"))
        {
            return $"a zip archive with a shapefile; unpack it, and {ForeignFormats.ConvertWithGdal}";
        }

        return "a zip archive that is no Excel workbook; unpack it, and give the file that it holds";
    }

    // The sizes that an archive declares may be false, so each part is unpacked and measured.
    private static void CheckSizes(Source source, ZipArchive archive, long packedBytes)
    {
        long mostBytes = Math.Min(Limits.MostBytesInMemory, Limits.MostUnpackedBytes(packedBytes));
        long allBytes = 0;
        long heldBytes = 0;
        foreach (var entry in archive.Entries)
        {
            using var part = new GuardedStream(
                entry.Open(),
                mostBytes - allBytes,
                () => TooLarge(source, "it unpacks", mostBytes),
                ownsInner: true,
                source.Cancellation
            );
            part.CopyTo(Stream.Null);
            allBytes += part.Position;
            heldBytes += IsHeldInMemory(entry) ? part.Position : 0;
            if (heldBytes > Limits.MostSharedStringBytes)
            {
                throw TooLarge(source, "its shared strings and styles unpack", Limits.MostSharedStringBytes);
            }
        }
    }

    private static bool IsHeldInMemory(ZipArchiveEntry entry) =>
        entry.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase)
        || entry.Name.StartsWith("styles", StringComparison.OrdinalIgnoreCase);

    private static InvalidInputException TooLarge(Source source, string subject, long mostBytes) =>
        source.Error($"{subject} to more than the limit of {mostBytes / Limits.Mebibyte} MiB; save the sheet as CSV");
}
