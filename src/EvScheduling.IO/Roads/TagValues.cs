namespace EvScheduling.IO;

/// <summary>The values of a tag that may have several, as in <c>access=agricultural;customers</c>.</summary>
internal static class TagValues
{
    public static string[] Split(string? list) =>
        list?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static bool Has(string? list, string value) => list is not null && Split(list).Contains(value);
}
