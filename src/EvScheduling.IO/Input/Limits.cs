namespace EvScheduling.IO;

/// <summary>The sizes beyond which a file is refused. The manual's page on files states them.</summary>
internal static class Limits
{
    /// <summary>Any file, after unpacking.</summary>
    public const long Bytes = 16L << 30;

    /// <summary>JSON files and streams that cannot seek, which are held in memory.</summary>
    public const long BytesInMemory = 1L << 30;

    /// <summary>How many times its own size a gzip file may unpack to, once that is over <see cref="UnpackedAllowance"/>.</summary>
    public const int Unpacking = 100;

    public const long UnpackedAllowance = 64 << 20;

    public const int Depth = 64;

    public const int RowCharacters = 1 << 20;

    public const int Rows = 50_000_000;

    public const int RoadPoints = 50_000_000;
}
