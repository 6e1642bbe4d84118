using System.IO.Compression;
using System.Text;
using EvScheduling.IO;

namespace EvScheduling.Tests;

/// <summary>A temporary folder, and files made from text.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("evscheduling-");

    public string[] Names => [.. _folder.GetFileSystemInfos().Select(entry => entry.Name).Order()];

    public string this[string name] => Path.Combine(_folder.FullName, name);

    public static InputFile Input(string text) => Input(Encoding.UTF8.GetBytes(text));

    public static InputFile Input(byte[] bytes) => InputFile.FromStream(new MemoryStream(bytes), "file");

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
