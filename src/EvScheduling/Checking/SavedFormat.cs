using System.Text.Json;

namespace EvScheduling;

/// <summary>Checks the name and the version with which every saved state begins.</summary>
internal static class SavedFormat
{
    /// <summary>The version is looked at before the rest, since a later one may have any shape.</summary>
    /// <exception cref="InvalidInputException">It is of another format, or of a later version.</exception>
    public static void Check(JsonElement root, string item, string owner, string name, int latestVersion)
    {
        if (TextOf(root, "format") != name)
        {
            throw new InvalidInputException(item, $"it is not the state of {owner}");
        }

        string? version = TextOf(root, "format_version");
        if (!Enumerable.Range(1, latestVersion).Any(known => version == $"{known}"))
        {
            string known = latestVersion == 1 ? "version 1" : $"versions 1 to {latestVersion}";
            throw new InvalidInputException(
                item,
                $"its format version is '{version}', but this release reads only {known}"
            );
        }
    }

    private static string? TextOf(JsonElement root, string name) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty(name, out var value) ? value.ToString() : null;
}
